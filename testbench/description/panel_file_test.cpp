#include "models/description/drivable_mode.h"
#include "models/description/panel_writer.h"
#include "models/description/power_steps.h"
#include "models/description/provenance.h"
#include "models/description/user_file.h"
#include "models/rules/self_check.h"
#include "testbench/description/samples.h"

namespace panelbench {
namespace {

std::string figures(const Limit& limit) {
  const auto figure = [](std::optional<double> value) {
    return value ? fmt::format("{:.10g}", *value) : "-";
  };
  return fmt::format("{} {} {} ({})", figure(limit.min), figure(limit.typical), figure(limit.max),
                     limit.source);
}

std::vector<std::string> findings_of(const std::string& text) {
  std::vector<std::string> findings;
  for (const Finding& finding : self_check(panel_in(text))) {
    findings.push_back(finding.kind + ": " + finding.message);
  }
  return findings;
}

TEST(Catalogue, HoldsTheNominalModesOfTheEdids) {
  const std::vector<std::pair<std::string, std::string>> expected = {
      {"B156XTN02.0", "76.5 MHz, 1366/16/16/182 x 768/3/14/21, 60.072 Hz"},
      {"b140xw03 v0", "69.3 MHz, 1366/38/22/10 x 768/3/6/26, 60.098 Hz"},
      {"G156HTD01.0", "138.2 MHz, 1920/48/32/100 x 1080/6/4/6, 60.045 Hz"},
      {"B140RTN03.0", "115.2 MHz, 1600/64/42/294 x 900/3/3/54, 60.000 Hz"},
      {"B125HAN02.0", "141 MHz, 1920/16/16/152 x 1080/3/14/19, 60.049 Hz"}};
  for (const auto& [name, mode] : expected) {
    const Panel panel = load_panel(name);
    EXPECT_EQ(describe(panel.mode), mode);
    EXPECT_EQ(describe(decode_edid(panel.edid).timings.at(0).mode), mode);
  }
}

TEST(Catalogue, EveryLimitNamesItsSection) {
  for (const Panel& panel : builtin_panels()) {
    EXPECT_NE(panel.timing.pixel_clock_hz.source, "");
    EXPECT_NE(panel.backlight.pwm_hz.source, "");
    for (const auto& [step, limit] : panel.power.steps) {
      EXPECT_TRUE(!limit.symbol.empty() && !limit.ms.source.empty()) << name_of(step);
    }
  }
}

TEST(Catalogue, AssumedPowerTimesSuitEveryBuiltInPanel) {
  for (const Panel& panel : builtin_panels()) {
    for (const auto& [step, assumed] : assumed_power_limits(panel.link).steps) {
      if (panel.power.steps.count(step) == 0) continue;
      const Limit& own = panel.power.steps.at(step).ms;
      EXPECT_GE(assumed.ms.min, own.min.value_or(0)) << name_of(step);
      EXPECT_LE(assumed.ms.max.value_or(1e9), own.max.value_or(1e9)) << name_of(step);
    }
  }
}

TEST(Catalogue, NamesWhatItCannotLoad) {
  const ScratchFolder folder;
  const std::string huge = folder.write("huge", "");
  std::filesystem::resize_file(huge, kLargestDescription + 1);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"B156XTN2.0", "did you mean 'B156XTN02.0'"},
      {folder / "absent.toml", "absent.toml: cannot read: No such file"},
      {folder.path(), "Is a directory"},
      {folder.write("edid", ""), "edid: the file is empty"},
      {huge, "over 16 MB"}};
  for (const auto& one : cases) {
    EXPECT_THAT(refusal([&] { load_panel(one.first); }), HasSubstr(one.second));
  }
}

