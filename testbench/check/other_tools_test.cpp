#include <cmath>

#include "models/import/panel_catalogue.h"
#include "testbench/check/check_support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

Panel bench_panel() {
  Panel panel;
  panel.mode = {megahertz(1000. / 14), {32, 3, 4, 5}, {12, 1, 1, 2}};
  return panel;
}

void expect_bench_video(const Report& report) {
  EXPECT_THAT(checks_with(Status::kFail, report.checks), IsEmpty());
  EXPECT_THAT(checks_with(Status::kWarn, report.checks), IsEmpty());
  EXPECT_THAT(measured_mode(report), testing::MatchesRegex("71.4.. MHz 32/3/4/5 12/1/1/2"));
  const auto pixel = [](int x, int y) { return (x << 16 | y << 8 | (x + y)) << 2; };
  EXPECT_EQ(wrong_pixel_count(report.picture, pixel), 0);
}

void run_tool(const std::vector<std::string>& words) {
  const Outcome outcome = run_process(words);
  ASSERT_EQ(outcome.status, 0) << words[0] << ": " << outcome.out << outcome.err;
}

TEST(OtherTools, IcarusParallelAndLvdsInVcdAndFst) {
  const ScratchFolder folder;
  run_tool({"iverilog", "-o", folder / "bench", source_folder() / "testbench/check/video_bench.v"});
  for (const std::string format : {"vcd", "fst", "fst-space"}) {
    SCOPED_TRACE(format);
    const std::string dump = folder / ("dump." + format);
    run_tool({"vvp", folder / "bench", "-" + format, "+dump=" + dump});
    expect_bench_video(judge_file(bench_panel(), LinkKind::kRgb, dump));
    expect_bench_video(judge_file(
        bench_panel(), LinkKind::kLvds, dump,
        {"clk=lvds_clk", "lane0=lvds_data[0]", "lane1=lvds_data[1]", "lane2=lvds_data[2]"}));
    expect_bench_video(
        judge_file(bench_panel(), LinkKind::kLvdsDual, dump,
                   {"clk=a_clk", "lane0=a_data[0]", "lane1=a_data[1]", "lane2=a_data[2]"}));
  }
  const auto swapped = [&] {
    judge_file(bench_panel(), LinkKind::kLvds, folder / "dump.vcd",
               {"clk=lvds_clk", "lane0=lvds_data[2]", "lane1=lvds_data[1]", "lane2=lvds_data[0]"});
  };
  EXPECT_THAT(refusal(swapped), HasSubstr("lanes 0 and 2 are swapped"));

  const std::string fst = file_contents(folder / "dump.fst");
  run_tool({"gzip", folder / "dump.fst"});
  expect_bench_video(judge_file(bench_panel(), LinkKind::kRgb, folder / "dump.fst.gz"));
  for (const std::string& damaged : {fst.substr(0, fst.size() / 2),
                                     fst.substr(0, 400) + std::string(fst.size() - 400, '\xff')}) {
    const std::string path = folder.write("damaged.fst", damaged);
    EXPECT_THAT(refusal([&] { judge_file(bench_panel(), LinkKind::kRgb, path); }),
                HasSubstr("damaged or cut off"));
  }
}

TEST(OtherTools, GhdlInVcdAndFst) {
  const ScratchFolder folder;
  run_tool({"ghdl", "-c", "--std=08", "--workdir=" + folder.path().string(),
            source_folder() / "testbench/check/video_bench.vhd", "-r", "video_bench",
            "--stop-time=30us", "--vcd=" + folder / "dump.vcd", "--fst=" + folder / "dump.fst"});
  expect_bench_video(judge_file(bench_panel(), LinkKind::kRgb, folder / "dump.vcd"));
  expect_bench_video(judge_file(bench_panel(), LinkKind::kRgb, folder / "dump.fst"));
}

// The bench's pixel `clocks` periods into a capture, as 21 bits in the order of jeida-18.
unsigned bench_word(double clocks) {
  const int x = static_cast<int>(clocks) % 44;
  const int y = (static_cast<int>(clocks) / 44 + 5) % 16;
  return (x < 32 && y < 12) << 20 | (y != 13) << 19 | (x < 35 || x >= 39) << 18 | (x + y) << 12 |
         y << 6 | x;
}

// Has sigrok-cli write the VCD of 24 channels, sampled at `hz`.
template <typename Levels>
std::string analyse(const ScratchFolder& folder, long hz, Levels levels_at) {
  std::string samples;
  for (int sample = 0; sample < 30e-6 * static_cast<double>(hz); ++sample) {
    const unsigned levels = levels_at(1 + sample / (14e-9 * static_cast<double>(hz)));
    for (const int shift : {0, 8, 16}) samples += static_cast<char>(levels >> shift);
  }
  run_tool({"sigrok-cli", "-i", folder.write("samples.bin", samples), "-I",
            fmt::format("binary:numchannels=24:samplerate={}", hz), "-O", "vcd", "-o",
            folder / "sigrok.vcd"});
  return folder / "sigrok.vcd";
}

