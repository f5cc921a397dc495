#include <fmt/core.h>

#include "testbench/support/random_mode.h"
#include "testbench/tester/bench.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

constexpr const char* kBadValue = "error: bad or missing value; type help\n";

void tap(sc_core::sc_signal<bool>& button) {
  Harness::press(button);
  Harness::pause(Milliseconds(12));
}

TEST(Console, GreetsHelpsAndReports) {
  QuickBench bench(LinkKind::kLvdsDual);
  TesterConfig& config = bench.setup.config;
  std::tie(config.h_total_min, config.h_total_max, config.v_total_min, config.v_total_max) =
      std::tuple(72, 8190, 17, 30);
  config.pixel_clock_khz = 1'040'507;
  bench.run([](Harness& h) {
    Harness::pause(Milliseconds(20));
    EXPECT_EQ(h.terminal.received, "\r\npanelbench tester; type help\r\n> ");
    EXPECT_EQ(reply(h, "status"),
              "power on, vdd on, backlight on\nmode 64x16, total 80x20, 1040507 kHz\n"
              "pattern 0 colour-bars, slides 0\nbrightness 80, pwm 1000 Hz\n"
              "edid good, built-in mode\nlink up, jeida-18, swap off\n");
    const std::string help = reply(h, "  HELP ");
    for (const char* part : {"5-100\n", "200-10000\n", "totals 72-8190, 17-30\n", "\nedid\n"}) {
      EXPECT_THAT(help, HasSubstr(part));
    }
    reply(h, "power off");
    becomes(h, h.pins.vdd_enable, false);
    EXPECT_THAT(reply(h, "status"), testing::AllOf(StartsWith("power off, vdd off, backlight off"),
                                                   HasSubstr("link off")));
  });
}

TEST(Console, ReportsAnEdpLink) {
  Panel panel = small_panel("B125HAN02.0", LinkKind::kEdp2);
  panel.mode = {megahertz(20), {64, 4, 6, 6}, {16, 1, 2, 1}};
  QuickBench bench(panel);
  bench.run([](Harness& h) {
    watch_frames(h, 1);
    EXPECT_THAT(reply(h, "status"), HasSubstr("link up, 2 lanes, hbr\n"));
  });
}

TEST(Console, AnswersAFirstLineThatIsEmpty) {
  QuickBench().run([](Harness& h) {
    Harness::pause(Milliseconds(5));
    h.terminal.send("\n");
    Harness::pause(Milliseconds(1));
    EXPECT_THAT(h.terminal.received, testing::EndsWith("> \r\n> "));
  });
}

TEST(Console, BlankingOutlastsAReadOfTheEdid) {
  QuickBench bench;
  bench.setup.config.auto_start = 0;
  bench.setup.config.h_total_max = bench.setup.config.v_total_max = 100;
  bench.run([](Harness& h) {
    EXPECT_EQ(reply(h, "blanking 20 6"), "ok\n");
    reply(h, "power on");
    Harness::pause(Milliseconds(16));
    EXPECT_THAT(reply(h, "status"), testing::AllOf(HasSubstr("edid good"), HasSubstr("84x22")));
  });
}

TEST(Console, PrintsEveryDigitOfANumber) {
  QuickBench bench;
  bench.setup.config.pixel_clock_khz = 987'654;
  bench.run([](Harness& h) { EXPECT_THAT(reply(h, "status"), HasSubstr(", 987654 kHz\n")); });
}

TEST(Console, KnowsEveryPatternByItsName) {
  QuickBench bench;
  bench.setup.panel.patterns.clear();
  for (const Pattern& pattern : all_patterns()) bench.setup.panel.patterns.push_back({&pattern});
  bench.run([](Harness& h) {
    for (const Pattern& pattern : all_patterns()) {
      ASSERT_EQ(reply(h, "pattern " + pattern.name), "ok\n");
      watch_frames(h, 3);
      const Picture picture = h.panel().report(now()).picture;
      Canvas canvas{64, 16, 80, 20, 6};
      canvas.target_inset = static_cast<int>(h.setup().config.target_inset);
      for (int at = 0; !pattern.moves && at < 64 * 16; ++at) {
        ASSERT_EQ(picture.pixels[at], pattern.pixel(canvas, at % 64, at / 64) & colour_mask(6))
            << pattern.name;
      }
    }
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 43 odd-even"));
    reply(h, "pattern next");
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 0 colour-bars"));
  });
}

