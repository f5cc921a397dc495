#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

// A figure, and whether the source states it. A statement beats a guess, and otherwise the first
// word stands.
template <typename Value>
struct Fact {
  std::optional<Value> value;
  bool stated = false;
  std::string basis;  // the place and words that state it, or the reason for the guess

  void state(Value what, const std::string& place) {
    if (!stated) *this = {std::move(what), true, place};
  }
  void guess(Value what, const std::string& reason) {
    if (!value) *this = {std::move(what), false, reason};
  }
  void fall_back_on(const Fact& other) {
    if (!value || (!stated && other.stated)) *this = other;
  }
};

// Kinds of link. Any other text names one that is not ours, such as "DSI".
constexpr const char* kRgbBus = "parallel RGB";
constexpr const char* kLvdsBus = "LVDS";
constexpr const char* kEdpBus = "eDP";
constexpr const char* kDsiBus = "DSI";

// What a description says of the panel beside its timing.
struct PanelFacts {
  Fact<std::string> bus;
  Fact<int> channels;  // of LVDS, or lanes of eDP
  Fact<LvdsMapping> mapping;
  Fact<int> bits_per_colour;
  Fact<LinkRate> rate;
  Fact<std::pair<double, double>> size_mm;
  std::map<PowerStep, PowerLimit> power;
  BacklightLimits backlight;
  Provenance provenance;  // of the power and the backlight, and of a datasheet's other figures
  std::vector<Erratum> errata;

  // Sizes that no panel has, such as 0, are no statement.
  void state_size(double width_mm, double height_mm, const std::string& place);
  void fall_back_on(const PanelFacts& other);
};

// One mode that a file offers.
struct FoundTiming {
  Mode mode;
  std::string origin;  // "DTD 1", "Modeline", "device tree"
  long line = 0;
  bool preferred = false;
  std::string name;     // its own, if that says more than its size
  std::string problem;  // why it cannot be used, if it cannot
  TimingLimits limits;
  std::vector<std::string> notes;
  Fact<bool> de_mode;
  std::string place;                           // where `line` of the file does not say it
  std::map<std::string, std::string> assumed;  // as in Provenance
};

using FoundTimings = std::vector<FoundTiming>;

constexpr const char* kInterlacedProblem =
    "the mode is interlaced, and panels take progressive video only";
constexpr const char* kNoPolarity = "active low, since none is given";
constexpr std::size_t kMostTimings = 10'000;

// One display that a file describes, by its EDID or by timings alone.
struct Display {
  std::string name;
  std::string maker;
  std::string connector;  // "eDP-1", where the text names it
  long line = 0;
  std::vector<std::string> aliases;  // a label, a `compatible`, a product code
  std::string problem;               // why it cannot be used, if it cannot
  std::string doubt;                 // why it is used only when asked for: "it is disconnected"
  bool switched_off = false;         // by its configuration, so any other comes first
  std::vector<std::uint8_t> edid;
  bool like_a_monitor = false;
  std::vector<std::string> compatibles;  // by which a driver's table may know more of it
  PanelFacts facts;
  FoundTimings timings;
  std::vector<std::string> notes;
};

using Displays = std::vector<Display>;

// The note for lines that bear on the panel and were not used, if there are any.
void note_unread(const std::vector<std::string>& lines, std::vector<std::string>& notes);

}  // namespace panelbench
