#include <map>

#include "models/common/text.h"
#include "models/description/panel_writer.h"
#include "models/description/power_steps.h"
#include "models/description/provenance.h"
#include "testbench/description/samples.h"

namespace panelbench {
namespace {

// The tables are made up, in the wordings and layouts of different makers.

std::string bounds_of(const Limit& limit, double unit = 1) {
  const auto text = [&](std::optional<double> bound) {
    return bound ? fmt::format("{:g}", *bound / unit) : "-";
  };
  return text(limit.min) + "/" + text(limit.typical) + "/" + text(limit.max);
}

// The limits of the clock, the totals and the frame rate.
std::string limits_of(const Panel& panel) {
  const TimingLimits& limits = panel.timing;
  return join({bounds_of(limits.pixel_clock_hz, 1e6), bounds_of(limits.h_total),
               bounds_of(limits.v_total), bounds_of(limits.frame_rate_hz)},
              " ");
}

constexpr const char* kPlainTable = R"(Item Symbol Min Typ Max Unit
DCLK frequency Fclk 66 71.1 78 MHz
Horizontal period Th 1380 1440 1640 DCLK
Horizontal display period Thd - 1280 - DCLK
Vertical period Tv 813 823 913 H
Vertical display period Tvd - 800 - H
)";

constexpr const char* kGroupedTable = R"(
   ITEM                  Symbol     Min      Typ      Max     Unit     Note
   DCLK    Frequency      fCLK      66       71.1     78      MHz
           Period         tHP      1380      1440     1640
   Hsync   Width          tWH       16        32       48     tCLK
           Width-Active   tWHA     1280      1280     1280
           Period         tVP       813       823      913
   Vsync   Width          tWV        2         6               tHP       1
           Width-Active   tWVA                800
           Horizontal back porch   tHBP   40    80      200   tCLK
   Data    Horizontal front porch  tHFP   44    48      112
   Enable  Vertical back porch     tVBP    9    14       90    tHP
           Vertical front porch    tVFP    2     3       13
)";

