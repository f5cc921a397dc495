#include <map>
#include <set>

#include "sim/io/workers.h"
#include "sim/plan/fault.h"
#include "sim/report/json_report.h"
#include "testbench/support/random_mode.h"
#include "testbench/support/raster.h"
#include "testbench/tester/bench.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> names_of(const std::vector<Fault>& faults) {
  std::vector<std::string> names;
  names.reserve(faults.size());
  for (const Fault& fault : faults) names.push_back(fault.name);
  return names;
}

std::string as_test_name(const testing::TestParamInfo<std::string>& each) {
  std::string name = each.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

RunPlan video_plan(const Mode& mode, LinkKind link, LvdsMapping mapping) {
  Panel panel = panel_for(mode, link);
  panel.link.mapping = mapping;
  panel.link.bits_per_colour = mapping == LvdsMapping::kJeida18 ? 6 : 8;
  panel.timing.pixel_clock_hz.max = mode.pixel_clock.value * 1.05;
  RunPlan plan = nominal_plan(panel);
  plan.pattern = parse_pattern_choice("pseudo-random");
  plan.video_only = true;
  return plan;
}

// A process can simulate once, so each of many runs gets its own.
std::vector<std::string> apart(const Task& task) {
  const WorkResult result = Worker(task).wait();
  if (!result.error.empty()) throw std::runtime_error(result.error);
  return result.fields;
}

class VideoFault : public testing::TestWithParam<std::string> {};

TEST_P(VideoFault, IsCaughtByItsRuleOnARealPanelAndNamed) {
  const std::map<std::string, std::string> causes{
      {"short-line", "where the panel has 1366"},
      {"de-glitch", "a glitch on DE"},
      {"de-dies", "DE stays low for"},
      {"missing-line", "767 lines"},
      {"wrong-pixel", "pixel (683, 384)"},
      {"clock-off", "the clock is 6.0 % fast"},
      {"no-clock", "never started"},
      {"odd-even-swap", "odd and even channels are swapped"},
      {"lane-swap", "lanes 0 and 1 are swapped"},
      {"pair-inverted", "lane 1 is inverted"},
      {"wrong-mapping", "vesa-24, not jeida-18"},
      {"bit-slip", "one-bit slip"}};
  const Fault& fault = find_fault(GetParam());
  RunPlan plan = nominal_plan(
      load_panel(fault.needs == FaultNeeds::kDualLvds ? "G156HTD01.0" : "B156XTN02.0"));
  plan.pattern = parse_pattern_choice("pseudo-random");
  plan.video_only = true;
  plan.frames = fault.name == "de-dies" ? 2 : 1;
  plan.fault = fault.name;
  const Check check = check_named(simulate(plan).checks, fault.caught_by);
  EXPECT_EQ(check.status, Status::kFail);
  if (causes.count(fault.name) != 0) {
    EXPECT_THAT(check.message, HasSubstr(causes.at(fault.name)));
  }
}

INSTANTIATE_TEST_SUITE_P(Each, VideoFault, testing::ValuesIn(names_of(video_faults())),
                         as_test_name);

class PowerFault : public testing::TestWithParam<std::string> {};

TEST_P(PowerFault, IsCaughtByItsRule) {
  for (const char* like : {"G156HTD01.0", "B156XTN02.0", "B125HAN02.0"}) {
    RunPlan plan = nominal_plan(small_panel(like, LinkKind::kLvds, 50));
    plan.fault = GetParam();
    if (!refusal([&] { require_runnable(plan); }).empty()) continue;
    EXPECT_EQ(check_named(simulate(plan).checks, find_fault(GetParam()).caught_by).status,
              Status::kFail);
    return;
  }
  FAIL() << "no panel has a limit for this fault";
}

INSTANTIATE_TEST_SUITE_P(Each, PowerFault, testing::ValuesIn(names_of(power_faults())),
                         as_test_name);

TEST(PowerFaults, CoverEveryBoundThatAPanelPutsOnTheSource) {
  for (const Panel& panel : builtin_panels()) {
    for (const auto& row : panel.power.steps) {
      const PowerStep step = row.first;
      const PowerLimit& limit = row.second;
      if (step >= PowerStep::kVddToBlack) continue;
      std::string name = name_of(step);
      std::replace(name.begin(), name.end(), '_', '-');
      // No rail can fall in less than no time.
      const bool unbreakable = step == PowerStep::kVddFall && limit.ms.min == 0;
      EXPECT_EQ(refusal([&] {
                  if (limit.ms.min && !unbreakable) find_fault(name + "-short");
                  if (limit.ms.max) find_fault(name + "-long");
                }),
                "");
    }
  }
}

RunPlan random_plan(std::mt19937& random, LinkKind link) {
  return video_plan(random_mode(random, link == LinkKind::kLvdsDual ? 2 : 1), link,
                    static_cast<LvdsMapping>(pick(random, 0, 2)));
}

TEST(Property, ARandomModeLinkAndPatternAreMeasuredBackExactly) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 150; ++trial) {
    RunPlan plan = random_plan(random, static_cast<LinkKind>(pick(random, 0, 2)));
    plan.pattern.pattern = &all_patterns()[random() % all_patterns().size()];
    const std::vector<std::string> objections = apart([&] {
      const Report report = simulate(plan);
      std::vector<std::string> found{""};
      // The panel's nominal mode is the one driven, so any other figure at least warns.
      for (const Check& check : report.checks) {
        const bool video =
            check.rule.find('.') == std::string::npos || check.rule.rfind("sync.", 0) == 0;
        if (check.status == Status::kFail || (video && check.status != Status::kPass)) {
          found.push_back(check.rule + ": " + check.message);
        }
      }
      if (report.measured.pixel_clock->value != std::round(plan.mode.pixel_clock.value))
        found.emplace_back("clock");
      return found;
    });
    ASSERT_THAT(objections, testing::ElementsAre(""))
        << describe(plan.mode) << " " << describe(plan.link);
  }
}

