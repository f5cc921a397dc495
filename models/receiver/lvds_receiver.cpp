#include "models/receiver/lvds_receiver.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "models/common/vector_scan.h"
#include "models/receiver/lvds_diagnosis.h"
#include "models/receiver/lvds_mapping.h"

namespace panelbench {
namespace {

// How many bits before the end of a raw word the true word ends, if its clock lane rises just once.
std::optional<int> lag_shown_by(LvdsWord word) {
  const unsigned clock = lvds_lane(word, kLvdsClockLane);
  const unsigned rises = clock & ~(clock >> 1 | clock << (kLvdsWordBits - 1));
  for (int slot = 0; slot < kLvdsWordBits; ++slot) {
    if (rises == 1U << (kLvdsWordBits - 1 - slot)) {
      return (kLvdsRisingSlot - slot + kLvdsWordBits) % kLvdsWordBits;
    }
  }
  return std::nullopt;
}

// Cuts one channel's words afresh, `lag` bits earlier.
class WordAligner {
 public:
  // Follows the clock lane if the first few words of a batch agree on a boundary.
  void look_at(const LvdsWord* words, std::size_t count) {
    constexpr std::size_t kAgreeing = 4;
    if (lag_ && count < kAgreeing) return;
    const std::optional<int> shown = lag_shown_by(words[0]);
    const auto agrees = [&](LvdsWord word) { return lag_shown_by(word) == shown; };
    if (shown && std::all_of(words + 1, words + std::min(count, kAgreeing), agrees)) {
      lag_ = shown;
    } else if (!lag_) {
      lag_ = lag_shown_by(words[count / 2]);
    }
  }
  int lag() const { return lag_.value_or(0); }

  // `lag` is under two words.
  const LvdsWord* align(const LvdsWord* words, std::size_t count, int lag) {
    const std::array<LvdsWord, 2> before = last_;
    last_ = {count > 1 ? words[count - 2] : last_[1], words[count - 1]};
    if (lag == 0) return words;
    aligned_.assign(before.begin(), before.end());
    aligned_.insert(aligned_.end(), words, words + count);
    const int from = lag < kLvdsWordBits ? 1 : 0;
    const int bits = kLvdsWordBits - lag % kLvdsWordBits;
    for (std::size_t index = 0; index < count; ++index) {
      aligned_[index] = lvds_word_across(aligned_[index + from], aligned_[index + from + 1], bits);
    }
    return aligned_.data();
  }

 private:
  std::optional<int> lag_;
  std::array<LvdsWord, 2> last_{};
  std::vector<LvdsWord> aligned_;
};

constexpr LvdsWord kGoodClock = LvdsWord{kLvdsClockBits} << 8 * kLvdsClockLane;
constexpr LvdsWord kClockSlots = LvdsWord{kLvdsLaneMask} << 8 * kLvdsClockLane;

bool clock_is_wrong(LvdsWord word) { return lvds_lane(word, kLvdsClockLane) != kLvdsClockBits; }

bool may_be_explained_by_wiring(const Check& check) {
  return check.rule == "picture" || check.rule == "h_active" || check.rule.rfind("de.", 0) == 0 ||
         check.rule.rfind("lvds.", 0) == 0;
}

}  // namespace

struct LvdsReceiver::Parts {
  // Aligned words, evenly spaced in time.
  struct Batch {
    std::array<const LvdsWord*, 2> words;
    std::size_t count;
    Time start;
    Time end;

    Time after(double periods) const {
      return start + to_time((end - start) * (periods / static_cast<double>(count)));
    }
  };

  Parts(const Link& link_in, PixelSink& sink_in)
      : link(link_in), sink(sink_in), unpack(link.mapping, link.lvds_lanes()) {}

  bool dual() const { return link.pixels_per_clock() == 2; }

  // Skew may put the channels' boundaries on either side of the cut: each word is paired with the
  // nearest of the other channel.
  std::array<int, 2> find_lags(const Batch& raw) {
    aligners[0].look_at(raw.words[0], raw.count);
    const int first = aligners[0].lag();
    if (!dual()) return {first, first};
    aligners[1].look_at(raw.words[1], raw.count);
    const int half = kLvdsWordBits / 2;
    const int second =
        first + (aligners[1].lag() - first + kLvdsWordBits + half) % kLvdsWordBits - half;
    const int wait = second < 0 ? kLvdsWordBits : 0;
    return {first + wait, second + wait};
  }

