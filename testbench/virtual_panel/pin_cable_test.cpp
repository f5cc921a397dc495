#include "models/pin_cable.h"

#include "testbench/support/support.h"
#include "testbench/virtual_panel/wave.h"

namespace panelbench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

// Holds `pin` high from one tick to another.
void raise(Wave& wave, PinSet pin, int from, int to = 1'000'000) {
  wave.more_pins |= pin;
  wave.tamper = [=, before = wave.tamper](PinLevels& levels, Time time) {
    if (before) before(levels, time);
    if (time >= from * kPixelTime && time < to * kPixelTime) levels.high |= pin;
  };
}

void stop_de(Wave& wave, int from) {
  wave.each([](Tick& tick, int, int) { tick.levels &= ~kSampleDe; }, from);
}

TEST(PowerPins, ABacklightOverDeadDeOrADeadClockFails) {
  for (const Wiring wiring : {Wiring::kRgb, Wiring::kLvds, Wiring::kLvdsDual}) {
    Wave wave(wiring);
    raise(wave, kBacklightPin, kFrame);
    const auto lit_check = [](const Wave& one) {
      return check_named(one.judge().checks, "backlight.on_valid_video");
    };
    EXPECT_EQ(lit_check(wave).status, Status::kPass);

    Wave no_clock = wave;
    no_clock.tail = 100 * kPixelTime;
    EXPECT_EQ(lit_check(no_clock).status, Status::kFail);
    stop_de(wave, 2 * kFrame);
    EXPECT_EQ(lit_check(wave).status, Status::kFail);
    EXPECT_NEAR(Seconds(lit_check(wave).place.value().time) / kPixelTime, 2 * kFrame, 2);
  }
}

TEST(PowerPins, VideoMayEndAfterTheBacklightOrWithVdd) {
  for (const PinSet pin : {kBacklightPin, kPwmPin, kVddPin}) {
    const auto status = [&](int from, int to) {
      Wave wave(Wiring::kRgb);
      raise(wave, pin, from, to);
      stop_de(wave, 2 * kFrame);
      return check_named(wave.judge().checks, "de.continuous").status;
    };
    EXPECT_EQ(status(10, pin == kVddPin ? 3 * kFrame : kFrame), Status::kPass);
    EXPECT_EQ(status(10, 5 * kFrame), Status::kFail);
    EXPECT_EQ(status(0, 0), Status::kFail) << "a pin that never rose shows no shutdown";
  }
}

TEST(PowerPins, ARuleNeedsAllOfItsPins) {
  Wave wave(Wiring::kRgb);
  wave.panel.power.steps[PowerStep::kVideoToBacklight].ms.min = 0.02;
  wave.panel.power.steps[PowerStep::kVddToVideo].ms.max = 50;
  const auto check = [&](const char* rule) { return check_named(wave.judge().checks, rule); };
  EXPECT_EQ(check("power.video_to_backlight").message, "a capture holds no power sequence");
  raise(wave, kPwmPin, kFrame);
  EXPECT_EQ(check("power.video_to_backlight").status, Status::kFail);
  EXPECT_NEAR(check("power.video_to_backlight").measured.value(), 0.01255, 1e-4);
  for (const char* rule : {"power.vdd_to_video", "power.order", "power.inputs_while_off"}) {
    EXPECT_EQ(check(rule).message, "a pin that it needs is not connected") << rule;
  }
  raise(wave, kBacklightPin, 2 * kFrame);
  EXPECT_EQ(check("power.video_to_backlight").status, Status::kPass);
  raise(wave, kVddPin, 3 * kFrame);
  EXPECT_THAT(check("power.inputs_while_off").message, HasSubstr("pin was driven with VDD off"));
}

TEST(PowerPins, ALinkAtRestIsNotDriven) {
  Wave wave(Wiring::kLvds);
  wave.options.slopes.vdd_rise = wave.options.slopes.vdd_fall = Milliseconds(1e-5);
  VirtualPanel panel(wave.panel, wave.link(), wave.options);
  PinCable cable(panel, usual_pins(wave.link()) | kVddPin);
  const std::chrono::microseconds us(1);
  cable.levels({kVddPin}, us);
  cable.levels({kVddPin | lvds_pin(0, 0)}, 2 * us);
  cable.levels({kVddPin}, 3 * us);
  cable.levels({0}, 4 * us);
  cable.finish(50 * us);
  EXPECT_EQ(check_named(panel.report(50 * us).checks, "power.inputs_while_off").status,
            Status::kPass);
}

