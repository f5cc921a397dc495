#include "sim/capture/capture_window.h"

#include <algorithm>
#include <utility>

#include "sim/waves/wave_recorder.h"

namespace panelbench {
namespace {

constexpr int kLinesRoundFrameStart = 3;
// A receiver holds some pixels back, so the wires are read a little past the window.
constexpr int kPixelsHeldBack = 64;

// The recorder counts lines and sizes its window by a mode, which should be the capture's own.
Mode mode_as_measured(Mode mode, const Measured& measured) {
  constexpr double kSlowestClock = 1000;  // so that a few lines fit in a Time
  if (measured.pixel_clock && measured.pixel_clock->value >= kSlowestClock) {
    mode.pixel_clock = *measured.pixel_clock;
  }
  for (const auto& [axis, found] : {std::pair(&mode.h, measured.h), {&mode.v, measured.v}}) {
    if (!found.total || *found.total < 1 || *found.total > kLargestTotal) continue;
    const int active = std::min(found.active.value_or(axis->active), *found.total);
    *axis = {active, *found.total - active, 0, 0};
  }
  return mode;
}

WaveRequest request_for(const CaptureVerdict& verdict, const Mode& mode, const std::string& path) {
  Report warnings;
  for (Check check : verdict.report.checks) {
    if (std::exchange(check.status, Status::kFail) == Status::kWarn)
      warnings.checks.push_back(check);
  }
  if (auto failed = round_first_violation({path}, verdict.report, mode)) return *failed;
  if (auto warned = round_first_violation({path}, warnings, mode)) return *warned;
  const Time reach = mode.pixel_clock.period() * mode.h.total() * kLinesRoundFrameStart;
  return {path, Span{std::max(verdict.frame_start.start - reach, Time::zero()),
                     verdict.frame_start.end + reach}};
}

void write_window(const CapturePlan& plan, Capture& capture, const CaptureVerdict& verdict,
                  const std::string& path) {
  const Mode mode = mode_as_measured(plan.panel.mode, verdict.report.measured);
  const WaveRequest request = request_for(verdict, mode, path);
  const Span window = request.window.value_or(Span());
  WaveRecorder recorder(request, mode, {LinkKind::kRgb});

  std::vector<std::pair<int, LevelField>> wires;
  for (const LevelField& field : capture.fields()) {
    wires.emplace_back(recorder.add({"capture", field.name, field.width}), field);
  }
  const auto record = [&](Levels levels, Time time) {
    for (const auto& [signal, field] : wires) {
      const std::uint32_t mask = (1U << field.width) - 1;
      const std::uint32_t value = levels.high >> field.lowest_bit & mask;
      const bool known = (levels.unknown >> field.lowest_bit & mask) == 0;
      recorder.set(signal, known ? std::optional(value) : std::nullopt, time);
    }
  };
  const Time last_needed = window.end + mode.pixel_clock.period() * kPixelsHeldBack;
  const auto on_levels = [&](Levels levels, Time time) {
    if (window.holds(time)) record(levels, time);
    return time < last_needed;
  };
  VirtualPanelOptions options;
  options.recording = true;
  options.monitor = &recorder;
  VirtualPanel panel(plan.panel, capture.link(), options);
  capture.play(panel, on_levels);
  record({0, ~0ULL}, window.end);
  recorder.commit(window.end);
}

}  // namespace

void write_capture_window(const CapturePlan& plan, std::unique_ptr<ByteSource> source,
                          const CaptureVerdict& verdict, const std::string& path) {
  write_window(plan, *open_capture(plan, std::move(source)), verdict, path);
}

void write_capture_window(const CapturePlan& plan, std::shared_ptr<SignalSource> source,
                          const CaptureVerdict& verdict, const std::string& path) {
  write_window(plan, *open_signals(plan, std::move(source)), verdict, path);
}

}  // namespace panelbench