TEST(Console, SettingsReachThePanel) {
  QuickBench bench;
  bench.setup.config.pattern = find_pattern("solid").number;
  bench.setup.panel.patterns.clear();
  bench.run([](Harness& h) {
    const auto after = [&](const std::string& line) {
      EXPECT_EQ(reply(h, line), "ok\n") << line;
      watch_frames(h, 3);
      return h.panel().report(now());
    };
    EXPECT_EQ(after("colour 252 128 4").picture.at(0, 0), 0xfc8004);
    EXPECT_EQ(after("mapping vesa-24").picture.at(0, 0), 0xf00010);
    EXPECT_EQ(after("mapping jeida-24").picture.at(0, 0), 0xfc8004);
    after("pattern checkerboard");
    for (const int size : {1, 2, 4, 8, 16, 32}) {
      const Picture picture = after(fmt::format("checker {}", size)).picture;
      EXPECT_EQ(std::find(picture.pixels.begin(), picture.pixels.end(), 0) - picture.pixels.begin(),
                size);
    }
    const Measured measured = after("blanking 8 1").measured;
    EXPECT_EQ(std::tuple(measured.h.front, measured.h.sync, measured.h.total),
              std::tuple(4, 4, 72));
    EXPECT_EQ(std::tuple(measured.v.front, measured.v.sync, measured.v.total),
              std::tuple(0, 1, 17));
    EXPECT_NEAR(*check_named(after("brightness 5").checks, "backlight.duty").measured, 5, 0.1);
    after("pwm 10000");
    const auto rise = [&] {
      sc_core::wait(sc_core::sc_time(1, sc_core::SC_MS), h.pins.pwm.posedge_event());
      return Milliseconds(now()).count();
    };
    const double first = rise();
    EXPECT_NEAR(rise() - first, 0.1, 1e-5);
  });
}

TEST(Console, SwapExchangesTheChannelsOfADualLink) {
  QuickBench bench(LinkKind::kLvdsDual);
  bench.setup.config.pattern = find_pattern("left-white").number;
  bench.setup.panel.patterns = {parse_pattern_choice("left-white"),
                                parse_pattern_choice("right-white")};
  const Report report = bench.run([](Harness& h) {
    EXPECT_EQ(reply(h, "blanking 17 4"), kBadValue);
    EXPECT_EQ(reply(h, "swap 1"), kBadValue);
    EXPECT_EQ(reply(h, "swap on"), "ok\n");
    EXPECT_THAT(reply(h, "status"), HasSubstr("swap on"));
  });
  EXPECT_THAT(failures(report), IsEmpty());
  EXPECT_EQ(report.pattern, "right-white");
}

TEST(Console, BadLinesGetAnErrorAndChangeNothing) {
  QuickBench bench;
  bench.setup.config.h_total_max = 100;
  bench.setup.config.v_total_min = 18;
  const Report report = bench.run([](Harness& h) {
    Harness::pause(Milliseconds(20));
    const std::string before = reply(h, "status");
    for (const char* line :
         {"pattern",        "pattern 44",      "pattern 64",     "pattern 65537",  "pattern 1x",
          "pattern whit",   "pattern whites",  "pattern 1 2",    "pattern on",     "brightness 4",
          "brightness 101", "brightness red",  "pwm 199",        "pwm 10001",      "colour 1 2",
          "colour 256 0 0", "colour 0 256 0",  "colour 0 0 256", "colour 1 2 3 4", "checker 0",
          "checker 3",      "checker 256",     "slides 256",     "blanking 7 4",   "blanking 37 4",
          "blanking 16 1",  "blanking 8208 4", "mapping on",     "swap on",        "power 0",
          "power next",     "power jeida-18",  "status now",     "help 1"}) {
      EXPECT_EQ(reply(h, line), kBadValue) << line;
    }
    for (const char* line :
         {"patter 1", "white", "odd-even", "next", "47 1", "|", "pattern|colour 1"}) {
      EXPECT_THAT(reply(h, line), StartsWith("error: unknown command")) << line;
    }
    EXPECT_EQ(reply(h, "pattern 1" + std::string(23, ' ')), "error: line too long\n");
    EXPECT_EQ(reply(h, "pattern\x01 1"), "error: garbled line\n");
    EXPECT_EQ(reply(h, "pattern 1\x80"), "error: garbled line\n");
    h.terminal.send_break();
    EXPECT_EQ(reply(h, "pattern 1"), "error: garbled line\n");
    EXPECT_EQ(reply(h, "  "), "");
    EXPECT_EQ(reply(h, "status" + std::string(25, ' ')), before);
  });
  EXPECT_THAT(failures(report), IsEmpty());
}

