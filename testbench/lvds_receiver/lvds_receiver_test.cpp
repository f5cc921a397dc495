#include "models/receiver/lvds_receiver.h"

#include <array>
#include <cmath>
#include <functional>
#include <map>

#include "models/common/text.h"
#include "models/receiver/lvds_deserialiser.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using Words = std::vector<LvdsWord>;
using Channels = std::array<Words, 2>;
using Samples = std::vector<Sample>;

constexpr Time kBit{1'867'000};
constexpr Time kPeriod = 7 * kBit;
constexpr LvdsWord kClockWord = LvdsWord{0b1100011} << 32;
constexpr Link kSingle{LinkKind::kLvds, 6, LvdsMapping::kJeida18};
constexpr Link kDual{LinkKind::kLvdsDual, 8, LvdsMapping::kVesa24};

// The lanes in wire order, as the Linux device-tree binding lvds-data-mapping gives them.
std::vector<std::string> slot_names(LvdsMapping mapping) {
  const std::string low = "G0 R5 R4 R3 R2 R1 R0  B1 B0 G5 G4 G3 G2 G1  DE VS HS B5 B4 B3 B2 ";
  if (mapping == LvdsMapping::kJeida18) return split_words(low);
  if (mapping == LvdsMapping::kVesa24) return split_words(low + "-- B7 B6 G7 G6 R7 R6");
  return split_words(
      "G2 R7 R6 R5 R4 R3 R2  B3 B2 G7 G6 G5 G4 G3  DE VS HS B7 B6 B5 B4  -- B1 B0 G1 G0 R1 R0");
}

Samples slot_bits(LvdsMapping mapping) {
  const std::map<std::string, Sample> controls{
      {"DE", kSampleDe}, {"VS", kSampleVsync}, {"HS", kSampleHsync}, {"--", 0}};
  Samples bits;
  for (const std::string& name : slot_names(mapping)) {
    const int colour = name[0] == 'R' ? 16 : name[0] == 'G' ? 8 : 0;
    const int padding = mapping == LvdsMapping::kJeida18 ? 2 : 0;
    bits.push_back(controls.count(name) ? controls.at(name)
                                        : 1U << (colour + padding + name[1] - '0'));
  }
  return bits;
}

LvdsWord slot_word(std::size_t slot) { return LvdsWord{0x40} >> slot % 7 << slot / 7 * 8; }

Rgb noise(const Canvas& /*canvas*/, int x, int y) {
  const std::uint32_t mixed = (x + 1) * 0x9e3779b1U ^ (y + 1) * 0x85ebca6bU;
  return (mixed ^ mixed >> 13) * 0xc2b2ae35U >> 8;
}

Panel small_panel() {
  Panel panel;
  panel.mode = {megahertz(76.5), {32, 3, 4, 5}, {12, 1, 1, 2}};
  return panel;
}

// Four blank lines, a frame, and four blank lines again.
Samples small_frame(int bits) {
  Samples samples;
  for (int y = -4; y < 16; ++y) {
    for (int x = 0; x < 44; ++x) {
      const bool active = x < 32 && y >= 0 && y < 12;
      samples.push_back((active ? kSampleDe | (noise({}, x, y) & colour_mask(bits)) : 0) |
                        (x >= 35 && x < 39 ? 0 : kSampleHsync) | (y == -3 ? 0 : kSampleVsync));
    }
  }
  return samples;
}

Channels transmit(const Link& link) {
  const Samples bits = slot_bits(link.mapping);
  Channels channels;
  int index = 0;
  for (const Sample sample : small_frame(link.bits_per_colour)) {
    LvdsWord word = kClockWord;
    for (std::size_t slot = 0; slot < bits.size(); ++slot) {
      if (sample & bits[slot]) word |= slot_word(slot);
    }
    channels[index++ % link.pixels_per_clock()].push_back(word);
  }
  return channels;
}

// Delays the chosen lanes bit by bit, repeating the first word ahead of the stream.
Words delayed(const Words& words, int bits, unsigned lanes = 0x1f) {
  Words result(words.size());
  for (int lane = 0; lane < 5; ++lane) {
    for (int bit = 0; bit < 7 * static_cast<int>(words.size()); ++bit) {
      const int from = bit - (lanes >> lane & 1 ? bits : 0) + 14;
      const LvdsWord word = words[std::clamp<int>(from / 7 - 2, 0, words.size() - 1)];
      if (word & slot_word(lane * 7 + from % 7)) result[bit / 7] |= slot_word(lane * 7 + bit % 7);
    }
  }
  return result;
}

