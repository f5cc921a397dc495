#include "sim/report/junit_report.h"

#include <fmt/core.h>

#include "models/common/text.h"
#include "models/rules/rule_table.h"
#include "sim/report/markup.h"
#include "sim/report/wording.h"

namespace panelbench {

std::string junit_suite(const Report& report) {
  const std::string panel = escape_markup(report.panel);
  std::string cases;
  int failures = 0;
  int skipped = 0;
  for (const Check& check : report.checks) {
    const std::string message = escape_markup(explain(check));
    std::string body;
    if (check.status == Status::kFail) {
      ++failures;
      body = fmt::format("<failure message=\"{}\">Look at: {}.</failure>", message,
                         escape_markup(hint_for(check)));
    } else if (check.status == Status::kNotChecked) {
      ++skipped;
      body = fmt::format("<skipped message=\"{}\"/>", message);
    } else if (check.status == Status::kWarn) {
      body = fmt::format("<system-out>warning: {}</system-out>", message);
    }
    cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", panel,
                         escape_markup(check.rule), body);
  }
  return fmt::format(
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n"
      "{}  </testsuite>\n",
      panel, report.checks.size(), failures, skipped, cases);
}

std::string junit_error_suite(const std::string& panel, const std::string& error) {
  return fmt::format(
      "  <testsuite name=\"{0}\" tests=\"1\" failures=\"0\" errors=\"1\" skipped=\"0\">\n"
      "    <testcase classname=\"{0}\" name=\"run\"><error message=\"{1}\"/></testcase>\n"
      "  </testsuite>\n",
      escape_markup(panel), escape_markup(error));
}

std::string junit_document(const std::vector<std::string>& suites) {
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"panelbench\">\n" +
         join(suites, "") + "</testsuites>\n";
}

}  // namespace panelbench
