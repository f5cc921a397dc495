#include "testbench/description/samples.h"

namespace panelbench {
namespace {

constexpr const char* kExpectedModeline = "100 1600 1664 1706 2000 900 903 908 960 +hsync -vsync";

constexpr const char* kXrandrText = R"(Screen 0: minimum 320 x 200, current 1600 x 900
HDMI-1 connected (0x44) normal (normal left inverted right x axis y axis)
  640x480 (0x50) 25.175MHz -HSync -VSync +preferred
        h: width   640 start  656 end  752 total  800 skew    0 clock  31.47KHz
        v: height  480 start  490 end  492 total  525           clock  59.94Hz
eDP-1 connected primary 1600x900+0+0 (0x48) normal (normal left) 309mm x 174mm
  800x600 (0x49) 40.000MHz +HSync +VSync *current
        h: width   800 start  840 end  968 total 1056 skew    0 clock  37.88KHz
        v: height  600 start  601 end  605 total  628           clock  60.32Hz
  1600x900 (0x48) 100.000MHz +HSync -VSync +preferred
        h: width  1600 start 1664 end 1706 total 2000 skew    0 clock  50.00KHz
        v: height  900 start  903 end  908 total  960           clock  52.08Hz
)";

constexpr const char* kFbsetText = R"(mode "1600x900-52"
    # D: 100.000 MHz, H: 50.000 kHz, V: 52.083 Hz
    geometry 1600 900 1600 1800 32
    timings 10000 294 64 52 3 42 5
    hsync high
    rgba 8/16,8/8,8/0,0/0
endmode
)";

constexpr const char* kDeviceTreeText = R"(panel {
	compatible = "panel-lvds";
	data-mapping = "jeida-24";
	width-mm = <309>;
	height-mm = <174>;
	display-timings {
		native-mode = <&timing1>;
		timing0: small { clock-frequency = <25000000>; hactive = <640>; vactive = <480>;
			hfront-porch = <16>; hsync-len = <96>; hback-porch = <48>;
			vfront-porch = <10>; vsync-len = <2>; vback-porch = <33>; };
		timing1: timing@1 {
			/* hactive = <1>; */
			clock-frequency = <0 100000000 120000000>;
			hactive = <0x640>;
			vactive = <900>;
			hfront-porch = <20 64 100>;
			hsync-len = <(40 + 2)>;
			hback-porch = <0 294 300>;
			vfront-porch = <3>;
			vsync-len = <5>;
			vback-porch = <52>;
			hsync-active = <1>;
		};
	};
};
)";

constexpr const char* kDrmModeText = R"(static const struct drm_display_mode lcd_modes[] = {
	{
		.clock = 100000, // kHz
		.hdisplay = 1600,
		.hsync_start = 1600 + 64,
		.hsync_end = 1600 + 64 + 42,
		.htotal = 1600 + 64 + 42 +
			  294,
		.vdisplay = 900,
		.vsync_start = 900 + 3,
		.vsync_end = 900 + 3 + 5,
		.vtotal = 900 + 3 + 5 + 52,
		.flags = DRM_MODE_FLAG_NVSYNC |
			 DRM_MODE_FLAG_PHSYNC,
	}, {
		.clock = 80000, .hdisplay = 1600, .hsync_start = 1664, .hsync_end = 1706, .htotal = 2000,
		.vdisplay = 900, .vsync_start = 903, .vsync_end = 908, .vtotal = 960 },
};
)";

constexpr const char* kDisplayTimingText = R"(static const struct display_timing lcd_timing = {
	.pixelclock = { 90000000, 100000000, 120000000 },
	.hactive = { 1600, 1600, 1600 },
	.hfront_porch = { 20, 64, 100 },
	.hback_porch = { 10, 294, 300 },
	.hsync_len = { 1, 42, 47 },
	.vactive = { 900, 900, 900 },
	.vfront_porch = { 3, 3, 3 },
	.vback_porch = { 4, 52, 60 },
	.vsync_len = { 1, 5, 5 },
	.flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW,
};
)";

TEST(TimingForms, AllGiveTheSameMode) {
  const std::string numbers = "1600 1664 1706 2000 900 903 908 960";
  const std::vector<std::string> forms = {
      std::string(kExpectedModeline) + "\n",
      "# 1600x900 52.08 Hz (CVT) hsync: 50 kHz; pclk: 100.00 MHz\nModeline \"1600x900_52.00\"  "
      "100.00  " +
          numbers + " +HSync -VSync\n",
      "Modeline \"wrapped\" 100.00 1600 1664 1706 2000\n  900 903 908 960 +hsync -vsync\n",
      "$ xrandr --newmode \"1600x900\" 100.00 " + numbers + " +hsync -vsync\n",
      "[ 9.1] (II) intel(0): Modeline \"640x480\"x59.9 25.18 640 656 752 800 480 490 492 525 (31.5 "
      "kHz e)\n"
      "[ 9.1] (II) intel(0): Modeline \"1600x900\"x52.1  100.00 " +
          numbers + " +hsync -vsync (50.0 kHz eP)\n",
      "[ 2.5] [drm:drm_mode_debug_printmodeline] Modeline \"1600x900\": 52 100000 " + numbers +
          " 0x48 0x9\n",
      "  #0 1600x900 52.08 " + numbers + " 100000 flags: phsync, nvsync; type: preferred, driver\n",
      ("DTD 1:  1600x900   52.083333 Hz  16:9   50.000 kHz  100.000000 MHz (309 mm x 174 mm)\n"
       "Hfront   64 Hsync  42 Hback 294 Hpol P\nVfront    3 Vsync   5 Vback  52 Vpol N\n"),
      ("Detailed mode: Clock 100.000 MHz, 309 mm x 174 mm\n  1600 1664 1706 2000 hborder 0\n"
       "  900 903 908 960 vborder 0\n  +hsync -vsync\n"),
      kXrandrText,
      kFbsetText,
      kDeviceTreeText,
      kDrmModeText,
      kDisplayTimingText,
      replaced(replaced(kDeviceTreeText, "<&timing1>", "<0x2a>"), "timing1: timing@1 {",
               "timing@1 { phandle = <0x2a>;")};
  for (const std::string& form : forms) {
    std::vector<std::pair<std::string, std::string>> saved = as_people_save(form);
    saved.emplace_back("commented out", "// " + replaced(form, "\n", "\n// "));
    for (const auto& one : saved) {
      std::string modeline;
      const std::string message =
          refusal([&] { modeline = modeline_of(panel_in(one.second).mode); });
      EXPECT_EQ(modeline + message, kExpectedModeline) << one.first << ":\n" << form;
    }
  }
}