struct Recorder : PixelSink {
  void receive(const Sample* first, std::size_t count, Time start, Time end) override {
    if (samples.empty()) first_start = start;
    last_end = end;
    samples.insert(samples.end(), first, first + count);
  }
  void video_stopped(Time time) override { stops.push_back(time); }

  Samples samples;
  Time first_start{};
  Time last_end{};
  std::vector<Time> stops;
};

struct ReceiverBench {
  explicit ReceiverBench(const Link& link_in) : link(link_in), receiver(link, sink) {}

  void feed(const Channels& channels, std::size_t batch = 22) {
    for (std::size_t at = 0; at < channels[0].size(); at += batch) {
      const std::size_t count = std::min(batch, channels[0].size() - at);
      receiver.receive(&channels[0][at], channels[1].empty() ? nullptr : &channels[1][at], count,
                       kPeriod * at, kPeriod * (at + count));
    }
  }

  // Sends the words bit by bit from `start`, and shows them to a deserialiser every `step`.
  void play(const Channels& channels, Time start, Time step = kBit, Time skew = {}) {
    const auto levels_at = [&](const Words& words, Time time) {
      const std::int64_t bit = time / kBit;
      unsigned levels = 0;
      if (time < Time::zero() || bit / 7 >= static_cast<std::int64_t>(words.size())) return levels;
      for (int lane = 0; lane < 5; ++lane) {
        if (words[bit / 7] & slot_word(lane * 7 + bit % 7)) levels |= 1U << lane;
      }
      return levels;
    };
    const Time length = kPeriod * (channels[0].size() + 20);
    for (Time time = -14 * kBit; time < length; time += step) {
      deserialiser.levels({levels_at(channels[0], time) | levels_at(channels[1], time - skew) << 8},
                          start + time);
    }
  }

  Report report() const {
    Report report;
    report.checks.push_back({"picture", Status::kFail});
    receiver.report_to(report);
    return report;
  }
  Check check(const std::string& rule) const { return check_named(report().checks, rule); }

  Link link;
  Recorder sink;
  LvdsReceiver receiver;
  LvdsDeserialiser deserialiser{link, receiver};
};

TEST(LvdsReceiver, EachSlotOfEachMappingCarriesItsBit) {
  for (const auto mapping : {LvdsMapping::kJeida18, LvdsMapping::kJeida24, LvdsMapping::kVesa24}) {
    Samples expected = slot_bits(mapping);
    expected.resize(28);  // an 18-bit panel has no lane 3
    Channels channels;
    for (std::size_t slot = 0; slot < 28; ++slot) {
      channels[0].push_back(kClockWord | slot_word(slot));
    }
    ReceiverBench bench({LinkKind::kLvds, 8, mapping});
    bench.feed(channels);
    EXPECT_EQ(bench.sink.samples, expected) << name_of(mapping);
  }
}

TEST(LvdsReceiver, TheFirstChannelCarriesTheFirstPixel) {
  ReceiverBench bench(kDual);
  bench.feed(transmit(kDual));
  EXPECT_EQ(bench.sink.samples, small_frame(8));
  EXPECT_EQ(bench.check("lvds.clock_pattern").status, Status::kPass);
  EXPECT_EQ(bench.check("lvds.channels_in_step").status, Status::kPass);
  EXPECT_NEAR(bench.report().measured.link_clock.value_or(Hertz()).value, 1e15 / kPeriod.count(),
              1);
}

TEST(LvdsReceiver, WordsMayBeCutAtAnyBitWithAnySkewUnderHalfAPeriod) {
  const Samples frame = small_frame(8);
  const Samples picture(frame.begin() + 170, frame.end() - 170);
  for (int cut = 0; cut < 7; ++cut) {
    for (int skew = -3; skew <= 3; ++skew) {
      const Channels sent = transmit(kDual);
      ReceiverBench bench(kDual);
      bench.feed({delayed(sent[0], cut), delayed(sent[1], cut + skew)}, skew == 0 ? 1 : 22);
      const Samples& got = bench.sink.samples;
      const auto found = std::search(got.begin(), got.end(), picture.begin(), picture.end());
      ASSERT_NE(found, got.end()) << "cut " << cut << ", skew " << skew;
      const Time began = bench.sink.first_start + kPeriod * (found - got.begin()) / 2;
      EXPECT_EQ(began.count(), (85 * kPeriod + cut * kBit).count());
      EXPECT_THAT(checks_with(Status::kFail, bench.report().checks), testing::SizeIs(1));
    }
  }
}

