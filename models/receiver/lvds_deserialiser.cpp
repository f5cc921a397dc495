#include "models/receiver/lvds_deserialiser.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "models/receiver/lvds_sampler.h"

namespace panelbench {
namespace {

constexpr std::size_t kWordsABatch = 1024;
// A channel that is this far ahead has no partner: the other's clock is not running.
constexpr std::size_t kLongestWait = 32;
constexpr unsigned kChannelLevels = 0x1f;
constexpr PinSet kBothChannels = kChannelLevels << kLvdsChannelShift | kChannelLevels;
// Receivers' datasheets leave about this much of a bit, each way, for the cable and the source.
constexpr double kSkewMargin = 0.25;
constexpr const char* kTmdsClue =
    "the lanes carry TMDS (DVI or HDMI), which is no panel link; judge the video ahead of the "
    "encoder with --link rgb";

// The lanes that have any of these bits.
PinSet pins_with(LvdsWord bits, int channel) {
  PinSet pins = 0;
  for (int lane = 0; lane < kLvdsClockLane; ++lane) {
    if (lvds_lane(bits, lane) != 0) pins |= lvds_pin(channel, lane);
  }
  return pins;
}

}  // namespace

struct LvdsDeserialiser::Parts {
  Parts(const Link& link_in, LvdsReceiver& receiver_in, PinSet connected, Time tick_in)
      : link(link_in),
        receiver(receiver_in),
        channels(link.pixels_per_clock()),
        tick(tick_in),
        pairs(connected >> kLvdsLegShift & usual_pins(link) & kBothChannels),
        samplers{{{link.lvds_lanes(), tick}, {link.lvds_lanes(), tick}}} {}

  // The legs may cross up to half a bit apart, and both rest when the link is off.
  void watch_legs(PinLevels now, Time when) {
    const PinSet differ = now.high ^ now.high >> kLvdsLegShift;
    const PinSet alike = pairs & ~differ & ~now.unknown;
    const double period = samplers[0].period();
    const auto lasted = static_cast<double>((when - legs_alike_since).count());
    if (legs_alike != 0 && samplers[0].past_first_line() &&
        lasted > 0.75 * period / kLvdsWordBits && lasted < 2 * period) {
      pair_faults.add_lazily({legs_alike_since}, [&] {
        return fmt::format("both legs of {} have the same level", names_of_pins(link, legs_alike));
      });
    }
    legs_alike = alike;
    legs_alike_since = when;
  }

  void settle(PinLevels now, Time when) {
    if (pairs != 0 && now.high != last_settled) watch_legs(now, when);
    last_settled = now.high;
    for (int channel = 0; channel < channels; ++channel) {
      const int shift = channel * kLvdsChannelShift;
      samplers[channel].change(
          (now.high >> shift & kChannelLevels) | (now.unknown >> shift & kChannelLevels)
                                                     << LvdsSampler::kUnknownShift,
          when);
    }
    collect();
    if (running && !samplers[0].locked() && !samplers[1].locked()) stop();
  }

  void collect() {
    auto& first = samplers[0].words;
    if (channels == 2) return pair_channels();
    for (; !first.empty(); first.pop_front()) add(take(0), 0, first.front());
  }

  // Pairs each word with the one that is nearest in time on the other channel.
  void pair_channels() {
    auto& first = samplers[0].words;
    auto& second = samplers[1].words;
    while (!first.empty() && !second.empty()) {
      const Time skew = second.front().start - first.front().start;
      const Time period = first.front().end - first.front().start;
      if (std::chrono::abs(skew) <= (running ? period * 3 / 4 : period / 2)) {
        add(take(0), take(1), first.front());
        first.pop_front();
        second.pop_front();
      } else if (running) {
        add_alone(skew > Time::zero() ? 0 : 1);
      } else {
        (skew > Time::zero() ? first : second).pop_front();
      }
    }
    for (int channel = 0; channel < channels; ++channel) {
      while (samplers[channel].words.size() > kLongestWait) add_alone(channel);
    }
  }

  void add_alone(int channel) {
    const LvdsWord word = take(channel);
    add(channel == 0 ? word : 0, channel == 1 ? word : 0, samplers[channel].words.front());
    samplers[channel].words.pop_front();
  }

  // A channel's next word. No panel looks at the colours in blanking, and few at the syncs.
  LvdsWord take(int channel) {
    const SampledWord& next = samplers[channel].words.front();
    if (next.unknown == 0) return next.word;
    const LvdsWord colours = 0x0f7f7f | (link.lvds_lanes() == 4 ? kLvdsFourthLaneSlots : 0);
    const LvdsWord needed = kLvdsDeSlot | ((next.word & kLvdsDeSlot) != 0 ? colours : 0);
    if ((next.unknown & needed) != 0) {
      unknowns.add_lazily({next.start}, [&] {
        return fmt::format("X or Z on {}, in the bits of {}",
                           names_of_pins(link, pins_with(next.unknown & needed, channel)),
                           (next.unknown & kLvdsDeSlot) != 0 ? "DE" : "a pixel");
      });
    } else if ((next.unknown & kLvdsSyncSlots) != 0) {
      unknown_syncs.add({next.start}, "X or Z in the bits of HSYNC or VSYNC, taken as 0");
    }
    return next.word;
  }

