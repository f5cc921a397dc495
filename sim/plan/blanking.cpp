#include "sim/plan/blanking.h"

#include <algorithm>
#include <optional>

namespace panelbench {
namespace {

// As far as the timing rules let a rate stray from one that is published.
constexpr double kRateSlack = 0.005;

// Where the datasheet gives no bound, the search keeps half of the blanking and adds a quarter of
// the total at the most. These steer the search alone: the rules still warn of such totals.
std::pair<int, int> totals_to_try(const Axis& nominal, const Limit& limit, int step) {
  constexpr int kParts = 3;  // front porch, sync and back porch
  const double least = std::max<double>(limit.min.value_or(nominal.active + nominal.blank() / 2),
                                        nominal.active + kParts * step);
  const double most = std::min<double>(limit.max.value_or(nominal.total() * 1.25), kLargestTotal);
  return {std::ceil(least / step) * step, std::floor(most / step) * step};
}

// The back porch takes the change; once it is down to one step, the front porch and the sync do.
Axis with_total(Axis axis, int total, int step) {
  int change = total - axis.total();
  for (int* part : {&axis.back, &axis.front, &axis.sync}) {
    const int share = std::max(change, std::min(0, step - *part));
    *part += share;
    change -= share;
  }
  return axis;
}

}  // namespace

double mode_distance(const Mode& mode, const Mode& nominal) {
  const auto error = [](double value, double wanted) { return std::abs(value / wanted - 1); };
  // The frame rate is what one sees. A change to the line is preferred, since it is the finer step.
  return error(mode.pixel_clock.value, nominal.pixel_clock.value) +
         4 * error(mode.frame_rate().value, nominal.frame_rate().value) +
         error(mode.h.total(), nominal.h.total()) + 2 * error(mode.v.total(), nominal.v.total());
}

std::vector<Mode> modes_at_clock(Hertz pixel_clock, const Mode& nominal, const TimingLimits& limits,
                                 int h_step) {
  const double rate = nominal.frame_rate().value;
  const double slowest = limits.frame_rate_hz.min.value_or(rate) * (1 - kRateSlack);
  const double fastest = limits.frame_rate_hz.max.value_or(rate) * (1 + kRateSlack);
  Mode unchanged = nominal;
  unchanged.pixel_clock = pixel_clock;
  std::vector<Mode> modes;
  if (std::abs(unchanged.frame_rate().value / rate - 1) <= kRateSlack) modes.push_back(unchanged);

  const auto [least_h, most_h] = totals_to_try(nominal.h, limits.h_total, h_step);
  const auto [least_v, most_v] = totals_to_try(nominal.v, limits.v_total, 1);
  const double aim = std::min(rate, limits.frame_rate_hz.max.value_or(rate) * (1 + kRateSlack / 2));
  std::optional<Mode> nearest;
  double least_distance = INFINITY;
  for (int v_total = least_v; v_total <= most_v && least_h <= most_h; ++v_total) {
    const double ideal = std::round(pixel_clock.value / aim / v_total / h_step) * h_step;
    Mode mode = unchanged;
    mode.h = with_total(nominal.h, std::clamp<double>(ideal, least_h, most_h), h_step);
    mode.v = with_total(nominal.v, v_total, 1);
    if (mode.frame_rate().value < slowest || mode.frame_rate().value > fastest) continue;
    if (mode.h.total() * v_total * 60.0 > limits.clock_at_60_hz.max.value_or(INFINITY)) continue;
    const double distance = mode_distance(mode, nominal);
    if (distance < least_distance) {
      least_distance = distance;
      nearest = mode;
    }
  }
  if (nearest) modes.push_back(*nearest);
  return modes;
}

}  // namespace panelbench