TEST(PanelFile, ReadsTheFrozenFileOfVersion1) {
  const Panel panel = load_panel(source_folder() / "testbench/description/fixtures/version_1.toml");
  EXPECT_EQ(panel.name + panel.maker + panel.datasheet, "Frozen \"one\"NobodyRevision A");
  EXPECT_EQ(panel.width_mm, 344.5);
  EXPECT_EQ(panel.height_mm, 194);
  EXPECT_THAT(panel.datasheet_notes, ElementsAre("first", "second"));
  EXPECT_EQ(decode_edid(panel.edid).name, "B156HB01 V0");
  EXPECT_EQ(describe(panel.link), "lvds-dual, jeida-24");
  EXPECT_TRUE(panel.de_mode && panel.link_inferred && panel.link.rate == LinkRate::kRbr);
  EXPECT_EQ(modeline_of(panel.mode), "138.2 1920 1968 2000 2100 1080 1084 1088 1096 +hsync -vsync");
  EXPECT_EQ(figures(panel.timing.pixel_clock_hz), "136000000 140000000 146000000 (6.4)");
  EXPECT_EQ(figures(panel.timing.frame_rate_hz), "50 60 61 (6.4, note 1)");
  EXPECT_EQ(figures(panel.timing.h_total), "2100 2130 2150 (6.4)");
  EXPECT_EQ(figures(panel.timing.v_total), "1090 1110 1130 (6.4)");
  EXPECT_EQ(figures(panel.timing.clock_at_60_hz), "- - 150000000 (6.4)");
  EXPECT_EQ(figures(panel.power.steps.at(PowerStep::kVddRise).ms), "0.5 1 10 (5.1)");
  EXPECT_EQ(panel.power.steps.at(PowerStep::kVddRise).symbol, "T1");
  for (int step = 1; step <= 20; ++step) {
    EXPECT_EQ(panel.power.steps.at(static_cast<PowerStep>(step)).ms.min, step);
  }
  EXPECT_EQ(figures(panel.backlight.pwm_hz), "100 - 2000 (5.2)");
  EXPECT_EQ(figures(panel.backlight.duty_percent), "1 - 100 (5.2)");
  EXPECT_EQ(panel.backlight.low_duty_below_percent, 5);
  EXPECT_EQ(panel.backlight.low_duty_max_hz, 1000);
  EXPECT_EQ(panel.dpcd.revision, 0x12);
  EXPECT_TRUE(panel.dpcd.enhanced_framing && panel.dpcd.alternate_scrambler_seed);
  EXPECT_FALSE(panel.dpcd.assumed || panel.power.assumed);
  EXPECT_EQ(panel.errata.at(0).printed + panel.errata.at(0).used, "thisthat");
}

// The first release wrote these, from an EDID, a modeline and a display_timing.
TEST(PanelFile, FilesOfTheFirstReleaseKeepTheirBasis) {
  for (const auto& [name, basis] : {std::pair("from_edid.toml", Basis::kEdid),
                                    {"from_modeline.toml", Basis::kMode},
                                    {"from_ranges.toml", Basis::kDatasheet}}) {
    const Panel panel = load_panel(source_folder() / "testbench/description/fixtures" / name);
    EXPECT_EQ(basis_of(panel), basis) << name;
    EXPECT_TRUE(panel.power.assumed && !panel.provenance.draft);
  }
  for (const Panel& panel : builtin_panels()) EXPECT_EQ(basis_of(panel), Basis::kDatasheet);
}

