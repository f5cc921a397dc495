#include <fmt/core.h>
#include <png.h>

#include "sim/capture/reference_picture.h"
#include "sim/report/png.h"
#include "testbench/support/made_up_design.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;

// What MadeUpDesign shows, in eight bits.
Picture made_up_ramps() {
  Picture picture{32, 12, 6};
  for (int at = 0; at < 32 * 12; ++at) {
    const int x = at % 32;
    const int y = at / 32;
    picture.pixels.push_back((x << 16 | y << 8 | (x + y)) << 2);
  }
  Picture wide{32, 12, 8};
  for (int at = 0; at < 32 * 12; ++at) wide.pixels.push_back(picture.widened(at % 32, at / 32));
  return wide;
}

class OwnPicture : public testing::Test {
 protected:
  Outcome check(const char* ports, std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"check", panel_path, "-", "--link", "auto"});
    return run_panelbench(flags, MadeUpDesign(ports).vcd());
  }
  std::string saved(const Picture& picture) const {
    return folder.write("reference.png", encode_png(picture));
  }

  static constexpr const char* kParallel = "pclk=pclk de=de hs=hs vs=vs r=r g=g b=b";
  ScratchFolder folder;
  std::string panel_path = folder.write("panel.txt", kMadeUpModeline);
  Mode mode{{}, {32}, {12}};
};

TEST_F(OwnPicture, IsComparedWithinTheTolerance) {
  for (const char* ports : {kParallel, "gp=ck,l2,l1,l0"}) {
    SCOPED_TRACE(ports);
    Picture reference = made_up_ramps();
    EXPECT_EQ(check(ports, {"--reference", saved(reference)}).status, 0);
    reference.pixels[5 * 32 + 7] += 12 << 8;
    const Outcome wrong = check(ports, {"--reference", saved(reference), "--tolerance", "8",
                                        "--diff", folder / "diff.png"});
    EXPECT_EQ(wrong.status, 1) << wrong.err;
    EXPECT_THAT(wrong.out, HasSubstr("(7, 5)"));
    const Picture difference = read_reference(folder / "diff.png", mode);
    EXPECT_EQ(difference.at(7, 5), 0xff00ff);
    EXPECT_EQ(std::count(difference.pixels.begin(), difference.pixels.end(), 0xff00ff), 1);
    EXPECT_EQ(check(ports, {"--reference", saved(reference), "--tolerance", "12"}).status, 0);
  }
}

TEST_F(OwnPicture, AWrongGuessOfTheLanesFailsIt) {
  EXPECT_EQ(check("gp=ck,l2,l0,l1", {"--reference", saved(made_up_ramps())}).status, 1);
}

TEST_F(OwnPicture, AnyOpaquePngIsReadAsItIsStored) {
  const auto written = [&](png_uint_32 format, const void* bytes, const void* palette = nullptr) {
    png_image image{nullptr, PNG_IMAGE_VERSION, 1, 1, format, 0, palette != nullptr ? 1U : 0U};
    png_image_write_to_file(&image, (folder / "one.png").c_str(), 0, bytes, 0, palette);
    return read_reference(folder / "one.png", {{}, {1}, {1}}).at(0, 0);
  };
  const std::uint16_t deep[]{0x4040, 0x8080, 0xffff};  // written with a gamma of 1
  EXPECT_EQ(written(PNG_FORMAT_LINEAR_RGB, deep), 0x4080ff);
  EXPECT_EQ(written(PNG_FORMAT_GRAY, "\x42"), 0x424242);
  EXPECT_EQ(written(PNG_FORMAT_RGBA, "\x01\x02\x03\xff"), 0x010203);
  EXPECT_EQ(written(PNG_FORMAT_RGB_COLORMAP, "", "\x09\x08\x07"), 0x090807);
  EXPECT_THAT(refusal([&] { written(PNG_FORMAT_RGBA, "\x01\x02\x03\x80"); }),
              HasSubstr("transparent"));
}

TEST_F(OwnPicture, BadInputIsRefused) {
  const std::string good = saved(made_up_ramps());
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--reference", panel_path}, "must be a PNG"},
      {{"--reference", folder / "none.png"}, "none.png"},
      {{"--reference", folder.write("cut.png", file_contents(good).substr(0, 90))}, "cut off"},
      {{"--reference", folder.write("small.png", encode_png({1, 1, 8, {0}}))},
       "is 1 x 1, but the panel is 32 x 12"},
      {{"--reference", good, "--pattern", "white"}, "not both"},
      {{"--reference", good, "--tolerance", "256"}, "from 0 to 255"},
      {{"--reference", good, "--png", good}, "the reference itself"},
      {{"--reference", good, "--signal", "rgb=none"}, "--reference needs DE and colour"},
      {{"--tolerance", "1"}, "needs a picture to compare with"},
  };
  for (const auto& [flags, cause] : cases) {
    const Outcome outcome = check(kParallel, flags);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

// Frames take 9.9 us. The backlight must wait for two of them.
TEST(OwnPower, PinsBringTheirRules) {
  const ScratchFolder folder;
  std::string panel = run_panelbench({"import", "-"}, kMadeUpModeline).out;
  panel.erase(panel.find("[power]"));
  panel += "[power]\nsource = \"test\"\nvideo_to_backlight_ms = { min = 0.02 }\n";
  const auto status_of = [&](const std::string& power, std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"check", folder.write("panel.toml", panel), "-", "--json"});
    const std::string ports = "lvds=ck@1,l2@1,l1@1,l0@1 " + power;
    const Outcome outcome =
        run_panelbench(flags, MadeUpDesign(ports, MadeUpDesign::Picture::kRamps, 6).vcd());
    const std::size_t rule = outcome.out.find("\"power.video_to_backlight\"");
    if (rule == std::string::npos) return outcome.err + outcome.out;
    return outcome.out.substr(outcome.out.find("\"status\"", rule) + 11, 4);
  };
  EXPECT_EQ(status_of(""), "not_");
  EXPECT_EQ(status_of("lcd_vdd_en=1@0.5 bl_en=1@4"), "pass");
  EXPECT_EQ(status_of("lcd_vdd_en=1@0.5 bl_en=1@2"), "fail");
  EXPECT_EQ(status_of("j=1@0.5 k=1@2", {"--signal", "vdd=j", "--signal", "backlight=k"}), "fail");
}

}  // namespace
}  // namespace panelbench
