#include <fmt/core.h>

#include <set>

#include "models/common/text.h"
#include "sim/toolchain/data_folder.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

// Returns what the command printed.
std::string must_run(const std::vector<std::string>& words) {
  const Outcome outcome = run_process(words);
  EXPECT_EQ(outcome.status, 0) << join(words, " ") << "\n" << outcome.out << outcome.err;
  return outcome.out + outcome.err;
}

// Saves compiling Verilator's library once more.
std::string shared_cache() { return "PANELBENCH_CACHE=" + cache_folder().string(); }

// An installation that has been moved since, to a path with a space in it.
class Installed : public testing::Test {
 protected:
  Installed() {
    must_run({"cmake", "--install", PANELBENCH_BUILD_FOLDER, "--prefix", folder / "first"});
    fs::rename(folder / "first", prefix);
  }

  Outcome run_installed(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(),
                     {"env", "-C", folder.path(), "-u", "PANELBENCH_CACHE",
                      "XDG_CACHE_HOME=" + folder / "cache", prefix / "bin/panelbench"});
    return run_process(arguments);
  }

  ScratchFolder folder;
  fs::path prefix = folder / "my tools";
};

TEST_F(Installed, RunsAndChecksFromAnotherFolder) {
  EXPECT_EQ(run_installed({"run", "B156XTN02.0", "--video-only"}).status, 0);
  must_run({"iverilog", "-o", folder / "bench", source_folder() / "testbench/check/video_bench.v"});
  must_run({"vvp", folder / "bench", "+dump=" + folder / "dump.vcd"});
  folder.write("mode.txt", "Modeline \"m\" 71.43 32 35 39 44 12 13 14 16\n");
  const Outcome check = run_installed({"check", "mode.txt", "dump.vcd", "--link", "rgb"});
  EXPECT_EQ(check.status, 0) << check.out << check.err;
}

TEST_F(Installed, SimulatesAVendorsProjectWithItsOwnModels) {
  fs::copy(prefix / "share/doc/panelbench/docs/example", folder / "mine",
           fs::copy_options::recursive);
  const std::vector<std::string> words{
      "env", "-C",          folder.path(), shared_cache(), prefix / "bin/panelbench",
      "sim", "B156XTN02.0", "mine/gowin",  "--frames",     "1"};
  const Outcome outcome = run_process(words);
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("B156XTN02.0: lvds"));
  fs::remove(prefix / "share/panelbench/sim/primitives/gowin_clocks.v");
  const Outcome without = run_process(words);
  EXPECT_EQ(without.status, 2);
  EXPECT_THAT(without.err, HasSubstr("rPLL"));
}

// A whole `build` takes minutes. This shows that it has all its files, and reads the installed
// ones.
TEST_F(Installed, BuildsFromItsOwnCopyOfTheRtl) {
  const fs::path data = prefix / "share/panelbench";
  for (const char* part : {"rtl", "sim/board/driver", "scripts/ecp5-tools"}) {
    must_run({"diff", "-r", source_folder() / part, data / part});
  }
  must_run({"test", "-x", data / "scripts/ecp5-tools"});
  EXPECT_EQ(run_installed({"solve", "B140XW03_V0", "--board", "ice40-hx8k"}).status, 0);
  fs::remove_all(data / "rtl/video");
  const Outcome build = run_installed({"build", "B140XW03_V0", "--board", "ice40-hx8k"});
  EXPECT_EQ(build.status, 2);
  EXPECT_THAT(build.err, HasSubstr(data / "rtl/video"));
}

TEST_F(Installed, NamesNoPathOfTheCheckout) {
  const Outcome found =
      run_process({"grep", "-rlIF", "-e", source_folder(), "-e", PANELBENCH_BUILD_FOLDER, prefix});
  EXPECT_EQ(found.status, 1) << found.out;
}

TEST_F(Installed, FindPackageMakesTestsOfTheExample) {
  must_run({"cmake", "-S", prefix / "share/doc/panelbench/docs/example", "-B", folder / "build",
            "-DCMAKE_PREFIX_PATH=" + prefix.string()});
  const std::string log =
      must_run({"env", shared_cache(), "ctest", "--test-dir", folder / "build", "--verbose"});
  EXPECT_THAT(log, HasSubstr("0 tests failed out of 2"));
  EXPECT_THAT(log, HasSubstr("1366/16/16/182"));
  EXPECT_THAT(log, HasSubstr("The panel would be driven out of specification."));
  EXPECT_TRUE(fs::exists(folder / "build/ramp_suits_the_panel.panelbench/picture.png"));
}

