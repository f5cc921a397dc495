// A virtual panel for your own test bench: load one, give it pins and times, get the report.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace panelbench::models {

// Any std::chrono duration converts to it.
using Seconds = std::chrono::duration<double>;

// Parallel video. The wires are sampled just before the clock rises.
struct RgbPins {
  bool clk = false;
  bool de = false;
  bool hsync = false;
  bool vsync = false;
  unsigned red = 0;  // of Options::colour_bits each
  unsigned green = 0;
  unsigned blue = 0;
};

// The positive leg of each pair. Bit 0 of `lanes` is lane 0.
struct LvdsPins {
  bool clk = false;
  unsigned lanes = 0;
  bool clk_b = false;  // the second channel of a dual link
  unsigned lanes_b = 0;
};

// Each is true when on.
struct PowerPins {
  bool vdd = false;
  bool vled = false;
  bool pwm = false;
  bool backlight = false;
};

// The strings take what the flags of `panelbench check` take.
struct Options {
  std::string link;  // empty for the panel's own
  std::string mapping;
  std::string link_rate;
  std::string pattern;
  std::string reference;  // the path of a PNG
  int tolerance = 0;
  bool strict = false;
  std::vector<std::string> allow;

  int colour_bits = 8;             // of each colour of RgbPins; 0 if there are none
  bool has_de = true;              // without it, the syncs alone are judged
  bool has_syncs = true;           // HSYNC and VSYNC of RgbPins
  std::vector<std::string> power;  // the PowerPins that exist: "vdd", "vled", "pwm", "backlight"
};

enum class Status { kPass, kWarn, kFail, kNotChecked };

struct Check {
  std::string rule;  // as `panelbench rules` lists it
  Status status = Status::kNotChecked;
  std::optional<double> measured;
  std::optional<double> min;
  std::optional<double> max;
  std::string unit;
  std::string message;  // the cause of anything but a pass
  std::string look_at;  // where to look, after a failure or a warning
  std::optional<Seconds> time;
};

struct Report {
  std::string panel;
  bool passed = false;
  std::int64_t frames = 0;
  std::vector<Check> checks;
  std::string text;  // as `panelbench check` prints it
  std::string json;  // as `panelbench check --json` prints it

  // The first wrong frame, or else the last whole one: 0xRRGGBB, row by row. It may be empty.
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels;
};

// Misuse and bad input throw std::runtime_error, with the cause.
class Panel {
 public:
  // A built-in panel's name, or the path of a panel file, an EDID or a timing.
  explicit Panel(const std::string& name, const Options& options = {});
  Panel(Panel&&) noexcept;
  Panel& operator=(Panel&&) noexcept;
  ~Panel();

  double nominal_pixel_clock_hz() const;
  Seconds nominal_frame_time() const;

  // The levels from `time` on, which must not go back. Of several calls at one time, the last
  // counts. Calls that change nothing are harmless.
  void drive(Seconds time, const RgbPins& pins);
  void drive(Seconds time, const LvdsPins& pins);
  void drive(Seconds time, const PowerPins& pins);
  // On eDP, the next symbol time: a word for each lane, ahead of 8b/10b, with bit 8 marking a
  // control symbol.
  void send_symbols(const std::vector<std::uint16_t>& lanes);

  // Whole frames so far. It may lag by a few lines.
  std::int64_t frames() const;

  // Ends the test, at `end` or at the last time that was driven. Give `end` if the simulation ran
  // on after that, so that a clock that died is seen. Throws if there was no whole frame.
  Report report(std::optional<Seconds> end = std::nullopt);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace panelbench::models
