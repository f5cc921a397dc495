#include "sim/design/input_plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"
#include "sim/design/input_uses.h"
#include "sim/primitives/pll_record.h"

namespace panelbench {
namespace {

// A row of keys or switches may hold a reset, and a short bus a clock.
constexpr int kWidestControlInput = 8;
constexpr Hertz kFastestInputClock = megahertz(100000);
constexpr Hertz kTrialClock = megahertz(50);
constexpr std::int64_t kTrialFs = 20'000'000'000;

bool name_holds(const std::string& name, const char* parts) {
  const std::vector<std::string> all = split_words(parts);
  return std::any_of(all.begin(), all.end(), [lower = lower_case(name)](const std::string& part) {
    return lower.find(part) != std::string::npos;
  });
}

bool is_named_as_clock(const std::string& name) {
  return name_holds(name, "clk clock osc xtal") && !reset_sense_in_name(name);
}

std::string megahertz_text(Hertz rate) { return fmt::format("{:.6g} MHz", rate.megahertz()); }

class InputPlanner {
 public:
  InputPlanner(const Hierarchy& hierarchy, const BenchSource& source, DesignDriver& driver,
               Hertz pixel_clock)
      : hierarchy_(hierarchy), source_(source), driver_(driver), pixel_clock_(pixel_clock) {
    plan.levels.resize(source.nets.size());
    for (int net = 0; net < static_cast<int>(source.nets.size()); ++net) {
      if (!source.nets[net].is_input) continue;
      const NetShape shape = driver.shapes()[net];
      for (int digit = 0; digit < std::min(shape.width, 64); ++digit) {
        const int index = std::max(shape.right, 0) + (shape.left >= shape.right ? digit : -digit);
        free_.push_back({{source.nets[net].name,
                          shape.width > 1 ? std::optional<int>(index) : std::nullopt, net, digit},
                         shape.width <= kWidestControlInput});
      }
    }
  }

  void take_flags(const InputFlags& flags) {
    for (const std::string& text : flags.constants) take_constant(text);
    for (const std::string& text : flags.clocks) take_clock(text);
    for (const std::string& text : flags.resets) {
      const bool active_low = !text.empty() && (text[0] == '~' || text[0] == '!');
      add_reset({take_one(text.substr(active_low ? 1 : 0), "--reset"), active_low, "as given"});
    }
    for (Free& input : free_) {
      if (input.may_control) input.uses = trace_input(hierarchy_, input.bit.port, input.bit.index);
    }
  }

  void find_resets() {
    for (const Free& input : std::vector<Free>(free_)) {
      if (!input.may_control || is_named_as_clock(input.bit.port)) continue;
      if (const auto reset = as_reset(input)) {
        take_one(input.bit.name(), "--reset");
        add_reset(*reset);
      }
    }
  }

  void find_clocks(const Constraints& constraints) {
    std::vector<Free> unknown;
    const std::size_t own_plls = measuring_plls({}).size();
    for (Free input : std::vector<Free>(free_)) {
      if (!input.may_control) continue;
      if (const auto clock = as_clock(input, constraints, own_plls)) {
        take_one(input.bit.name(), "--clock");
        plan.clocks.push_back(*clock);
      } else if (input.feeds_a_pll || !input.doubt.empty()) {
        throw InputError(fmt::format(
            "cannot tell the frequency of {0}: {1}; give --clock {0}=MHZ", input.bit.name(),
            input.doubt.empty() ? "it feeds a PLL, and neither a constraint nor the PLL states it"
                                : input.doubt));
      } else if (input.uses.is_clock || is_named_as_clock(input.bit.port)) {
        unknown.push_back(input);
      }
    }
    if (plan.clocks.empty()) assume_clock(unknown);
    for (const Free& input : free_) {
      const bool whole = std::count_if(free_.begin(), free_.end(), [&](const Free& other) {
                           return other.bit.net == input.bit.net;
                         }) == std::min(driver_.shapes()[input.bit.net].width, 64);
      if (!whole || input.bit.digit == 0)
        plan.idle.push_back(whole ? input.bit.port : input.bit.name());
    }
  }

  InputPlan plan;

 private:
  struct Free {
    InputBit bit;
    bool may_control = false;
    InputUses uses;
    bool feeds_a_pll = false;
    std::string doubt;
  };

