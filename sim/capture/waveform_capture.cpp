#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/pin_cable.h"
#include "sim/capture/capture.h"
#include "sim/capture/hookup.h"

namespace panelbench {
namespace {

class WaveformCapture : public Capture, LevelListener {
 public:
  WaveformCapture(const CapturePlan& plan, std::shared_ptr<SignalSource> source)
      : source_(std::move(source)) {
    try {
      hookup_ = hook_up(*source_, {plan.link, plan.link_from_signals, plan.assignments,
                                   plan.panel.mode.frame_rate().period()});
    } catch (const InputError& error) {
      // The reader's own errors have the name already.
      if (std::string_view(error.what()).substr(0, plan.name.size() + 1) == plan.name + ":") throw;
      throw InputError(plan.name, error.what());
    }
    if (!plan.read_again) source_->last_pass();
  }

  Link link() const override { return hookup_.link; }
  bool has_colour() const override { return hookup_.has_colour; }
  std::vector<LevelField> fields() const override { return hookup_.fields; }

  Time play(VirtualPanel& panel, const LevelWatcher& watcher) override {
    PinSet connected = 0;
    for (const Probe& probe : hookup_.probes) connected |= PinSet{1} << probe.bit;
    cable_.emplace(panel, connected, source_->tick());
    watcher_ = watcher;
    source_->progress = [&panel] {
      const PowerMeter& power = panel.power();
      return PanelProgress{panel.judge().whole_frames(),
                           power.lit().has_value() && !power.was_lit_during({Time::min()})};
    };
    source_->read(hookup_.probes, *this);
    source_->progress = nullptr;
    return end_;
  }

  bool cut_off() const override { return source_->cut_off(); }

  void annotate(Report& report) const override {
    report.notes.insert(report.notes.begin(), hookup_.notes.begin(), hookup_.notes.end());
    report.notes.insert(report.notes.begin(), hookup_.summary);
    if (!hookup_.caveat.empty()) report.caveats.insert(report.caveats.begin(), hookup_.caveat);
    if (hookup_.doubts.empty()) return;
    Check doubts{"capture.signals", Status::kWarn, hookup_.doubts.size(), std::nullopt, 0,
                 "doubts"};
    doubts.message = join(hookup_.doubts, "; ");
    report.checks.push_back(doubts);
  }

  std::string clue() const override { return hookup_.summary; }

 private:
  bool levels(Levels levels, Time time) override {
    cable_->levels({levels.high, levels.unknown}, time);
    return !watcher_ || watcher_(levels, time);
  }

  void finish(Time time) override {
    end_ = time;
    cable_->finish(time);
  }

  std::shared_ptr<SignalSource> source_;
  Hookup hookup_;
  std::optional<PinCable> cable_;
  LevelWatcher watcher_;
  Time end_{};
};

}  // namespace

std::unique_ptr<Capture> open_signals(const CapturePlan& plan,
                                      std::shared_ptr<SignalSource> source) {
  return std::make_unique<WaveformCapture>(plan, std::move(source));
}

}  // namespace panelbench
