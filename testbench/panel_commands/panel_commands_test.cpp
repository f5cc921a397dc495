#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>

#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kFieldModeline = "Modeline \"x\" 65 1280 1328 1360 1337 800 803 809 816\n";

nlohmann::json json_of(std::vector<std::string> arguments, const std::string& input = "") {
  arguments.emplace_back("--json");
  const Outcome outcome = run_panelbench(arguments, input);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return nlohmann::json::parse(outcome.out);
}

TEST(Panels, ListsEveryFileOfTheFolder) {
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(source_folder() / "models/panels")) {
    if (entry.path().extension() == ".toml") files.push_back(entry.path().stem());
  }
  std::vector<std::string> names;
  for (const auto& panel : json_of({"panels"})) names.push_back(panel["name"]);
  EXPECT_THAT(names, testing::UnorderedElementsAreArray(files));
  EXPECT_THAT(run_panelbench({"panels"}).out, HasSubstr("G156HTD01.0  1920x1080  138.2"));
}

TEST(Show, GivesTheModeWithTheKeysOfAReport) {
  const nlohmann::json panel = json_of({"show", "g156htd01.0"});
  EXPECT_EQ(panel["mode"], nlohmann::json::parse(R"({
      "pixel_clock_hz": 138200000, "link_clock_hz": 69100000, "frame_rate_hz": 60.045186,
      "h_active": 1920, "h_front": 48, "h_sync": 32, "h_back": 100, "h_total": 2100,
      "v_active": 1080, "v_front": 6, "v_sync": 4, "v_back": 6, "v_total": 1096,
      "hsync_active": "low", "vsync_active": "low"})"));
  EXPECT_EQ(panel["limits"]["pixel_clock_hz"]["max"], 145770000);
  EXPECT_EQ(panel["power"]["backlight_to_video_end_ms"]["symbol"], "T4");
  EXPECT_EQ(panel["findings"][0]["kind"], "unreachable_rate");
}

TEST(Show, PrintsErrataAsPrintedAndAsUsed) {
  EXPECT_THAT(run_panelbench({"show", "B140RTN03.0"}).out,
              HasSubstr("printed: A clock of 57.6 MHz\n    used:    115.2 MHz"));
}

TEST(Import, KeepsANegativePorchThatRunMends) {
  EXPECT_EQ(json_of({"import", "-"}, kFieldModeline)["mode"]["h_back"], -23);
  const nlohmann::json report =
      json_of({"run", "-", "--video-only", "--frames", "1"}, kFieldModeline);
  EXPECT_EQ(report["measured"]["h_total"], 1337);
  EXPECT_EQ(report["measured"]["h_sync"], 9);
  EXPECT_THAT(report.dump(), HasSubstr("the sync is shortened"));
}

TEST(Import, OddTotalOnADualLinkIsMovedUnlessItWasAskedFor) {
  const std::string odd = "140 640 648 656 701 48 50 52 60";
  const nlohmann::json report = json_of({"run", "-", "--video-only"}, odd);
  EXPECT_EQ(report["measured"]["h_total"], 702);
  EXPECT_THAT(report.dump(), HasSubstr("701 is driven as 702"));
  const Outcome asked = run_panelbench({"run", "-", "--video-only", "--modeline", odd}, odd);
  EXPECT_EQ(asked.status, 2);
  EXPECT_THAT(asked.err, HasSubstr("701"));
}

TEST(Import, OverwritesOnlyWithForce) {
  const ScratchFolder folder;
  const std::string path = folder.write("panel.toml", "mine");
  const Outcome refused = run_panelbench({"import", "-", "-o", path}, kFieldModeline);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--force"));
  EXPECT_EQ(run_panelbench({"import", "-", "-o", path, "--force"}, "nonsense").status, 2);
  EXPECT_EQ(file_contents(path), "mine");
  EXPECT_EQ(json_of({"import", "-", "-o", path, "--force"}, kFieldModeline)["output"], path);
  EXPECT_EQ(json_of({"show", path})["mode"]["h_total"], 1337);
  EXPECT_THAT(folder.names(), ElementsAre("panel.toml"));
}

