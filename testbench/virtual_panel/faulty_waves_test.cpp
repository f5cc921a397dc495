// Each kind of fault, and each kind of good waveform, on every link where it can occur.

#include <cmath>

#include "models/rules/rule_table.h"
#include "testbench/support/raster.h"
#include "testbench/support/support.h"
#include "testbench/virtual_panel/wave.h"

namespace panelbench {
namespace {

using std::chrono::microseconds;
using std::chrono::milliseconds;
using std::chrono::nanoseconds;
using testing::HasSubstr;
using Spoil = std::function<void(Wave&)>;
using Wirings = std::vector<Wiring>;

const Wirings kEveryLink{Wiring::kRgb, Wiring::kSyncs, Wiring::kLvds, Wiring::kLvdsDual};
const Wirings kWithDe{Wiring::kRgb, Wiring::kLvds, Wiring::kLvdsDual};
const Wirings kParallel{Wiring::kRgb, Wiring::kSyncs};
const Wirings kSerial{Wiring::kLvds, Wiring::kLvdsDual};
const Wirings kOnRgb{Wiring::kRgb};
const Wirings kOnSyncs{Wiring::kSyncs};
constexpr Status kFail = Status::kFail;
constexpr Status kWarn = Status::kWarn;
constexpr int kThird = 2 * kFrame;  // where the third frame starts

Spoil stuck(Sample wires, bool high, int first = 0) {
  return [=](Wave& wave) {
    wave.each([=](Tick& tick, int,
                  int) { tick.levels = high ? tick.levels | wires : tick.levels & ~wires; },
              first);
  };
}

Spoil flipped(Sample wire, int first, int count) {
  return [=](Wave& wave) {
    for (int at = first; at < first + count; ++at) wave.ticks.at(at).levels ^= wire;
  };
}

// The wire comes `delay` pixels late.
Spoil delayed(Sample wires, int delay) {
  return [=](Wave& wave) {
    const std::vector<Tick> before = wave.ticks;
    const int count = static_cast<int>(before.size());
    for (int at = 0; at < count; ++at) {
      Sample& levels = wave.ticks[at].levels;
      levels = (levels & ~wires) | (before[(at + count - delay) % count].levels & wires);
    }
  };
}

Spoil in_mode(const Axis& h, const Axis& v) {
  return [=](Wave& wave) {
    wave.ticks.clear();
    wave.options.patterns.clear();
    for (int frame = 0; frame < 4; ++frame) {
      for (const Sample sample : ideal_frame({{}, h, v}, [](int, int) { return 0; }))
        wave.ticks.push_back({sample});
    }
  };
}

Spoil clocked(const std::function<double(int clock)>& period_share) {
  return [=](Wave& wave) {
    for (int at = 0; at < static_cast<int>(wave.ticks.size()); ++at) {
      wave.ticks[at].period = to_time(kPixelTime * period_share(at / wave.step()));
    }
  };
}

Spoil spread(double depth, int cycles) {
  return clocked([=](int clock) { return 1 + depth * std::sin(2 * M_PI * clock / cycles); });
}

Spoil recoloured(const std::function<Rgb(Rgb)>& change) {
  return [=](Wave& wave) {
    wave.each([&](Tick& tick, int, int) {
      tick.levels = (tick.levels & ~kSampleRgb) | (change(tick.levels & kSampleRgb) & kSampleRgb);
    });
  };
}

Spoil ending_at(int end) {
  return [=](Wave& wave) { wave.cut(0, end); };
}

Spoil starting_at(int first) {
  return [=](Wave& wave) { wave.cut(first, static_cast<int>(wave.ticks.size())); };
}

Spoil paused(int at, Time pause) {
  return [=](Wave& wave) { wave.ticks.at(at).pause = pause; };
}

// `count` more copies of the line that starts at `first`.
Spoil repeating_line(int first, int count) {
  return [=](Wave& wave) {
    const std::vector<Tick> line(wave.ticks.begin() + first, wave.ticks.begin() + first + kLine);
    for (int copy = 0; copy < count; ++copy)
      wave.ticks.insert(wave.ticks.begin() + first, line.begin(), line.end());
  };
}

Spoil after_reset(const Tick& held, int count) {
  return [=](Wave& wave) { wave.ticks.insert(wave.ticks.begin(), count, held); };
}

Spoil operator+(const Spoil& first, const Spoil& second) {
  return [=](Wave& wave) {
    first(wave);
    second(wave);
  };
}

const Spoil kAsItIs = [](Wave&) {};
const Spoil kNoClockLimits = [](Wave& wave) { wave.panel.timing.pixel_clock_hz = {}; };
const Spoil kDeMode = [](Wave& wave) { wave.panel.de_mode = true; };
const Spoil kBursts = [](Wave& wave) { wave.options.bursts = true; };
const Spoil kClockRestsUnknown = [](Wave& wave) {
  wave.rest_unknown = wave.is_lvds() ? 0x1010 : kRgbClockPin;
};
const Spoil kBothLegs = [](Wave& wave) {
  wave.more_pins = usual_pins(wave.link()) << kLvdsLegShift;
};
const Spoil kFourVesaLanes = [](Wave& wave) {
  wave.sends_vesa = true;
  wave.more_pins = lvds_pin(0, 3) | lvds_pin(wave.step() - 1, 3);
};
const Spoil kEightBitPanel = [](Wave& wave) {
  wave.panel.link.mapping = LvdsMapping::kVesa24;
  wave.panel.link.bits_per_colour = 8;
};
// One cycle in twenty is dropped from a clock that is 5 % faster.
const Spoil kGapped = clocked([](int clock) { return clock % 19 == 0 ? 1.9 : 0.95; });

Spoil with_tail(Time tail) {
  return [=](Wave& wave) { wave.tail = tail; };
}

Spoil sampled_every(Time step) {
  return [=](Wave& wave) { wave.sampling = step; };
}

Spoil skewed(double bits) {
  return [=](Wave& wave) { wave.skew_bits = bits; };
}

Spoil with_duty(double duty) {
  return [=](Wave& wave) { wave.each([=](Tick& tick, int, int) { tick.duty = duty; }); };
}

Spoil unknown(Sample wires, int first, int count) {
  return [=](Wave& wave) {
    for (int at = first; at < first + count; ++at) wave.ticks.at(at).unknown = wires;
  };
}

Spoil gating_de(bool with_high_clock) {
  return [=](Wave& wave) {
    wave.tamper = [=](PinLevels& levels, Time) {
      if (((levels.high & kRgbClockPin) != 0) != with_high_clock) levels.high &= ~PinSet{kSampleDe};
    };
  };
}

Spoil limiting(const std::function<void(TimingLimits&)>& set) {
  return [=](Wave& wave) { set(wave.panel.timing); };
}

struct Fault {
  const char* name;
  Wirings links;
  Spoil spoil;
  const char* rule;
  Status status;
  const char* says;
  int place = -1;  // the tick at which it must be timed, to within two clocks
};

std::ostream& operator<<(std::ostream& out, const Fault& fault) { return out << fault.name; }

std::vector<Fault> faults() {
  const Axis h{kWidth, 4, 6, 6};
  const Axis v{kHeight, 2, 2, 4};
  const int mid = kThird + 5 * kLine + 10;
  const int blank = kThird + 17 * kLine;
  const Spoil few_lines = limiting([](TimingLimits& limits) { limits.v_total.max = 22; });
  const Spoil many_lines = limiting([](TimingLimits& limits) { limits.v_total.max = 500; });
  return {
      // All of the time counts.
      {"DeStops", kWithDe, stuck(kSampleDe, false, kThird), "de.continuous", kFail,
       "DE stays low for 25.", kThird},
      {"DeStopsWithinThePublishedTotal", kWithDe, many_lines + stuck(kSampleDe, false, kThird),
       "de.continuous", kFail, "DE stays low", kThird},
      {"DeStopsInTheFirstFrame", kWithDe, stuck(kSampleDe, false, kFrame), "de.continuous", kFail,
       "DE stays low", kFrame},
      {"DeStopsInMidFrame", kWithDe, stuck(kSampleDe, false, kThird + 5 * kLine), "de.continuous",
       kFail, "DE stays low", kThird + 5 * kLine},
      {"DeSkipsAFrame", kWithDe,
       [](Wave& wave) {
         for (int at = kThird; at < kThird + kFrame; ++at) wave.ticks[at].levels &= ~kSampleDe;
       },
       "de.continuous", kFail, "DE stays low for 12.55", kThird},
      {"DeSkipsTheSecondFrame", kWithDe,
       [](Wave& wave) {
         for (int at = kFrame; at < kThird; ++at) wave.ticks[at].levels &= ~kSampleDe;
       },
       "de.continuous", kFail, "DE stays low", kFrame},
      {"DeSkipsAFrameAfterACutOne", kWithDe,
       [](Wave& wave) {
         for (int at = kFrame; at < kThird; ++at) wave.ticks[at].levels &= ~kSampleDe;
         wave.cut(4 * kLine, 4 * kFrame);
       },
       "de.continuous", kFail, "DE stays low", kFrame - 4 * kLine},
      {"DeIsLateAtTheEnd", kWithDe, stuck(kSampleDe, false, kThird) + ending_at(kThird + 2 * kLine),
       "de.steady", kWarn, "the last blanking lasts at least"},
      {"DeIsLaterThanThePanelAllows", kWithDe,
       few_lines + stuck(kSampleDe, false, kThird) + ending_at(kThird + 3 * kLine), "de.continuous",
       kFail, "DE stays low", kThird},
      {"TheFirstBlankingIsLong", kWithDe,
       few_lines + repeating_line(17 * kLine, 3) + starting_at(4 * kLine), "v_total", kFail,
       "23 lines is above"},
      {"DeSticksHigh", kWithDe, stuck(kSampleDe, true, mid), "de.continuous", kFail,
       "DE stays high", kThird + 6 * kLine},
      {"TheLastLineIsLong", kWithDe, stuck(kSampleDe, true, mid) + ending_at(mid + 26), "h_active",
       kFail, "where the panel has 32", mid - 10},
      {"BlankingNeverComes", kWithDe, repeating_line(kThird, 9) + ending_at(kThird + 13 * kLine),
       "v_active", kFail, "13 lines", kThird + 12 * kLine},
      {"TheLastFrameIsShort", kWithDe,
       stuck(kSampleDe, false, kThird + 11 * kLine) + ending_at(kThird + 11 * kLine + 6),
       "v_active", kFail, "11 lines", kThird + 10 * kLine},
      {"TheCutFirstFrameIsTall", kWithDe, repeating_line(0, 2) + starting_at(10), "v_active", kFail,
       "14 lines"},
      {"ALineIsMissingBeforeTheCutOne", kWithDe,
       flipped(kSampleDe, mid - 10, kWidth) + ending_at(mid + kLine), "de.unbroken", kFail,
       "a missing line", mid - 10},
      {"TheClockDies", kEveryLink, ending_at(blank) + with_tail(microseconds(1)),
       "clock.continuous", kFail, "stops for 1", blank},
      {"SyncsStop", kOnSyncs, stuck(kSampleHsync | kSampleVsync, true, kThird + 18 * kLine),
       "sync.continuous", kFail, "HSYNC stands still", kThird + 18 * kLine + 36},
      {"VsyncNeverPulses", kOnSyncs, stuck(kSampleVsync, true), "de.present", kFail,
       "no whole frame"},
      {"VsyncStops", kOnSyncs, stuck(kSampleVsync, true, kThird), "sync.continuous", kFail,
       "VSYNC stands still", kThird + 14 * kLine},
      {"HsyncPauses", kOnSyncs,
       [](Wave& wave) {
         for (int x = 0; x < 3 * kLine; ++x) wave.at(2, 3, x).levels |= kSampleHsync;
       },
       "sync.continuous", kFail, "HSYNC stands still", kThird + 3 * kLine + 36},

      // A gap is a fault.
      {"APauseInALine", kEveryLink, paused(mid, milliseconds(5)), "clock.continuous", kFail,
       "stops for 5 ms", mid},
      {"APauseInBlanking", kEveryLink, paused(blank, 500 * kPixelTime), "clock.continuous", kFail,
       "stops for 6.5", blank},
      {"AnUnknownClock", kEveryLink, paused(mid, milliseconds(1)) + kClockRestsUnknown,
       "clock.continuous", kFail, "stops for 1 ms", mid},
      {"AClockLaneStuckForFiveWords", kSerial,
       [=](Wave& wave) { wave.ticks[blank].pause = 5 * wave.step() * kPixelTime; },
       "lvds.clock_pattern", kFail, "0000000", blank},
      {"BurstsExcuseNoDeadDe", kWithDe, kBursts + stuck(kSampleDe, false, kThird), "de.continuous",
       kFail, "DE stays low"},
      {"EveryPinGoesUnknownForLong", kEveryLink,
       with_tail(milliseconds(1)) + Spoil([](Wave& wave) { wave.rest_unknown = 0x0fffffff; }),
       "capture.unknown_levels", kWarn, "every pin is X or Z"},

      // The clock counts cycle by cycle.
      {"AGappedClock", kParallel,
       clocked([](int clock) { return clock % 3 == 0 ? 1.5 : 0.75; }) + Spoil([](Wave& wave) {
         for (Tick& tick : wave.ticks) tick.duty = 0.375 * kPixelTime / Seconds(tick.period);
       }),
       "pixel_clock", kFail, ", in a single cycle"},
      {"AClockWithRareGaps", kParallel, kGapped, "pixel_clock", kFail, "in a single cycle"},
      {"AGappedClockWithoutLimits", kParallel, kGapped + kNoClockLimits, "clock.steady", kWarn,
       "cycles last from 12.42"},
      {"AnUnevenClock", kParallel, clocked([](int clock) { return clock % 2 == 0 ? 0.94 : 1.06; }),
       "pixel_clock", kFail, "above the maximum of 80 MHz, in a single cycle"},
      {"OneSlowCycle",
       {Wiring::kRgb, Wiring::kSyncs, Wiring::kLvds},
       [=](Wave& wave) {
         wave.ticks[mid].period = wave.ticks[mid + 1].period = kPixelTime * 6 / 5;
       },
       "pixel_clock",
       kFail,
       "below the minimum",
       mid},
      {"ASpreadPeakAboveTheLimit", kEveryLink, spread(0.05, 128), "pixel_clock", kFail,
       "above the maximum"},
      {"ASpreadPeakThroughAnAnalyser", kParallel,
       spread(0.07, 480) + sampled_every(Time(2'500'000)), "pixel_clock", kFail, "over 64 cycles"},
      {"ARuntHigh", kParallel, [=](Wave& wave) { wave.ticks[mid].duty = 0.2; }, "clock.runts",
       kWarn, "high for only 2.61", mid},
      {"ARuntLow", kParallel, [=](Wave& wave) { wave.ticks[mid].duty = 0.8; }, "clock.runts", kWarn,
       "low for only 2.61", mid},
      {"ALowDuty", kParallel, with_duty(0.28), "clock.duty", kWarn, "below the minimum of 30 %"},
      {"AHighDuty", kParallel, with_duty(0.9), "clock.duty", kWarn, "above the maximum of 70 %"},
      {"TenFramesASecond", kEveryLink,
       kNoClockLimits + clocked([](int) { return 0.1 / Seconds(kFrame * kPixelTime).count(); }),
       "mode.plausible", kWarn, "at 10 Hz"},

      // Every pulse counts.
      {"HsyncIsDead", kWithDe, stuck(kSampleHsync, true), "sync.h_regular", kWarn,
       "HSYNC never moves"},
      {"VsyncIsDead", kWithDe, stuck(kSampleVsync, false), "sync.v_regular", kWarn,
       "does not move in this frame"},
      {"HsyncMissesALine", kWithDe, flipped(kSampleHsync, mid + 26, 6), "sync.h_regular", kWarn,
       "no pulse on this line", mid + 26},
      {"HsyncMissesABlankLine", kEveryLink, flipped(kSampleHsync, blank + 36, 6), "sync.h_regular",
       kWarn, "HSYNC"},
      {"HsyncMissesTheLastLineOfAFrame", kWithDe, flipped(kSampleHsync, kThird - 12, 6),
       "sync.h_regular", kWarn, "no pulse on this line", kThird - 12},
      {"HsyncIsDoubled", kEveryLink, flipped(kSampleHsync, mid + 34, 2), "sync.h_regular", kWarn,
       "HSYNC"},
      {"OneHsyncIsWideInBlanking", kEveryLink, flipped(kSampleHsync, blank + 42, 1),
       "sync.h_regular", kWarn, "HSYNC"},
      {"VsyncMissesAFrame", kWithDe, flipped(kSampleVsync, kFrame + 14 * kLine, 2 * kLine),
       "sync.v_regular", kWarn, "does not move in this frame"},
      {"VsyncMissesTheLastFrame", kWithDe, stuck(kSampleVsync, true, 3 * kFrame), "sync.v_regular",
       kWarn, "neighbouring frame"},
      {"VsyncMissesTheFirstFrame", kWithDe,
       flipped(kSampleVsync, 14 * kLine, 2 * kLine) + starting_at(5 * kLine), "sync.v_regular",
       kWarn, "neighbouring frame"},
      {"VsyncIsDoubled", kEveryLink, flipped(kSampleVsync, blank, kLine), "sync.v_regular", kWarn,
       "VSYNC"},
      {"VsyncIsAPixelLateOnce", kEveryLink, flipped(kSampleVsync, kFrame + 16 * kLine, 1),
       "sync.v_regular", kWarn, "VSYNC"},
      {"VsyncMovesInMidLine", kWithDe, delayed(kSampleVsync, 10), "sync.v_position", kWarn,
       "at pixel 10 of a line"},
      {"HsyncRunsIntoTheNextLine", kWithDe, delayed(kSampleHsync, 9), "sync.overlap", kWarn,
       "HSYNC's pulse reaches 3 pixels"},
      {"HsyncStartsInThePicture", kWithDe, delayed(kSampleHsync, -5), "sync.overlap", kWarn,
       "HSYNC's pulse reaches 1 pixel "},
      {"VsyncLiesInTheFirstLines", kWithDe, delayed(kSampleVsync, 6 * kLine), "sync.overlap", kWarn,
       "VSYNC's pulse reaches 2 lines"},
      {"VsyncStartsInThePicture", kWithDe, delayed(kSampleVsync, -3 * kLine), "sync.v_front", kWarn,
       "-1 lines"},
      {"APorchUnderItsLimit", kWithDe,
       limiting([](TimingLimits& limits) { limits.h_porches.back.min = 7; }), "sync.h_back", kFail,
       "6 pixels is below"},
      {"APorchOverItsLimitInDeMode", kWithDe,
       kDeMode + limiting([](TimingLimits& limits) { limits.v_porches.back.max = 3; }),
       "sync.v_back", kWarn, "4 lines is above"},
      {"ALineRateOverItsLimit", kEveryLink,
       limiting([](TimingLimits& limits) { limits.line_rate_hz.max = 1.5e6; }), "line_rate", kFail,
       "above the maximum"},

      // The totals must hold the picture.
      {"TooNarrow", kOnSyncs, in_mode({20, 2, 6, 4}, v), "h_total", kFail,
       "32 pixels in all cannot hold the panel's 32"},
      {"TooLow", kOnSyncs, in_mode(h, {8, 1, 2, 1}), "v_total", kFail,
       "12 lines in all cannot hold the panel's 12"},
      {"NoDeForADeModePanel", kOnSyncs, kDeMode, "de.present", kWarn, "this panel needs DE"},

      // The link is not taken on trust.
      {"FourVesaLanesIntoThree", kSerial, kFourVesaLanes, "lvds.lanes", kWarn,
       "a fourth lane carries colour"},
      {"NEqualsP", kSerial, kBothLegs + Spoil([](Wave& wave) {
                              wave.tamper = [](PinLevels& levels, Time) {
                                levels.high ^= lvds_second_leg(0, 1);
                              };
                            }),
       "lvds.pairs", kFail, "both legs of lane1 have"},
      {"TheClocksNIsTiedLow", kSerial, kBothLegs + Spoil([](Wave& wave) {
                                         wave.tamper = [last = wave.step() - 1](PinLevels& levels,
                                                                                Time) {
                                           levels.high &= ~lvds_second_leg(last, 4);
                                         };
                                       }),
       "lvds.pairs", kFail, "both legs of clk"},
      {"AllColoursUnknown", kWithDe, unknown(kSampleRgb, 0, 4 * kFrame), "capture.unknown_levels",
       kFail, "X or Z on", kLine},
      {"OneColourBitUnknown", kWithDe, unknown(0x000080, mid + 1, 1), "capture.unknown_levels",
       kFail, "X or Z on", mid + 1},
      {"TheFourthLaneUnknown", kSerial, kFourVesaLanes + kEightBitPanel + unknown(0x800000, mid, 1),
       "capture.unknown_levels", kFail, "lane3, in the bits of a pixel", mid},
      {"DeUnknownInBlanking", kWithDe, unknown(kSampleDe, blank, 1), "capture.unknown_levels",
       kFail, "X or Z on", blank},
      {"ASyncUnknownOnALane", kSerial, unknown(kSampleVsync, kThird + 15 * kLine, 1),
       "capture.unknown_levels", kWarn, "HSYNC or VSYNC"},
      {"TheClockUnknownForHalfACycle", kParallel,
       [=](Wave& wave) {
         wave.ticks[mid].pause = nanoseconds(1);
         wave.rest_unknown = kRgbClockPin;
       },
       "capture.unknown_levels", kFail, "X or Z on clk"},
      {"ALaneLate", kSerial, skewed(0.49), "lvds.skew", kWarn, "0.49 of a bit late"},
      {"ALaneEarly", kSerial, skewed(-0.3), "lvds.skew", kWarn, "0.30 of a bit early"},
      {"OneChannelAt138MHz",
       {Wiring::kLvds},
       kNoClockLimits + clocked([](int) { return 76.476 / 138; }),
       "lvds.clock_rate",
       kWarn,
       "this mode needs two channels"},

      // A failure says what to look at.
      {"OnePixelTooMany",
       {Wiring::kRgb, Wiring::kLvds},
       in_mode({33, 3, 6, 6}, v),
       "h_active",
       kFail,
       "`<=` for `<`"},
      {"OneClockTooMany",
       {Wiring::kLvdsDual},
       in_mode({34, 2, 6, 6}, v),
       "h_active",
       kFail,
       "`<=` for `<`"},
      {"OneLineTooMany", kWithDe, in_mode(h, {13, 1, 2, 4}), "v_active", kFail,
       "`<=` for `<`, or `>=` for `>`, where DE is made from y"},
      {"OneLineTooFew", kWithDe, in_mode(h, {11, 3, 2, 4}), "v_active", kFail, "`<` for `<=`"},
      {"ACounterWrapsLate", kEveryLink, in_mode(h, {12, 2, 2, 5}), "v_total", kWarn,
       "y wraps one count late"},
      {"RedAndBlueSwapped", kWithDe,
       recoloured([](Rgb c) { return (c & 0xff) << 16 | (c & 0xff00) | c >> 16; }), "picture",
       kFail, "likely cause: red and blue are swapped"},
      {"RedAndGreenSwapped", kOnRgb,
       recoloured([](Rgb c) { return (c & 0xff00) << 8 | (c >> 8 & 0xff00) | (c & 0xff); }),
       "picture", kFail, "red and green are swapped"},
      {"ColoursRotated", kOnRgb, recoloured([](Rgb c) { return c << 8 | c >> 16; }), "picture",
       kFail, "as green, blue, red"},
      {"ColoursInverted", kOnRgb, recoloured([](Rgb c) { return ~c; }), "picture", kFail,
       "the colours are inverted"},
      {"BusesBackwards", kOnRgb, recoloured([](Rgb c) {
         Rgb backwards = 0;
         for (int bit = 2; bit < 8; ++bit) backwards |= (c >> bit & 0x010101) << (9 - bit);
         return backwards;
       }),
       "picture", kFail, "bits are in reverse order"},
      {"ColoursAPixelLate", kWithDe, delayed(kSampleRgb, 1), "picture", kFail,
       "shifted 1 pixel to the right"},
      {"ColoursEarly", kOnRgb, delayed(kSampleRgb, -kLine - 3), "picture", kFail,
       "shifted 3 pixels to the left and 1 line up"},
      {"Mirrored", kOnRgb,
       [](Wave& wave) {
         for (int line = 0; line < 80; ++line)
           std::reverse(&wave.at(0, line, 0), &wave.at(0, line, kWidth));
       },
       "picture", kFail, "mirrored"},
      {"AWrongPixel", kWithDe, flipped(0x800000, mid + 13, 1), "picture", kFail, "pixel (23, 5)",
       mid + 13},
      {"AWrongPixelInTheCutLine", kWithDe, flipped(0x800000, mid, 1) + ending_at(mid + 8),
       "picture", kFail, "pixel (10, 5)", mid},
      {"AWrongPixelInTheCutFirstFrame", kWithDe,
       flipped(0x800000, 9 * kLine + 20, 1) + starting_at(7 * kLine + 4), "picture", kFail,
       "pixel (20, 9)", 2 * kLine + 16},
      {"DeGatedWithTheClock", kOnRgb, gating_de(true), "de.gated", kWarn,
       "only while the clock is high"},
      {"DeGatedWithTheClocksInverse", kOnRgb, gating_de(false), "de.gated", kWarn,
       "only while the clock is low"},
  };
}

class FaultyWave : public testing::TestWithParam<Fault> {};

TEST_P(FaultyWave, IsFoundByItsRule) {
  const Fault& fault = GetParam();
  for (const Wiring wiring : fault.links) {
    Wave wave(wiring);
    fault.spoil(wave);
    const Report report = wave.judge();
    SCOPED_TRACE(name_of(wiring) + " " + testing::PrintToString(objections(report)));
    const Check check = check_named(report.checks, fault.rule);
    EXPECT_EQ(check.status, fault.status);
    EXPECT_THAT(check.message, HasSubstr(fault.says));
    if (fault.place >= 0) {
      EXPECT_NEAR(Seconds(check.place.value_or(Place()).time) / kPixelTime, fault.place,
                  2.1 * wave.step());
    }
    for (const Check& any : report.checks) {
      const RuleInfo* rule = find_rule(any.rule);
      ASSERT_NE(rule, nullptr) << any.rule;
      EXPECT_TRUE(any.status != kFail || rule->severity == Severity::kFails) << any.rule;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, FaultyWave, testing::ValuesIn(faults()),
                         [](const auto& each) { return std::string(each.param.name); });

struct Variant {
  const char* name;
  Wirings links;
  Spoil make;
};

std::ostream& operator<<(std::ostream& out, const Variant& one) { return out << one.name; }

std::vector<Variant> good_variants() {
  const Sample idle = kSampleHsync | kSampleVsync;
  const Time slow = 3 * kPixelTime;
  return {
      {"AsItIs", kEveryLink, kAsItIs},
      {"AfterALongReset", kEveryLink, after_reset({idle}, 3 * kFrame)},
      {"AfterAResetWithTheSyncsLow", kEveryLink, after_reset({0}, kFrame)},
      {"AfterAResetWithDeHigh", kWithDe,
       after_reset({idle}, 4) + after_reset({idle | kSampleDe}, 2 * kLine)},
      {"AfterUnknownLevels", kEveryLink, after_reset({0, kSampleControls | kSampleRgb}, kFrame)},
      {"AfterAClockLaneThatSettles", kSerial,
       after_reset({idle}, 40) + after_reset({idle, 0, kPixelTime * 6 / 5}, 200)},
      {"AfterAClockThatSettles", kParallel,
       after_reset({idle}, 40) + after_reset({idle, 0, slow, 0.1}, 100)},
      {"AfterAClockThatStartsLate", kEveryLink,
       after_reset({idle}, 200) + paused(100, milliseconds(1))},
      {"WithAFewIdlePeriodsAtTheEnd", kEveryLink, with_tail(5 * kPixelTime)},
      {"WithASpreadInsideTheLimits", kEveryLink, spread(0.03, 128)},
      {"OnTheClocksLimit", kEveryLink, limiting([](TimingLimits& limits) {
         limits.pixel_clock_hz.max = 1e15 / kPixelTime.count();
       })},
      {"OnTheClocksLimitThroughAnAnalyser", kParallel,
       sampled_every(Time(5'000'000)) + limiting([](TimingLimits& limits) {
         limits.pixel_clock_hz.max = 1e15 / kPixelTime.count();
       })},
      {"ThroughAnAnalyser", kEveryLink, sampled_every(Time(800'000))},
      {"WithAThirdDuty", kParallel, with_duty(1. / 3)},
      {"WithDeadSyncsInDeMode", kWithDe, kDeMode + stuck(idle, false)},
      {"WithOddSyncsInDeMode", kWithDe,
       kDeMode + delayed(idle, 6 * kLine + 10) + flipped(idle, kThird + 40, 1)},
      {"WithVsyncAtDesEnd", kEveryLink, delayed(kSampleVsync, -16)},
      {"WithVsyncOnHsyncsStart", kEveryLink, delayed(kSampleVsync, -12)},
      {"WithVsyncOnHsyncsEnd", kEveryLink, delayed(kSampleVsync, -6)},
      {"WithVsyncARegisterLate", kEveryLink, delayed(kSampleVsync, 1)},
      {"WithAPorchInsideItsLimits", kWithDe,
       delayed(kSampleHsync, 2) +
           limiting([](TimingLimits& limits) { limits.h_porches.front.max = 6; })},
      {"WithALongBlankingThatIsTheModes", kWithDe,
       in_mode({kWidth, 4, 6, 6}, {kHeight, 2, 2, 44}) + limiting([](TimingLimits& limits) {
         limits.v_total.min = 14;
         limits.frame_rate_hz = {1, {}, 1e6};
       })},
      {"WithUnknownColoursInBlanking", kWithDe,
       [](Wave& wave) {
         wave.each([](Tick& tick, int, int) {
           tick.unknown = (tick.levels & kSampleDe) != 0 ? 0 : kSampleRgb;
         });
       }},
      {"WithBothLegs", kSerial, kBothLegs + with_tail(3 * kPixelTime)},
      {"WithAFifthOfABitOfSkew", kSerial, skewed(0.2)},
      {"WithFourLanesIntoFour", kSerial, kFourVesaLanes + kEightBitPanel},
      {"WithAFourthLaneTiedHigh", kSerial,
       [](Wave& wave) {
         wave.more_pins = lvds_pin(0, 3);
         wave.tamper = [](PinLevels& levels, Time) { levels.high |= lvds_pin(0, 3); };
       }},
      {"InBursts", kEveryLink,
       [](Wave& wave) {
         wave = Wave(wave.wiring, 6);
         wave.ticks.erase(wave.ticks.begin() + 2600, wave.ticks.begin() + 3000);
         wave.ticks[2600].pause = wave.tail = milliseconds(2);
         wave.options.bursts = true;
       }},
      {"WithAMovingPatternCutAtBothEnds", kWithDe,
       [](Wave& wave) {
         wave = Wave(wave.wiring, 4, "temporal-ramp");
         wave.cut(100, 3 * kFrame + 200);
       }},
  };
}

class GoodWave : public testing::TestWithParam<Variant> {};

TEST_P(GoodWave, PassesCleanly) {
  for (const Wiring wiring : GetParam().links) {
    Wave wave(wiring);
    GetParam().make(wave);
    const Report report = wave.judge();
    EXPECT_THAT(objections(report), testing::IsEmpty()) << name_of(wiring);
    EXPECT_GE(report.frames, 2) << name_of(wiring);
  }
}

INSTANTIATE_TEST_SUITE_P(Each, GoodWave, testing::ValuesIn(good_variants()),
                         [](const auto& each) { return std::string(each.param.name); });

TEST(Syncs, APulseOverDeKeepsItsPolarityAndHasANegativePorch) {
  Wave wave(Wiring::kRgb);
  (delayed(kSampleVsync, 7 * kLine) + delayed(kSampleHsync, 14))(wave);
  const Measured mode = wave.judge().measured;
  const auto figures = [](const MeasuredAxis& axis) {
    return std::vector{axis.front, axis.sync, axis.back};
  };
  EXPECT_THAT(figures(mode.h), testing::ElementsAre(18, 6, -8));
  EXPECT_THAT(figures(mode.v), testing::ElementsAre(9, 2, -3));
  EXPECT_EQ(mode.h.polarity, Polarity::kLow);
  EXPECT_EQ(mode.v.polarity, Polarity::kLow);
}

TEST(Places, AFindingOfThePinsHasItsFrameAndLine) {
  for (const Wiring wiring : kWithDe) {
    for (const int frame : {1, 3}) {
      Wave wave(wiring);
      wave.at(frame, 7, 0).unknown = 0x800000;
      const Place place = check_named(wave.judge().checks, "capture.unknown_levels").place.value();
      EXPECT_EQ(place.frame, frame) << name_of(wiring);
      EXPECT_EQ(place.line, 7) << name_of(wiring);
    }
  }
}

TEST(Gaps, AGapIsTheOnlyFindingAndWhatIsNotJudgedIsSaid) {
  for (const Wiring wiring : kEveryLink) {
    Wave wave(wiring, 5);
    wave.at(2, 5, 10).pause = milliseconds(5);
    EXPECT_THAT(objections(wave.judge()), testing::ElementsAre(testing::StartsWith("clock.cont")));
    wave.options.bursts = true;
    EXPECT_EQ(check_named(wave.judge().checks, "clock.continuous").status, Status::kNotChecked);
    EXPECT_THAT(wave.judge().caveats, testing::ElementsAre("1 gap not judged (--bursts)"));

    Wave switched_off(wiring);
    switched_off.tail = microseconds(5);
    switched_off.rest_unknown = 0x0fffffff;
    const Report report = switched_off.judge();
    EXPECT_THAT(objections(report), testing::IsEmpty());
    EXPECT_THAT(report.caveats, testing::ElementsAre("every pin is unknown after 0.05 ms"));
  }
}

}  // namespace
}  // namespace panelbench
