#include "sim/capture/capture_verdict.h"

#include <fmt/core.h>

#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

CaptureVerdict play_to_panel(const CapturePlan& plan, Capture& capture) {
  VirtualPanelOptions options = plan.options;
  options.patterns = plan.patterns;
  options.recording = true;
  if ((!plan.patterns.empty() || !options.reference.empty()) && !capture.has_colour()) {
    throw InputError(plan.name,
                     fmt::format("{} needs DE and colour; name them with --signal ROLE=NAME, for "
                                 "the roles de and either rgb or red, green and blue",
                                 plan.patterns.empty() ? "--reference" : "--pattern"));
  }
  VirtualPanel panel(plan.panel, capture.link(), std::move(options));
  const Time end = capture.play(panel, nullptr);
  Report report = panel.report(end);

  // A DE that stops is a finding, however early it comes.
  const Check* de = report.find("de.continuous");
  if (report.frames == 0 && (de == nullptr || de->status != Status::kFail)) {
    std::vector<std::string> clues = panel.clues(end);
    if (capture.cut_off()) clues.emplace_back("the file is cut off");
    clues.push_back(capture.clue());
    throw InputError(
        plan.name,
        "no whole frame, from the start of one to the start of the next\n  " + join(clues, "\n  "));
  }
  capture.annotate(report);
  report.notes.insert(report.notes.begin(), plan.panel.notes.begin(), plan.panel.notes.end());
  if (capture.cut_off()) {
    report.notes.push_back(
        fmt::format("The capture is cut off at {}; it is judged as far as it goes.",
                    quantity(Milliseconds(end).count(), "ms")));
  }
  return {std::move(report), panel.judge().frame_start()};
}

}  // namespace

CaptureVerdict judge_capture(const CapturePlan& plan, std::unique_ptr<ByteSource> source) {
  return play_to_panel(plan, *open_capture(plan, std::move(source)));
}

CaptureVerdict judge_signals(const CapturePlan& plan, std::shared_ptr<SignalSource> source) {
  return play_to_panel(plan, *open_signals(plan, std::move(source)));
}

}  // namespace panelbench