  Batch align(const Batch& raw) {
    const std::array<int, 2> found = find_lags(raw);
    if (raw_words > 0 && found != lags && clock_faults.count() == 0) {
      clock_faults.add(sink.place_at(raw.start), "the clock lane's word boundary moved");
    }
    lags = found;
    // The first words of a misaligned stream began before it did.
    const std::size_t partial = (std::max(lags[0], lags[1]) + kLvdsWordBits - 1) / kLvdsWordBits;
    const std::size_t skip = std::min(raw.count, partial - std::min(partial, raw_words));
    raw_words += raw.count;
    const double delay = static_cast<double>(lags[0]) / kLvdsWordBits;
    Batch aligned{{}, raw.count - skip, raw.after(skip - delay), raw.after(raw.count - delay)};
    for (int channel = 0; channel < link.pixels_per_clock(); ++channel) {
      aligned.words[channel] =
          aligners[channel].align(raw.words[channel], raw.count, lags[channel]) + skip;
    }
    return aligned;
  }

  // A lane that is tied high is not carrying colour.
  void watch_fourth_lane(const Batch& batch) {
    for (std::size_t at = 0; at < batch.count && lost_lane.count() == 0; ++at) {
      for (int channel = 0; channel < link.pixels_per_clock(); ++channel) {
        const LvdsWord word = batch.words[channel][at];
        if ((word & kLvdsDeSlot) == 0 || (word & kLvdsFourthLaneSlots) == 0 ||
            lvds_lane(word, 3) == kLvdsLaneMask) {
          continue;
        }
        lost_lane.add({batch.after(at)},
                      "a fourth lane carries colour, and the panel has three: with vesa-24 it "
                      "loses the top two bits of each colour, with jeida-24 the bottom two");
        return;
      }
    }
  }

  // Returns whether any word breaks a rule of the link.
  bool unpack_all(const Batch& batch) {
    samples.resize(std::max(samples.size(), batch.count * link.pixels_per_clock()));
    for (int channel = 0; channel < link.pixels_per_clock(); ++channel) {
      unpack(batch.words[channel], batch.count, &samples[channel], link.pixels_per_clock());
    }
    const LvdsWord* first = batch.words[0];
    const LvdsWord* other = batch.words[dual() ? 1 : 0];
    const LvdsWord wrong = or_of_all(batch.count, [=](std::size_t at) {
      return ((first[at] ^ kGoodClock) & (kClockSlots | kLvdsFourthLaneSlots)) |
             (first[at] ^ other[at]);
    });
    if (link.lvds_lanes() == 3 && (wrong & kLvdsFourthLaneSlots) != 0) watch_fourth_lane(batch);
    return (wrong & (kClockSlots | kLvdsDeSlot)) != 0;
  }

  void deliver(const Batch& batch, std::size_t from, std::size_t to) {
    if (from == to) return;
    const std::size_t pixels = link.pixels_per_clock();
    sink.receive(&samples[from * pixels], (to - from) * pixels, batch.after(from), batch.after(to));
  }

  // Pauses at each rule's first violation, so that the sink can say which line it is on.
  void deliver_damaged(const Batch& batch) {
    std::size_t delivered = 0;
    const auto note = [&](Violations& violations, std::size_t index, auto describe) {
      if (violations.count() > 0) return violations.add({}, "");
      deliver(batch, std::exchange(delivered, index + 1), index + 1);
      violations.add(sink.place_at(batch.after(index)), describe());
    };
    const std::array<const char*, 2> names{"first", "second"};
    for (std::size_t index = 0; index < batch.count; ++index) {
      for (int channel = 0; channel < link.pixels_per_clock(); ++channel) {
        const LvdsWord word = batch.words[channel][index];
        if (!clock_is_wrong(word)) continue;
        note(clock_faults, index, [&] {
          return fmt::format("the {}clock lane carries {:07b}, not {:07b}",
                             dual() ? fmt::format("{} channel's ", names[channel]) : "",
                             lvds_lane(word, kLvdsClockLane), kLvdsClockBits);
        });
      }
      if (!dual() || !((batch.words[0][index] ^ batch.words[1][index]) & kLvdsDeSlot)) continue;
      note(step_faults, index, [&] {
        return fmt::format("DE is high on the {} channel only",
                           names[batch.words[0][index] & kLvdsDeSlot ? 0 : 1]);
      });
    }
    deliver(batch, delivered, batch.count);
  }

