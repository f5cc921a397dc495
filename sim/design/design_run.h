#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/capture/signal_live.h"
#include "sim/design/input_plan.h"
#include "sim/io/terminal.h"

namespace panelbench {

struct RunLength {
  int frames = 2;
  std::optional<Time> limit;     // in place of the usual ones
  std::optional<Time> duration;  // run this long, whatever comes
};

// A compiled design under its clocks and resets, as the virtual panel's source.
class DesignRun : public LiveSource {
 public:
  // The arguments must outlive it.
  DesignRun(DesignDriver& driver, const BenchSource& source, const InputPlan& inputs,
            const std::string& top, const RunLength& length, Time tick);

  const Declarations& declarations() const override { return declarations_; }
  Time tick() const override { return tick_; }
  bool advance(const PanelProgress& progress, std::vector<NetChange>& changes) override;
  Time now() const override { return Time(driver_.now_fs()); }
  void keep_to(const std::vector<int>& nets) override;

  // Why it ended, if that was not for having its frames.
  std::string ending() const;
  // The output ports' bits that have been still since the resets ended, among those watched.
  std::vector<std::string> still_outputs() const;

 private:
  struct Net {
    int number = 0;  // the driver's
    std::uint64_t level = 0;
    std::uint64_t moved = 0;
    bool is_output = false;
    bool is_watched = true;
  };

  void declare(const BenchSource& source, const std::string& top);
  bool at_limit() const;
  void show(const PanelProgress& progress);

  DesignDriver& driver_;
  const InputPlan& inputs_;
  RunLength length_;
  Time tick_;
  Time release_{};  // of the resets
  bool is_released_ = false;
  Declarations declarations_;
  std::vector<Net> nets_;
  std::vector<int> declared_as_;
  std::vector<DriverChange> batch_;
  ProgressBar bar_;
  std::chrono::steady_clock::time_point last_shown_ = std::chrono::steady_clock::now();
};

}  // namespace panelbench