TEST(LvdsReceiver, OneWrongClockBitFails) {
  for (const int channel : {0, 1}) {
    Channels channels = transmit(kDual);
    channels[channel][100] ^= slot_word(4 * 7 + 3);
    ReceiverBench bench(kDual);
    bench.feed(channels);
    const Check check = bench.check("lvds.clock_pattern");
    EXPECT_EQ(check.status, Status::kFail);
    EXPECT_EQ(check.measured, 1);
    EXPECT_EQ(check.place.value_or(Place()).time, 100 * kPeriod);
    EXPECT_THAT(check.message, HasSubstr(std::string(channel == 0 ? "first" : "second") +
                                         " channel's clock lane carries 1101011"));
  }
}

TEST(LvdsReceiver, ABoundaryThatMovesFailsAndIsFollowed) {
  for (const int at : {44, 50}) {
    Channels channels = transmit(kSingle);
    const Words slipped = delayed(channels[0], -1);
    std::copy(slipped.begin() + at, slipped.end(), channels[0].begin() + at);
    ReceiverBench bench(kSingle);
    bench.feed(channels);
    EXPECT_EQ(bench.check("lvds.clock_pattern").status, Status::kFail);
    EXPECT_EQ(bench.sink.samples.at(400), small_frame(6).at(400));
  }
}

TEST(LvdsReceiver, ChannelsOutOfStepFail) {
  Channels channels = transmit(kDual);
  channels[1] = delayed(channels[1], 7);
  ReceiverBench bench(kDual);
  bench.feed(channels);
  EXPECT_EQ(bench.check("lvds.channels_in_step").status, Status::kFail);
  EXPECT_EQ(bench.check("lvds.channels_in_step").message, "DE is high on the first channel only");
}

TEST(LvdsReceiver, ASilentLinkIsNotChecked) {
  EXPECT_EQ(ReceiverBench(kSingle).check("lvds.clock_pattern").status, Status::kNotChecked);
}

TEST(LvdsDiagnosis, EachMistakeIsNamedAndNoOther) {
  using Damage = std::function<void(Channels&)>;
  const auto each_word = [](const std::function<LvdsWord(LvdsWord)>& change) -> Damage {
    return [=](Channels& channels) {
      for (Words& words : channels)
        std::transform(words.begin(), words.end(), words.begin(), change);
    };
  };
  const auto invert = [&](LvdsWord bits) {
    return each_word([=](LvdsWord word) { return word ^ bits; });
  };
  const auto delay = [](int channel, int bits, unsigned lanes) -> Damage {
    return [=](Channels& channels) { channels[channel] = delayed(channels[channel], bits, lanes); };
  };
  const auto send_as = [](LinkKind kind, int bits, LvdsMapping mapping) -> Damage {
    return [=](Channels& channels) { channels = transmit({kind, bits, mapping}); };
  };
  const Damage swap_lanes = each_word([](LvdsWord word) {
    return (word & ~LvdsWord{0xff00ff}) | (word & 0xff) << 16 | (word >> 16 & 0xff);
  });
  const std::vector<std::tuple<Link, Damage, std::string>> cases{
      {kSingle, invert(0), ""},
      {kSingle, [](Channels& channels) { channels[0][200] ^= 1; }, ""},
      {kSingle, invert(0x7f00), "the pair of lane 1 is inverted"},
      {kSingle, invert(0x7f0000), "the pair of lane 2 is inverted"},
      {kSingle, invert(0x7f7f7f), "every data pair is inverted"},
      {kSingle, invert(0x7f00000000), "the clock pair is inverted"},
      {kSingle, invert(0x7f007f7f7f), "every pair is inverted"},
      {kSingle, swap_lanes, "lanes 0 and 2 are swapped"},
      {kSingle, delay(0, 1, 0xf), "a one-bit slip, with the data late against the clock"},
      {kSingle, delay(0, -1, 0xf), "a one-bit slip, with the data early against the clock"},
      {kSingle, delay(0, 1, 0x1), "a one-bit slip, with lane 0 late"},
      {kSingle, send_as(LinkKind::kLvds, 8, LvdsMapping::kVesa24),
       "the colour mapping sent is vesa-24, not jeida-18"},
      {kDual, send_as(LinkKind::kLvdsDual, 8, LvdsMapping::kJeida24),
       "the colour mapping sent is jeida-24, not vesa-24"},
      {kDual, send_as(LinkKind::kLvdsDual, 6, LvdsMapping::kJeida18),
       "the colour mapping sent is jeida-18, not vesa-24"},
      {kDual, [](Channels& channels) { std::swap(channels[0], channels[1]); },
       "the odd and even channels are swapped"},
      {kDual, delay(1, 7, 0xf), "the second channel is one clock late"},
      {kDual, delay(1, -2, 0xf),
       "a two-bit slip, with the data early against the clock on the second channel"},
  };
  const Pattern pattern{"noise", 0, "", noise};
  for (const auto& [link, damage, cause] : cases) {
    Channels channels = transmit(link);
    damage(channels);
    ReceiverBench bench(link);
    bench.receiver.expect(small_panel(), {{&pattern}});
    bench.feed(channels);
    EXPECT_EQ(bench.check("picture").message, cause.empty() ? "" : "; likely cause: " + cause);
  }
}

