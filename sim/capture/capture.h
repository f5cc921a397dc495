#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/virtual_panel.h"
#include "sim/capture/byte_source.h"
#include "sim/capture/signal_source.h"
#include "sim/capture/waveform.h"

namespace panelbench {

// What `check` or `sim` is asked to do.
struct CapturePlan {
  Panel panel;
  Link link;
  bool link_from_signals = false;        // --link auto: LVDS if there are lanes, else parallel
  std::string name;                      // of the file, or "-"
  std::vector<std::string> assignments;  // ROLE=NAME
  std::vector<PatternChoice> patterns;
  std::optional<double> tick_fs;
  VirtualPanelOptions options;  // the reference picture, bursts, and what watches
  bool read_again = false;      // a SignalSource must keep what it gives for another pass
};

// Sees the wires, and returns whether to go on.
using LevelWatcher = std::function<bool(Levels, Time)>;

// A recording of a link, which it plays into a panel. Everything here throws InputError.
class Capture {
 public:
  virtual ~Capture() = default;

  virtual Link link() const = 0;
  virtual bool has_colour() const { return true; }
  virtual std::vector<LevelField> fields() const = 0;

  // Once only. Returns the time at which it ended.
  virtual Time play(VirtualPanel& panel, const LevelWatcher& watcher) = 0;
  virtual bool cut_off() const = 0;

  // Adds how the input was read.
  virtual void annotate(Report& /*report*/) const {}
  // The same in a line, for when it did not amount to a frame.
  virtual std::string clue() const = 0;
};

// Tells VCD, FST and symbol files apart, compressed or not.
std::unique_ptr<Capture> open_capture(const CapturePlan& plan, std::unique_ptr<ByteSource> source);

std::unique_ptr<Capture> open_signals(const CapturePlan& plan,
                                      std::shared_ptr<SignalSource> source);
std::unique_ptr<Capture> open_symbols(const CapturePlan& plan, std::unique_ptr<ByteSource> source);

}  // namespace panelbench
