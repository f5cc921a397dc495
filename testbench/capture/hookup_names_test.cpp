#include <fmt/core.h>

#include "models/common/text.h"
#include "testbench/capture/hookup_support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;

// `design` lists variables as NAME or NAME/WIDTH; "dut{" opens a scope and "}" closes one.
Hookup hookup_of(const std::string& design, LinkKind kind, const std::string& assignments = "") {
  std::string text = "$timescale 1ps $end $scope module tb $end\n";
  int code = 0;
  for (const std::string& word : split_words(design)) {
    const std::size_t slash = word.find('/');
    text += word == "}" ? "$upscope $end\n"
            : word.back() == '{'
                ? fmt::format("$scope module {} $end\n", word.substr(0, word.size() - 1))
                : fmt::format("$var wire {} {} {} $end\n",
                              slash == std::string::npos ? "1" : word.substr(slash + 1), ++code,
                              word.substr(0, slash));
  }
  return hookup_of_text(text + "$enddefinitions $end\n", {{kind}, false, split_words(assignments)});
}

struct HookupCase {
  const char* design;
  LinkKind kind;
  const char* assignments;
  const char* expected;
};

TEST(Hookup, RolesAreGuessedFromNames) {
  const std::vector<HookupCase> cases{
      {"clk rst de hs vs dut{ clk de hs vs }", kRgb, "", "clk=clk de=de hsync=hs vsync=vs"},
      {"clk o_den dut{ clk_pix }", kRgb, "", "clk=dut.clk_pix de=o_den"},
      {"LCD_DCLK LCD_DE lcdHSync v_sync_n LCD_R/5 LCD_G/6 LCD_B/5 state_r/3", kRgb, "",
       "clk=LCD_DCLK de=LCD_DE hsync=lcdHSync vsync=v_sync_n red=LCD_R green=LCD_G blue=LCD_B"},
      {"clk sdl_de sdl_r/8 sdl_g/8 sdl_b/8 de_count/4 core{ de }", kRgb, "",
       "clk=clk de=sdl_de red=sdl_r green=sdl_g blue=sdl_b"},
      {"pclk h_blank vga_blank rgb_o/18", kRgb, "", "clk=pclk de=~vga_blank rgb=rgb_o"},
      {"clk video_on R0 R1 G0 G1 B0 B1", kRgb, "", "clk=clk de=video_on red=R green=G blue=B"},
      {"clk de a{ hs } b{ hs }", kRgb, "hsync=b.hs", "clk=clk de=de hsync=b.hs"},
      {"clk de hs rgb/24", kRgb, "hsync=none rgb=none", "clk=clk de=de"},
      {"D0 D1 D2 D3 bus/8", kRgb, "clk=~d0 de=D1 red=D3,D2 green=bus[7:4] blue=tb.bus[0]",
       "clk=~D0 de=D1 red=D3,D2 green=bus[7:4] blue=bus[0]"},
      {"clk txclk tx0 tx1 tx2 uart_tx", kLvds, "", "clk=txclk lane0=tx0 lane1=tx1 lane2=tx2"},
      {"pclk clk_x7 lvds_clk_n lvds_clk_p lvds_data_p[3:0]/4 lvds_data_n[3:0]/4", kLvds, "",
       "clk=lvds_clk_p clk_n=lvds_clk_n lane0=lvds_data_p[0] lane0_n=lvds_data_n[0] "
       "lane1=lvds_data_p[1] lane1_n=lvds_data_n[1] lane2=lvds_data_p[2] lane2_n=lvds_data_n[2] "
       "lane3=lvds_data_p[3] lane3_n=lvds_data_n[3]"},
      {"CK1IN RXIN0 RXIN1 RXIN2", kLvds, "", "clk=CK1IN lane0=RXIN0 lane1=RXIN1 lane2=RXIN2"},
      {"clock_p clock_n channel1_p channel1_n channel2_p channel3_p", kLvds, "clk_n=none",
       "clk=clock_p lane0=channel1_p lane0_n=channel1_n lane1=channel2_p lane2=channel3_p"},
      {"ERXCLKIN ERXIN0 ERXIN1 ERXIN2 ORXCLK ORXIN0 ORXIN1 ORXIN2", kLvdsDual, "clk_b=erxclkin",
       "clk=ORXCLK lane0=ORXIN0 lane1=ORXIN1 lane2=ORXIN2 clk_b=ERXCLKIN lane0_b=ERXIN0 "
       "lane1_b=ERXIN1 lane2_b=ERXIN2"},
      {"XTAL_IN LCD_CLK LCD_HYNC LCD_SYNC LCD_DEN", kRgb, "",
       "clk=LCD_CLK de=LCD_DEN hsync=LCD_HYNC vsync=LCD_SYNC"},
      // One scope: an inner net does not fill a role that the pins lack.
      {"clk hs vs dut{ de r/8 g/8 b/8 }", kRgb, "", "clk=clk hsync=hs vsync=vs"},
      {"clk blank_n hs vs dut{ de hs vs }", kRgb, "", "clk=clk de=blank_n hsync=hs vsync=vs"},
      {"clk active dut{ clk de }", kRgb, "", "clk=dut.clk de=dut.de"},
      {"clk hs vs dut{ clk on }", kRgb, "de=on", "clk=dut.clk de=dut.on hsync=hs vsync=vs"},
      // Power
      {"pclk de lcd_vdd_en vled_en pwm bl_en_n", kRgb, "",
       "clk=pclk de=de vdd=lcd_vdd_en vled=vled_en pwm=pwm backlight=~bl_en_n"},
      {"pclk de pwm led_en vcc", kRgb, "", "clk=pclk de=de"},
      {"pclk de LCD_BL q", kRgb, "backlight=none vdd=q", "clk=pclk de=de vdd=q"},
      {"clk lane0 lane1 lane2 lane0_b lane1_b lane2_b", kLvdsDual, "",
       "clk=clk lane0=lane0 lane1=lane1 lane2=lane2 lane0_b=lane0_b lane1_b=lane1_b "
       "lane2_b=lane2_b"},
      {"odd_clk even_clk odd_d/3 even_d/3", kLvdsDual, "",
       "clk=odd_clk lane0=odd_d[0] lane1=odd_d[1] lane2=odd_d[2] clk_b=even_clk "
       "lane0_b=even_d[0] lane1_b=even_d[1] lane2_b=even_d[2]"},
  };
  for (const HookupCase& entry : cases) {
    std::string roles;
    EXPECT_EQ(
        refusal([&] { roles = roles_in(hookup_of(entry.design, entry.kind, entry.assignments)); }),
        "");
    EXPECT_EQ(roles, entry.expected);
  }
}

