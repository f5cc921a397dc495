#include "models/power/power_meter.h"

#include "models/import/panel_catalogue.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Time ms(double count) { return to_time(Milliseconds(count)); }

// One power cycle, in ms. It suits all five panels. A signal that ends as it starts never rises.
struct Cycle {
  struct Window {
    double on;
    double off;
  };
  Window vdd{0, 1200};
  Window inputs{5, 1190};
  Window video{25, 1180};
  Window vled{500, 750};
  Window pwm{525, 725};
  Window enable{550, 700};
  double hertz = 1000;
  double duty = 0.5;
  RailSlopes slopes;
  double next_after = 0;  // a second cycle starts this long after VDD's enable falls
};

void play(PowerMeter& meter, const Cycle& cycle, double start) {
  std::vector<Time> times;
  const auto span = [&](Cycle::Window window) {
    times.insert(times.end(), {ms(start + window.on), ms(start + window.off)});
    return Span{ms(start + window.on), ms(start + window.off)};
  };
  const Span vdd = span(cycle.vdd), vled = span(cycle.vled), enable = span(cycle.enable);
  Spans pulses;
  for (int i = 0; cycle.pwm.on + i * 1000 / cycle.hertz < cycle.pwm.off; ++i) {
    pulses.push_back(span({cycle.pwm.on + i * 1000 / cycle.hertz,
                           cycle.pwm.on + (i + cycle.duty) * 1000 / cycle.hertz}));
  }
  std::sort(times.begin(), times.end());
  for (const Time time : times) {
    const bool pwm = !overlapping(pulses, {time, time + Time(1)}).empty();
    meter.pins({vdd.holds(time), vled.holds(time), pwm, enable.holds(time)}, time);
  }
  // Later than the pins, as from a receiver that works in batches.
  for (const bool on : {true, false}) {
    meter.video(on, ms(start + (on ? cycle.video.on : cycle.video.off)));
    meter.inputs_driven(on, ms(start + (on ? cycle.inputs.on : cycle.inputs.off)));
    meter.vled_step(on, ms(start + 600));
  }
}

Report judge_cycle(const Cycle& cycle, const std::string& name = "B156XTN02.0") {
  const Panel panel = load_panel(name);
  PowerMeter meter(panel, panel.link, cycle.slopes);
  play(meter, cycle, 0);
  if (cycle.next_after > 0) play(meter, {}, cycle.vdd.off + cycle.next_after);
  Report report;
  meter.report_to(report, ms(5000));
  return report;
}

TEST(LoadSwitch, TheRailTurnsRoundWhereItIs) {
  const LoadSwitch rail({{ms(0), ms(5)}, {ms(6), kNever}}, Milliseconds(8), Milliseconds(4));
  EXPECT_DOUBLE_EQ(rail.corners()[1].level, 0.5);
  EXPECT_DOUBLE_EQ(rail.corners()[3].level, 0.3);
  ASSERT_EQ(rail.above(kRailOn).size(), 1U);
  EXPECT_NEAR(Milliseconds(rail.above(kRailOn)[0].start).count(), 1, 1e-9);
  EXPECT_NEAR(Milliseconds(rail.above(kRailGood).at(0).start).count(), 12, 1e-9);
}

TEST(Power, AGoodCycleIsMeasuredBetweenTheRightEdges) {
  Cycle cycle;
  cycle.next_after = 600;
  const Report report = judge_cycle(cycle);
  EXPECT_EQ(checks_with(Status::kPass, report.checks).size(), report.checks.size());
  const std::pair<const char*, double> figures[] = {{"power.vdd_rise", 2},
                                                    {"power.vdd_to_video", 22.75},
                                                    {"power.video_to_backlight", 525},
                                                    {"power.vled_rise", 2},
                                                    {"power.vled_to_pwm", 22.75},
                                                    {"power.pwm_to_enable", 25},
                                                    {"power.enable_to_pwm_stop", 24.5},
                                                    {"power.pwm_stop_to_vled", 26.125},
                                                    {"power.backlight_to_video_end", 480},
                                                    {"power.video_end_to_vdd", 20.625},
                                                    {"power.vdd_fall", 5},
                                                    {"power.vdd_off", 594.625},
                                                    {"backlight.pwm_frequency", 1000},
                                                    {"backlight.duty", 50}};
  for (const auto& [rule, figure] : figures) {
    EXPECT_NEAR(check_named(report.checks, rule).measured.value_or(0), figure, 1e-6) << rule;
  }
  EXPECT_THAT(check_named(report.checks, "power.vdd_rise").source,
              testing::EndsWith(" T1, modelled"));
  EXPECT_THAT(check_named(report.checks, "power.vdd_off").source, testing::EndsWith(" T7"));
  ASSERT_EQ(report.power.size(), 5U);
  EXPECT_EQ(report.power[3].points.size(), 10U);  // the PWM's envelope: two bursts, start and end
  EXPECT_EQ(report.power[0].points.back().time, ms(5000));
}

