#include "models/rules/rule_table.h"

#include <set>

#include "models/import/panel_catalogue.h"
#include "models/virtual_panel.h"
#include "sim/report/html_report.h"
#include "sim/report/json_report.h"
#include "sim/report/junit_report.h"
#include "sim/report/rule_list.h"
#include "sim/report/terminal_report.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;

TEST(RuleTable, TheManualHasIt) {
  EXPECT_THAT(file_contents(source_folder() / "docs/rules.md"), EndsWith(rules_as_markdown()))
      << "replace the table with the output of `panelbench rules --markdown`";
}

TEST(RuleTable, EachRowIsWholeAndHasItsOwnName) {
  std::set<std::string> names;
  for (const RuleInfo& rule : all_rules()) {
    EXPECT_TRUE(names.insert(rule.name).second) << rule.name;
    EXPECT_FALSE(rule.meaning.empty() || rule.look_at.empty()) << rule.name;
    EXPECT_THAT(rules_as_text(), HasSubstr(rule.name));
  }
  EXPECT_EQ(find_rule("pll12.vco"), find_rule("pll.vco"));
  EXPECT_EQ(find_rule("clock_at_60_hz")->name, "clock_at_60_hz");
  EXPECT_EQ(find_rule("9.x"), nullptr);
}

TEST(RuleTable, EveryCheckOfEveryPanelIsARow) {
  for (const Panel& panel : builtin_panels()) {
    const Report report = VirtualPanel(panel, panel.link, {}).report({});
    EXPECT_EQ(report.basis, Basis::kDatasheet);
    for (const Check& check : report.checks)
      EXPECT_NE(find_rule(check.rule), nullptr) << check.rule;
  }
}

Report report_with_findings() {
  Report report{"P"};
  report.checks = {{"h_active", Status::kFail},
                   {"sync.h_front", Status::kWarn},
                   {"de.steady", Status::kWarn},
                   {"v_active", Status::kPass}};
  return report;
}

TEST(Allow, WaivesOnlyWhatItNamesAndSaysSo) {
  Report report = report_with_findings();
  apply_tolerance(report, rules_named({"H_Active", "sync.*", "v_active"}), true);
  EXPECT_THAT(checks_with(Status::kFail, report.checks), ElementsAre("de.steady: "));
  EXPECT_THAT(checks_with(Status::kWarn, report.checks),
              ElementsAre("h_active: ", "sync.h_front: "));
  EXPECT_THAT(terminal_report(report, false), EndsWith("; allowed: h_active, sync.h_front\n"));
  EXPECT_THAT(summary_line(report, false), HasSubstr("allowed: h_active"));
  EXPECT_THAT(json_report(report), HasSubstr("\"allowed\": true"));
  EXPECT_THAT(html_report(report), HasSubstr("allowed: h_active"));
  EXPECT_THAT(junit_suite(report), HasSubstr("allowed by --allow"));
}

TEST(Allow, AnUnknownRuleIsRefused) {
  EXPECT_THAT(refusal([] { rules_named({"h_activ"}); }), HasSubstr("did you mean 'h_active'?"));
  for (const char* name : {"nothing.*", ".*", "*", ""}) {
    EXPECT_THAT(refusal([&] {
                  rules_named({"picture", name});
                }),
                EndsWith("' (`panelbench rules` lists them)"))
        << name;
  }
}

TEST(Hints, EveryFormOfAReportSaysWhatToLookAt) {
  const Report report = report_with_findings();
  for (const std::string& text : {terminal_report(report, false), json_report(report),
                                  html_report(report), junit_suite(report)}) {
    EXPECT_THAT(text, HasSubstr("The comparison that makes DE from x"));
    EXPECT_THAT(text, testing::Not(HasSubstr("makes DE from y")));
  }
}

TEST(Verdict, SaysWhereItsLimitsCameFromAndWhatWasNotJudged) {
  Panel panel = load_panel("B156XTN02.0");
  const auto report = [&] { return VirtualPanel(panel, panel.link, {}).report({}); };
  EXPECT_THAT(terminal_report(report(), false), EndsWith("; limits from the datasheet\n"));
  panel.provenance.draft = true;
  panel.foreign_link = "DSI";
  EXPECT_THAT(
      terminal_report(report(), false),
      EndsWith("datasheet, read by machine and not confirmed; the DSI link was not judged\n"));
  EXPECT_THAT(json_report(report()),
              HasSubstr("\"basis\": \"datasheet\",\n  \"limits_confirmed\": false"));
  EXPECT_THAT(html_report(report()), HasSubstr("read by machine"));

  panel = panel_from_bytes(std::string(panel.edid.begin(), panel.edid.end()), "edid");
  EXPECT_THAT(json_report(report()), HasSubstr("\"basis\": \"edid\""));
  EXPECT_THAT(terminal_report(report(), false), HasSubstr("; limits from an EDID"));
  panel = panel_from_bytes("Modeline \"m\" 20 64 70 78 88 48 49 50 52", "m");
  EXPECT_THAT(json_report(report()), HasSubstr("\"basis\": \"mode\""));
  EXPECT_THAT(terminal_report(report(), false), HasSubstr("; no limits: only a nominal mode"));
}

TEST(HtmlReport, StaysUnderTwoMegabytesAndZoomsOnTheError) {
  Report report = report_with_findings();
  report.picture = {1280, 720};
  std::uint32_t noise = 1;
  for (int at = 0; at < 1280 * 720; ++at)
    report.picture.pixels.push_back((noise = noise * 1664525 + 1013904223) >> 8);
  report.expected = report.picture;
  report.expected.pixels[500 * 1280 + 901] = 0x123456;
  report.wrong_pixels.resize(1280 * 720);
  report.wrong_pixels[500 * 1280 + 901] = true;
  report.aux_log.assign(30'000, std::string(80, 'a'));
  const std::string page = html_report(report);
  EXPECT_LT(page.size(), 2'000'000);
  for (const char* part : {"901, 500: #123456", "as received", "is shown each way", "more lines"}) {
    EXPECT_NE(page.find(part), std::string::npos) << part;
  }
}

}  // namespace
}  // namespace panelbench