TEST(Console, SuitsAnyTerminal) {
  QuickBench().run([](Harness& h) {
    const auto answer = [&](std::string_view typed, double baud_scale = 1) {
      Harness::pause(Milliseconds(5));
      h.terminal.received.clear();
      h.terminal.send(typed, baud_scale);
      Harness::pause(Milliseconds(4));
      return h.terminal.received;
    };
    for (const char* ending : {"\r", "\n", "\r\n"}) {
      EXPECT_EQ(answer(std::string("pwm 500") + ending), "pwm 500\r\nok\r\n> ");
    }
    EXPECT_EQ(answer("\bpwx\x7fm 5z\b00\r"), "pwx\b \bm 5z\b \b00\r\nok\r\n> ");
    EXPECT_EQ(answer("pwm 500\r", 1.03), "pwm 500\r\nok\r\n> ");
    EXPECT_EQ(answer("pwm 500\r", 0.97), "pwm 500\r\nok\r\n> ");
    EXPECT_EQ(answer("pwm 300\rpwm 400\r"), "pwm 300\r\nok\r\n> pwm 400\r\nok\r\n> ");
    // Noise shorter than half a bit is no character.
    h.pins.uart_rx = false;
    Harness::pause(Milliseconds(0.002));
    h.pins.uart_rx = true;
    EXPECT_EQ(answer("pwm 500\r"), "pwm 500\r\nok\r\n> ");
  });
}

TEST(Console, AnOverrunNeverMakesAnotherCommand) {
  QuickBench().run([](Harness& h) {
    // The help takes so long to print that the queue fills inside "brightness 100", after its "10".
    h.terminal.send("help\r" + std::string(242, ' ') + "\rbrightness 100");
    Harness::pause(Milliseconds(60));
    h.terminal.send("x\r");
    Harness::pause(Milliseconds(10));
    EXPECT_THAT(h.terminal.received,
                testing::EndsWith("brightness 10\r\nerror: garbled line\r\n> "));
  });
}

TEST(Console, AThousandBlankingChangesAreClean) {
  Panel panel = small_panel("B156XTN02.0", LinkKind::kLvds);
  panel.mode = {megahertz(2), {16, 2, 2, 8}, {4, 0, 1, 3}};
  QuickBench bench(panel);
  const Report report = bench.run([](Harness& h) {
    std::mt19937 random(4);
    for (int change = 0; change < 1000; ++change) {
      const int across = pick(random, 8, 9) + change % 2 * 2;
      const int down = pick(random, 2, 4);
      ASSERT_EQ(reply(h, fmt::format("blanking {} {}", across, down)), "ok\n");
      const Measured measured = h.panel().report(now()).measured;
      ASSERT_EQ(std::tuple(measured.h.total, measured.v.total), std::tuple(16 + across, 4 + down));
    }
  });
  EXPECT_THAT(failures(report), IsEmpty());
  EXPECT_EQ(check_named(report.checks, "de.steady").measured, 1000);
}

TEST(Buttons, IgnoreBounceAndStepOnceForEachPress) {
  QuickBench bench;
  bench.setup.config.pwm_hz = 10'000;
  bench.setup.panel.patterns.push_back(parse_pattern_choice("white"));
  bench.run([](Harness& h) {
    for (int bounce = 0; bounce < 4; ++bounce) {
      Harness::press(h.pins.pattern_button, Milliseconds(9));
      Harness::pause(Milliseconds(0.01));
    }
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 0 "));
    tap(h.pins.pattern_button);
    EXPECT_EQ(h.panel().report(now()).pattern, "white");
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 1 "));
    reply(h, "brightness 30");
    for (const int expected : {10, 5, 100, 80}) {
      tap(h.pins.brightness_button);
      EXPECT_THAT(reply(h, "status"), HasSubstr(fmt::format("brightness {},", expected)));
    }
    tap(h.pins.power_button);
    EXPECT_TRUE(becomes(h, h.pins.vdd_enable, false));
    tap(h.pins.power_button);
    EXPECT_TRUE(becomes(h, h.pins.backlight_enable, true));
    tap(h.pins.reset);
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 0 "));
  });
}

TEST(Buttons, OneThatIsDownAtPowerUpIsPressed) {
  QuickBench bench;
  bench.setup.config.auto_start = 0;
  bench.run([](Harness& h) {
    tap(h.pins.pattern_button);
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 1 "));
  });
}

TEST(SlideShow, StepsOnTimeAndStartsOnALongPress) {
  QuickBench bench;
  bench.setup.config.auto_start = 0;
  bench.run([](Harness& h) {
    EXPECT_EQ(reply(h, "slides 1"), "ok\n");
    EXPECT_FALSE(lit(h, kHeartbeatLed));
    Harness::pause(Milliseconds(980));
    EXPECT_TRUE(lit(h, kHeartbeatLed));
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 0 colour-bars, slides 1"));
    Harness::pause(Milliseconds(10));
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 1 white, slides 1"));
    h.pins.pattern_button = true;
    Harness::pause(Milliseconds(1010));  // the debounce, and a second
    EXPECT_FALSE(lit(h, kSlidesLed));
    Harness::pause(Milliseconds(1.1));
    EXPECT_TRUE(lit(h, kSlidesLed));
    EXPECT_THAT(reply(h, "status"), HasSubstr("pattern 2 black, slides 3"));
    reply(h, "pattern 5");
    EXPECT_FALSE(lit(h, kSlidesLed));
  });
}

}  // namespace
}  // namespace panelbench