struct Breach {
  const char* rule;
  double measured;
  void (*change)(Cycle& c);
  const char* panel = "B156XTN02.0";
};

const Breach kBreaches[] = {
    {"power.vdd_rise", 0.2, [](Cycle& c) { c.slopes.vdd_rise = Milliseconds(0.2); }},
    {"power.vdd_fall", 11, [](Cycle& c) { c.slopes.vdd_fall = Milliseconds(11); }},
    {"power.vled_rise", 12, [](Cycle& c) { c.slopes.vled_rise = Milliseconds(12); }},
    {"power.vled_fall", 12, [](Cycle& c) { c.slopes.vled_fall = Milliseconds(12); }, "B140XW03_V0"},
    {"power.vled_step_up", 0.5, [](Cycle& c) { c.slopes.vled_step = Milliseconds(0.5); }},
    {"power.vled_step_down", 0.5, [](Cycle& c) { c.slopes.vled_step = Milliseconds(0.5); }},
    {"power.vdd_to_video", 57.75, [](Cycle& c) { c.video.on = 60; }},
    {"power.vdd_to_video", -1.25, [](Cycle& c) { c.video.on = 1; }},
    {"power.vdd_to_video", 1198.375, [](Cycle& c) { c.video = {}; }},
    {"power.video_to_backlight", 325, [](Cycle& c) { c.enable.on = 350; }, "G156HTD01.0"},
    {"power.video_to_backlight", -10, [](Cycle& c) { c.video.on = 560; }, "B140RTN03.0"},
    {"power.video_to_backlight", -150, [](Cycle& c) { c.video = {}; }},
    {"power.vled_to_pwm", 2.75, [](Cycle& c) { c.pwm.on = 505; }},
    {"power.pwm_to_enable", -10, [](Cycle& c) { c.pwm.on = 560; }},
    {"power.pwm_to_enable", 185, [](Cycle& c) { c.vled.on = 300, c.pwm.on = 365; }, "G156HTD01.0"},
    {"power.enable_to_pwm_stop", -50.5, [](Cycle& c) { c.pwm.off = 650; }},
    {"power.pwm_stop_to_vled", -8.875, [](Cycle& c) { c.pwm.off = 760; }},
    {"power.backlight_to_video_end", -20, [](Cycle& c) { c.video.off = 680; }, "B125HAN02.0"},
    {"power.video_end_to_vdd", 100.625, [](Cycle& c) { c.video.off = 1100; }},
    {"power.video_end_to_vdd", -9.375, [](Cycle& c) { c.video.off = 1210; }},
    {"power.vdd_off", 494.625, [](Cycle& c) { c.next_after = 500; }},
    {"power.vdd_off", 0, [](Cycle& c) { c.next_after = 2; }},
    {"power.order", 1, [](Cycle& c) { c.vled.off = 1300; }},
    {"power.inputs_while_off", 1, [](Cycle& c) { c.inputs.on = 0; }},
    {"power.inputs_while_off", 1, [](Cycle& c) { c.inputs.off = 1210; }},
    {"backlight.on_valid_video", 1, [](Cycle& c) { c.video.off = 699; }},
    {"backlight.pwm_frequency", 100, [](Cycle& c) { c.hertz = 100; }},
    {"backlight.pwm_frequency", 12500, [](Cycle& c) { c.hertz = 12500; }},
    {"backlight.duty", 4, [](Cycle& c) { c.duty = 0.04; }},
    {"backlight.duty", 0, [](Cycle& c) { c.duty = 0; }},
    {"backlight.duty", 2, [](Cycle& c) { c.duty = 0.02, c.hertz = 1250; }, "G156HTD01.0"},
};

