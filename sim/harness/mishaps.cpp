#include "sim/harness/scenario.h"

namespace panelbench {
namespace {

constexpr Milliseconds kTimeUnplugged{3};
constexpr Milliseconds kTimeToNotice{2};
constexpr Milliseconds kLongestRecovery{1000};

// Returns what did not come back.
const char* survive(Harness& harness, Mishap mishap) {
  EdpSink& sink = harness.panel().edp();
  const bool lit = harness.pins.backlight_enable;
  if (mishap == Mishap::kInterrupt) sink.interrupt(now());
  if (mishap == Mishap::kLoseLock) sink.lose_lock(now());
  if (mishap == Mishap::kReplug) {
    sink.unplug(now());
    Harness::pause(kTimeUnplugged);
    sink.replug(now());
  }
  Harness::pause(kTimeToNotice);
  const Milliseconds patience = kLongestRecovery + harness.plan().sink.behaviour.hpd_delay;
  if (!harness.pause_until([&] { return sink.trained(); }, patience)) {
    return "the link was not trained again";
  }
  if (!watch_frames(harness, harness.plan().frames)) return "the picture did not come back";
  return !lit || await_light(harness) ? nullptr : "the backlight did not come back";
}

}  // namespace

void play_mishaps(Harness& harness) {
  const std::vector<Mishap>& mishaps = harness.plan().sink.mishaps;
  if (mishaps.empty() || !harness.plan().link.is_edp() || !harness.panel().has_video()) return;
  Violations losses;
  for (const Mishap mishap : mishaps) {
    if (const char* missing = survive(harness, mishap)) losses.add({now()}, missing);
  }
  harness.extra_checks.push_back(losses.check("edp.recovery", "failures"));
}

}  // namespace panelbench
