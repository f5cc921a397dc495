#include "models/description/panel_writer.h"
#include "models/description/power_steps.h"
#include "models/description/provenance.h"
#include "testbench/description/samples.h"

namespace panelbench {
namespace {

constexpr const char* kSmallMode = "33 MHz, 800/116/20/84 x 480/21/4/34, 60.024 Hz";

const std::string kTimingNode = R"(panel-timing {
	clock-frequency = <33000000>;
	hactive = <800>; hfront-porch = <116>; hsync-len = <20>; hback-porch = <84>;
	vactive = <480>; vfront-porch = <21>; vsync-len = <4>; vback-porch = <34>;
};
)";

const std::string kModeStruct = R"(#define WIDTH 800
static const struct drm_display_mode acme_a7_mode = {
	.clock = 33000,
	.hdisplay = WIDTH, .hsync_start = WIDTH + 116, .hsync_end = 936, .htotal = 1020,
	.vdisplay = 480, .vsync_start = 501, .vsync_end = 505, .vtotal = 539,
};
)";

const std::string kFexTiming =
    "[lcd0_para]\nlcd_x = 800\nlcd_y = 480\nlcd_dclk_freq = 33\nlcd_hbp = 104\nlcd_ht = 1020\n"
    "lcd_vbp = 38\nlcd_power =\nlcd_hspw = 20\nlcd_vspw = 4\n";

const std::string kUBootMode =
    "CONFIG_VIDEO_LCD_MODE=\"x:800,y:480,depth:24,pclk_khz:33000,le:84,ri:116,up:34,lo:21,hs:20,"
    "vs:4,sync:3,vmode:0\"\n";

std::string with_desc(const std::string& members) {
  return kModeStruct + "static const struct panel_desc acme_a7 = {\n\t.modes = &acme_a7_mode,\n" +
         members + "\n};\n";
}

std::string in_node(const std::string& heading, const std::string& properties) {
  return heading + " {\n" + properties + "\n" + kTimingNode + "};\n";
}

// "lvds, vesa-24", with a "?" if it is inferred.
std::string link_text(const Panel& panel) {
  return (panel.foreign_link.empty() ? describe(panel.link) : panel.foreign_link) +
         (panel.link_inferred ? "?" : "");
}