TEST(Power, EachLimitFailsWithItsFigureEvenIfAGoodCycleFollows) {
  for (const Breach& breach : kBreaches) {
    Cycle cycle;
    cycle.next_after = 600;
    breach.change(cycle);
    const Check check = check_named(judge_cycle(cycle, breach.panel).checks, breach.rule);
    EXPECT_EQ(check.status, Status::kFail) << breach.rule << " " << breach.measured;
    EXPECT_NEAR(check.measured.value_or(1e9), breach.measured, 1e-6) << breach.rule;
    EXPECT_TRUE(check.place.has_value()) << breach.rule;
  }
}

TEST(Power, ValuesOnALimitPassAndSoDoesFullDuty) {
  for (const auto& [hertz, duty] : {std::pair{200.0, 0.05}, {10000.0, 0.05}, {1000.0, 1.0}}) {
    Cycle cycle;
    cycle.hertz = hertz;
    cycle.duty = duty;
    cycle.slopes.vdd_rise = Milliseconds(0.5);
    const Checks checks = judge_cycle(cycle).checks;
    EXPECT_THAT(checks_with(Status::kFail, checks), IsEmpty());
    EXPECT_THAT(checks_with(Status::kNotChecked, checks), ElementsAre(HasSubstr("power.vdd_off")));
    EXPECT_NEAR(check_named(checks, "backlight.duty").measured.value_or(0), 100 * duty, 1e-6);
  }
  Cycle dim;
  dim.hertz = 500;
  dim.duty = 0.01;
  EXPECT_THAT(checks_with(Status::kFail, judge_cycle(dim, "G156HTD01.0").checks), IsEmpty());
}

TEST(Power, ASpellAtFullDutyIsNotASlowCycleAndARunMayEndLit) {
  const Panel panel = load_panel("B156XTN02.0");
  PowerMeter meter(panel, panel.link, {});
  meter.pins({true, true}, {});
  for (int half = 40; half < 400; ++half) {
    meter.pins({true, true, half % 2 == 0 || (half > 200 && half < 300), half >= 100},
               ms(half / 2.0));
  }
  Report report;
  meter.report_to(report, ms(199.9));
  EXPECT_EQ(check_named(report.checks, "backlight.pwm_frequency").status, Status::kPass);
  EXPECT_EQ(check_named(report.checks, "power.enable_to_pwm_stop").status, Status::kNotChecked);
}

TEST(Power, TheFirstWaitIsAnOffTimeOnlyIfThePanelHadJustBeenOn) {
  const Panel panel = load_panel("B156XTN02.0");
  PowerMeter meter(panel, panel.link, {});
  meter.switched_off_at({});
  play(meter, {}, 100);
  Report report;
  meter.report_to(report, ms(2000));
  EXPECT_THAT(checks_with(Status::kFail, report.checks),
              ElementsAre(HasSubstr("vdd_off: 94.625 ms")));
}

TEST(Power, EdpStepsFailWhenLateOrOutOfOrder) {
  const Panel panel = load_panel("B140RTN03.0");
  PowerMeter meter(panel, panel.link, {});
  play(meter, {}, 0);
  meter.edp_event(EdpEvent::kTrainingStart, ms(10));
  meter.edp_event(EdpEvent::kHpdHigh, ms(15));
  meter.edp_event(EdpEvent::kTrainingEnd, ms(30));
  meter.edp_event(EdpEvent::kVideoOnDisplay, ms(85));
  Report report;
  meter.report_to(report, ms(2000));
  EXPECT_THAT(checks_with(Status::kFail, report.checks),
              ElementsAre(HasSubstr("vdd_to_black"), HasSubstr("hpd_to_training: -5 ms"),
                          HasSubstr("link_idle: -5 ms"), HasSubstr("video_to_display: 60 ms")));
  const Check training = check_named(report.checks, "power.training");
  EXPECT_EQ(training.measured, 20);
  EXPECT_EQ(training.message, "no limit is published");
}

TEST(Power, EveryRowOfEveryPanelHasARuleEvenWhenNotChecked) {
  for (const Panel& panel : builtin_panels()) {
    const Checks checks = power_not_checked(panel, panel.link, "no power cycle");
    EXPECT_EQ(checks.size(), panel.power.steps.size() + 5) << panel.name;
    EXPECT_THAT(
        checks_with(Status::kNotChecked, checks),
        testing::AllOf(testing::SizeIs(checks.size()), testing::Each(HasSubstr("no power cycle"))));
  }
}

}  // namespace
}  // namespace panelbench