TEST(Hookup, DoubtIsRefusedWithTheCandidates) {
  const std::vector<HookupCase> cases{
      {"clk a{ de } b{ de }", kRgb, "",
       "which signal is de; choose with --signal de=NAME\ncandidates: tb.a.de, tb.b.de"},
      {"D0 D1", kRgb, "", "--signal clk=NAME\ncandidates: tb.D0, tb.D1"},
      {"clk de", kLvds, "", "--link rgb"},
      {"txclk tx0 tx1 tx2", kRgb, "", "--link lvds"},
      {"clk a{ x } b{ x }", kRgb, "de=x", "'x' could be any of tb.a.x, tb.b.x"},
      {"clk enable", kRgb, "de=enabel", "did you mean 'enable'?"},
      {"clk bus/4", kRgb, "de=bus", "de needs one wire, but tb.bus has 4"},
      {"clk bus/4", kRgb, "de=bus[4]", "tb.bus has no bit 4; it is [3:0]"},
      {"clk de", kRgb, "lane0=de", "'lane0' is not a role on this link"},
      {"clk de", kRgb, "de", "ROLE=NAME"},
      {"clk tmds_p/3 tmds_n/3", kLvds, "", "TMDS (DVI or HDMI), which is no panel link"},
      {"txclk lvds_d/3 tx_d/3", kLvds, "", "cannot tell which signal is lane0"},
      {"clk de", kRgb, "de=de de=clk", "gives de twice"},
      {"clk de x/6", kRgb, "red=x", "no signal for green"},
      {"clk de rgb/8", kRgb, "", "cannot split the 8 bits of tb.rgb"},
  };
  for (const HookupCase& entry : cases) {
    EXPECT_THAT(refusal([&] { hookup_of(entry.design, entry.kind, entry.assignments); }),
                HasSubstr(entry.expected));
  }
}

TEST(Hookup, ColoursAreAlignedAtTheirTopBit) {
  // "NET.DIGIT" for bits 23 down to 16 of a Sample.
  const auto red_wires = [](const std::string& colours) {
    std::vector<std::string> wires(8, "-");
    for (const Probe& probe : hookup_of("clk de " + colours, kRgb).probes) {
      if (probe.bit / 8 != 2) continue;
      wires[23 - probe.bit] = fmt::format("{}.{}", probe.wire.net, probe.wire.digit);
    }
    return join(wires, " ");
  };
  EXPECT_EQ(red_wires("r/10 g/10 b/10"), "2.9 2.8 2.7 2.6 2.5 2.4 2.3 2.2");
  EXPECT_EQ(red_wires("rgb/16"), "2.15 2.14 2.13 2.12 2.11 2.15 - -");
  EXPECT_EQ(red_wires("r[1] r[0] r[2] g b"), "4.0 2.0 3.0 4.0 2.0 3.0 - -");
}

}  // namespace
}  // namespace panelbench