  Link link;
  PixelSink& sink;
  LvdsUnpacker unpack;
  std::optional<LvdsDiagnosis> diagnosis;
  std::array<WordAligner, 2> aligners;
  std::array<int, 2> lags{};
  std::size_t raw_words = 0;  // since the clock started
  std::vector<Sample> samples;
  std::int64_t clocks = 0;
  Time clocked_time{};
  Violations clock_faults;
  Violations step_faults;
  Violations lost_lane;
};

LvdsReceiver::LvdsReceiver(const Link& link, PixelSink& sink)
    : parts_(std::make_unique<Parts>(link, sink)) {}

LvdsReceiver::~LvdsReceiver() = default;

void LvdsReceiver::expect(const Panel& panel, std::vector<PatternChoice> patterns) {
  parts_->diagnosis.emplace(parts_->link, panel.mode, std::move(patterns));
}

void LvdsReceiver::receive(const LvdsWord* first, const LvdsWord* second, std::size_t count,
                           Time start, Time end) {
  if (count == 0) return;
  Parts& parts = *parts_;
  const Parts::Batch batch = parts.align({{first, second}, count, start, end});
  if (batch.count == 0) return;
  parts.clocks += static_cast<std::int64_t>(count);
  parts.clocked_time += end - start;
  if (parts.diagnosis) parts.diagnosis->keep(batch.words[0], batch.words[1], batch.count);
  if (parts.unpack_all(batch)) {
    parts.deliver_damaged(batch);
  } else {
    parts.deliver(batch, 0, batch.count);
  }
}

void LvdsReceiver::set_time_resolution(Time resolution) {
  parts_->sink.set_time_resolution(resolution);
}

void LvdsReceiver::forget_faults() { parts_->clock_faults = parts_->step_faults = {}; }

void LvdsReceiver::stopped(Time time) {
  parts_->aligners = {};
  parts_->raw_words = 0;
  if (parts_->diagnosis) parts_->diagnosis->link_stopped();
  parts_->sink.video_stopped(time);
}

std::string LvdsReceiver::likely_cause() const {
  return parts_->diagnosis ? parts_->diagnosis->likely_cause() : "";
}

void LvdsReceiver::report_to(Report& report, bool diagnose) const {
  const Parts& parts = *parts_;
  const auto add = [&](const char* rule, const Violations& violations) {
    report.checks.push_back(parts.clocks > 0 ? violations.check(rule, "words")
                                             : not_checked(rule, "the clock lane never ran"));
  };
  add("lvds.clock_pattern", parts.clock_faults);
  if (parts.dual()) add("lvds.channels_in_step", parts.step_faults);
  if (parts.link.lvds_lanes() == 3 && parts.clocks > 0) {
    report.checks.push_back(parts.lost_lane.check("lvds.lanes", "spare lanes", Status::kWarn));
  }

  if (report.measured.pixel_clock) {
    report.measured.link_clock = {report.measured.pixel_clock->value /
                                  parts.link.pixels_per_clock()};
  } else if (parts.clocked_time > Time::zero()) {
    report.measured.link_clock = {parts.clocks / Seconds(parts.clocked_time).count()};
  }

  if (!diagnose) return;
  std::optional<std::string> cause;
  for (Check& check : report.checks) {
    if (check.status != Status::kFail || !may_be_explained_by_wiring(check)) continue;
    if (!cause) cause = likely_cause();
    if (cause->empty()) return;
    // It rests on more evidence than a cause that was guessed from the video alone.
    check.message = check.message.substr(0, check.message.find(kLikelyCause));
    blame(check, *cause);
  }
}

}  // namespace panelbench
