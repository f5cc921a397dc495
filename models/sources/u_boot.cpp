// U-Boot's mode strings:
// x:800,y:480,depth:18,pclk_khz:33000,le:84,ri:116,up:34,lo:21,hs:20,vs:4,...
#include "models/common/text.h"
#include "models/sources/link_words.h"
#include "models/sources/source_forms.h"
#include "models/sources/timing_records.h"

namespace panelbench {
namespace {

void read_mode_string(std::string_view text, long line, Display& display) {
  FoundTiming timing{{}, "U-Boot", line};
  std::map<std::string, double> fields;
  std::vector<std::string> unread;
  for (const std::string_view field : split_at(text.substr(0, text.find_first_of("\"'`\\")), ',')) {
    const Lines sides = split_at(field, ':');
    const std::optional<double> value = sides.size() == 2 ? number_in(sides[1]) : std::nullopt;
    const bool known = is_one_of(sides[0], {"x", "y", "depth", "pclk", "pclk_khz", "le", "ri", "up",
                                            "lo", "hs", "vs", "sync", "vmode", "refresh", "mode"});
    if (value && known) fields[std::string(sides[0])] = *value;
    if ((!value || !known) && !field.empty()) unread.push_back(quotation(line_place(line), field));
  }
  const auto size = [&](const char* name) {
    if (fields.count(name) == 0) timing.problem = std::string("U-Boot's mode lacks its ") + name;
    return as_size(fields[name]);
  };
  Mode& mode = timing.mode;
  mode.pixel_clock =
      fields.count("pclk_khz") == 0 ? clock_of_period(size("pclk")) : Hertz{size("pclk_khz") * 1e3};
  mode.h = {size("x"), size("ri"), size("hs"), size("le")};
  mode.v = {size("y"), size("lo"), size("vs"), size("up")};
  if (fields.count("sync") == 0) timing.assumed["polarity"] = kNoPolarity;
  const int sync = as_size(fields["sync"]);
  if ((sync & 1) != 0) mode.hsync = Polarity::kHigh;
  if ((sync & 2) != 0) mode.vsync = Polarity::kHigh;
  if (sync > 3) unread.push_back(quotation(line_place(line), "sync:" + std::to_string(sync)));
  if ((as_size(fields["vmode"]) & 1) != 0) timing.problem = kInterlacedProblem;
  if (const std::optional<int> bits = depth_of_bus_width(fields["depth"])) {
    display.facts.bits_per_colour.state(
        *bits, quotation(line_place(line), "depth:" + std::to_string(as_size(fields["depth"]))));
  }
  note_unread(unread, timing.notes);
  display.timings.push_back(std::move(timing));
}

void read_panel_option(std::string_view option, long line, PanelFacts& facts) {
  if (!starts_with(option, "CONFIG_VIDEO_LCD_") || !ends_with(option, "=y")) return;
  const std::string place = quotation(line_place(line), option);
  if (contains_any(option, {"PANEL_LVDS", "IF_LVDS"})) {
    facts.bus.state(kLvdsBus, place);
  } else if (contains(option, "PANEL_MIPI")) {
    facts.bus.state(kDsiBus, place);
  } else if (contains(option, "PANEL_EDP")) {
    facts.bus.state(kEdpBus, place);
  } else if (contains(option, "PANEL_PARALLEL")) {
    facts.bus.state(kRgbBus, place);
  }
}

}  // namespace

Displays read_u_boot(const Paste& paste) {
  // Its displays differ in depth, so each string is one.
  Displays displays;
  PanelFacts options;
  for (std::size_t i = 0; i < paste.lines.size() && displays.size() < kMostTimings; ++i) {
    const std::string_view line = paste.lines[i];
    const long number = static_cast<long>(i + 1);
    read_panel_option(line, number, options);
    const std::size_t start = line.find("x:");
    if (start == std::string::npos || line.size() > 1000 || starts_with(line, "#") ||
        !contains(line, ",y:") || !contains(line, ",le:")) {
      continue;
    }
    displays.push_back({"", "", "", number});
    read_mode_string(line.substr(start), number, displays.back());
  }
  options.bus.guess(kRgbBus, "U-Boot drives a parallel panel unless its options name another");
  for (Display& display : displays) display.facts.bus = options.bus;
  return displays;
}

}  // namespace panelbench