// As `run` feeds it: whole lines, and the power pins by themselves.
TEST(Session, TheLinkMayRestartOnlyInTheDark) {
  const Wave wave(Wiring::kRgb, 2);
  std::vector<Sample> samples;
  for (const Tick& tick : wave.ticks) samples.push_back(tick.levels);
  const Time length = wave.length();
  const auto judge = [&](bool lit, bool restarts, Time end) {
    VirtualPanel panel(wave.panel, wave.link(), {});
    panel.power().pins({true, false, false, lit}, {});
    for (int burst = 0; burst <= (restarts ? 1 : 0); ++burst) {
      panel.receive(samples.data(), samples.size(), 2 * burst * length, (2 * burst + 1) * length);
      panel.video_stopped((2 * burst + 1) * length);
    }
    return check_named(panel.report(end).checks, "clock.continuous").status;
  };
  EXPECT_EQ(judge(false, true, 3 * length), Status::kPass);
  EXPECT_EQ(judge(true, true, 3 * length), Status::kFail);
  EXPECT_EQ(judge(false, false, std::chrono::milliseconds(40)), Status::kPass);
  EXPECT_EQ(judge(false, false, std::chrono::milliseconds(60)), Status::kFail);
}

TEST(Session, ABacklightOverDeadDeFails) {
  Wave wave(Wiring::kRgb);
  stop_de(wave, 2 * kFrame);
  std::vector<Sample> samples;
  for (const Tick& tick : wave.ticks) samples.push_back(tick.levels);
  VirtualPanel panel(wave.panel, wave.link(), {});
  panel.power().pins({true, true, true, true}, {});
  panel.receive(samples.data(), samples.size(), {}, wave.length());
  // Long enough for VLED to come up.
  const Checks checks = panel.report(std::chrono::milliseconds(1)).checks;
  EXPECT_EQ(check_named(checks, "backlight.on_valid_video").status, Status::kFail);
  EXPECT_EQ(check_named(checks, "de.continuous").status, Status::kFail);
}

Picture picture_of(const Wave& wave) {
  Picture picture{kWidth, kHeight};
  for (int at = 0; at < kFrame; ++at) {
    const Sample levels = wave.ticks[at].levels;
    if ((levels & kSampleDe) != 0) picture.pixels.push_back(levels & kSampleRgb);
  }
  return picture;
}

TEST(Reference, EachColourMayBeOffByTheToleranceAndByTheBitsThatAreNotCarried) {
  for (const int bits : {6, 8}) {
    const auto judge = [&](Rgb reference, int tolerance) {
      Wave wave(Wiring::kRgb, 3, "solid");
      wave.panel.link.bits_per_colour = bits;
      wave.options.patterns.clear();
      wave.options.reference = picture_of(wave);
      wave.options.reference.pixels[3 * kWidth + 5] = reference;
      wave.options.tolerance = tolerance;
      return wave.judge();
    };
    const Rgb highest = bits == 6 ? 0x83 : 0x80;
    EXPECT_TRUE(judge(0x808000 | highest, 0).passed());
    EXPECT_FALSE(judge(0x808001 + highest, 0).passed());
    EXPECT_TRUE(judge(0x7b8005 + highest, 5).passed());
    EXPECT_FALSE(judge(0x808006 + highest, 5).passed());
    const Report report = judge(0x807a80, 5);
    EXPECT_THAT(
        objections(report),
        ElementsAre(StartsWith("picture: pixel (5, 3) is 808080 where the reference has 807")));
    EXPECT_EQ(check_named(report.checks, "picture").measured, 3);
    EXPECT_EQ(report.expected.at(5, 3), 0x807a80);
    EXPECT_EQ(std::count(report.wrong_pixels.begin(), report.wrong_pixels.end(), true), 1);
  }
}

TEST(Reference, AnotherSizeFails) {
  Wave wave(Wiring::kLvds);
  wave.options.patterns.clear();
  wave.options.reference = picture_of(wave);
  EXPECT_THAT(objections(wave.judge()), IsEmpty());
  std::swap(wave.options.reference.width, wave.options.reference.height);
  EXPECT_THAT(objections(wave.judge()),
              ElementsAre("picture: the picture is 32 x 12, and the reference 12 x 32"));
}

