#include "models/datasheet/power_rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/common/text.h"
#include "models/description/power_steps.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

enum class Edge { kNone, kVdd, kVled, kVideo, kBacklight, kPwm, kHpd, kTraining, kBlack, kDisplay };

// One end of an interval: "end of valid video data".
struct Event {
  Edge edge = Edge::kNone;
  bool ends = false;
};

Event event_in(const std::string& phrase) {
  const std::string text = " " + join(sheet_words(phrase), " ") + " ";
  const auto says = [&](Phrases parts) { return contains_any(text, parts); };
  const Edge edge = says({"hpd"})                                     ? Edge::kHpd
                    : says({"training"})                              ? Edge::kTraining
                    : says({"black"})                                 ? Edge::kBlack
                    : says({"on display", "on the display"})          ? Edge::kDisplay
                    : says({"pwm", "dimming"})                        ? Edge::kPwm
                    : says({"vled", "led power", "led vcc", " vbl "}) ? Edge::kVled
                    : says({"backlight", "back light", " b l ", " bl ", " led ", "lamp"})
                        ? Edge::kBacklight
                    : says({"video", "data", "signal", "lvds"}) ? Edge::kVideo
                    : says({"vdd", "vcc", "power", "vlcd"})     ? Edge::kVdd
                                                                : Edge::kNone;
  return {edge, says({" off ", " end ", "disable", " stop", " low ", " down ", "invalid"})};
}

std::optional<PowerStep> step_between(const Event& from, const Event& to) {
  struct Interval {
    Edge from;
    Edge to;
    bool ends;
    PowerStep step;
  };
  constexpr Interval kIntervals[] = {
      {Edge::kVdd, Edge::kVideo, false, PowerStep::kVddToVideo},
      {Edge::kVdd, Edge::kBlack, false, PowerStep::kVddToBlack},
      {Edge::kVdd, Edge::kHpd, false, PowerStep::kVddToHpd},
      {Edge::kHpd, Edge::kTraining, false, PowerStep::kHpdToTraining},
      {Edge::kVideo, Edge::kDisplay, false, PowerStep::kVideoToDisplay},
      {Edge::kVideo, Edge::kBacklight, false, PowerStep::kVideoToBacklight},
      {Edge::kVled, Edge::kPwm, false, PowerStep::kVledToPwm},
      {Edge::kPwm, Edge::kBacklight, false, PowerStep::kPwmToEnable},
      {Edge::kBacklight, Edge::kPwm, true, PowerStep::kEnableToPwmStop},
      {Edge::kPwm, Edge::kVled, true, PowerStep::kPwmStopToVled},
      {Edge::kBacklight, Edge::kVideo, true, PowerStep::kBacklightToVideoEnd},
      {Edge::kVideo, Edge::kVdd, true, PowerStep::kVideoEndToVdd}};
  if (from.edge == Edge::kVdd && to.edge == Edge::kVdd && from.ends && !to.ends) {
    return PowerStep::kVddOff;
  }
  for (const Interval& one : kIntervals) {
    if (one.from == from.edge && one.to == to.edge && one.ends == (from.ends || to.ends)) {
      return one.step;
    }
  }
  return std::nullopt;
}

std::optional<PowerStep> step_described(const std::string& description) {
  const std::string text = " " + join(sheet_words(description), " ") + " ";
  const Edge subject = event_in(text).edge;
  const bool rises = contains_any(text, {"rise time", "rising time", "ramp"});
  const bool falls = contains_any(text, {"fall time", "falling time"});
  if (rises != falls && subject == Edge::kVdd)
    return rises ? PowerStep::kVddRise : PowerStep::kVddFall;
  if (rises != falls && subject == Edge::kVled) {
    return rises ? PowerStep::kVledRise : PowerStep::kVledFall;
  }
  if (subject == Edge::kVdd && contains_any(text, {"off time", "off period", "restart"})) {
    return PowerStep::kVddOff;
  }
  if (contains(text, "training duration")) return PowerStep::kTraining;
  if (contains(text, "link idle")) return PowerStep::kLinkIdle;
  // What follows "at" says only in which half of the sequence it lies.
  const std::string core = text.substr(0, text.find(" at ")) + " ";
  for (const std::string_view joint : {" to ", " after "}) {
    const std::size_t at = core.find(joint);
    if (at == std::string::npos) continue;
    const Event before = event_in(core.substr(0, at));
    const Event after = event_in(core.substr(at + joint.size()));
    return joint == " to " ? step_between(before, after) : step_between(after, before);
  }
  return std::nullopt;
}

bool is_step_symbol(const std::string& word) {
  return word.size() >= 2 && word.size() <= 3 && word[0] == 't' && is_digit(word[1]) &&
         is_digit(word.back());
}

// The last of the label, since a note beside the table may name others.
std::string step_symbol_in(const std::string& label) {
  const std::vector<std::string> words = sheet_words(label);
  const auto symbol = std::find_if(words.rbegin(), words.rend(), is_step_symbol);
  return symbol == words.rend() ? "" : "T" + symbol->substr(1);
}

// Lines such as "T3: valid data to backlight on".
std::map<std::string, std::string> legends_in(const Sheet& sheet) {
  std::map<std::string, std::string> legends;
  for (const SheetLine& line : sheet) {
    const std::size_t colon = line.lower.find(':');
    if (colon > 12) continue;
    const std::string symbol = step_symbol_in(line.lower.substr(0, colon));
    if (!symbol.empty()) legends.emplace(symbol, line.lower.substr(colon + 1));
  }
  return legends;
}