  std::vector<InputBit> take(const std::string& name, const char* flag) {
    std::vector<InputBit> taken;
    std::vector<std::string> others;
    const bool any_case = hierarchy_.top->file->from_vhdl;
    const auto is_it = [&](const std::string& text) {
      return text == name || (any_case && lower_case(text) == lower_case(name));
    };
    for (auto input = free_.begin(); input != free_.end();) {
      if (is_it(input->bit.port) || is_it(input->bit.name())) {
        taken.push_back(input->bit);
        input = free_.erase(input);
      } else {
        if (others.empty() || others.back() != input->bit.port) others.push_back(input->bit.port);
        ++input;
      }
    }
    if (!taken.empty()) return taken;
    throw InputError(fmt::format("{}: {} has no free input '{}'; it has: {}", flag,
                                 hierarchy_.top->name, name,
                                 others.empty() ? "none" : join(others, " ")));
  }

  InputBit take_one(const std::string& name, const char* flag) {
    const std::vector<InputBit> bits = take(name, flag);
    if (bits.size() == 1) return bits[0];
    throw InputError(fmt::format("{}: {} has {} bits; name one, such as {}", flag, name,
                                 bits.size(), bits[0].name()));
  }

  void take_constant(const std::string& text) {
    const std::size_t equals = std::min(text.find('='), text.size());
    const std::string digits = text.substr(std::min(equals + 1, text.size()));
    const int radix = digits.rfind("0x", 0) == 0 ? 16 : digits.rfind("0b", 0) == 0 ? 2 : 10;
    const auto value = parse_number<std::uint64_t>(digits.substr(radix == 10 ? 0 : 2), radix);
    if (!value) throw InputError(fmt::format("--input needs NAME=NUMBER, not '{}'", text));
    const std::vector<InputBit> bits = take(text.substr(0, equals), "--input");
    if (bits.size() < 64 && *value >> bits.size() != 0) {
      throw InputError(fmt::format("--input {}: that does not fit in {} bits", text, bits.size()));
    }
    for (std::size_t at = 0; at < bits.size(); ++at) {
      plan.levels[bits[at].net] |= (*value >> at & 1) << bits[at].digit;
    }
  }

  void take_clock(const std::string& text) {
    const std::size_t equals = text.find('=');
    const std::string rate =
        equals == std::string::npos ? "x1" : lower_case(text.substr(equals + 1));
    const bool is_multiple = rate[0] == 'x';
    const auto number = parse_number<double>(
        trim(std::string_view(rate).substr(0, rate.find("mhz")).substr(is_multiple ? 1 : 0)));
    const Hertz hertz{number.value_or(0) * (is_multiple ? pixel_clock_.value : 1e6)};
    if (!(hertz.value >= 1) || hertz.value > kFastestInputClock.value) {
      throw InputError(fmt::format(
          "--clock needs NAME=MHZ, up to 100 GHz, or NAME=xN for N pixel clocks, not '{}'", text));
    }
    plan.clocks.push_back({take_one(text.substr(0, equals), "--clock"), hertz,
                           is_multiple ? "as given, from the panel's pixel clock" : "as given"});
  }

  void add_reset(const InputPlan::Reset& reset) {
    plan.resets.push_back(reset);
    if (reset.active_low != reset.is_pulsed) plan.levels[reset.bit.net] |= 1ULL << reset.bit.digit;
  }

  static std::optional<InputPlan::Reset> as_reset(const Free& input) {
    const std::optional<bool> named_low = reset_sense_in_name(input.bit.port);
    const std::vector<ResetUse>& all = input.uses.resets;
    const bool is_asynchronous = std::any_of(
        all.begin(), all.end(), [](const ResetUse& use) { return use.is_asynchronous; });
    std::map<bool, std::vector<std::string>> places;  // by whether it is active low there
    for (const ResetUse& use : all) {
      if (use.is_asynchronous == is_asynchronous) places[use.active_low].push_back(use.place);
    }
    const bool is_button = name_holds(input.bit.port, "key btn button");
    if (!named_low && !is_asynchronous && !(is_button && places.size() == 1)) return std::nullopt;
    if (places.empty()) return InputPlan::Reset{input.bit, *named_low, "by its name"};
    if (places.size() == 2) {
      const bool active_low =
          named_low.value_or(false) || places[true].size() > places[false].size();
      return InputPlan::Reset{input.bit, active_low,
                              fmt::format("but {} resets while it is low and {} while it is high",
                                          places[true].front(), places[false].front())};
    }
    const auto& [active_low, where] = *places.begin();
    if (named_low.value_or(false) && !active_low) {
      throw InputError(fmt::format(
          "{0} is named as an active-low reset, but {1} resets while it is high, so a pull-up "
          "would "
          "hold the design in reset; if it is meant to be active high, give --reset {0}",
          input.bit.name(), where.front()));
    }
    return InputPlan::Reset{input.bit, active_low, "as " + where.front() + " uses it",
                            named_low || is_asynchronous};
  }

