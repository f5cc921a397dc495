#include "sim/window/window_drawing.h"

#include <algorithm>

#include "testbench/support/support.h"

namespace panelbench {
namespace {

class WindowDrawing : public testing::Test {
 protected:
  // A checkerboard of single pixels, with one red pixel.
  WindowDrawing() {
    scene.picture = {400, 200, 8};
    for (int at = 0; at < 400 * 200; ++at) {
      scene.picture.pixels.push_back((at + at / 400) % 2 == 0 ? 0xffffff : 0);
    }
    scene.picture.pixels[50 * 400 + 100] = 0xff0000;
    viewport.set_content(400, 200);
    show_at(400, 200);
  }

  void show_at(int width, int height) {
    viewport.resize(width, height + window_text_height(width));
  }
  Rgb at(int x, int y) const { return draw_window(scene, viewport)[y * viewport.width() + x]; }
  std::ptrdiff_t count_of(Rgb colour) const {
    const std::vector<Rgb> pixels = draw_window(scene, viewport);
    return std::count(pixels.begin(), pixels.end(), colour);
  }

  WindowScene scene{"panel", 400, 200};
  Viewport viewport;
};

TEST_F(WindowDrawing, IsDarkUntilTheBacklightIsOn) {
  scene.lit = false;
  EXPECT_EQ(count_of(0), 400 * 200);
  viewport.torch = true;
  EXPECT_EQ(at(100, 50), 0xff0000);
  viewport.torch = false;
  scene.lit = true;
  EXPECT_EQ(at(100, 50), 0xff0000);
  scene.brightness = 0.5;
  EXPECT_EQ(at(100, 50), 0xba0000);
}

TEST_F(WindowDrawing, AveragesWhenItShrinks) {
  show_at(200, 100);
  EXPECT_EQ(at(10, 10), 0x808080);
  EXPECT_EQ(at(199, 99), 0x808080);
}

TEST_F(WindowDrawing, ZoomsToSinglePixelsUnderThePointerAndBack) {
  for (int step = 0; step < 4; ++step) viewport.zoom_step(true, {100.5, 50.5});
  EXPECT_EQ(at(100, 50), 0xff0000);
  EXPECT_EQ(count_of(0xff0000), 15 * 15);  // 16, less the grid
  viewport.pan({32, 0});
  EXPECT_EQ(at(68, 50), 0xff0000);
  for (int step = 0; step < 9; ++step) viewport.zoom_step(false, {7, 7});
  EXPECT_EQ(at(100, 50), 0xff0000);
  EXPECT_EQ(count_of(0xff0000), 1);
}

TEST_F(WindowDrawing, AWrongPixelShowsAtAnyZoom) {
  scene.wrong_pixels.resize(400 * 200);
  scene.wrong_pixels[50 * 400 + 100] = true;
  viewport.mark_wrong = true;
  show_at(100, 50);
  EXPECT_EQ(count_of(0xff00ff), 1);
}

TEST_F(WindowDrawing, AnyTextFitsAnyWindow) {
  scene.finding = std::string(900, 'x') + " \xff\n";
  for (const int size : {1, 7, 60, 1100}) {
    viewport.resize(size, size / 3);
    EXPECT_EQ(draw_window(scene, viewport).size(), size * std::max(size / 3, 1));
  }
}

TEST(WindowScene, EndsOnTheEarliestFailureOrTheCaveat) {
  Report report;
  report.caveats = {"the pins were not judged"};
  WindowScene scene;
  scene.conclude(report);
  EXPECT_EQ(scene.finding, "PASS, but the pins were not judged");
  for (const int time : {9, 3}) {
    report.checks.push_back({std::to_string(time), Status::kFail});
    report.checks.back().message = "cause";
    report.checks.back().place = Place{Time(time)};
  }
  scene.conclude(report);
  EXPECT_EQ(scene.finding, "FAIL 3: cause");
  EXPECT_EQ(scene.status, Status::kFail);
}

}  // namespace
}  // namespace panelbench