TEST(SourceForms, GiveTheModeAndTheLinkHoweverTheyAreSaved) {
  const std::string rgb6 = "rgb, 6 bits a colour";
  const std::string rgb8 = "rgb, 8 bits a colour";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {with_desc(".bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,"), "lvds, jeida-24?"},
      {with_desc(
           ".bus_format = MEDIA_BUS_FMT_RGB666_1X18,\n.connector_type = DRM_MODE_CONNECTOR_LVDS,"),
       "lvds, jeida-18?"},
      {with_desc(".bpc = 8, .connector_type = DRM_MODE_CONNECTOR_DPI,"), rgb8},
      {with_desc(".bpc = 8, .delay.hpd_absent = 200,"), "edp-1, hbr, 8 bits a colour?"},
      {with_desc(".bus_format = MEDIA_BUS_FMT_RGB888_3X8,"), "a serial 8-bit bus"},
      {kModeStruct + "int probe(void)\n{\n\tdrm_panel_init(p, DRM_MODE_CONNECTOR_DSI);\n}\n",
       "DSI"},
      {"static struct drm_display_mode m[] = {\n{ DRM_MODE(\"a\", 0, 33000, 800, 916, 936, 1020, "
       "0,\n"
       "480, 501, 505, 539, 0, DRM_MODE_FLAG_NHSYNC) },\n};\n",
       "lvds, jeida-18?"},
      {"static struct fb_videomode modes[] = {\n\t{ \"a7\", 60, 800, 480, KHZ2PICOS(33000), 84, "
       "116, 34, 21,\n"
       "\t20, 4, 0, FB_VMODE_NONINTERLACED },\n};\n",
       rgb6 + "?"},
      {"struct display_info_t const displays[] = {{\n.pixfmt = IPU_PIX_FMT_LVDS666,\n.mode = {\n"
       ".xres = 800, .yres = 480, .pixclock = 30303, .left_margin = 84, .right_margin = 116,\n"
       ".upper_margin = 34, .lower_margin = 21, .hsync_len = 20, .vsync_len = 4 } } };\n",
       "lvds, jeida-18?"},
      {in_node("panel", "compatible = \"panel-lvds\"; data-mapping = \"vesa-24\";\nport { };"),
       "lvds, vesa-24"},
      {in_node("panel",
               "compatible = \"acme,a7\", \"panel-lvds\"; data-mapping = \"jeida-18\";\n"
               "ports { port@0 { dual-lvds-odd-pixels; }; port@1 { dual-lvds-even-pixels; }; };"),
       "lvds-dual, jeida-18"},
      {"&ldb {\n" +
           in_node("lvds-channel@0", "fsl,data-mapping = \"jeida\"; fsl,data-width = <24>;") +
           "};\n",
       "lvds, jeida-24"},
      {"/ {\n" + in_node("panel", "port { in: endpoint { remote-endpoint = <&out>; }; };") +
           "};\n&ldb {\nfsl,dual-channel;\nlvds-channel@0 { fsl,data-mapping = \"spwg\"; "
           "fsl,data-width = <24>;\n"
           "port@4 { out: endpoint { }; }; };\n};\n",
       "lvds-dual, vesa-24"},
      {"/ {\n" + in_node("lcd: panel", "data-mapping = \"jeida-18\";") +
           "};\n&lcd { data-mapping = \"vesa-24\"; };\n",
       "lvds, vesa-24?"},
      {in_node("panel", "compatible = \"panel-dpi\"; bus-format = <0x100a>;"), rgb8},
      {in_node("display", "bits-per-pixel = <32>; bus-width = <18>;"), rgb6},
      {"&dsi1 {\n" + in_node("panel@0", "reg = <0>;") + "};\n", "DSI"},
      {in_node("&dp",
               "samsung,lane-count = <2>; samsung,link-rate = <0x06>; samsung,color-depth = <1>;"),
       "edp-2, rbr, 8 bits a colour"},
      {replaced(
           replaced(in_node("&lcdif", "width = <800>; height = <480>;"), "hactive = <800>;", ""),
           "vactive = <480>;", ""),
       rgb6 + "?"},
      {kFexTiming +
           "lcd_vt = 1078\nlcd_if = 3\nlcd_lvds_ch = 1\nlcd_lvds_mode = 1\nlcd_lvds_bitwidth = 0\n",
       "lvds-dual, jeida-24"},
      {kFexTiming + "lcd_vt = 539\nlcd_if = 3\nlcd_lvds_if = 0\nlcd_lvds_colordepth = 1 ; 6 bits\n",
       "lvds, jeida-18"},
      {kFexTiming + "lcd_vt = 539\nlcd_if = 4\n", "DSI"},
      {"#dpi_timings=1 0 1 1 1 1 0 1 1 1 0 0 0 60 0 1000000 6\ndpi_output_format=0x17\n"
       "dpi_timings=800 0 116 20 84 480 0 21 4 34 0 0 0 60 0 33000000 6\n",
       rgb8},
      {"hdmi_timings 800 1 116 20 84 480 1 21 4 34 0 0 0 60 0 33000000 6\n", "lvds, jeida-18?"},
      {"dtoverlay=vc4-kms-dpi-generic,hactive=800,hfp=116,hsync=20,hbp=84\ndtparam=vactive=480,vfp="
       "21,vsync=4,vbp=34\n"
       "dtparam=clock-frequency=33000000,rgb666-padhi\ndtoverlay=other\ndtparam=hfp=1\n",
       rgb6},
      {"Connector 0 (32) DPI-1 (connected)\n    Crtc 2 (88) 800x480@60.02 33.000 800/116/20/84/- "
       "480/21/4/34/+ 60 (60.02) P|D\n",
       rgb6},
      {kUBootMode, rgb8 + "?"},
      {kUBootMode + "CONFIG_VIDEO_LCD_PANEL_LVDS=y\n", "lvds, vesa-24?"},
      {"  Modeline....... \"800x480\" 33.000 800 916 936 1020 480 501 505 539 -hsync -vsync\n",
       "lvds, jeida-18?"},
      {"DTD 1:  800x480  60.02 Hz  5:3  32.35 kHz  33.000000 MHz\n  Modeline \"a\" 33.000 800 916 "
       "936 1020 480 501 505 539 -HSync -VSync\n",
       "lvds, jeida-18?"}};
  for (const auto& [form, link] : cases) {
    for (const auto& one : as_people_save(form)) {
      std::string read;
      read += refusal([&] {
        const Panel panel = panel_in(panel_file_text(panel_in(one.second)));
        read = describe(panel.mode) + "; " + link_text(panel);
      });
      EXPECT_EQ(read, kSmallMode + ("; " + link)) << one.first << ":\n" << form;
    }
  }
}