TEST_F(Installed, TheApiExampleBuildsAndPasses) {
  must_run({"cmake", "-S", prefix / "share/doc/panelbench/docs/api-example", "-B", folder / "build",
            "-DCMAKE_PREFIX_PATH=" + prefix.string()});
  must_run({"cmake", "--build", folder / "build"});
  EXPECT_THAT(must_run({folder / "build/my_bench"}), HasSubstr("[  PASSED  ] 2 tests"));
}

// They are a promise, so a new one must be a decision.
TEST_F(Installed, HasThreePublicHeadersAndShowsNoInnerNames) {
  std::set<std::string> headers;
  for (const auto& entry : fs::directory_iterator(prefix / "include/panelbench")) {
    headers.insert(entry.path().filename());
  }
  EXPECT_THAT(headers, testing::ElementsAre("gtest_panel.h", "models.h", "sc_panel.h"));
  const std::string names =
      must_run({"nm", "-DC", "--defined-only", prefix / "lib/libpanelbench_models.so"});
  EXPECT_THAT(names, HasSubstr("panelbench::models::Panel::report"));
  EXPECT_THAT(names, testing::Not(HasSubstr("panelbench::load_panel")));
}

TEST(Package, TheDebHoldsTheProgramAndNamesItsLibraries) {
  const ScratchFolder folder;
  const std::string config = PANELBENCH_BUILD_FOLDER "/CPackConfig.cmake";
  must_run({"cpack", "--config", config, "-B", folder.path()});
  std::string deb;
  for (const std::string& name : folder.names()) {
    if (fs::path(name).extension() == ".deb") deb = folder / name;
  }
  EXPECT_THAT(must_run({"dpkg-deb", "--field", deb, "Depends"}), HasSubstr("libsystemc"));
  must_run({"dpkg-deb", "--extract", deb, folder / "root"});
  EXPECT_THAT(must_run({folder / "root/usr/bin/panelbench", "--version"}), HasSubstr("panelbench"));
  EXPECT_TRUE(fs::exists(folder / "root/usr/share/panelbench/rtl/lvds/lvds_tester.v"));
}

// A second whole build would take minutes, so this goes as far as a configured test.
TEST(Package, FetchContentGivesTheTestFunction) {
  const ScratchFolder folder;
  fs::create_directory(folder / "origin");
  for (const char* part : {"CMakeLists.txt", "cmake", "models", "rtl", "sim"}) {
    fs::copy(source_folder() / part, folder.path() / "origin" / part, fs::copy_options::recursive);
  }
  must_run({"git", "init", "--initial-branch=main", folder / "origin"});
  must_run({"git", "-C", folder / "origin", "add", "."});
  must_run({"git", "-C", folder / "origin", "-c", "user.name=test", "-c", "user.email=test", "-c",
            "commit.gpgsign=false", "commit", "--message=Copy"});
  folder.write("CMakeLists.txt", fmt::format(R"(
    cmake_minimum_required(VERSION 3.25)
    project(user LANGUAGES NONE)
    include(FetchContent)
    FetchContent_Declare(panelbench GIT_REPOSITORY "file://{}" GIT_TAG main)
    FetchContent_MakeAvailable(panelbench)
    enable_testing()
    panelbench_add_test(NAME mine SOURCES mine.v TOP mine PANEL B156XTN02.0))",
                                             folder / "origin"));
  must_run({"cmake", "-S", folder.path(), "-B", folder / "build"});
  const std::string tests = must_run({"ctest", "--test-dir", folder / "build", "-N", "--verbose"});
  EXPECT_THAT(tests, HasSubstr("Total Tests: 1\n"));
  EXPECT_THAT(tests, HasSubstr("_deps/panelbench-build/panelbench"));
}

TEST(Package, TheFuseSocCoreListsEveryPortableFile) {
  std::set<std::string> listed;
  for (const std::string& word : split_words(file_contents(source_folder() / "panelbench.core"))) {
    if (word.rfind("rtl/", 0) == 0) listed.insert(word.substr(0, word.find(':')));
  }
  std::set<std::string> present;
  for (const auto& entry : fs::recursive_directory_iterator(source_folder() / "rtl")) {
    const std::string path = entry.path().lexically_relative(source_folder());
    const bool is_source = entry.path().extension().string().rfind(".v", 0) == 0;
    if (is_source && path.rfind("rtl/boards/", 0) != 0) present.insert(path);
  }
  EXPECT_THAT(listed, testing::ContainerEq(present));
  EXPECT_THAT(file_contents(source_folder() / "panelbench.core"),
              HasSubstr("::panelbench:" PANELBENCH_VERSION "\n"));
}

}  // namespace
}  // namespace panelbench