  void add(LvdsWord first, LvdsWord second, const SampledWord& timing) {
    if (!running) start = end = timing.start;
    running = true;
    // A batch is timed as a whole, so the video shares none with a clock that is settling.
    if (!first_line.over() && first_line.see((first & kLvdsDeSlot) != 0)) {
      hand_over();
      if (first_line.over()) receiver.forget_faults();
    }
    batch[0].push_back(first);
    batch[1].push_back(second);
    end = std::max(timing.end, end + Time(1));
    if (batch[0].size() == kWordsABatch) hand_over();
  }

  void hand_over() {
    // Each end of a batch is fitted to several edges, and may overshoot by as much again.
    receiver.set_time_resolution(2 * std::max({tick, samplers[0].jitter(), samplers[1].jitter()}));
    words += static_cast<std::int64_t>(batch[0].size());
    receiver.receive(batch[0].data(), channels == 2 ? batch[1].data() : nullptr, batch[0].size(),
                     start, end);
    start = end;
    for (auto& channel : batch) channel.clear();
  }

  void stop() {
    hand_over();
    for (LvdsSampler& sampler : samplers) sampler.words.clear();
    running = false;
    receiver.stopped(end);
  }

  Check judge_skew() const {
    if (samplers[0].clock().window(0).empty()) {
      return not_checked("lvds.skew", "too little video arrived");
    }
    const auto size = [&](int channel) { return std::chrono::abs(samplers[channel].skew().late); };
    const int channel = size(1) > size(0) ? 1 : 0;
    const LvdsSampler::Skew& skew = samplers[channel].skew();
    const ClockEdges& clock = samplers[0].clock();
    const Seconds bit = Seconds(clock.mean_period()) / kLvdsWordBits;
    Check check{"lvds.skew", Status::kPass, size(channel) / bit, std::nullopt, kSkewMargin,
                "bits",      "assumed"};
    if (*check.measured <= kSkewMargin) return check;
    if ((size(channel) - clock.sampling_step()) / bit <= kSkewMargin) {
      return not_checked(check.rule, "the capture's samples are too coarse to show it");
    }
    check.status = Status::kWarn;
    check.place = Place{skew.time};
    check.message = fmt::format(
        "an edge of {} is {:.2f} of a bit {} against the clock; at 0.5 the bit is misread",
        names_of_pins(link, PinSet{skew.lanes} << channel * kLvdsChannelShift), *check.measured,
        skew.late > Time::zero() ? "late" : "early");
    return check;
  }

  Link link;
  LvdsReceiver& receiver;
  int channels;
  Time tick;
  PinSet pairs;  // those that have both legs
  PinSet last_settled = 0;
  PinSet legs_alike = 0;
  Time legs_alike_since{};
  Violations pair_faults;
  Violations unknowns;
  Violations unknown_syncs;
  std::int64_t words = 0;
  std::array<LvdsSampler, 2> samplers;
  // Levels count only once time has moved on, so that a simulator's delta cycles make no edges.
  PinLevels levels;
  std::optional<Time> levels_time;
  std::array<std::vector<LvdsWord>, 2> batch;
  Time start{};
  Time end{};
  bool running = false;
  FirstLine first_line;
};

LvdsDeserialiser::LvdsDeserialiser(const Link& link, LvdsReceiver& receiver, PinSet connected,
                                   Time tick)
    : parts_(std::make_unique<Parts>(link, receiver, connected, tick)) {}

LvdsDeserialiser::~LvdsDeserialiser() = default;

void LvdsDeserialiser::levels(PinLevels levels, Time time) {
  Parts& parts = *parts_;
  if (parts.levels_time && time > *parts.levels_time) {
    parts.settle(parts.levels, *parts.levels_time);
  }
  parts.levels = levels;
  parts.levels_time = time;
}

void LvdsDeserialiser::finish(Time time) {
  Parts& parts = *parts_;
  if (!parts.levels_time) return;
  levels(parts.levels, time);
  parts.settle(parts.levels, time);
  for (LvdsSampler& sampler : parts.samplers) sampler.finish(time);
  parts.collect();
  parts.hand_over();
}

const ClockEdges& LvdsDeserialiser::clock() const { return parts_->samplers[0].clock(); }

void LvdsDeserialiser::report_to(Report& report) const {
  const Parts& parts = *parts_;
  for (Check& check : report.checks) {
    if (check.status == Status::kFail && check.rule == "lvds.clock_pattern" &&
        parts.samplers[0].looks_like_tmds()) {
      blame(check, kTmdsClue);
    }
  }
  report.checks.push_back(parts.judge_skew());
  report.checks.push_back(parts.pairs != 0
                              ? parts.pair_faults.check("lvds.pairs", "times")
                              : not_checked("lvds.pairs", "only one leg of each pair was seen"));
  report.checks.push_back(
      parts.unknowns.count() > 0
          ? parts.unknowns.check(kUnknownLevelsRule, "words")
          : parts.unknown_syncs.check(kUnknownLevelsRule, "words", Status::kWarn));
}

std::string LvdsDeserialiser::clue() const {
  const Parts& parts = *parts_;
  if (parts.words == 0) return "clk is not a steady clock lane; it should repeat 1100011";
  if (parts.samplers[0].looks_like_tmds()) return kTmdsClue;
  const std::string cause = parts.receiver.likely_cause();
  return cause.empty() ? fmt::format("it holds {} pixel times", parts.words * parts.channels)
                       : "likely cause: " + cause;
}

}  // namespace panelbench
