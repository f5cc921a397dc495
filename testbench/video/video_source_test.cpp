#include <fmt/core.h>

#include "VLvdsPacker.h"
#include "VVideoDual.h"
#include "VVideoEvenPatterns.h"
#include "VVideoOddPatterns.h"
#include "VVideoSingle.h"
#include "models/patterns/pattern.h"
#include "testbench/support/clock_edge.h"
#include "testbench/support/random_mode.h"
#include "testbench/support/raster.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

struct Settings {
  Mode mode;
  const Pattern* pattern;
  Canvas canvas;
};

Settings settings_for(const Mode& mode, const Pattern& pattern, int bits = 8) {
  return {mode,
          &pattern,
          {mode.h.active, mode.v.active, mode.h.total(), mode.v.total(), bits, 0, 0x13579b, 3, 23}};
}

// Compares every wire of every clock with a perfect generator's.
template <typename Model, int kPixels>
class Source {
 public:
  explicit Source(const Settings& settings) {
    set(settings);
    model.reset_i = 1;
    tick();
    model.reset_i = 0;
    model.enable_i = 1;
    for (int clock = 0; clock < 100 && !model.de_o; ++clock) tick();
  }

  void tick() {
    model.eval();
    clock_edge(model, model.clk_i);
  }

  // The first difference in the next frame, or "". `change` is made at clock `when` of it.
  std::string compare_frame(Settings expected, const Settings* change = nullptr, int when = -1) {
    const Mode& mode = expected.mode;
    expected.canvas.frame = frame_++ % kPatternPeriod;
    for (int y = 0, clock = 0; y < mode.v.total(); ++y) {
      for (int x = 0; x < mode.h.total(); x += kPixels, ++clock) {
        for (int lane = 0; lane < kPixels; ++lane) {
          Sample wanted = ideal_timing(mode, x + lane, y);
          if ((wanted & kSampleDe) != 0)
            wanted |= expected.pattern->pixel(expected.canvas, x + lane, y);
          if (sample(lane) == wanted) continue;
          return fmt::format("{} in {}: ({}, {}) is {:07x}, not {:07x}", expected.pattern->name,
                             describe(mode), x + lane, y, sample(lane), wanted);
        }
        model.update_i = clock == when;
        tick();
        if (clock == when) set(*change);
      }
    }
    return "";
  }

  Sample sample(int lane) const {
    return (model.de_o ? kSampleDe : 0) | ((model.hsync_o >> lane & 1) != 0 ? kSampleHsync : 0) |
           (model.vsync_o ? kSampleVsync : 0) |
           (std::uint64_t{model.rgb_o} >> 24 * lane & kSampleRgb);
  }

  Model model;

 private:
  void set(const Settings& settings) {
    const Mode& mode = settings.mode;
    std::tie(model.h_active_i, model.h_sync_start_i, model.h_sync_end_i, model.h_total_i) =
        std::tuple(mode.h.active, mode.h.sync_start(), mode.h.sync_end(), mode.h.total());
    std::tie(model.v_active_i, model.v_sync_start_i, model.v_sync_end_i, model.v_total_i) =
        std::tuple(mode.v.active, mode.v.sync_start(), mode.v.sync_end(), mode.v.total());
    model.hsync_high_i = mode.hsync == Polarity::kHigh;
    model.vsync_high_i = mode.vsync == Polarity::kHigh;
    model.pattern_i = settings.pattern->number;
    model.colour_i = settings.canvas.colour;
    model.checker_log2_i = settings.canvas.checker_log2;
    model.target_inset_i = settings.canvas.target_inset;
    model.six_bit_i = settings.canvas.bits_per_colour == 6;
  }

  int frame_ = 0;
};

using Single = Source<VVideoSingle, 1>;
using Dual = Source<VVideoDual, 2>;

template <typename Generator>
std::string first_difference(const Settings& settings, int frames = 1) {
  Generator source(settings);
  std::string difference;
  while (frames-- > 0 && difference.empty()) difference = source.compare_frame(settings);
  return difference;
}

// Large enough for every band, square and character of the patterns.
const Mode kRoomy{megahertz(20), {522, 2, 3, 3}, {198, 1, 1, 1}};
const Mode kTiny{megahertz(20), {18, 2, 3, 3}, {3, 1, 1, 1}};

class EveryPattern : public testing::TestWithParam<int> {};

TEST_P(EveryPattern, IsExactAtOneAndTwoPixelsAndSixAndEightBits) {
  const Pattern& pattern = all_patterns()[GetParam()];
  for (const int bits : {6, 8}) {
    EXPECT_EQ(first_difference<Single>(settings_for(kRoomy, pattern, bits)), "");
    EXPECT_EQ(first_difference<Dual>(settings_for(kRoomy, pattern, bits)), "");
  }
  EXPECT_EQ(first_difference<Dual>(settings_for(kTiny, pattern), pattern.moves ? 260 : 2), "");
}

TEST_P(EveryPattern, IsBlackWhenLeftOutAndExactWithoutItsNeighbours) {
  const Settings kept =
      settings_for({megahertz(20), {130, 2, 3, 3}, {70, 1, 1, 1}}, all_patterns()[GetParam()]);
  Settings left_out = kept;
  left_out.pattern = &find_pattern("black");
  const bool even = GetParam() % 2 == 0;
  EXPECT_EQ((Source<VVideoEvenPatterns, 1>(kept).compare_frame(even ? kept : left_out)), "");
  EXPECT_EQ((Source<VVideoOddPatterns, 1>(kept).compare_frame(even ? left_out : kept)), "");
}

