#pragma once

#include <array>
#include <optional>
#include <string>

#include "models/description/link.h"
#include "models/description/mode.h"
#include "models/findings/report.h"
#include "models/receiver/lvds_word.h"
#include "models/receiver/pixel_sink.h"
#include "sim/waves/wave_file.h"
#include "sim/waves/wave_request.h"

namespace panelbench {

// The same file, with its window and its marker on the report's first failure; nothing if there is
// none, or it has no time.
std::optional<WaveRequest> round_first_violation(WaveRequest request, const Report& report,
                                                 const Mode& mode);

// Records slow signals throughout, and fast ones inside a window. As a PixelSink it records the
// video that the panel has decoded.
class WaveRecorder : public PixelSink {
 public:
  WaveRecorder(const WaveRequest& request, const Mode& mode, const Link& link);

  int add(WaveSignal signal) { return file_.add(std::move(signal)); }
  void set(int signal, std::optional<std::uint32_t> value, Time time) {
    file_.set(signal, value, time);
  }

  // Whether a batch of fast signals is worth handing over.
  bool wants(Time start, Time end) const { return start < window_.end && end > window_.start; }
  // Outside the window the signal is unknown.
  void set_fast(int signal, std::uint32_t value, Time time) {
    if (window_.holds(time)) file_.set(signal, value, time);
    if (time >= window_.end) file_.set(signal, std::nullopt, window_.end);
  }

  // `levels` has a bit for each lane, numbered as in an LvdsWord.
  void lvds_pins(int channel, unsigned levels, Time time);
  void lvds_words(const LvdsWord* first, const LvdsWord* second, std::size_t count, Time start,
                  Time end);
  void receive(const Sample* samples, std::size_t count, Time start, Time end) override;
  void video_stopped(Time /*time*/) override {}

  void commit(Time end);

 private:
  enum VideoSignal { kDe, kHsync, kVsync, kRed, kGreen, kBlue, kLine, kX, kVideoSignals };

  WaveRequest request_;
  Mode mode_;
  Link link_;
  WaveFile file_;
  Span window_{kNever, kNever};
  std::array<std::array<int, kLvdsClockLane + 1>, 2> lanes_{};
  std::array<int, kVideoSignals> video_{};
  std::int64_t pause_ = 0;  // pixel times since DE was last high
  int line_ = -1;
  int x_ = 0;
};

}  // namespace panelbench
