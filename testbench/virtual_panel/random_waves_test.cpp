#include <fmt/core.h>

#include <random>

#include "testbench/support/support.h"
#include "testbench/virtual_panel/wave.h"

namespace panelbench {
namespace {

// PANELBENCH_TRIALS and PANELBENCH_SEED make a longer run on other draws.
int setting(const char* name, int usual) {
  const char* text = std::getenv(name);
  return text == nullptr ? usual : std::stoi(text);
}

int draw(std::mt19937& random, int least, int most) {
  return least + static_cast<int>(random() % (most - least + 1));
}

// At least three frame times of four and a half.
void cut_anywhere(Wave& wave, std::mt19937& random) {
  const int first = draw(random, 0, kFrame);
  wave.cut(first, draw(random, first + 3 * kFrame + 4, 4 * kFrame + kFrame / 2));
}

struct Damage {
  const char* name;
  bool needs_de;
  // It could pass for another cut, or for an end that comes in time, unless a frame lies round it.
  bool needs_room;
  void (*apply)(Wave& wave, std::vector<Tick>::iterator at, std::mt19937& random);
};

using W = Wave&;
using At = std::vector<Tick>::iterator;
using R = std::mt19937&;

At in_picture(At at) {
  while ((at->levels & kSampleDe) == 0) --at;
  return at;
}

void stick(Wave& wave, At at, Sample wires, bool high) {
  for (; at != wave.ticks.end(); ++at) at->levels = high ? at->levels | wires : at->levels & ~wires;
}

constexpr Damage kDamages[] = {
    {"DE flips", true, false, [](W, At at, R) { at->levels ^= kSampleDe; }},
    {"HSYNC flips", false, false, [](W, At at, R) { at->levels ^= kSampleHsync; }},
    {"VSYNC flips", false, true, [](W, At at, R) { at->levels ^= kSampleVsync; }},
    {"a colour bit flips", true, false,
     [](W, At at, R random) {
       in_picture(at)->levels ^= 4U << draw(random, 0, 5) << 8 * draw(random, 0, 2);
     }},
    {"a colour is unknown", true, false, [](W, At at, R) { in_picture(at)->unknown = 0x008000; }},
    {"a sync is unknown", false, false, [](W, At at, R) { at->unknown = kSampleHsync; }},
    {"a clock is lost", false, false,
     [](W wave, At at, R) { wave.ticks.erase(at, at + wave.step()); }},
    {"a clock is doubled", false, false,
     [](W wave, At at, R) { wave.ticks.insert(at, wave.step(), Tick(*at)); }},
    {"a line is lost", false, true, [](W wave, At at, R) { wave.ticks.erase(at, at + kLine); }},
    {"a line is doubled", false, true,
     [](W wave, At at, R) {
       const std::vector<Tick> line(at, at + kLine);
       wave.ticks.insert(at, line.begin(), line.end());
     }},
    {"the clock pauses", false, false,
     [](W, At at, R random) {
       at->pause = kPixelTime * draw(random, 1, 1 << draw(random, 1, 20));
     }},
    {"the clock hurries", false, false,
     [](W, At at, R random) { at->period = kPixelTime * draw(random, 30, 85) / 100; }},
    {"the clock dies", false, true,
     [](W wave, At at, R random) {
       wave.ticks.erase(at, wave.ticks.end());
       wave.tail = kPixelTime * draw(random, 24, 5000);
     }},
    {"DE sticks", true, true,
     [](W wave, At at, R random) { stick(wave, at, kSampleDe, draw(random, 0, 1) == 1); }},
    {"a sync sticks", false, true,
     [](W wave, At at, R random) {
       const Sample wire = kSampleHsync << draw(random, 0, 1);
       stick(wave, at, wire, draw(random, 0, 1) == 1);
     }},
    {"the counters stop", false, true,
     [](W wave, At at, R) { std::fill(at, wave.ticks.end(), Tick(*at)); }},
};

// Where the second line starts: the first may still be a reset's.
int first_judged(const Wave& wave) {
  const Sample wire = wave.wiring == Wiring::kSyncs ? kSampleHsync : kSampleDe;
  int at = 4 * wave.step();
  for (int rises = 0; rises < (wire == kSampleDe ? 2 : 4); ++at) {
    rises += (wave.ticks[at].levels & ~wave.ticks[at - 1].levels & wire) != 0 ? 1 : 0;
  }
  return at + 2 * wave.step();
}

class RandomWaves : public testing::TestWithParam<Wiring> {
 protected:
  std::mt19937 random_{static_cast<unsigned>(setting("PANELBENCH_SEED", 1))};
  int trials_ = setting("PANELBENCH_TRIALS", 100);
};

TEST_P(RandomWaves, AGoodOneCutAnywherePasses) {
  const Wave whole(GetParam(), 5);
  for (int trial = 0; trial < trials_ / 2; ++trial) {
    Wave wave = whole;
    cut_anywhere(wave, random_);
    const Report report = wave.judge();
    ASSERT_THAT(objections(report), testing::IsEmpty()) << "trial " << trial;
    ASSERT_GE(report.frames, 1) << "trial " << trial;
  }
}

TEST_P(RandomWaves, ASpoiltOneNeverPassesCleanly) {
  const Wave whole(GetParam(), 5);
  for (int trial = 0; trial < trials_; ++trial) {
    const Damage& damage = kDamages[trial % std::size(kDamages)];
    if (damage.needs_de && GetParam() == Wiring::kSyncs) continue;
    Wave wave = whole;
    cut_anywhere(wave, random_);
    const int size = static_cast<int>(wave.ticks.size());
    const int at = damage.needs_room ? draw(random_, kFrame + 2 * kLine, size - kFrame - 2 * kLine)
                                     : draw(random_, first_judged(wave), size - 2 * kLine);
    damage.apply(wave, wave.ticks.begin() + at, random_);
    ASSERT_THAT(objections(wave.judge()), testing::Not(testing::IsEmpty()))
        << fmt::format("trial {}: {} at {} of {}", trial, damage.name, at, size);
  }
}

INSTANTIATE_TEST_SUITE_P(OnEachLink, RandomWaves,
                         testing::Values(Wiring::kRgb, Wiring::kSyncs, Wiring::kLvds,
                                         Wiring::kLvdsDual),
                         [](const auto& each) { return name_of(each.param); });

}  // namespace
}  // namespace panelbench
