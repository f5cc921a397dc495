#pragma once

#include <memory>
#include <string>

#include "sim/capture/capture_verdict.h"

namespace panelbench {

// Plays a capture a second time, and writes its wires and the decoded video for the lines round
// the first failure, or the first warning, or the start of a frame. Throws InputError.
void write_capture_window(const CapturePlan& plan, std::unique_ptr<ByteSource> source,
                          const CaptureVerdict& verdict, const std::string& path);
// The first pass needs CapturePlan::read_again.
void write_capture_window(const CapturePlan& plan, std::shared_ptr<SignalSource> source,
                          const CaptureVerdict& verdict, const std::string& path);

}  // namespace panelbench
