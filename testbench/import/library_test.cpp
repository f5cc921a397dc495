#include "models/import/library.h"

#include <cstdlib>

#include "testbench/description/samples.h"

namespace panelbench {
namespace {

constexpr const char* kDriverText = R"(
static const struct drm_display_mode acme_q101_mode = {
	.clock = 71100, .hdisplay = 1280, .hsync_start = 1328, .hsync_end = 1360, .htotal = 1440,
	.vdisplay = 800, .vsync_start = 803, .vsync_end = 809, .vtotal = 823,
};
static const struct panel_desc acme_q101 = {
	.modes = &acme_q101_mode,
	.delay = { .unprepare = 1000 },
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
};
static const struct of_device_id ids[] = {
	{ .compatible = "acme,q101ab-l01", .data = &acme_q101 },
};
)";

class PanelLibrary : public testing::Test {
 protected:
  PanelLibrary() {
    setenv("PANELBENCH_CACHE", cache_.path().c_str(), 1);
    options_.library = folder_.path();
  }
  ~PanelLibrary() override { unsetenv("PANELBENCH_CACHE"); }

  // An EDID with that name in its last descriptor, and a clock in steps of 2.56 MHz.
  void add_edid(const std::string& file, std::string name, int clock = 29) {
    EdidBytes edid = load_panel("B156XTN02.0").edid;
    name.resize(13, '\n');
    std::copy(name.begin(), name.end(), edid.begin() + 113);
    edid[55] = clock;
    folder_.write(file, dumped(with_checksums(edid)));
  }
  Panel look_up(const std::string& name) const { return load_panel(name, options_); }
  std::string refusal_for(const std::string& name) const {
    return refusal([&] { look_up(name); });
  }

  ScratchFolder folder_;
  ScratchFolder cache_;
  ImportOptions options_;
};

TEST_F(PanelLibrary, FindsAModelByItsNameOrTheStartOfIt) {
  add_edid("a", "QP156XY4-TLN1");
  add_edid("b", "QP156XY4-TLN1");
  add_edid("c", "QP140XY1", 27);
  folder_.write("README", "No panel here.\n");
  folder_.write("mine.toml", replaced(builtin_file("G156HTD01.0"), "G156HTD01.0", "Mine 7"));
  EXPECT_EQ(look_up("qp156xy4 tln1").name, "QP156XY4-TLN1");
  EXPECT_THAT(look_up("QP156XY4").notes, Contains(HasSubstr("only starts so")));
  EXPECT_EQ(look_up("mine_7").timing.h_total.min, 2100);
  EXPECT_THAT(refusal_for("QP140XY2"), HasSubstr("did you mean 'QP140XY1'?"));
  EXPECT_THAT(refusal_for("QP156XY4-TLB2"), HasSubstr("among them QP156XY4-TLN1"));
  const Library library(folder_.path());
  EXPECT_EQ(library.search({}).size(), 3U);
  EXPECT_EQ(library.search({"xy4", "1366x768"}).at(0).count, 2);
}

TEST_F(PanelLibrary, ListsTheTimingsOfANameThatHasSeveral) {
  add_edid("a", "QP156XY4-TLN1");
  add_edid("b", "QP156XY4-TLA1", 27);
  EXPECT_THAT(refusal_for("QP156XY4"),
              testing::AllOf(HasSubstr("2 timings"), HasSubstr("2  QP156XY4-TLA1: 71.38 MHz")));
  options_.display = "2";
  EXPECT_EQ(look_up("QP156XY4").mode.pixel_clock.value, 71.38e6);
}

TEST_F(PanelLibrary, IndexFollowsTheFiles) {
  add_edid("a", "QP156XY4");
  EXPECT_EQ(refusal_for("QP156XY4"), "");
  const std::string index = cache_.names().at(0);
  // A name that only the index has shows that it is the index that is read.
  cache_.write(index, replaced(file_contents(cache_ / index), "QP156XY4", "INDEXED1"));
  EXPECT_EQ(refusal_for("INDEXED1"), "");
  add_edid("a", "QP173XY1");
  folder_.write("a", file_contents(folder_ / "a") + "\n");
  EXPECT_THAT(refusal_for("INDEXED1"), HasSubstr("unknown"));
  cache_.write(index, "nonsense");
  EXPECT_EQ(refusal_for("QP173XY1"), "");
  options_.library = folder_ / "none";
  EXPECT_THAT(refusal_for("QP173XY1"), HasSubstr("cannot read the library"));
}

TEST_F(PanelLibrary, LinuxTreeGivesPanelsAndCompletesDeviceTrees) {
  std::filesystem::create_directories(folder_ / "drivers/gpu/drm/panel");
  folder_.write("drivers/gpu/drm/panel/panel-simple.c", kDriverText);
  add_edid("elsewhere", "QP156XY4");
  EXPECT_THAT(refusal_for("QP156XY4"), HasSubstr("unknown"));
  for (const Panel& panel :
       {look_up("Q101AB-L01"), look_up("acme,q101ab-l01"),
        panel_in("/ { panel { compatible = \"acme,q101ab-l01\"; }; };", options_)}) {
    EXPECT_EQ(panel.mode.h.total(), 1440);
    EXPECT_EQ(describe(panel.link), "lvds, jeida-24");
    EXPECT_EQ(panel.power.steps.at(PowerStep::kVddOff).ms.min, 1000);
  }
}

}  // namespace
}  // namespace panelbench