  // The PLLs that have a reference while this input alone is a clock.
  std::vector<PllRecord> measuring_plls(const std::vector<DrivenClock>& clocks) {
    if (driver_.plls().empty()) return {};
    std::vector<DriverChange> none(1);
    driver_.start(plan.levels, clocks);
    driver_.run(kTrialFs / 8, kTrialFs, none);
    for (const InputPlan::Reset& reset : plan.resets) {
      if (reset.is_pulsed) driver_.flip_input(reset.bit.net, reset.bit.digit);
    }
    driver_.run(kTrialFs, kTrialFs, none);
    std::vector<PllRecord> plls;
    for (const PllRecord& pll : driver_.plls()) {
      if (pll.reference_mhz > 0) plls.push_back(pll);
    }
    return plls;
  }

  static bool constrains(const ClockConstraint& clock, const InputBit& bit) {
    const std::string net = lower_case(clock.net);
    const std::string name = lower_case(bit.name());
    if (!net.empty() && net.back() == '*') return name.rfind(net.substr(0, net.size() - 1), 0) == 0;
    // Diamond names a port's net PORT_c, and ISE PORT_IBUFG or PORT_BUFGP.
    return net == name || net == name + "[0]" || net == name + "_c" || net == name + "_ibufg" ||
           net == name + "_bufgp";
  }

  std::optional<InputPlan::Clock> as_clock(Free& input, const Constraints& constraints,
                                           std::size_t own_plls) {
    std::optional<InputPlan::Clock> clock;
    for (const ClockConstraint& constraint : constraints.clocks) {
      if (!constrains(constraint, input.bit)) continue;
      if (clock && std::abs(clock->rate.value / constraint.rate.value - 1) > 1e-3) {
        input.doubt = fmt::format("it is {} {} and {} from {}", megahertz_text(clock->rate),
                                  clock->origin, megahertz_text(constraint.rate), constraint.file);
      }
      if (constraint.rate.value > kFastestInputClock.value || constraint.rate.value < 1) {
        input.doubt = fmt::format("{} gives {}", constraint.file, megahertz_text(constraint.rate));
      }
      clock = {input.bit, constraint.rate, "from " + constraint.file};
    }
    if (clock && input.doubt.empty()) return clock;

    const bool is_likely = input.uses.is_clock || is_named_as_clock(input.bit.port);
    if (!is_likely && input.bit.index) return std::nullopt;
    const std::vector<PllRecord> plls =
        measuring_plls({{input.bit.net, input.bit.digit, kTrialClock.value}});
    input.feeds_a_pll = plls.size() > own_plls;
    if (input.feeds_a_pll) {
      if (auto stated = stated_by_pll(input.bit, plls)) return stated;
    }
    const auto named = megahertz_in_name(input.bit.port);
    if (!named || !input.doubt.empty() || !(input.uses.is_clock || input.feeds_a_pll)) {
      return std::nullopt;
    }
    return InputPlan::Clock{input.bit, megahertz(*named), "by its name"};
  }

  std::optional<InputPlan::Clock> stated_by_pll(const InputBit& bit,
                                                const std::vector<PllRecord>& plls) const {
    const auto is_direct = [](const PllRecord& pll) {
      return std::abs(pll.reference_mhz / kTrialClock.megahertz() - 1) < 1e-6;
    };
    for (const bool direct : {true, false}) {
      for (const PllRecord& pll : plls) {
        if (pll.stated_mhz <= 0 || is_direct(pll) != direct) continue;
        return InputPlan::Clock{
            bit, tidied_rate({kTrialClock.value * pll.stated_mhz / pll.reference_mhz}),
            "from the parameters of its " + pll.cell};
      }
      std::set<double> remarks;
      for (const Path& file : hierarchy_.files)
        remarks.merge(pll_input_remarks_mhz(read_source(file)));
      if (remarks.size() == 1) {
        return InputPlan::Clock{bit, megahertz(*remarks.begin()), "as its PLL's source notes"};
      }
    }
    return std::nullopt;
  }

  bool has_own_clock() const {
    return source_.has_waits ||
           std::any_of(hierarchy_.units.begin(), hierarchy_.units.end(), [](const Unit* unit) {
             return unit->is_model && unit->name == "model_oscillator";
           });
  }