TEST(SourceFacts, StatedDelaysReplaceAssumedOnesAndSaySo) {
  const Panel panel = panel_in(panel_file_text(panel_in(
      with_desc(".size = { .width = 152, .height = 91 },\n"
                ".delay = { .prepare = 70, .enable = 20, .disable = 130, .unprepare = 1000 },"))));
  const auto step = [&](PowerStep which) { return panel.power.steps.at(which).ms; };
  EXPECT_EQ(step(PowerStep::kVddToVideo).min, 70);
  EXPECT_FALSE(step(PowerStep::kVddToVideo).max);
  EXPECT_EQ(step(PowerStep::kVideoToBacklight).min, 20);
  EXPECT_EQ(step(PowerStep::kBacklightToVideoEnd).min, 130);
  EXPECT_EQ(step(PowerStep::kVddOff).min, 1000);
  EXPECT_EQ(step(PowerStep::kVddOff).source, "line 10");
  EXPECT_EQ(step(PowerStep::kVddRise).source, kAssumedSource);
  EXPECT_EQ(panel.width_mm, 152);
  EXPECT_EQ(panel.provenance.stated.at("vdd_off"), "line 10: `unprepare = 1000`");
  for (const char* figure : {"link", "channels", "mapping", "depth", "polarity", "de_mode"}) {
    EXPECT_EQ(panel.provenance.assumed.count(figure), 1U) << figure;
  }
  const Panel edp =
      panel_in(in_node("panel", "hpd-absent-delay-ms = <80>; unprepare-delay-ms = <900>;"));
  EXPECT_EQ(edp.power.steps.at(PowerStep::kVddToHpd).ms.max, 80);
  EXPECT_EQ(edp.power.steps.at(PowerStep::kVddOff).ms.min, 900);
}

TEST(SourceFacts, EachPanelKeepsItsOwn) {
  const std::string both =
      with_desc(".bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, .delay = { .unprepare = 900 },") +
      replaced(replaced(with_desc(""), "acme_a7", "acme_b9"), "33000", "30000") +
      "static const struct of_device_id ids[] = {\n{ .compatible = \"acme,b9-x\", .data = &acme_b9 "
      "} };\n";
  for (const char* mode : {"2", "acme_b9_mode", "800x480@54.6"}) {
    EXPECT_EQ(panel_in(both, {std::nullopt, mode}).name, "acme_b9") << mode;
  }
  for (const char* wanted : {"2", "acme_b9", "acme,b9-x", "B9-X", "acme_b9_mode"}) {
    const Panel second = panel_in(both, {wanted});
    EXPECT_EQ(second.mode.pixel_clock.value, 30e6);
    EXPECT_EQ(link_text(second), "lvds, jeida-18?");
    EXPECT_TRUE(second.power.assumed);
  }
}

TEST(SourceFacts, PorchesAndRangesAreLimits) {
  const Panel tree =
      panel_in(panel_file_text(panel_in(replaced(kTimingNode, "<116>", "<0 116 200>"))));
  EXPECT_EQ(tree.timing.h_porches.front.min, 0);
  EXPECT_EQ(tree.timing.h_porches.front.max, 200);
  EXPECT_TRUE(tree.timing.h_porches.back.empty());
  EXPECT_EQ(basis_of(tree), Basis::kDatasheet);
  EXPECT_EQ(basis_of(panel_in(kTimingNode)), Basis::kMode);
  const Panel decoded = panel_in(panel_file_text(
      panel_in("DTD 1: 800x480 60.02 Hz 5:3 32.35 kHz 33.000000 MHz (152 mm x 91 mm)\n"
               "Hfront 116 Hsync 20 Hback 84 Hpol N\nVfront 21 Vsync 4 Vback 34 Vpol N\n"
               "Monitor ranges (GTF): 47-63 Hz V, 30-40 kHz H, max dotclock 50 MHz\n")));
  EXPECT_EQ(decoded.timing.frame_rate_hz.min, 47);
  EXPECT_EQ(decoded.timing.line_rate_hz.max, 40e3);
  EXPECT_EQ(decoded.timing.pixel_clock_hz.max, 50e6);
  EXPECT_EQ(decoded.height_mm, 91);
  EXPECT_EQ(basis_of(decoded), Basis::kEdid);
}

