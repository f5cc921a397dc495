#include "testbench/support/made_up_design.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;

class WindowOnDisplay : public testing::Test {
 protected:
  std::vector<std::string> check_words(const char* power = "") const {
    MadeUpDesign design(std::string("pclk=pclk de=de hs=hs vs=vs r=r g=g b=b ") + power,
                        MadeUpDesign::Picture::kWhite);
    return {program_path(),
            "check",
            folder.write("panel.txt", kMadeUpModeline),
            folder.write("video.vcd", design.vcd()),
            "--link",
            "rgb",
            "--window"};
  }

  // Starts the command on an Xvfb of its own, and runs the script beside it. In that, `until_true`
  // repeats a command, `titled` looks for the window, and `shows` for a run of one grey.
  Outcome on_xvfb(const std::vector<std::string>& command, const std::string& script) const {
    const std::string frame = R"(
      cd "$1" && shift
      Xvfb -displayfd 3 -screen 0 1024x600x24 -fbdir . -nolisten tcp 3>display 2>/dev/null &
      trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT
      program=$$
      until_true() {
        for _ in $(seq 600); do "$@" && return; kill -0 $program || break; sleep 0.1; done
        echo "never: $*" >&2; exit 99
      }
      titled() { xdotool search --name "$1" >/dev/null; }
      shows() { od -An -v -tx4 -w64 Xvfb_screen0 | grep -Eq "^( ..$1$1$1){16}"; }
      lacks() { ! shows "$1"; }
      until_true test -s display
      export DISPLAY=:$(cat display)
      unset WAYLAND_DISPLAY SDL_VIDEODRIVER
      "$@" &
      program=$!
      until_true titled panelbench
      xdotool mousemove 512 250
    )";
    std::vector<std::string> words{"bash", "-c", frame + script + "\nxdotool key q; wait $program",
                                   "bash", folder.path()};
    words.insert(words.end(), command.begin(), command.end());
    return run_process(words);
  }

  ScratchFolder folder;
};

#ifdef PANELBENCH_SDL2

TEST_F(WindowOnDisplay, NoDisplayIsAClearError) {
  std::vector<std::string> words = check_words();
  words.insert(words.begin(),
               {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "SDL_VIDEODRIVER"});
  const Outcome outcome = run_process(words);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("--window needs a display"));
}

TEST_F(WindowOnDisplay, CheckShowsThePictureAndKeepsItsVerdict) {
  std::vector<std::string> words = check_words();
  words.insert(words.end(), {"--pattern", "black"});
  const Outcome outcome = on_xvfb(words, R"(
    until_true titled '32/3/4/5.*FAIL picture'
    until_true shows ff
    xdotool key d
    until_true lacks ff)");
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("FAIL"));
}

TEST_F(WindowOnDisplay, ItIsDarkWhileTheBacklightIsOff) {
  const Outcome outcome = on_xvfb(check_words("bl_en=0"), R"(
    until_true titled ': PASS'
    until_true lacks ff
    xdotool key t
    until_true shows ff)");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST_F(WindowOnDisplay, KeysPressTheTestersButtons) {
  const std::string panel =
      folder.write("slow.txt", "Modeline \"m\" 1.2 96 104 112 256 64 68 70 78\n");
  const Outcome outcome = on_xvfb(
      {program_path(), "run", panel, "--window", "--pattern", "white", "--brightness", "100"}, R"(
    until_true shows ff
    xdotool key b
    until_true shows e6
    xdotool key p
    until_true lacks e6
    xdotool key p
    until_true shows e6
    xdotool key r
    until_true shows ff
    xdotool key n
    until_true lacks ff)");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.out, testing::ContainsRegex("pass +power.video_end_to_vdd"));
}

#else

TEST_F(WindowOnDisplay, ABuildWithoutSdlRefusesOnlyTheFlag) {
  std::vector<std::string> words = check_words();
  EXPECT_THAT(run_process(words).err, HasSubstr("built without it"));
  words.pop_back();
  EXPECT_EQ(run_process(words).status, 0);
}

#endif

}  // namespace
}  // namespace panelbench