TEST(PanelFile, RefusalsNameLineAndCause) {
  const std::string good = builtin_file("B156XTN02.0");
  const std::vector<std::array<std::string, 3>> cases = {
      {"h_front = 16", "h_frnt = 16", "unknown mode key 'h_frnt'; did you mean 'h_front'?"},
      {"[timing]", "[timings]", "unknown key 'timings'; did you mean 'timing'?"},
      {"typ = 1580", "type = 1580", "did you mean 'typ'?"},
      {"format_version = 1", "format_version = 2\nnew = 1", "format_version 2 needs a newer"},
      {"h_sync = 16", "h_sync = = 16", "malformed TOML"},
      {"h_sync = 16", "h_sync = \"16\"", "h_sync must be a number"},
      {"h_sync = 16", "h_sync = 1.5", "h_sync must be a whole number"},
      {"h_active = 1366", "h_active = 0", "mode.h_active is 0; it must be from 1 to 8190"},
      {"h_active = 1366", "h_active = 99999999999", "it must be from 1 to 8190"},
      {"h_front = 16", "h_front = 16\nh_blank = 9", "h_blank or h_front, not both"},
      {"pixel_clock_mhz = 76.5", "pixel_clock_mhz = nan", "it must be from 1 to 2000"},
      {"pixel_clock_mhz = 76.5", "pixel_clock_mhz = 76500000", "it must be from 1 to 2000"},
      {"min = 1416", "min = 1600", "min <= typ <= max"},
      {"max = 80 }", "max = 80, per = \"channel\" }", "needs a link of kind \"lvds-dual\""},
      {"kind = \"lvds\"", "kind = \"lvsd\"", "did you mean 'lvds'?"},
      {"mapping = \"jeida-18\"", "bits_per_colour = 8", "8-bit LVDS needs mapping"},
      {"{ typ = 60 }", "60", "frame_rate_hz must be a table"},
      {"min = 500", "min = -1", "vdd_off_ms.min is -1"},
      {"edid = \"\"\"", "edid = \"\"\"00", "edid has 129 bytes"},
      {"edid = \"\"\"", "edid = \"\"\"zz", "edid holds 'z' in byte 0"}};
  for (const auto& [from, to, cause] : cases) {
    const std::string message = refusal_of(replaced(good, from, to));
    const auto line = 1 + std::count(good.begin(), good.begin() + good.find(from), '\n');
    EXPECT_THAT(message, HasSubstr(cause));
    EXPECT_THAT(message, HasSubstr(fmt::format("in:{}: ", line)));
  }
  EXPECT_THAT(refusal_of(replaced(good, "v_sync = 14\n", "")), HasSubstr("'v_sync' is missing"));
  EXPECT_THAT(refusal_of(replaced(good, "h_back = 182", "h_back = 8000")), HasSubstr("total is"));
  EXPECT_THAT(refusal_of(replaced(good, "format_version = 1", "")),
              HasSubstr("'format_version' is missing"));
  EXPECT_THAT(refusal_of(good + std::string(100'000, '.')), HasSubstr("dots"));
}

TEST(PanelFile, IsTheSameHoweverItWasSaved) {
  const std::string clean = panel_file_text(load_panel("G156HTD01.0"));
  for (const auto& [how, bytes] : as_people_save(builtin_file("G156HTD01.0"))) {
    EXPECT_EQ(panel_file_text(panel_in(bytes)), clean) << how;
  }
}

TEST(PanelFile, SaysWhenItGuessedTheEncoding) {
  const Panel panel = panel_in(replaced(builtin_file("B156XTN02.0"), "AU Optronics", "M\xfcller"));
  EXPECT_EQ(panel.maker, "M\xc3\xbcller");
  EXPECT_THAT(panel.notes, ElementsAre(HasSubstr("read as Latin-1")));
}

TEST(PanelFile, IsWrittenSoThatItReadsBack) {
  for (const Panel& panel : builtin_panels()) {
    const Panel again = panel_in(panel_file_text(panel));
    EXPECT_EQ(panel_file_text(again), panel_file_text(panel));
    EXPECT_EQ(modeline_of(again.mode), modeline_of(panel.mode));
    EXPECT_EQ(figures(again.timing.pixel_clock_hz), figures(panel.timing.pixel_clock_hz));
    EXPECT_EQ(again.power.steps.size(), panel.power.steps.size());
    EXPECT_EQ(again.edid, panel.edid);
  }
}

TEST(PanelFile, TextStaysText) {
  Panel panel = load_panel("B156XTN02.0");
  panel.name = "a\"\\\n[link]";
  panel.notes = {"x\nformat_version = 9"};
  EXPECT_EQ(panel_in(panel_file_text(panel)).name, "a\"\\\\x0a[link]");
  EXPECT_EQ(panel_in(replaced(builtin_file("B156XTN02.0"), "AU Optronics", "\\u001b[2J")).maker,
            "\\x1b[2J");
}

TEST(SelfCheck, FindsTheErrorsThatTheDatasheetsPrint) {
  const std::string dual = builtin_file("G156HTD01.0");
  const std::string edp = builtin_file("B140RTN03.0");
  const std::string swapped =
      replaced(replaced(dual, "h_total = { min = 2100", "v_total = { min = 2100"),
               "v_total = { min = 1090", "h_total = { min = 1090");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {swapped, "swapped_axes: "},
      {replaced(swapped, ", per = \"channel\"", ""), "per_channel: The clock, 70.93 MHz, is half"},
      {replaced(replaced(swapped, "h_active = 1920", "h_active = 1080"), "v_active = 1080",
                "v_active = 1920"),
       "swapped_axes: "},
      {dual,
       "unreachable_rate: The frame rate may fall to 40 Hz, but the clock and totals allow "
       "no less than 56.5 Hz"},
      {dual, "edid_mismatch: The EDID names the panel B156HB01 V0"},
      {replaced(replaced(dual, ", per = \"channel\"", ""), "lvds-dual", "lvds"), "link_too_small"},
      {replaced(edp, "typ = 115.2", "typ = 57.6"), "per_channel: The clock, 57.6 MHz, is half"},
      {replaced(edp, "[timing]", "[timing]\ntotals_at_60hz_mhz = { max = 80 }"),
       "edid_outside_limits: The EDID's totals x 60 Hz, 115.2 MHz, is above the maximum of 80"},
      {replaced(edp, "bits_per_colour = 6", "bits_per_colour = 8"), "link_too_small"},
      {builtin_file("B156XTN02.0"), "typical clock is 73.3 MHz, but 1580 x 806 x 60 Hz needs 76.4"},
      {builtin_file("B140XW03_V0"), "typical clock is 72 MHz, but 1436 x 803 x 60 Hz needs 69.1"},
      {replaced(edp, "h_back = 294", "h_back = 400"), "mode_outside_limits: The mode's horizontal"},
      {replaced(edp, "00 a2", "00 a3"), "edid_mismatch: The EDID cannot be read"}};
  for (const auto& [text, finding] : cases) {
    EXPECT_THAT(findings_of(text), Contains(HasSubstr(finding)));
  }
  EXPECT_THAT(findings_of(edp), IsEmpty());
  EXPECT_THAT(findings_of(builtin_file("B125HAN02.0")), IsEmpty());
}

TEST(FieldCase, PerChannelFiguresAreStatedOrFlagged) {
  const std::string printed =
      "format_version = 1\nname = 'dual'\n[link]\nkind = 'lvds-dual'\n[mode]\n"
      "pixel_clock_mhz = 70.93\nh_active = 1920\nh_blank = 105\nv_active = 1080\nv_blank = 30\n";
  EXPECT_THAT(findings_of(printed), ElementsAre(HasSubstr("per_channel: The clock, 70.93 MHz")));
  const std::string stated = printed + "per = 'channel'\n";
  EXPECT_THAT(findings_of(stated), IsEmpty());
  EXPECT_EQ(describe(panel_in(stated).mode), "141.86 MHz, 1920/52/52/106 x 1080/6/6/18, 60.001 Hz");
}

TEST(FieldCase, NegativeBackPorchKeepsTheTotal) {
  const Panel panel = panel_in("Modeline \"field\" 65 1280 1328 1360 1337 800 803 809 816\n");
  EXPECT_EQ(panel.mode.h, (Axis{1280, 48, 32, -23}));
  std::vector<std::string> notes;
  const Mode driven = drivable_mode(panel, panel.link, notes);
  EXPECT_EQ(driven.h, (Axis{1280, 48, 9, 0}));
  EXPECT_EQ(driven.frame_rate().value, panel.mode.frame_rate().value);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("the total stays 1337 and the sync is shortened")));
}