TEST(DatasheetTables, AreReadInEveryWordingAndLayout) {
  const std::string usual = "66/71.1/78 1380/1440/1640 813/823/913 -/-/-";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {kPlainTable, usual},
      {kGroupedTable, usual},
      {replaced(kPlainTable, " ", "\t"), usual},
      {"Signal\t\t\tMin.\t\tTyp.\t\tMax\nPixel clock\t\t66\t\t71.1\t\t78\nHorizontal "
       "total\t1380\t\t1440\t\t1640\n"
       "Horizontal active\t\t\t1280\nV total\t\t\t813\t\t823\t\t913\nV active\t\t-\t\t800\t\t-\n",
       usual},
      {"Timing;;;;\nItem;Unit;Max.;Typ.;Min.\n\"Clock; pixel\";kHz;78000;71100;66000\nH "
       "total;clocks;1640;1440;1380\n"
       "H active;clocks;;1280;\nV total;lines;913;823;813\nV active;lines;;800;\n",
       usual},
      {"Unit;Max;Typ;Min;Item\nMHz;78;71,1;6.6E+01;Clock frequency\nclocks;1 640;1 440;1 380;H "
       "total\n"
       "clocks;;1280;;H active\nlines;913;823;813;V total\nlines;;800;;V active\n",
       usual},
      {"Parameter,Typ,Min,Max,Unit\nPixel clock,71.1,66,78,MHz\nHorizontal "
       "total,\"1,440\",\"1,380\",\"1,640\",pixels\n"
       "Horizontal active,1280,,,pixels\nVertical total,823,813,913,lines\nVertical "
       "active,800,,,lines\n",
       usual},
      {"| Signal | Item | Symbol | Min. | Typ. | Max. | Unit |\n|-|-|-|-|-|-|-|\n| DCLK | "
       "Frequency | 1/Tc | (66) | (71.1) | (78) | MHz |\n"
       "| DE | Vertical Total Time | TV | 813 | 823 | 913 | TH |\n| | Vertical Active Display "
       "Period | TVD | 800 | 800 | 800 | TH |\n"
       "| | Vertical Active Blanking Period | TVB | TV-TVD | 23 | TV-TVD | TH |\n| Horizontal "
       "Total Time | TH | 1380 | 1440 | 1640 | Tc |\n"
       "| | Horizontal Active Display Period | THD | 1280 | 1280 | 1280 | Tc |\n",
       usual},
      {"Signal Item Symbol Min. Typ. Max. Unit Note\nFrame Frequency Cycle TV 813 823 913 Lines\n"
       "Vertical Active Display Term Display Period TVD - 800 - Lines\nOne Line Scanning Time "
       "Cycle TH 1380 1440 1640 Clocks (1)\n"
       "Horizontal Active Display Term Display Period THD - 1280 - Clocks\nMain frequency fDCLK 66 "
       "71.1 78 MHz\n"
       "Vsync Frequency fV 50 60 65 Hz\n",
       "66/71.1/78 1380/1440/1640 813/823/913 50/60/65"},
      {"Resolution 1280 x RGB x 800\nItem Min Typ Max Unit\nClock period 12.5 14.065 20 "
       "ns\nHorizontal\nBlanking 100 160 360 clk\n"
       "Vertical\nBlanking 13 23 113\n",
       "50/71.098/80 1380/1440/1640 813/823/913 -/-/-"},
      {"Pixel clock: 71.1 MHz\nHorizontal active: 1280\nHorizontal blanking: 160\nVertical active: "
       "800\nVertical blanking: 23\n",
       "-/71.1/- -/1440/- -/823/- -/-/-"}};
  for (const auto& [table, limits] : cases) {
    for (const auto& one : as_people_save(table)) {
      std::string read;
      read += refusal([&] {
        const Panel panel = panel_in(panel_file_text(panel_in(one.second)));
        read = fmt::format("{}x{} in {}x{}: {}", panel.mode.h.active, panel.mode.v.active,
                           panel.mode.h.total(), panel.mode.v.total(), limits_of(panel));
      });
      EXPECT_EQ(read, "1280x800 in 1440x823: " + limits) << one.first << ":\n" << table;
    }
  }
}

TEST(DatasheetTables, PorchesAreTakenAsTheyAddUp) {
  const Panel apart = panel_in(kGroupedTable);
  EXPECT_EQ(describe(apart.mode), "71.1 MHz, 1280/48/32/80 x 800/3/6/14, 59.994 Hz");
  EXPECT_EQ(bounds_of(apart.timing.h_porches.back), "40/80/200");
  EXPECT_EQ(bounds_of(apart.timing.v_porches.sync), "2/6/-");

  const Panel joined = panel_in(
      "Item Symbol Min. Typ. Max. Unit\nHorizontal Display Area thd - 800 - DCLK\nDCLK Frequency "
      "fclk 26 33 47 MHz\n"
      "One Horizontal Line th 860 1050 1200 DCLK\nHS pulse width thpw 1 - 40 DCLK\nHS Blanking thb "
      "50 50 50 DCLK\n"
      "HS Front Porch thfp 10 200 350 DCLK\nItem Symbol Min. Typ. Max. Unit\nVertical Display Area "
      "tvd - 480 - TH\n"
      "VS period time tv 510 525 650 TH\nVS pulse width tvpw 1 3 20 TH\nVS back porch tvb 25 25 25 "
      "TH\nVS Front Porch tvfp 5 20 145 TH\n");
  EXPECT_EQ(describe(joined.mode), "33 MHz, 800/200/1/49 x 480/20/3/22, 59.864 Hz");
  EXPECT_EQ(bounds_of(joined.timing.h_total), "860/1050/1200");
  EXPECT_TRUE(joined.timing.h_porches.back.empty());

  const Panel wrong = panel_in(replaced(kGroupedTable, "44    48", "44    50"));
  EXPECT_TRUE(wrong.timing.h_porches.front.empty());
  EXPECT_THAT(wrong.provenance.left_out, Contains(HasSubstr("do not add up")));
}