TEST(SourceFacts, WhatIsNotUnderstoodIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {with_desc(".bus_format = MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,"),
       "line 9: `bus_format = MEDIA_BUS_FMT_RGB101010"},
      {with_desc(".bus_flags = DRM_BUS_FLAG_DE_LOW,"), "DE_LOW"},
      {with_desc(".delay = { .prepare_to_enable = 80 },"), "prepare_to_enable = 80"},
      {with_desc(".delay = { .enable = T8_MS },"), "enable = T8_MS"},
      {with_desc("#ifdef A\n.bpc = 6,\n#else\n.bpc = 8,\n#endif"),
       "`bpc = 6`, which a later line replaces"},
      {replaced(replaced(kTimingNode, "panel-timing {", ""), "};", "de-active = <0>;"),
       "de-active"},
      {in_node("panel", "data-mirror;"), "line 2: `data-mirror`"},
      {in_node("panel", "data-mapping = \"vesa-30\";"), "vesa-30"},
      {in_node("panel", "reset-delay-ms = <20>;"), "reset-delay-ms"},
      {replaced(kTimingNode, "};", "de-active = <0>; };"), "de-active = <0>"},
      {"#include \"soc.dtsi\"\n" + kTimingNode, "not found, and may say more: soc.dtsi"},
      {kFexTiming + "lcd_vt = 539\nlcd_if = 3\nlcd_lvds_io_cross = 1\n", "lcd_lvds_io_cross = 1"},
      {"dtoverlay=vc4-kms-dpi-generic,de-invert\n", "de-invert"},
      {"dtoverlay=vc4-kms-dpi-generic,hfp=1\n",
       "defaults are assumed for clock-frequency, hactive, hsync,"},
      {replaced(kUBootMode, "vmode:0", "tint:2"), "tint:2"}};
  for (const auto& [text, named] : cases)
    EXPECT_THAT(panel_in(text).notes, Contains(HasSubstr(named))) << text;
}

TEST(Allwinner, HalvesTheTotalOnlyOnEvidence) {
  const auto v_total = [](const std::string& more) {
    return panel_in(kFexTiming + more).mode.v.total();
  };
  EXPECT_EQ(v_total("lcd_vt = 1078\nlcd_lvds_bitwidth = 0\n"), 539);
  EXPECT_EQ(v_total("lcd_vt = 1078\nlcd_lvds_colordepth = 0\n"), 1078);
  EXPECT_EQ(v_total("lcd_vt = 539\nlcd_lvds_bitwidth = 0\n"), 539);
  const std::string keyless = kFexTiming + "lcd_vt = 1078\n";
  EXPECT_EQ(panel_in(keyless).mode.v.total(), 539);
  EXPECT_EQ(panel_in(keyless).provenance.assumed.count("v_total"), 1U);
  EXPECT_EQ(panel_in(replaced(keyless, "= 33", "= 66")).mode.v.total(), 1078);
}

TEST(DeviceTree, FollowsIncludesAndOverrides) {
  const ScratchFolder folder;
  folder.write("base.dtsi",
               "/ {\n" + replaced(in_node("old: display", ""), "<116>", "<1>") +
                   replaced(in_node("lcd: panel", "status = \"disabled\";"), "<84>", "<2>") +
                   "};\n");
  const Panel panel = load_panel(
      folder.write("board.dts",
                   "#include \"base.dtsi\"\n#include \"board.dts\"\n#define BACK 84\n&old { status "
                   "= \"disabled\"; };\n"
                   "&lcd {\nstatus = \"okay\";\npanel-timing { hback-porch = <BACK>; };\n};\n"));
  EXPECT_EQ(describe(panel.mode), kSmallMode);
  EXPECT_THAT(panel.provenance.stated.at("mode"), HasSubstr("base.dtsi, line"));
}

const std::string kStaleMode =
    "  1920x1080 (0x71) 142.600MHz -HSync -VSync\n"
    "        h: width  1920 start 1992 end 2032 total 2140 skew    0 clock  66.64KHz\n"
    "        v: height 1080 start 1088 end 1094 total 1110           clock  60.00Hz\n";

TEST(WrongDisplay, IsNeverPickedInSilence) {
  const std::string laptop = "eDP-1 connected 1600x900+0+0\n   1600x900      60.01*+\n";
  const std::string monitor = "HDMI-1 connected\n" + kStaleMode;
  const std::string unplugged = "HDMI-1 disconnected (normal)\n" + kStaleMode;
  for (const std::string& text :
       {laptop + unplugged, unplugged, laptop + kStaleMode, monitor + laptop}) {
    EXPECT_THAT(refusal_of(text), HasSubstr("--verbose")) << text;
  }
  EXPECT_THAT(panel_in(unplugged, {"HDMI-1"}).notes, Contains(HasSubstr("disconnected")));

  const std::string header = "code uint8_t tVGA_EDID[128] = {\n" +
                             dumped(load_panel("B156XTN02.0").edid, "{1}\n", "0x{:02x}, ") + "};\n";
  EXPECT_THAT(refusal_of(header), HasSubstr("VGA input"));
  EXPECT_EQ(panel_in(header, {"1"}).mode.h.active, 1366);
  EXPECT_EQ(describe(panel_in(header + kModeStruct).mode), kSmallMode);
}