  void assume_clock(std::vector<Free> candidates) {
    const auto narrow = [&](auto test) {
      if (std::none_of(candidates.begin(), candidates.end(), test)) return;
      candidates.erase(std::remove_if(candidates.begin(), candidates.end(), std::not_fn(test)),
                       candidates.end());
    };
    narrow([](const Free& input) { return input.uses.is_clock; });
    narrow([](const Free& input) { return is_named_as_clock(input.bit.port); });
    if (has_own_clock() && (candidates.empty() || !is_named_as_clock(candidates[0].bit.port)))
      return;
    if (candidates.size() != 1) {
      std::vector<std::string> names;
      for (const Free& input : candidates.empty() ? free_ : candidates) {
        if (input.may_control) names.push_back(input.bit.name());
      }
      throw InputError(
          fmt::format("{}; give --clock NAME=MHZ for each clock among: {}",
                      candidates.empty()
                          ? "cannot tell which input is the clock"
                          : "the design has several clocks, and nothing states their frequencies",
                      names.empty() ? "none" : join(names, " ")));
    }
    plan.clocks.push_back({take_one(candidates[0].bit.name(), "--clock"), pixel_clock_,
                           "assumed from the panel, since nothing states it", true});
  }

  const Hierarchy& hierarchy_;
  const BenchSource& source_;
  DesignDriver& driver_;
  Hertz pixel_clock_;
  std::vector<Free> free_;
};

}  // namespace

std::vector<DrivenClock> InputPlan::driven_clocks() const {
  std::vector<DrivenClock> driven;
  driven.reserve(clocks.size());
  for (const Clock& clock : clocks) {
    driven.push_back({clock.bit.net, clock.bit.digit, clock.rate.value});
  }
  return driven;
}

std::vector<std::string> InputPlan::account() const {
  std::vector<std::string> lines;
  lines.reserve(clocks.size() + resets.size() + 1);
  for (const Clock& clock : clocks) {
    lines.push_back(fmt::format("Clock: {} at {}, {}", clock.bit.name(), megahertz_text(clock.rate),
                                clock.origin));
  }
  for (const Reset& reset : resets) {
    lines.push_back(fmt::format("Reset: {}, active {}, {}{}", reset.bit.name(),
                                reset.active_low ? "low" : "high", reset.origin,
                                reset.is_pulsed ? "" : "; it is never pressed"));
  }
  if (!idle.empty()) lines.push_back("Held at 0: " + join(idle, ", ") + " (--input NAME=VALUE)");
  return lines;
}

InputPlan plan_inputs(const InputFlags& flags, const Hierarchy& hierarchy,
                      const BenchSource& source, const Constraints& constraints,
                      DesignDriver& driver, Hertz pixel_clock) {
  InputPlanner planner(hierarchy, source, driver, pixel_clock);
  planner.take_flags(flags);
  if (flags.resets.empty()) planner.find_resets();
  planner.find_clocks(constraints);
  return planner.plan;
}

std::optional<double> megahertz_in_name(const std::string& name) {
  const std::string lower = lower_case(name);
  const std::size_t first = lower.find_first_of("0123456789");
  if (first == std::string::npos || !is_named_as_clock(name)) return std::nullopt;
  std::size_t end = std::min(lower.find_first_not_of("0123456789", first), lower.size());
  std::string digits = lower.substr(first, end - first);
  const auto is_digit = [&](std::size_t at) {
    return at < lower.size() && std::isdigit(static_cast<unsigned char>(lower[at])) != 0;
  };
  const bool has_m = lower[end] == 'm';
  if (end < lower.size() && is_among(lower.substr(end, 1), "m p _") && is_digit(end + 1)) {
    for (digits += '.'; is_digit(++end);) digits += lower[end];
  }
  const double value = parse_number<double>(digits).value_or(0);
  if (has_m || lower[end] == 'm')
    return value > 0 && value < 2000 ? std::optional(value) : std::nullopt;
  // A bare number counts only if it is a usual oscillator's: clk_90 is a phase and clk7x a ratio.
  const bool is_usual = is_among(digits, "12 16 20 24 25 27 33 40 48 50 100 125 200");
  return is_usual && lower[end] != 'x' && lower[end] != 'k' ? std::optional(value) : std::nullopt;
}

std::optional<bool> reset_sense_in_name(const std::string& name) {
  std::string lower = lower_case(name);
  for (const std::string_view other : {"first", "burst", "preset"}) {
    const std::size_t at = lower.find(other);
    if (at != std::string::npos && lower != "presetn") lower.erase(at, other.size());
  }
  for (const std::string word : {"reset", "rst"}) {
    const std::size_t at = lower.find(word);
    if (at == std::string::npos) continue;
    std::string before = lower.substr(0, at);
    std::string after = lower.substr(at + word.size());
    std::replace(before.begin(), before.end(), '_', ' ');
    std::replace(after.begin(), after.end(), '_', ' ');
    const std::vector<std::string> leads = split_words(before);
    const std::vector<std::string> tails = split_words(after);
    return (!leads.empty() && leads.back() == "n") ||
           std::any_of(tails.begin(), tails.end(),
                       [](const std::string& tail) { return is_among(tail, "n ni b bar l"); });
  }
  return std::nullopt;
}

}  // namespace panelbench
