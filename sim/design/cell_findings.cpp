#include "sim/design/cell_findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr double kRangeRounding = 1e-4;
constexpr double kStatedSlack = 0.005;

// The user's instance, from the path of a part of its model.
std::string cell_path(std::string path) {
  constexpr std::string_view kTop = "panelbench_top.";
  const std::size_t top = path.find(kTop);
  if (top != std::string::npos) path.erase(0, top + kTop.size());
  path = path.substr(0, path.find(".model_"));
  return path.substr(0, path.find(".g_own"));
}

std::string pll_title(const PllRecord& pll) { return pll.cell + " " + cell_path(pll.path); }

Check hertz_check(const char* rule, double mhz) {
  Check check;
  check.rule = rule;
  check.status = Status::kPass;
  check.measured = mhz * 1e6;
  check.unit = "Hz";
  return check;
}

// The first that fails, or else the first that is known.
std::optional<Check> range_check(const std::vector<PllRecord>& plls, const char* rule,
                                 const char* part, std::vector<double> PllRecord::*rates,
                                 MegahertzRange PllRecord::*limits) {
  std::optional<Check> first;
  for (const PllRecord& pll : plls) {
    const MegahertzRange range = pll.*limits;
    if (range.most == 0) continue;
    for (const double mhz : pll.*rates) {
      Check check = hertz_check(rule, mhz);
      check.min = range.least * 1e6;
      check.max = range.most * 1e6;
      check.source = pll.cell + ", fastest grade";
      if (!first) first = check;
      if (mhz >= range.least * (1 - kRangeRounding) && mhz <= range.most * (1 + kRangeRounding)) {
        continue;
      }
      check.status = Status::kFail;
      check.message = fmt::format("the {} of {} runs at {:.6g} MHz, outside {:g} to {:g} MHz", part,
                                  pll_title(pll), mhz, range.least, range.most);
      return check;
    }
  }
  return first;
}

std::optional<Check> input_check(const std::vector<PllRecord>& plls) {
  std::optional<Check> first;
  for (const PllRecord& pll : plls) {
    if (pll.stated_mhz == 0 || pll.reference_mhz == 0) continue;
    Check check = hertz_check("pll.input", pll.reference_mhz);
    check.source = pll.cell + "'s parameters";
    if (!first) first = check;
    if (std::abs(pll.reference_mhz / pll.stated_mhz - 1) <= kStatedSlack) continue;
    check.status = Status::kWarn;
    check.message = fmt::format("{} is set up for {:.6g} MHz, and gets {:.6g} MHz", pll_title(pll),
                                pll.stated_mhz, pll.reference_mhz);
    return check;
  }
  return first;
}

Checks pll_checks(const std::vector<PllRecord>& plls) {
  if (plls.empty()) return {};
  const char* const unknown = "no running PLL has a known range for it";
  return {input_check(plls).value_or(not_checked("pll.input", "no PLL states its input")),
          range_check(plls, "pll.phase_detector", "phase detector", &PllRecord::detector_mhz,
                      &PllRecord::detector_range)
              .value_or(not_checked("pll.phase_detector", unknown)),
          range_check(plls, "pll.vco", "VCO", &PllRecord::vco_mhz, &PllRecord::vco_range)
              .value_or(not_checked("pll.vco", unknown))};
}

Checks complaint_checks(const std::vector<CellComplaint>& complaints) {
  Checks checks;
  for (const bool illegal : {true, false}) {
    std::vector<std::string> texts;
    std::string last;
    for (const CellComplaint& complaint : complaints) {
      if (complaint.is_illegal != illegal || complaint.text == last) continue;
      last = complaint.text;
      texts.push_back(cell_path(complaint.path) + ": " + complaint.text);
    }
    if (texts.empty()) continue;
    Check& check = checks.emplace_back();
    check.rule = illegal ? "design.cell_settings" : "design.cell_models";
    check.status = illegal ? Status::kFail : Status::kWarn;
    check.message = join(texts, "; ");
  }
  return checks;
}

std::string pll_clue(const PllRecord& pll) {
  switch (pll.state) {
    case PllState::kInReset:
      return pll_title(pll) + " is held in reset";
    case PllState::kOpenLoop:
      return pll_title(pll) + " never locks: its feedback input does not follow its output";
    case PllState::kWaiting:
      return pll_title(pll) + " never locks: its input has no steady clock";
    default:
      return fmt::format("{} is locked to {:.6g} MHz", pll_title(pll), pll.reference_mhz);
  }
}

}  // namespace

void report_cells(const std::vector<PllRecord>& plls, const std::vector<CellComplaint>& complaints,
                  Report& report) {
  for (const Check& check : pll_checks(plls)) report.checks.push_back(check);
  for (const Check& check : complaint_checks(complaints)) {
    report.checks.push_back(check);
    if (check.status == Status::kWarn)
      report.caveats.emplace_back("a cell may differ from its model");
  }
  for (const PllRecord& pll : plls) {
    if (!pll.cell.empty() && pll.state < PllState::kRunning)
      report.notes.push_back(pll_clue(pll) + ".");
  }
}

std::vector<std::string> cell_clues(const std::vector<PllRecord>& plls,
                                    const std::vector<CellComplaint>& complaints) {
  std::vector<std::string> clues;
  for (const PllRecord& pll : plls) {
    if (!pll.cell.empty()) clues.push_back(pll_clue(pll));
  }
  for (const Checks& checks : {pll_checks(plls), complaint_checks(complaints)}) {
    for (const Check& check : checks) {
      if (check.status == Status::kFail || check.status == Status::kWarn)
        clues.push_back(check.message);
    }
  }
  return clues;
}

}  // namespace panelbench