TEST(Property, ARandomFaultIsAlwaysCaught) {
  std::mt19937 random(2);
  const std::vector<Fault> faults = video_faults();
  for (int trial = 0; trial < 150; ++trial) {
    const Fault& fault = faults[random() % faults.size()];
    const int least_link = fault.needs == FaultNeeds::kAnyLink ? 0
                           : fault.needs == FaultNeeds::kLvds  ? 1
                                                               : 2;
    RunPlan plan = random_plan(random, static_cast<LinkKind>(pick(random, least_link, 2)));
    plan.fault = fault.name;
    ASSERT_EQ(apart([&] {
                return std::vector<std::string>{simulate(plan).passed() ? "missed" : "caught"};
              })[0],
              "caught")
        << fault.name << " " << describe(plan.mode) << " " << describe(plan.link);
  }
}

// The serialiser delays the video by two clocks, which shows only in the times. Whole words have no
// edges to judge.
std::string report_without_times(RunPlan plan, Engine engine, bool quick_power = false) {
  return apart([&] {
    plan.engine = engine;
    QuickBench quick(plan.panel);
    quick.plan.engine = engine;
    Report report = quick_power ? quick.run(standard_scenario) : simulate(plan);
    const auto needs_pins = [](const Check& check) {
      return std::set<std::string>{
                 "clock.steady", "clock.duty", "clock.runts",           "de.gated",
                 "lvds.skew",    "lvds.pairs", "capture.unknown_levels"}
                     .count(check.rule) != 0 &&
             check.status != Status::kFail && check.status != Status::kWarn;
    };
    Checks& checks = report.checks;
    checks.erase(std::remove_if(checks.begin(), checks.end(), needs_pins), checks.end());
    for (Check& check : checks) {
      if (check.place) check.place->time = {};
      // It lies where a batch starts.
      if (check.rule == "pixel_clock") check.place.reset();
      if (check.unit == "ms" && check.measured) check.measured = std::round(*check.measured * 10);
      if (check.unit == "Hz" && check.measured) check.measured = std::round(*check.measured / 100);
    }
    return std::vector<std::string>{json_report(report)};
  })[0];
}

TEST(Engines, GiveEqualReports) {
  std::mt19937 random(3);
  for (const LinkKind link : {LinkKind::kRgb, LinkKind::kLvds, LinkKind::kLvdsDual}) {
    for (const char* fault : {"", "short-line", "wrong-pixel", "clock-off"}) {
      RunPlan plan = video_plan({megahertz(2), {64, 3, 7, 6}, {16, 1, 2, 1}}, link,
                                static_cast<LvdsMapping>(pick(random, 0, 2)));
      plan.fault = fault;
      EXPECT_EQ(report_without_times(plan, Engine::kFast),
                report_without_times(plan, Engine::kPins));
    }
  }
}

TEST(Engines, GiveEqualReportsOfAPowerCycle) {
  const RunPlan plan = nominal_plan(small_panel("B156XTN02.0", LinkKind::kLvdsDual));
  const std::string fast = report_without_times(plan, Engine::kFast, true);
  EXPECT_THAT(fast, HasSubstr("\"verdict\": \"pass\""));
  EXPECT_EQ(fast, report_without_times(plan, Engine::kPins, true));
}

}  // namespace
}  // namespace panelbench