TEST(DatasheetTables, CountingForEachChannelIsUndone) {
  const std::string heading =
      "Item Min Typ Max Unit\nClock 60 70.93 75 MHz\nV active - 1080 - lines\nV blanking 10 30 50 "
      "lines\n";
  for (const char* rows :
       {"H active - 960 - clocks\nH total 1050 1065 1075 clocks\n",
        "H active - 1920 - clocks\nH blanking 90 105 115 clocks\n",
        "H active - 1920 - clocks\nH total 2100 2130 2150 clocks\nLVDS interface, 2 ports\n"}) {
    const Panel panel = panel_in(heading + rows);
    EXPECT_EQ(limits_of(panel), "120/141.86/150 2100/2130/2150 1090/1110/1130 -/-/-") << rows;
    EXPECT_EQ(panel.link.kind, LinkKind::kLvdsDual);
    EXPECT_EQ(panel.mode.h.active, 1920);
  }
}

TEST(DatasheetTables, WhatIsUnreadableOrContradictoryIsListedAndNotUsed) {
  const std::string table = kPlainTable + std::string("Frame rate - 60 - Hz\n");
  for (const auto& [text, reason] : std::vector<std::pair<std::string, std::string>>{
           {replaced(table, "66 71.1 78", "66 78"), "which columns"},
           {replaced(table, "66 71.1 78", "66 711 78"), "not in order"},
           {replaced(table, "66 71.1 78", "TBD TBD TBD"), "no figures"},
           {table + "Clock frequency 60 71.1 78 MHz\n", "two rows differ"}}) {
    const Panel panel = panel_in(panel_file_text(panel_in(text)));
    EXPECT_TRUE(panel.timing.pixel_clock_hz.empty());
    EXPECT_THAT(panel.provenance.left_out,
                Contains(testing::AllOf(HasSubstr(reason), HasSubstr("line 2: `DCLK"))));
    EXPECT_EQ(panel.provenance.assumed.count("pixel_clock"), 1U);
  }
  EXPECT_EQ(bounds_of(panel_in(table + "Horizontal blanking 90 160 360 DCLK\n").timing.h_total),
            "-/1440/1640");
  EXPECT_THAT(panel_in(replaced(table, "1640", "TBD")).provenance.left_out,
              ElementsAre(HasSubstr("A bound of h_total")));
  EXPECT_THAT(refusal_of(replaced(table, "813 823 913", "813 - 913")),
              HasSubstr("lacks a typical vertical total"));
}

TEST(Datasheet, GivesTheLink) {
  const auto pins = [](const std::string& name, int lanes) {
    std::string rows;
    for (int lane = 0; lane < lanes; ++lane)
      rows += fmt::format("{0} {1}{0}+ LVDS data\n", lane, name);
    return rows;
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {pins("RxIN", 3), "lvds, jeida-18"},
      {"Interface: LVDS 1 channel\n" + pins("RXO", 3) + pins("RXE", 3), "lvds-dual, jeida-18"},
      {"Display colors 16.7M\n" + pins("RxIN", 4) + "RxIN3 - B7 B6 G7 G6 R7 R6\n", "lvds, vesa-24"},
      {"Interface 1ch LVDS (JEIDA), 16.2M colours\n", "lvds, jeida-24"},
      {"Interface 1ch LVDS, 16.7M colours\nSEL high: JEIDA format, low: VESA format\n",
       "lvds, vesa-24?"},
      {"Electrical interface eDP 1.2\n3 ML1+ lane\n6 ML0+ lane\nColors 262,144\n",
       "edp-2, hbr, 6 bits a colour"},
      {"Interface 24-bit parallel RGB\n", "rgb, 8 bits a colour"},
      {"Interface MIPI 4 lanes\n", "DSI"}};
  for (const auto& [text, link] : cases) {
    const Panel panel = panel_in(text + kPlainTable);
    EXPECT_EQ((panel.foreign_link.empty() ? describe(panel.link) : panel.foreign_link) +
                  (panel.link_inferred ? "?" : ""),
              link)
        << text;
  }
}