TEST(TimingForms, ThoseWithoutPolarity) {
  for (
      const char* form :
      {"(II) intel(0): clock: 100.0 MHz   Image Size:  309 x 174 mm\n"
       "(II) intel(0): h_active: 1600  h_sync: 1664  h_sync_end 1706 h_blank_end 2000 h_border: 0\n"
       "(II) intel(0): v_active: 900  v_sync: 903  v_sync_end 908 v_blanking: 960 v_border: 0\n",
       "[lcd0_para]\nlcd_x = 1600\nlcd_y = 900\nlcd_dclk_freq = 100\nlcd_hbp = 336\nlcd_ht = 2000\n"
       "lcd_vbp = 57\nlcd_vt = 1920\n;lcd_hv_hspw = 1\nlcd_hv_hspw = 42\nlcd_hv_vspw = 5\n"}) {
    EXPECT_EQ(modeline_of(panel_in(form).mode), replaced(kExpectedModeline, "+", "-"));
  }
}

TEST(TimingImport, RangesBecomeLimits) {
  const Panel tree = panel_in(kDeviceTreeText);
  EXPECT_FALSE(tree.timing.pixel_clock_hz.min || tree.timing.v_total.max);
  EXPECT_EQ(tree.timing.pixel_clock_hz.max, 120e6);
  EXPECT_EQ(tree.timing.h_total.min, 1662);
  EXPECT_EQ(tree.timing.h_total.max, 2042);
  EXPECT_EQ(describe(tree.link), "lvds-dual, jeida-24");
  EXPECT_EQ(tree.width_mm, 309);
  const Panel linux_struct = panel_in(kDisplayTimingText);
  EXPECT_EQ(linux_struct.name, "lcd_timing");
  EXPECT_EQ(linux_struct.timing.pixel_clock_hz.min, 90e6);
  EXPECT_EQ(linux_struct.timing.v_total.min, 908);
  EXPECT_EQ(linux_struct.timing.v_total.max, 968);
}

TEST(TimingImport, OmittedPolarityMeansThatSyncsAreUnused) {
  EXPECT_FALSE(panel_in(kDeviceTreeText).de_mode);
  EXPECT_TRUE(panel_in(kDeviceTreeText, {std::nullopt, "timing0"}).de_mode);
}

TEST(TimingImport, ConnectorDecidesTheKindOfLink) {
  EXPECT_EQ(panel_in(kXrandrText).link.kind, LinkKind::kEdp1);
  EXPECT_EQ(panel_in(replaced(kXrandrText, "eDP-1", "LVDS1")).link.kind, LinkKind::kLvdsDual);
  const Panel told = panel_in(kXrandrText, {std::nullopt, std::nullopt, LinkKind::kEdp2});
  EXPECT_TRUE(told.link.kind == LinkKind::kEdp2 && !told.link_inferred);
}

TEST(TimingImport, RefusalsNameLineAndCause) {
  const std::string xrandr = kXrandrText;
  const std::vector<std::pair<std::string, std::string>> cases = {
      {replaced(xrandr, "+HSync -VSync", "+HSync -VSync Interlace"),
       "in:10: the mode is interlaced"},
      {xrandr.substr(0, xrandr.size() - 50), "in:10: the xrandr timing is truncated"},
      {replaced(kFbsetText, "hsync high", "laced true"), "interlaced"},
      {replaced(kFbsetText, "10000", "0"), "timings are zero"},
      {replaced(kDeviceTreeText, "hsync-active = <1>", "interlaced"), "interlaced"},
      {replaced(kDeviceTreeText, "vsync-len = <5>;", ""), "in:13: the timing has no vsync_len"},
      {replaced(kDisplayTimingText, "1, 42, 47", "1, HSYNC, 47"), "hsync_len must be one number"},
      {replaced(kDisplayTimingText, "100000000", "100000"), "the pixel clock is 0.1 MHz"},
      {"Modeline \"a\" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace\n", "interlaced"},
      {"Modeline \"Mode 0\" -hsync -vsync\n", "lacks its numbers"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(refusal_of(text), HasSubstr(cause));
}

}  // namespace
}  // namespace panelbench
