#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/capture/byte_source.h"
#include "sim/capture/signal_live.h"
#include "sim/capture/waveform.h"

namespace panelbench {

// The declarations and levels of a dump or of a live simulation. Finding the signals takes a look
// at the start, so each pass begins at time zero. Everything here throws InputError.
class SignalSource {
 public:
  virtual ~SignalSource() = default;

  virtual const Declarations& declarations() const = 0;
  virtual Time tick() const = 0;

  // Tells the listener of every change of these nets, and maybe of others.
  virtual void survey(const std::vector<int>& nets, NetListener& listener) = 0;
  // Tells the listener whenever a probed level has changed.
  virtual void read(const std::vector<Probe>& probes, LevelListener& listener) = 0;
  // The next pass is the last. Until this call, a pipe or a simulation keeps a copy of what it
  // gave.
  virtual void last_pass() = 0;

  // Whether the input ended in the middle of something.
  virtual bool cut_off() const { return false; }

  // A simulation asks this, if it is set, whether it has run far enough.
  std::function<PanelProgress()> progress;
};

// A VCD or an FST. `name` is its path, if it is a file. `tick_fs` overrides its timescale.
std::unique_ptr<SignalSource> open_dump(std::unique_ptr<PeekedSource> bytes,
                                        const std::string& name, std::optional<double> tick_fs);

// The simulation must outlive the result.
std::unique_ptr<SignalSource> open_live(LiveSource& simulation);

}  // namespace panelbench