TEST(Datasheet, GivesPowerTimesOnlyWhereTheirEdgesAreNamed) {
  const Panel panel =
      panel_in(panel_file_text(panel_in(std::string("Model No.: AB123CD-E4\n") + kPlainTable +
                                        R"(
)"
                                        "\f"
                                        R"(5.1 Backlight
Item Min Typ Max Unit
PWM dimming frequency 0.2 - 20 kHz
Duty ratio 2 - 100 %
5.2 Power sequence
0.5 < T1 <= 10 ms   VDD rising time from 10% to 90%
0<T2<=60ms   Delay from VDD on to valid data
T3 >= 250 ms
T3: valid data to backlight on
Parameter Min Max Unit
T4 backlight off to data off 220 - ms
T5 1500 - ms
)")));
  EXPECT_EQ(panel.name, "AB123CD-E4");
  const auto step = [&](PowerStep which) {
    return bounds_of(panel.power.steps.at(which).ms) + " " + panel.power.steps.at(which).ms.source;
  };
  EXPECT_EQ(step(PowerStep::kVddRise), "0.5/-/10 page 2");
  EXPECT_EQ(step(PowerStep::kVddToVideo), "0/-/60 page 2");
  EXPECT_EQ(step(PowerStep::kVideoToBacklight), "250/-/- page 2");
  EXPECT_EQ(step(PowerStep::kBacklightToVideoEnd), "220/-/- page 2");
  EXPECT_EQ(step(PowerStep::kVddOff), "1500/-/- assumed");
  EXPECT_THAT(panel.provenance.left_out, Contains(HasSubstr("T5 from 1500 (page 2)")));
  EXPECT_EQ(bounds_of(panel.backlight.pwm_hz) + " " + bounds_of(panel.backlight.duty_percent),
            "200/-/20000 2/-/100");
  EXPECT_EQ(panel.provenance.stated.at("h_total"),
            "page 1: `Horizontal period Th 1380 1440 1640 DCLK`");
}

TEST(Datasheet, AModelineBesideItIsOfferedToo) {
  const std::string post =
      kPlainTable + std::string("Modeline \"a\" 70 1280 1300 1320 1400 800 803 809 820\n");
  EXPECT_EQ(panel_in(post).mode.h.total(), 1440);
  EXPECT_EQ(panel_in(post, {"2"}).mode.h.total(), 1400);
  EXPECT_EQ(panel_in(replaced(post, "823", "-")).mode.h.total(), 1400);
}

TEST(Datasheet, IsADraftUntilItIsConfirmed) {
  const std::string file = panel_file_text(panel_in(kPlainTable));
  EXPECT_TRUE(panel_in(file).provenance.draft);
  EXPECT_THAT(panel_in(file).notes, Contains(HasSubstr("read by machine")));
  EXPECT_THAT(panel_in(replaced(file, "\ndraft = true", "\n")).notes,
              Not(Contains(HasSubstr("read by machine"))));
}

TEST(Datasheet, GivesTheEdidOfItsAppendixUnlessThatIsDamaged) {
  const Panel real = load_panel("B156XTN02.0");
  for (const char* row : {"{0:02X}\tName of it\t{1:02X}\t{1:08b}\t{1}\n",
                          "{0}  {0:02X}  Field 8 bits  {1:02X}  {1:08b}\n",
                          "| {0:02X}h | a byte | 0x{1:02X} | {1} |\n"}) {
    std::string table;
    for (std::size_t i = 0; i < kEdidBlock; ++i)
      table += fmt::format(fmt::runtime(row), i, real.edid[i]);
    EXPECT_EQ(panel_in(table).edid, real.edid) << row;
    const auto without = [&](std::size_t at) {
      return replaced(table, fmt::format(fmt::runtime(row), at, real.edid[at]), "");
    };
    const Panel damaged = panel_in(without(0x71));
    EXPECT_THAT(damaged.edid, IsEmpty());
    EXPECT_EQ(modeline_of(damaged.mode), modeline_of(real.mode));
    EXPECT_THAT(damaged.provenance.left_out, Contains(HasSubstr("71 are not legible")));
    EXPECT_THAT(refusal_of(without(0x39)), HasSubstr("lacks"));
    const Panel other = panel_in("Resolution 1280 x 800\n" + (kPlainTable + table));
    EXPECT_EQ(other.mode.h.active, 1280);
    EXPECT_THAT(other.provenance.left_out, Contains(HasSubstr("is for 1366x768")));
  }
}

// Every figure that a panel has from its datasheet, by name.
std::map<std::string, std::string> stated_figures(const Panel& panel) {
  std::map<std::string, std::string> figures;
  const auto add = [&](const std::string& name, std::optional<double> value) {
    if (value) figures[name] = fmt::format("{:.9g}", *value);
  };
  const auto add_limit = [&](const std::string& name, const Limit& limit) {
    if (limit.source == kAssumedSource) return;
    add(name + " min", limit.min);
    add(name + " typ", limit.typical);
    add(name + " max", limit.max);
  };
  const std::vector<std::string> mode = split_words(modeline_of(panel.mode));
  for (std::size_t i = 0; i < mode.size(); ++i) figures[fmt::format("mode {}", i)] = mode[i];
  if (!panel.link_inferred) figures["general link"] = describe(panel.link);
  if (panel.provenance.assumed.count("de_mode") == 0) add("general de_mode", panel.de_mode);
  if (!panel.edid.empty()) figures["general edid"] = as_text(panel.edid);
  add("general width", panel.width_mm);
  add("general height", panel.height_mm);
  add_limit("timing clock", panel.timing.pixel_clock_hz);
  add_limit("timing rate", panel.timing.frame_rate_hz);
  add_limit("timing h_total", panel.timing.h_total);
  add_limit("timing v_total", panel.timing.v_total);
  add_limit("timing totals", panel.timing.clock_at_60_hz);
  add_limit("backlight pwm", panel.backlight.pwm_hz);
  add_limit("backlight duty", panel.backlight.duty_percent);
  add("backlight low duty", panel.backlight.low_duty_below_percent);
  add("backlight low duty max", panel.backlight.low_duty_max_hz);
  for (const auto& [step, limit] : panel.power.steps) add_limit("power " + name_of(step), limit.ms);
  return figures;
}

TEST(DatasheetCorpus, NoFigureDiffersFromTheBuiltInFiles) {
  SKIP_WITHOUT_CORPUS();
  std::map<std::string, std::pair<int, int>> counts;  // right and left out, by kind
  for (const Panel& builtin : builtin_panels()) {
    const auto known = stated_figures(builtin);
    const auto read =
        stated_figures(load_panel(*corpus_folder() / "datasheets" / (builtin.name + ".txt")));
    for (const auto& [name, value] : read) {
      EXPECT_EQ(value, known.count(name) != 0 ? known.at(name) : "none")
          << builtin.name << " " << name;
    }
    for (const auto& [name, value] : known) {
      std::pair<int, int>& count = counts[split_words(name)[0]];
      ++(read.count(name) != 0 ? count.first : count.second);
    }
  }
  for (const auto& [kind, count] : counts)
    fmt::print("{}: {} right, {} left out\n", kind, count.first, count.second);
  EXPECT_EQ(counts["mode"].second + counts["timing"].second, 0);
}

}  // namespace
}  // namespace panelbench