TEST(Refusals, SayWhatTheFileSeemedToBe) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"/ { panel { compatible = \"acme,a7\"; }; };",
       "acme,a7, whose timing is in a driver; give --library"},
      {"/dts-v1/;\n/ { model = \"a\"; };", "device tree has no panel"},
      {replaced(kTimingNode, "33000000", "0"), "leaves the clock to its driver"},
      {"static const struct panel_desc a = {\n.modes = &a_mode,\n};", "a_mode, which is not here"},
      {"[lcd0_para]\nlcd_used = 0\n", "fex file sets up no LCD"},
      {"hdmi_cvt=800 480 60\n", "kmsprint"},
      {"dpi_timings=800 0 116 20\n", "needs 17 numbers, and has 4"},
      {"module rom; initial $readmemh(\"e.hex\", m); endmodule", "the file that $readmemh names"},
      {"#include <linux/of.h>\n{ .compatible = \"a,b\" }", "this driver has no"},
      {"%PDF-1.4", "pdftotext"},
      {"\x89PNG", "picture"},
      {"Product Specification\n", "no timing table is legible"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(refusal_of(text), HasSubstr(cause));
}

TEST(EdidInARom, IsReadInEveryStyle) {
  const EdidBytes edid = load_panel("B156XTN02.0").edid;
  const auto rows = [&](const std::string& row, bool without_zeros = false) {
    std::string text;
    for (std::size_t i = 0; i < edid.size(); ++i) {
      if (edid[i] != 0 || !without_zeros) text += fmt::format(fmt::runtime(row), i, edid[i]);
    }
    return text;
  };
  const EdidBytes backwards(edid.rbegin(), edid.rend());
  std::string inits;
  for (int i = 0; i < 4; ++i) {
    const EdidBytes part(backwards.end() - 32 * (i + 1), backwards.end() - 32 * i);
    inits += fmt::format("  INIT_0{} => X\"{}\",\n", i, dumped(part, "{1}", "{:02X}", 32));
  }
  const std::vector<std::string> forms = {
      "always @(posedge clk) case (a[6:0])\n" + rows("  7'h{:02x}: q <= 8'h{:02X}; // byte\n") +
          "endcase\n",
      "case (a)\n" + rows("  {}: q[7:0] = 8'd{};\n", true) + "  default: q = 8'h00;\nendcase\n",
      "reg [7:0] rom [0:127];\ninitial begin\n" + rows("  rom[{}] = 8'b{:08b};\n") + "end\n",
      "localparam [1023:0] EDID = {\n" + dumped(edid, "  64'h{1},\n", "{:02x}", 8) + "};\n",
      "constant rom : rom_t := (\n" + dumped(edid, "  {1} -- row {0}\n", "x\"{:02X}\", ", 8) +
          "others => x\"00\");\n",
      "constant rom : rom_t := (\n" + rows("  {} => x\"{:02x}\",\n", true) +
          "  others => x\"00\");\n",
      "case a is\n" + rows("  when x\"{:02x}\" => q <= \"{:08b}\";\n") + "end case;\n",
      "with a select q <=\n" + rows("  x\"{1:02x}\" when x\"{0:02x}\",\n") +
          "  x\"ff\" when others;\n",
      "rom : RAMB18E1 generic map (\n" + inits + "  SIM_DEVICE => \"7SERIES\")\n",
      "// EDID\n@0\n" + rows("{1:x}\n"),
      rows("@{:04x} {:02x}\n"),
      rows("{1:08b}\n"),
      "WIDTH=8;\nDEPTH=128;\nCONTENT BEGIN\n" + rows("{} : {:02X};\n") + "END;\n"};
  for (const std::string& form : forms) {
    for (const auto& one : as_people_save(form)) {
      EdidBytes read;
      EXPECT_EQ(refusal([&] { read = panel_in(one.second).edid; }), "") << one.first << ":\n"
                                                                        << form.substr(0, 200);
      EXPECT_TRUE(read.empty() || read == edid) << one.first << ":\n" << form.substr(0, 200);
    }
  }
  EXPECT_THAT(refusal_of(replaced(forms[0], "8'hAF", "8'hAE")), HasSubstr("checksum"));
}

}  // namespace
}  // namespace panelbench