TEST(OtherTools, SigrokParallelWithDataOnBothSidesOfTheEdge) {
  const ScratchFolder folder;
  const std::string path = analyse(folder, 400'000'000, [](double clocks) {
    return (std::fmod(clocks, 1) < 0.5) << 21 | (bench_word(clocks + 0.04) & 0x155555) |
           (bench_word(clocks - 0.04) & 0x0aaaaa);
  });
  const Report report = judge_file(bench_panel(), LinkKind::kRgb, path,
                                   {"clk=21", "de=20", "vsync=19", "hsync=18", "red=5,4,3,2,1,0",
                                    "green=11,10,9,8,7,6", "blue=17,16,15,14,13,12"});
  expect_bench_video(report);
  EXPECT_THAT(report.notes, testing::Contains(HasSubstr("falling edge")));
}

TEST(OtherTools, SigrokLvdsAtTwoAndAHalfSamplesABit) {
  const ScratchFolder folder;
  const std::string path = analyse(folder, 1'260'000'000, [](double clocks) {
    const int bit = 6 - static_cast<int>(std::fmod(clocks, 1) * 7);
    const unsigned word = bench_word(clocks) >> bit;
    return (0b1100011 >> bit & 1) << 3 | (word >> 14 & 1) << 2 | (word >> 7 & 1) << 1 | (word & 1);
  });
  expect_bench_video(
      judge_file(bench_panel(), LinkKind::kLvds, path, {"clk=3", "lane0=0", "lane1=1", "lane2=2"}));
}

std::string corpus_capture(const std::string& name) {
  return corpus_folder().value_or("") / "captures" / name;
}

Panel full_hd_panel() {
  return panel_from_bytes("Modeline \"m\" 148.5 1920 2008 2052 2200 1080 1084 1089 1125", "m");
}

TEST(Corpus, ParallelVideoFromIcarus) {
  SKIP_WITHOUT_CORPUS();
  const Report report =
      judge_file(load_panel("B156XTN02.0"), LinkKind::kRgb, corpus_capture("rgb_1366x768.fst"));
  EXPECT_THAT(checks_with(Status::kFail, report.checks), IsEmpty());
  ASSERT_EQ(measured_mode(report), "76.499 MHz 1366/15/16/183 768/3/14/21");
  EXPECT_EQ(report.picture.widened(100, 100), 0xc0c0c0);
  EXPECT_EQ(report.picture.widened(700, 400), 0x00c000);
  EXPECT_EQ(report.picture.widened(900, 700), 0x202020);
}

TEST(Corpus, SerialLvdsFromGhdl) {
  SKIP_WITHOUT_CORPUS();
  const Report report =
      judge_file(load_panel("B156XTN02.0"), LinkKind::kLvds, corpus_capture("lvds_1366x768.fst"));
  EXPECT_THAT(checks_with(Status::kFail, report.checks), IsEmpty());
  EXPECT_EQ(measured_mode(report), "76.517 MHz 1366/16/16/182 768/3/14/21");
  const auto pixel = [](int x, int y) { return (x / 22 << 16 | y / 12 << 8 | x % 64) << 2; };
  EXPECT_EQ(wrong_pixel_count(report.picture, pixel), 0);
}

TEST(Corpus, StrictCatchesARealOffByOne) {
  SKIP_WITHOUT_CORPUS();
  const auto check = [](const std::string& name) {
    return run_panelbench({"check", "-", corpus_capture(name), "--link", "rgb", "--strict"},
                          "Modeline \"m\" 148.5 1920 2008 2052 2200 1080 1084 1089 1125\n");
  };
  const Outcome right = check("sync_1920x1080.fst");
  EXPECT_EQ(right.status, 0) << right.out << right.err;
  EXPECT_THAT(right.out, HasSubstr("1920/88/44/148"));
  EXPECT_THAT(right.out, HasSubstr("1080/4/5/36"));
  const Outcome late = check("sync_1920x1080_late.fst");
  EXPECT_EQ(late.status, 1) << late.out << late.err;
  EXPECT_THAT(late.out, HasSubstr("1920/89/44/147"));
  EXPECT_THAT(late.out, HasSubstr("1080/5/5/35"));
}

TEST(Corpus, DisplayPortOnOneLane) {
  SKIP_WITHOUT_CORPUS();
  const Panel panel = panel_from_bytes("Modeline \"m\" 40 800 840 968 1056 600 601 605 628", "m");
  const Report report =
      judge_file(panel, LinkKind::kEdp1, corpus_capture("dp_800x600_1lane.u16.xz"));
  EXPECT_THAT(checks_with(Status::kFail, report.checks), IsEmpty());
  EXPECT_EQ(measured_mode(report), "40.000 MHz 800/40/128/88 600/1/4/23");
  EXPECT_EQ(wrong_pixel_count(report.picture, [](int, int) { return 0xcccccc; }), 0);
}

TEST(Corpus, DisplayPortOnTwoLanes) {
  SKIP_WITHOUT_CORPUS();
  const Report report =
      judge_file(full_hd_panel(), LinkKind::kEdp2, corpus_capture("dp_1920x1080_2lane.u16.xz"));
  EXPECT_THAT(checks_with(Status::kFail, report.checks), IsEmpty());
  EXPECT_EQ(measured_mode(report), "148.500 MHz 1920/88/44/148 1080/4/5/36");
  const std::vector<Rgb> bars{0xcccccc, 0xcccc00, 0x00cccc, 0x00cc00, 0xcc00cc, 0xcc0000, 0x0000cc};
  ASSERT_FALSE(report.picture.empty());
  for (int bar = 0; bar < 7; ++bar) EXPECT_EQ(report.picture.at(274 * bar + 137, 500), bars[bar]);
}

}  // namespace
}  // namespace panelbench