TEST(LvdsDiagnosis, DeAloneIsEvidenceWithoutAPattern) {
  ReceiverBench bench(kSingle);
  bench.receiver.expect(small_panel(), {});
  bench.feed({delayed(transmit(kSingle)[0], 2, 0xf)});
  EXPECT_THAT(bench.receiver.likely_cause(), HasSubstr("a two-bit slip, with the data late"));
}

constexpr Time kStart = std::chrono::milliseconds(30);

TEST(LvdsDeserialiser, ACleanBurstLosesNoWordAndKeepsItsTimes) {
  for (const Link& link : {kSingle, kDual}) {
    const Channels channels = transmit(link);
    ReceiverBench bench(link);
    bench.play(channels, kStart);
    const Time end = kStart + kPeriod * channels[0].size();
    EXPECT_EQ(bench.sink.samples, small_frame(link.bits_per_colour));
    EXPECT_EQ(bench.sink.first_start, kStart);
    EXPECT_THAT(bench.sink.stops, testing::ElementsAre(end));
    bench.play(channels, 2 * kStart);
    EXPECT_EQ(bench.sink.samples.size(), 2 * small_frame(8).size());
    EXPECT_EQ(bench.sink.stops.size(), 2);
    EXPECT_EQ(bench.check("lvds.clock_pattern").status, Status::kPass);
  }
}

TEST(LvdsDeserialiser, SamplingJitterAndSkewDoNoHarm) {
  for (const double samples_a_bit : {2.0, 2.14, 2.33, 3.1, 4.7}) {
    for (const double skew_bits : {-2.8, 0.0, 0.4, 2.8}) {
      ReceiverBench bench(kDual);
      bench.play(transmit(kDual), kStart, to_time(kBit / samples_a_bit), to_time(kBit * skew_bits));
      EXPECT_EQ(bench.sink.samples, small_frame(8)) << samples_a_bit << ", " << skew_bits;
      EXPECT_EQ(bench.check("lvds.clock_pattern").status, Status::kPass);
    }
  }
}

TEST(LvdsDeserialiser, AStrayOrMissingEdgeFailsTheClockAndCostsNoPixel) {
  for (const LvdsWord damage : {slot_word(4 * 7 + 3), kClockWord}) {
    Channels channels = transmit(kSingle);
    channels[0][300] ^= damage;
    ReceiverBench bench(kSingle);
    bench.play(channels, kStart);
    EXPECT_EQ(bench.sink.samples, small_frame(6));
    EXPECT_EQ(bench.check("lvds.clock_pattern").measured, 1);
  }
}

TEST(LvdsDeserialiser, ADeadSecondChannelFails) {
  ReceiverBench bench(kDual);
  bench.play({transmit(kDual)[0], {}}, kStart);
  EXPECT_THAT(bench.check("lvds.clock_pattern").message,
              HasSubstr("second channel's clock lane carries 0000000"));
}

}  // namespace
}  // namespace panelbench
