#pragma once

#include <memory>

#include "models/findings/spans.h"
#include "sim/capture/capture.h"

namespace panelbench {

struct CaptureVerdict {
  Report report;
  Span frame_start;  // a frame starts within this
};

// Each plays its input into a VirtualPanel. Throws InputError, also if there is no whole frame.
CaptureVerdict judge_capture(const CapturePlan& plan, std::unique_ptr<ByteSource> source);
CaptureVerdict judge_signals(const CapturePlan& plan, std::shared_ptr<SignalSource> source);

}  // namespace panelbench