std::string bounds_text(const Limit& ms) {
  if (ms.min && ms.max) return fmt::format("{:g} to {:g}", *ms.min, *ms.max);
  return ms.min   ? fmt::format("from {:g}", *ms.min)
         : ms.max ? fmt::format("up to {:g}", *ms.max)
                  : fmt::format("{:g}", ms.typical.value_or(0));
}

bool is_within(const Limit& limit, double least, double most) {
  const auto fits = [&](std::optional<double> bound) {
    return !bound || (*bound >= least && *bound <= most);
  };
  return fits(limit.min) && fits(limit.typical) && fits(limit.max);
}

bool same_bounds(const Limit& a, const Limit& b) {
  return a.min == b.min && a.typical == b.typical && a.max == b.max;
}

// The longest wait of a sequence is mostly its off time, so no shorter one is assumed.
void assume_off_time(double longest_ms, PanelFacts& facts) {
  const Limit usual = assumed_power_limits({}).steps.at(PowerStep::kVddOff).ms;
  if (longest_ms <= *usual.min || longest_ms > 60'000) return;
  const PowerLimit off{"", {longest_ms, std::nullopt, std::nullopt, kAssumedSource}};
  if (!facts.power.emplace(PowerStep::kVddOff, off).second) return;
  facts.provenance.assumed["vdd_off"] =
      "the longest minimum among the power times that are left out";
}

}  // namespace

void read_power_rows(const Sheet& sheet, const std::vector<FigureRow>& rows, PanelFacts& facts) {
  const std::map<std::string, std::string> legends = legends_in(sheet);
  std::vector<std::string>& left_out = facts.provenance.left_out;
  std::vector<std::string> unexplained;
  std::set<PowerStep> contradicted;
  double longest_ms = 0;
  for (const FigureRow& row : rows) {
    const std::string symbol = step_symbol_in(row.label);
    const bool timed = row.dimension == Dimension::kMilliseconds;
    if ((!timed && (symbol.empty() || row.dimension != Dimension::kNone)) ||
        (row.table == 0 && (symbol.empty() || row.lone))) {
      continue;
    }
    std::optional<PowerStep> step = step_described(row.label);
    if (!step && !symbol.empty() && sheet_words(row.label).size() <= 2) {
      step = step_described(legends.count(symbol) != 0 ? legends.at(symbol) : row.remark);
    }
    if (!step && symbol.empty()) continue;
    const std::string name = step ? name_of(*step) : symbol;
    if (!row.problem.empty() ||
        (step && (row.lone || !timed || !is_within(row.limit, 0, 60'000)))) {
      left_out.push_back(
          fmt::format("{}, as its columns or unit are not clear: {}", name, row.line->quote()));
    } else if (row.limit.empty()) {
      continue;
    } else if (!step) {
      unexplained.push_back(
          fmt::format("{} {} ({})", symbol, bounds_text(row.limit), row.line->place()));
      if (timed) longest_ms = std::max(longest_ms, row.limit.min.value_or(0));
    } else if (const auto [known, is_new] =
                   facts.power.try_emplace(*step, PowerLimit{symbol, row.limit});
               is_new) {
      facts.provenance.stated[name] = row.line->quote();
    } else if (!same_bounds(known->second.ms, row.limit) && contradicted.insert(*step).second) {
      left_out.push_back(fmt::format("{}, as two rows differ: {} and {}", name,
                                     facts.provenance.stated[name], row.line->quote()));
    }
  }
  for (const PowerStep step : contradicted) {
    facts.power.erase(step);
    facts.provenance.stated.erase(name_of(step));
  }
  if (unexplained.empty()) return;
  unexplained.resize(std::min<std::size_t>(unexplained.size(), 40));
  left_out.push_back(
      "Power times whose edges the text does not name; look them up in the datasheet's figure: " +
      join(unexplained, ", "));
  assume_off_time(longest_ms, facts);
}

void read_backlight_rows(const Sheet& sheet, const std::vector<FigureRow>& rows,
                         PanelFacts& facts) {
  Provenance& provenance = facts.provenance;
  std::set<std::string> spoilt;
  const auto take = [&](const std::string& name, const FigureRow& row, bool sound, Limit& limit) {
    const bool differs = !limit.empty() && !same_bounds(limit, row.limit);
    if (sound && row.problem.empty() && !differs && spoilt.count(name) == 0) {
      limit = row.limit;
      provenance.stated.emplace(name, row.line->quote());
      return;
    }
    provenance.left_out.push_back(
        fmt::format("{}, as {}: {}", name,
                    differs ? "another row has other figures" : "its figures are not clear",
                    row.line->quote()));
    spoilt.insert(name);
    limit = {};
    provenance.stated.erase(name);
  };
  int pwm_table = -1;
  for (const FigureRow& row : rows) {
    if (row.table == 0 || (row.limit.empty() && row.problem.empty())) continue;
    const bool of_pwm = contains_any(row.label, {"pwm", "dimming"}) ||
                        (contains(row.heading, "pwm") && row.heading.size() < 40);
    if (contains(row.label, "output")) continue;
    if (of_pwm && row.dimension == Dimension::kHertz) {
      take("pwm", row, is_within(row.limit, 1, 1e6), facts.backlight.pwm_hz);
      pwm_table = row.table;
    } else if (contains(row.label, "duty") && (of_pwm || row.table == pwm_table)) {
      take("duty", row, row.dimension == Dimension::kPercent && is_within(row.limit, 0, 100),
           facts.backlight.duty_percent);
    }
  }
  for (const SheetLine& line : sheet) {
    const bool is_condition = starts_with(trim(line.lower), "note") &&
                              contains(line.lower, "duty") && contains(line.lower, "hz");
    if (is_condition) provenance.left_out.push_back("A condition on the PWM: " + line.quote());
  }
}

}  // namespace panelbench
