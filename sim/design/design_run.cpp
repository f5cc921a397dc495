#include "sim/design/design_run.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "models/common/text.h"
#include "sim/primitives/pll_record.h"

namespace panelbench {
namespace {

using namespace std::chrono_literals;

// A design that waits with its PLL off is cheap to simulate, and so is given longer.
constexpr Time kUsualTimeLimit = 3s;
constexpr std::int64_t kUsualStepLimit = 600'000'000;

constexpr double kResetPeriods = 16.25;
// Long enough for a PLL to lock, so that logic on its outputs sees the reset.
constexpr Time kResetForPlls = 20us;
constexpr std::size_t kBatchChanges = 4096;
constexpr std::int64_t kBatchSteps = 1 << 16;

}  // namespace

DesignRun::DesignRun(DesignDriver& driver, const BenchSource& source, const InputPlan& inputs,
                     const std::string& top, const RunLength& length, Time tick)
    : driver_(driver), inputs_(inputs), length_(length), tick_(tick) {
  driver.start(inputs.levels, inputs.driven_clocks());
  declare(source, top);
  batch_.resize(kBatchChanges + 2 * nets_.size());
  std::vector<int> all;
  all.reserve(nets_.size());
  for (const Net& net : nets_) all.push_back(net.number);
  driver.watch(all);

  Time slowest = inputs.clocks.empty() ? 100ns : Time(0);
  for (const InputPlan::Clock& clock : inputs.clocks)
    slowest = std::max(slowest, clock.rate.period());
  release_ = to_time(slowest * kResetPeriods);
  if (!driver.plls().empty()) release_ += slowest * (kResetForPlls / slowest + 128);
}

void DesignRun::declare(const BenchSource& source, const std::string& top) {
  const bool has_inner_nets = std::any_of(source.nets.begin(), source.nets.end(),
                                          [](const BenchNet& net) { return !net.is_port; });
  std::map<std::string, int> scopes;
  const auto scope_named = [&](const std::string& path) {
    const auto [entry, is_new] = scopes.emplace(path, declarations_.scopes.size());
    const int depth = 1 + static_cast<int>(std::count(path.begin(), path.end(), '.'));
    if (is_new) declarations_.scopes.push_back({path, depth});
    return entry->second;
  };
  declared_as_.assign(source.nets.size(), -1);
  for (int number = 0; number < static_cast<int>(source.nets.size()); ++number) {
    const BenchNet& net = source.nets[number];
    const bool is_clock =
        std::any_of(inputs_.clocks.begin(), inputs_.clocks.end(),
                    [&](const InputPlan::Clock& clock) { return clock.bit.net == number; });
    if (net.is_input && !is_clock) continue;
    const NetShape shape = driver_.shapes()[number];
    const bool has_range = shape.left >= 0 && std::abs(shape.left - shape.right) + 1 == shape.width;
    Variable variable;
    variable.name = net.name;
    variable.net = declared_as_[number] = static_cast<int>(nets_.size());
    variable.width = shape.width;
    variable.left = has_range ? shape.left : shape.width - 1;
    variable.right = has_range ? shape.right : 0;
    variable.indexed = shape.width > 1;
    // With inner nets, the paths are those of a dump of Verilator's.
    if (net.is_port) {
      variable.scope = scope_named(has_inner_nets ? "TOP" : top);
      declarations_.variables.push_back(variable);
    }
    if (has_inner_nets) {
      variable.scope = scope_named("TOP." + top + (net.scope.empty() ? "" : ".") + net.scope);
      declarations_.variables.push_back(variable);
    }
    nets_.push_back({number, 0, 0, net.is_port && !net.is_input});
  }
}

void DesignRun::keep_to(const std::vector<int>& nets) {
  for (Net& net : nets_) net.is_watched = false;
  for (const int net : nets) nets_.at(net).is_watched = true;
  std::vector<int> numbers;
  for (const Net& net : nets_) {
    if (net.is_watched) numbers.push_back(net.number);
  }
  driver_.watch(numbers);
}

bool DesignRun::at_limit() const {
  if (const auto end = length_.duration ? length_.duration : length_.limit) return now() >= *end;
  return now() >= kUsualTimeLimit || driver_.steps() >= kUsualStepLimit;
}

bool DesignRun::advance(const PanelProgress& progress, std::vector<NetChange>& changes) {
  const Time end = length_.duration.value_or(length_.limit.value_or(kUsualTimeLimit));
  const Time until = is_released_ ? end : std::min(end, release_);
  const std::size_t count = driver_.run(until.count(), kBatchSteps, batch_);
  const std::size_t before = changes.size();
  changes.resize(before + count);
  for (std::size_t at = 0; at < count; ++at) {
    const DriverChange& change = batch_[at];
    const int declared = declared_as_[change.net];
    Net& net = nets_[declared];
    net.moved |= net.level ^ change.value;
    net.level = change.value;
    changes[before + at] = {Time(change.time_fs), declared, change.value};
  }
  if (!is_released_ && now() >= release_) {
    is_released_ = true;
    for (Net& net : nets_) net.moved = 0;
    for (const InputPlan::Reset& reset : inputs_.resets) {
      if (reset.is_pulsed) driver_.flip_input(reset.bit.net, reset.bit.digit);
    }
  }
  show(progress);
  const bool has_enough =
      !length_.duration && progress.whole_frames >= length_.frames && !progress.awaits_backlight;
  if (!has_enough && !at_limit() && !driver_.finished()) return true;
  bar_.clear();
  return false;
}

void DesignRun::show(const PanelProgress& progress) {
  static const bool kOnTerminal = isatty(STDERR_FILENO) != 0;
  const auto moment = std::chrono::steady_clock::now();
  if (moment - last_shown_ < (kOnTerminal ? 100ms : 10000ms)) return;
  last_shown_ = moment;
  const std::string label =
      fmt::format("{:.1f} ms, {}", Milliseconds(now()).count(),
                  progress.whole_frames == 0  ? "no whole frame yet"
                  : progress.awaits_backlight ? "waiting for the backlight"
                                              : fmt::format("frame {}", progress.whole_frames + 1));
  if (!kOnTerminal) return fmt::print(stderr, "Simulated {}\n", label);
  const double share = length_.duration ? Seconds(now()) / Seconds(*length_.duration)
                                        : (progress.whole_frames + 0.5) / (length_.frames + 1);
  bar_.show(label, std::min(share, 1.0));
}

std::string DesignRun::ending() const {
  const std::string time = fmt::format("{:.6g} ms", Milliseconds(now()).count());
  if (driver_.finished()) return "The design called $finish at " + time;
  if (!at_limit() || length_.duration) return "";
  return fmt::format("The simulation reached its limit at {}; --limit-ms sets another", time);
}

std::vector<std::string> DesignRun::still_outputs() const {
  std::vector<std::string> still;
  int last = -1;
  for (const Variable& variable : declarations_.variables) {
    const Net& net = nets_[variable.net];
    if (std::exchange(last, variable.net) == variable.net || !net.is_output || !net.is_watched) {
      continue;
    }
    if (net.moved == 0) {
      still.push_back(fmt::format("{} = {}", variable.name, net.level));
    } else if (variable.width <= 5) {
      for (int digit = 0; digit < variable.width; ++digit) {
        if ((net.moved >> digit & 1) != 0) continue;
        const int index = variable.right + (variable.left >= variable.right ? digit : -digit);
        still.push_back(fmt::format("{}[{}] = {}", variable.name, index, net.level >> digit & 1));
      }
    }
  }
  return still;
}

}  // namespace panelbench