TEST(View, ShowsFramesTheBacklightAndTheFirstViolationAsTheyCome) {
  Wave wave(Wiring::kRgb, 12);
  raise(wave, kBacklightPin, 3 * kFrame);
  wave.at(5, 2, 3).levels ^= 0x800000;
  stop_de(wave, 8 * kFrame);
  std::vector<std::string> states;
  Time last{};
  wave.options.on_view = [&](const PanelView& view) {
    const std::string state = std::string(view.lit.value() ? "lit" : "dark") + " " +
                              std::to_string(view.picture.width) + " " +
                              std::to_string(view.measured.h.total.value_or(0)) + " " +
                              view.first_violation.value_or(Check()).rule;
    if (states.empty() || states.back() != state) states.push_back(state);
    last = view.time;
  };
  wave.judge();
  EXPECT_THAT(states, ElementsAre("dark 0 0 ", "dark 32 48 ", "lit 32 48 ", "lit 32 48 picture"));
  EXPECT_GT(last, 10 * kFrame * kPixelTime);
}

TEST(View, HasThePwmsDuty) {
  const Wave wave(Wiring::kRgb, 0);
  VirtualPanel panel(wave.panel, wave.link(), wave.options);
  const std::chrono::milliseconds ms(1);
  EXPECT_EQ(panel.view({}).brightness, 1);
  PinCable cable(panel, usual_pins(wave.link()) | kPwmPin);
  EXPECT_EQ(panel.view({}).brightness, 0);
  for (int at = 0; at < 10; ++at) cable.levels({at % 4 == 0 ? kPwmPin : 0}, at * ms);
  EXPECT_DOUBLE_EQ(panel.view(10 * ms).brightness, 0.25);
  EXPECT_EQ(panel.view(20 * ms).brightness, 0);
}

std::vector<std::string> clues_of(const Wave& wave) {
  VirtualPanel panel(wave.panel, wave.link(), wave.options);
  return panel.clues(wave.play(panel));
}

TEST(Clues, SayWhyThereWasNoFrame) {
  const auto clues = [](Wiring wiring, PinSet high, PinSet low, PinSet unknown = 0) {
    Wave wave(wiring, 1);
    wave.tamper = [=](PinLevels& levels, Time) {
      levels = {(levels.high | high) & ~low & ~unknown, unknown};
    };
    return clues_of(wave).at(0);
  };
  EXPECT_EQ(clues(Wiring::kRgb, 0, kRgbClockPin), "clk never rises");
  EXPECT_EQ(clues(Wiring::kRgb, 0, kSampleDe), "de is never high");
  EXPECT_EQ(clues(Wiring::kRgb, kSampleDe, 0), "de is never low");
  EXPECT_THAT(clues(Wiring::kRgb, 0, 0, kSampleDe | kSampleVsync),
              StartsWith("de, vsync never left X"));
  EXPECT_EQ(clues(Wiring::kSyncs, 0, 0), "it holds 959 clocks");
  EXPECT_THAT(clues(Wiring::kLvds, 0, lvds_pin(0, 4)),
              StartsWith("clk is not a steady clock lane"));
  EXPECT_EQ(clues(Wiring::kLvdsDual, 0, 0), "it holds 960 pixel times");
}

TEST(Clues, TmdsIsNoPanelLink) {
  const Wave wave(Wiring::kLvds, 1);
  VirtualPanel panel(wave.panel, wave.link(), wave.options);
  PinCable cable(panel, usual_pins(wave.link()));
  constexpr unsigned kControlToken = 0b1101010100;
  const Time bit = std::chrono::nanoseconds(4);
  for (int at = 0; at < 1000; ++at) {
    cable.levels({(at % 10 < 5 ? lvds_pin(0, 4) : 0) | (kControlToken >> at % 10 & 1) * 7},
                 at * bit);
  }
  cable.finish(1000 * bit);
  EXPECT_THAT(panel.clues(1000 * bit).at(0),
              HasSubstr("TMDS (DVI or HDMI), which is no panel link"));
  EXPECT_THAT(check_named(panel.report(1000 * bit).checks, "lvds.clock_pattern").message,
              HasSubstr("TMDS"));
}

TEST(LvdsRate, APanelsOwnDatasheetMayAllowMore) {
  Wave wave(Wiring::kLvds);
  for (Tick& tick : wave.ticks) tick.period = Time(10'003'000);
  wave.panel.timing.pixel_clock_hz.max = 110e6;
  const auto check = [&] { return check_named(wave.judge().checks, "lvds.clock_rate"); };
  EXPECT_EQ(check().status, Status::kPass);
  EXPECT_EQ(check().max, 110e6);
  wave.panel.link_inferred = true;
  EXPECT_EQ(check().status, Status::kWarn);
}

}  // namespace
}  // namespace panelbench
