#pragma once

#include <cstdint>
#include <string>

#include "sim/capture/signal_live.h"

namespace panelbench {

// 32x12 video at 71.4 MHz, on whichever wires a test asks for.
constexpr const char* kMadeUpModeline = "Modeline \"m\" 71.43 32 35 39 44 12 13 14 16\n";
constexpr Time kMadeUpFrame = std::chrono::nanoseconds(14 * 44 * 16);

// `ports` lists NAME=SOURCE, or NAME=SOURCE,SOURCE... for a vector from its top bit. "dut{" opens a
// scope and "}" closes one. ~ inverts a source, and @N holds it low for N frames. The sources:
//   pclk osc fast half   the pixel clock, a clock of another rate, one of 2x, and one of 1/2x
//   de hs vs r g b       parallel video; r, g and b are six bits each. `gated` is de and pclk
//   ck l0 l1 l2 l3       an LVDS link
//   dck a0..a2 b0..b2    a dual one
//   t0 t1 t2             ten bits a clock
//   0 1
class MadeUpDesign : public LiveSource {
 public:
  enum class Picture { kRamps, kWhite, kBlack };

  explicit MadeUpDesign(const std::string& ports, Picture picture = Picture::kRamps,
                        double frames = 3.2);

  const Declarations& declarations() const override { return declarations_; }
  Time tick() const override { return std::chrono::duration<int, std::pico>(200); }
  bool advance(const PanelProgress& progress, std::vector<NetChange>& changes) override;
  Time now() const override { return tick() * step_; }

  // Runs it to the end.
  std::string vcd();

 private:
  struct Source {
    int kind = 0;
    int bit = 0;
    bool inverted = false;
    std::int64_t start = 0;
  };

  void declare(const std::string& name, const std::string& sources, int scope);
  std::uint32_t word(std::int64_t pixel) const;
  bool level(const Source& source) const;

  Declarations declarations_;
  std::vector<std::vector<Source>> nets_;
  std::vector<std::uint64_t> values_;
  std::string header_;
  Picture picture_;
  std::int64_t steps_;
  std::int64_t step_ = 0;
};

}  // namespace panelbench