constexpr const char* kTableRows[] = {
    "Item           Min     Typ     Max    Unit",   "Pixel clock    4.5       5       6    MHz",
    "H active               320            clocks", "H total        380     400            clocks",
    "V active               200            lines",  "V total        205     210     250    lines"};

// Two pages, of which the second has the table. pdftotext does without an index of the objects.
std::string pdf_of_table() {
  std::string text = "BT /F 10 Tf 14 TL 50 700 Td\n";
  for (const char* row : kTableRows) text += "(" + std::string(row) + ") '\n";
  const std::string page = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]";
  return "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n"
         "2 0 obj <</Type/Pages/Kids[3 0 R 4 0 R]/Count 2>> endobj\n3 0 obj " +
         page + ">> endobj\n4 0 obj " + page +
         "/Contents 5 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>>> "
         "endobj\n"
         "5 0 obj <</Length " +
         std::to_string(text.size() + 2) + ">> stream\n" + text +
         "ET\nendstream endobj\ntrailer <</Root 1 0 R>>\n";
}

TEST(Import, ReadsAPdfAndReportsSayThatItIsADraft) {
  const nlohmann::json panel = json_of({"import", "-"}, pdf_of_table());
  EXPECT_EQ(panel["limits"]["h_total"],
            nlohmann::json::parse(R"({"min": 380, "typ": 400, "max": null, "source": "page 2"})"));
  EXPECT_EQ(panel["draft"], true);
  const Outcome run = run_panelbench({"run", "-", "--video-only"}, pdf_of_table());
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("read by machine"));
  const Outcome broken = run_panelbench({"import", "-"}, "%PDF-1.4\nnonsense");
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.err, HasSubstr("seems to be a PDF"));
}

TEST(Import, ReadsACompiledTreeWhoseOffTimeIsKept) {
  const ScratchFolder folder;
  const Outcome compiled =
      run_process({"dtc", "-q", "-o", folder / "a.dtb", "-O", "dtb", "-"}, R"(/dts-v1/;
      / { panel { compatible = "panel-lvds"; data-mapping = "vesa-24";
        prepare-delay-ms = <70>; unprepare-delay-ms = <1000>;
        panel-timing { clock-frequency = <25000000>; hactive = <320>; vactive = <48>;
          hfront-porch = <20>; hsync-len = <20>; hback-porch = <40>;
          vfront-porch = <3>; vsync-len = <3>; vback-porch = <6>; }; }; };)");
  ASSERT_EQ(compiled.status, 0) << compiled.err;
  EXPECT_EQ(json_of({"show", folder / "a.dtb"})["link"]["mapping"], "vesa-24");
  const nlohmann::json report = json_of({"run", folder / "a.dtb"});
  std::map<std::string, nlohmann::json> measured;
  for (const auto& check : report["checks"]) measured[check["rule"]] = check["measured"];
  EXPECT_GE(measured["power.vdd_off"], 1000);
  EXPECT_GE(measured["power.vdd_to_video"], 70);
}

TEST(Library, IsSearchedAndLookedUpFromFlagOrEnvironment) {
  const ScratchFolder folder;
  const ScratchFolder cache;
  folder.write("QX700.txt", kFieldModeline);
  setenv("PANELBENCH_CACHE", cache.path().c_str(), 1);
  EXPECT_THAT(run_panelbench({"show", "QX700"}).err, HasSubstr("--library"));
  EXPECT_EQ(json_of({"panels", "--library", folder.path(), "qx7"})[0]["mode"]["h_total"], 1337);
  EXPECT_EQ(json_of({"panels", "--library", folder.path(), "other"}).size(), 0U);
  setenv("PANELBENCH_LIBRARY", folder.path().c_str(), 1);
  EXPECT_EQ(json_of({"show", "qx700"})["mode"]["h_total"], 1337);
  unsetenv("PANELBENCH_LIBRARY");
  unsetenv("PANELBENCH_CACHE");
}