INSTANTIATE_TEST_SUITE_P(Patterns, EveryPattern,
                         testing::Range(0, static_cast<int>(all_patterns().size())));

TEST(VideoSource, IsExactAtTheLargestSizes) {
  for (const char* name : {"grey-ramp", "zone-plate", "pseudo-random", "border"}) {
    for (const int width : {8188, 8186, 6146, 4096, 1366}) {
      const Mode wide{megahertz(20), {width, 0, 1, 1}, {2, 0, 1, 0}};
      EXPECT_EQ(first_difference<Single>(settings_for(wide, find_pattern(name))), "");
      EXPECT_EQ(first_difference<Dual>(settings_for(wide, find_pattern(name))), "");
    }
  }
  const Mode tall{megahertz(20), {8, 0, 1, 1}, {8189, 0, 1, 0}};
  for (const char* name : {"vertical-ramp", "zone-plate", "pseudo-random", "border"}) {
    EXPECT_EQ(first_difference<Single>(settings_for(tall, find_pattern(name)), 2), "");
  }
}

TEST(VideoSource, ModeTextShowsEveryDigit) {
  for (const Mode& mode : {Mode{megahertz(20), {1234, 1, 1, 4442}, {99, 1, 1, 1}},
                           Mode{megahertz(20), {360, 1, 1, 8}, {1059, 1, 1, 1026}}}) {
    EXPECT_EQ(first_difference<Dual>(settings_for(mode, find_pattern("mode-text"))), "");
  }
}

// Mode, pattern and all else change together, at any clock of a frame.
template <typename Generator>
void change_a_thousand_times(int pixels) {
  std::mt19937 random(pixels);
  const auto any_settings = [&] {
    Settings settings =
        settings_for(random_mode(random, pixels), all_patterns()[random() % all_patterns().size()],
                     pick(random, 3, 4) * 2);
    settings.mode.v.active += 8;
    settings.canvas.height += 8;
    settings.canvas.v_total += 8;
    settings.canvas.colour = random() & kSampleRgb;
    settings.canvas.checker_log2 = pick(random, 0, 7);
    return settings;
  };
  Settings shown = any_settings();
  Generator source(shown);
  for (int change = 0; change < 1000; ++change) {
    const Settings next = any_settings();
    const int clocks = shown.mode.h.total() / pixels * shown.mode.v.total();
    const int when = pick(random, 0, clocks - 1);
    ASSERT_EQ(source.compare_frame(shown, &next, when), "") << "change " << change;
    // The set-up takes 68 clocks, and the outputs run 5 behind the moment of choice.
    if (when >= clocks - 73) {
      ASSERT_EQ(source.compare_frame(shown), "") << "change " << change << " at " << when - clocks;
    }
    shown = next;
  }
}

TEST(VideoSource, AThousandModeChangesAreCleanAtOnePixel) { change_a_thousand_times<Single>(1); }
TEST(VideoSource, AThousandModeChangesAreCleanAtTwoPixels) { change_a_thousand_times<Dual>(2); }

TEST(VideoSource, FinishesItsFrameWhenDisabledAndStartsOnAFirstPixel) {
  const Settings settings = settings_for(kTiny, find_pattern("pseudo-random"));
  Single source(settings);
  source.model.enable_i = 0;
  EXPECT_TRUE(source.model.running_o);
  EXPECT_EQ(source.compare_frame(settings), "");
  for (int clock = 0; clock < 500; ++clock, source.tick()) {
    ASSERT_EQ(source.sample(0), kSampleHsync | kSampleVsync);
    ASSERT_FALSE(source.model.running_o);
  }
  source.model.enable_i = 1;
  for (int clock = 0; clock < 10 && !source.model.de_o; ++clock) source.tick();
  EXPECT_EQ(source.compare_frame(settings), "");
}

// Each lane's seven slots, first on the wire first.
TEST(LvdsPacker, PutsEveryBitInItsSlot) {
  const std::vector<std::string> tables{
      "G2 R7 R6 R5 R4 R3 R2 B3 B2 G7 G6 G5 G4 G3 DE VS HS B7 B6 B5 B4 -- -- -- -- -- -- --",
      "G2 R7 R6 R5 R4 R3 R2 B3 B2 G7 G6 G5 G4 G3 DE VS HS B7 B6 B5 B4 -- B1 B0 G1 G0 R1 R0",
      "G0 R5 R4 R3 R2 R1 R0 B1 B0 G5 G4 G3 G2 G1 DE VS HS B5 B4 B3 B2 -- B7 B6 G7 G6 R7 R6"};
  VLvdsPacker packer;
  for (std::size_t mapping = 0; mapping < tables.size(); ++mapping) {
    for (int bit = 0; bit < 27; ++bit) {
      const std::string name = bit < 24 ? fmt::format("{}{}", "BGR"[bit / 8], bit % 8)
                                        : std::string("HSVSDE").substr(2 * (bit - 24), 2);
      packer.mapping_i = mapping;
      packer.rgb_i = 1U << bit & kSampleRgb;
      std::tie(packer.hsync_i, packer.vsync_i, packer.de_i) =
          std::tuple(bit == 24, bit == 25, bit == 26);
      packer.eval();
      const std::size_t slot = tables[mapping].find(name) / 3;
      EXPECT_EQ(packer.words_o, slot < 28 ? 1U << (slot / 7 * 7 + 6 - slot % 7) : 0) << name;
    }
  }
}

}  // namespace
}  // namespace panelbench