TEST(FieldCase, OddTotalOnADualLinkMovesWithinLimits) {
  Panel panel = load_panel("G156HTD01.0");
  std::vector<std::string> notes;
  panel.mode.h = {1920, 47, 33, 100};
  EXPECT_EQ(drivable_mode(panel, panel.link, notes).h, panel.mode.h);
  EXPECT_THAT(notes, IsEmpty());
  panel.mode.h = {1920, 48, 32, 101};
  EXPECT_EQ(drivable_mode(panel, Link{}, notes).h.total(), 2101);
  EXPECT_EQ(drivable_mode(panel, panel.link, notes).h.total(), 2102);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("odd horizontal total 2101 is driven as 2102")));
  panel.timing.h_total.max = 2101;
  EXPECT_EQ(drivable_mode(panel, panel.link, notes).h.total(), 2100);
  panel.mode.h.active = 1919;
  EXPECT_THAT(refusal([&] { drivable_mode(panel, panel.link, notes); }), HasSubstr("is odd"));
}

TEST(Modeline, IsReadWithOrWithoutItsName) {
  const std::string numbers = "76.5 1366 1366 1398 1398 768 771 785 806 ";
  for (const std::string start : {"", "Modeline \"a b\" ", "\"1366x768\"x60.0 ", "modeline lcd "}) {
    EXPECT_EQ(modeline_of(parse_modeline(start + numbers + "+HSync")), numbers + "+hsync -vsync");
  }
}

TEST(Modeline, RefusalsNameTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "needs 9 numbers"},
      {"76.5 1366 1382 1398 1580 768 771 785", "needs 9 numbers"},
      {"fast 1366 1382 1398 1580 768 771 785 806", "not 'fast'"},
      {"0 1366 1382 1398 1580 768 771 785 806", "from 1 to 2000 MHz"},
      {"nan 1366 1382 1398 1580 768 771 785 806", "from 1 to 2000 MHz"},
      {"76500 1366 1382 1398 1580 768 771 785 806", "from 1 to 2000 MHz"},
      {"76.5 0 1382 1398 1580 768 771 785 806", "horizontal active must be"},
      {"76.5 1366 1382 1398 1580 768 771 785 99999999999", "vertical total must be"},
      {"76.5 1366 1382 1398 1390 768 771 785 806", "sync end <= total"},
      {"76.5 1366 1382 1398 1580 768 771 771 806", "vertical positions"},
      {"76.5 1366 16 16 182 768 3 14 21", "must exceed the active size"},
      {"76.5 1366 1382 1398 1580 768 771 785 806 Interlace", "interlaced"},
      {"76.5 1366 1382 1398 1580 768 771 785 806 +hsnyc", "did you mean '+hsync'"}};
  for (const auto& one : cases) {
    EXPECT_THAT(refusal([&] { parse_modeline(one.first); }), HasSubstr(one.second));
  }
}

}  // namespace
}  // namespace panelbench