TEST(SourceCorpus, EverySampleGivesItsAnswer) {
  SKIP_WITHOUT_CORPUS();
  const std::filesystem::path folder = *corpus_folder() / "sources";
  for (const auto& sample : nlohmann::json::parse(file_contents(folder / "expected.json"))) {
    SCOPED_TRACE(sample.dump());
    std::vector<std::string> words = sample.value("args", std::vector<std::string>());
    words.insert(words.begin(), {"import", "--json", folder / sample["file"].get<std::string>()});
    const Outcome outcome = run_panelbench(words);
    EXPECT_EQ(outcome.status, sample.value("exit", 0));
    EXPECT_THAT(outcome.err, HasSubstr(sample.value("says", "")));
    if (outcome.status != 0) continue;
    const nlohmann::json panel = nlohmann::json::parse(outcome.out);
    std::string mode = fmt::format("{:g}", panel["mode"]["pixel_clock_hz"].get<double>() / 1e6);
    for (const std::string axis : {"h_", "v_"}) {
      for (const char* part : {"active", "front", "sync", "back"})
        mode += " " + panel["mode"][axis + part].dump();
    }
    EXPECT_EQ(mode, sample.value("mode", mode));
    const nlohmann::json facts = sample.value("facts", nlohmann::json::object());
    for (const auto& fact : facts.items()) {
      std::string path = "/" + fact.key();
      std::replace(path.begin(), path.end(), '.', '/');
      EXPECT_EQ(panel.at(nlohmann::json::json_pointer(path)), fact.value()) << path;
    }
  }
}

TEST(Html, IsOnePageInWhichUsersTextStaysText) {
  const ScratchFolder folder;
  const std::string panel =
      "format_version = 1\nname = '<script>\"&'\n[link]\nkind = 'lvds'\n[mode]\n"
      "pixel_clock_mhz = 20\nh_active = 320\nh_blank = 80\nv_active = 48\nv_blank = 12\n"
      "[timing]\nh_total = { min = 402, source = '</td><img src=x>' }\n";
  EXPECT_EQ(run_panelbench({"run", "-", "--video-only", "--html", folder / "r.html"}, panel).status,
            1);
  const std::string page = file_contents(folder / "r.html");
  EXPECT_THAT(page, HasSubstr("<h1>&#60;script&#62;&#34;&#38;</h1>"));
  EXPECT_THAT(page, HasSubstr("&#60;/td&#62;&#60;img src=x&#62;"));
  EXPECT_THAT(page, Not(testing::AnyOf(HasSubstr("<script"), HasSubstr("://"))));
  EXPECT_THAT(page, HasSubstr(R"(class="verdict fail")"));
  EXPECT_THAT(page, HasSubstr("total 400 pixels"));
  EXPECT_THAT(page, HasSubstr("data:image/png;base64,iVBORw0KGgo"));
}

TEST(EdidSweep, SeededSampleIsMeasuredBack) {
  SKIP_WITHOUT_CORPUS();
  const Outcome outcome = run_process(
      {source_folder() / "scripts/sweep-edids", "--program", program_path(), "--sample", "8",
       "--seed", "1", *corpus_folder() / "edid/dev.tsv", *corpus_folder() / "edid/oddities.tsv"});
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.out, testing::ContainsRegex("\n[5-8] measured back"));
}

TEST(EdidSweep, FailsWhenTheTableDiffers) {
  const ScratchFolder folder;
  const std::string edid = json_of({"show", "B156XTN02.0"})["edid"];
  const std::string table =
      folder.write("one.tsv",
                   "id\thex\tpixel_clock_khz\th_active\th_front\th_sync\th_back\th_pol\tv_active\t"
                   "v_front\tv_sync\tv_back\tv_pol\none\t" +
                       edid + "\t76500\t1366\t17\t16\t182\tN\t768\t3\t14\t21\tN\n");
  const Outcome outcome =
      run_process({source_folder() / "scripts/sweep-edids", "--program", program_path(), table});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("h_front 16, not 17"));
}

}  // namespace
}  // namespace panelbench
