// A Raspberry Pi's config.txt: the firmware's timings, and the generic overlays' parameters.
#include <fmt/core.h>

#include <algorithm>

#include "models/common/text.h"
#include "models/sources/link_words.h"
#include "models/sources/source_forms.h"

namespace panelbench {
namespace {

struct Setting {
  std::string key;
  std::string value;
  long line = 0;

  std::string quote() const {
    return quotation(line_place(line), value.empty() ? key : key + "=" + value);
  }
};

std::vector<Setting> pi_settings(const Lines& lines) {
  std::vector<Setting> settings;
  for (std::size_t i = 0; i < lines.size() && settings.size() < kMostTimings; ++i) {
    const std::string_view line = lines[i].substr(0, lines[i].find_first_of("#<"));
    for (const std::string_view key : {"dpi_timings", "hdmi_timings", "dtoverlay", "dtparam",
                                       "enable_dpi_lcd", "dpi_output_format"}) {
      const std::size_t at = line.find(key);
      if (at == std::string::npos || line.size() > 1000) continue;
      std::string_view value = line.substr(at + key.size());
      if (starts_with(value, ":")) value = value.substr(std::min<std::size_t>(2, value.size()));
      value = value.substr(std::min(value.size(), value.find_first_not_of("= \t")));
      value = trim(value.substr(0, value.find_first_of("\"`'")));
      settings.push_back({std::string(key), std::string(value), static_cast<long>(i + 1)});
    }
  }
  return settings;
}

// width polarity front sync back, height likewise, two offsets, repeat, Hz, interlaced, clock,
// aspect
FoundTiming firmware_timing(const Setting& setting) {
  FoundTiming timing{{}, setting.key, setting.line};
  std::vector<double> n;
  for (const std::string& word : split_words(setting.value)) {
    if (!number_in(word)) break;
    n.push_back(*number_in(word));
  }
  if (n.size() < 16) {
    timing.problem = fmt::format("{} needs 17 numbers, and has {}", setting.key, n.size());
    return timing;
  }
  const auto axis = [&](std::size_t at) {
    return Axis{as_size(n[at]), as_size(n[at + 2]), as_size(n[at + 3]), as_size(n[at + 4])};
  };
  timing.mode = {{n[15]},
                 axis(0),
                 axis(5),
                 n[1] != 0 ? Polarity::kHigh : Polarity::kLow,
                 n[6] != 0 ? Polarity::kHigh : Polarity::kLow};
  timing.assumed["polarity"] = "a polarity field of 1 is taken as active high, and 0 as low";
  if (n[14] != 0) timing.problem = kInterlacedProblem;
  if (n[10] != 0 || n[11] != 0 || n[12] > 1) {
    note_unread({"the sync offsets and pixel repetition of " + setting.quote()}, timing.notes);
  }
  return timing;
}

void add_firmware_display(const std::vector<Setting>& settings, Displays& displays) {
  Display display;
  PanelFacts& facts = display.facts;
  std::vector<std::string> unread;
  const bool has_dpi_timings =
      std::any_of(settings.begin(), settings.end(),
                  [](const Setting& one) { return one.key == "dpi_timings"; });
  std::optional<std::size_t> in_force;  // the last for DPI, which took hdmi_timings once
  for (const Setting& setting : settings) {
    if (ends_with(setting.key, "_timings") && !setting.value.empty() &&
        is_digit(setting.value[0])) {
      if (setting.key == "dpi_timings" || !has_dpi_timings) in_force = display.timings.size();
      display.timings.push_back(firmware_timing(setting));
    }
    if (setting.key == "dpi_timings" || (setting.key == "enable_dpi_lcd" && setting.value == "1")) {
      facts.bus.state(kRgbBus, setting.quote());
    }
    if (setting.key == "dtoverlay" && is_one_of(setting.value, {"dpi18", "dpi24"})) {
      facts.bits_per_colour.guess(setting.value == "dpi24" ? 8 : 6,
                                  "from the pins that are set up (" + setting.quote() + ")");
    }
    if (setting.key != "dpi_output_format") continue;
    const int format = as_size(number_in(setting.value).value_or(0));
    const int layout = format & 15;
    if (layout >= 2 && layout <= 7)
      facts.bits_per_colour.state(layout == 7 ? 8 : 6, setting.quote());
    if (format >> 4 > 1 || layout < 5 || layout > 7) {
      unread.push_back("the colour order, inversions and phases of " + setting.quote());
    }
  }
  if (!in_force) return;
  display.timings[*in_force].preferred = true;
  display.line = display.timings[*in_force].line;
  note_unread(unread, display.notes);
  displays.push_back(std::move(display));
}

// `dtoverlay=vc4-kms-dpi-generic,...` and the dtparam lines up to the next overlay.
class GenericOverlay {
 public:
  explicit GenericOverlay(const Setting& overlay) : overlay_(overlay) { add(overlay, 1); }

  void add(const Setting& setting, std::size_t first = 0) {
    const Lines parts = split_at(setting.value, ',');
    for (std::size_t i = first; i < parts.size(); ++i) {
      const Lines sides = split_at(parts[i], '=');
      const std::string key(sides[0]);
      parameters_[key] = {key, std::string(sides.size() > 1 ? sides[1] : ""), setting.line};
    }
  }

  Display display() {
    const bool is_dsi = contains(overlay_.value, "-dsi-");
    Display display{"", "", "", overlay_.line};
    PanelFacts& facts = display.facts;
    facts.bus.state(is_dsi ? kDsiBus : kRgbBus,
                    quotation(line_place(overlay_.line), split_at(overlay_.value, ',')[0]));
    FoundTiming timing{{}, "overlay", overlay_.line};
    timing.mode = {{figure("clock-frequency", 29'500'000)},
                   {size("hactive", 800), size("hfp", 24), size("hsync", 72), size("hbp", 96)},
                   {size("vactive", 480), size("vfp", 3), size("vsync", 10), size("vbp", 7)},
                   is_on("hsync-invert") ? Polarity::kLow : Polarity::kHigh,
                   is_on("vsync-invert") ? Polarity::kLow : Polarity::kHigh};
    if (!defaulted_.empty()) {
      const std::string names = join(defaulted_, ", ");
      if (is_dsi) problem_ = "the overlay's parameters lack " + names;
      timing.assumed["mode"] = "the overlay's own defaults stand for " + names;
      timing.notes.push_back("The overlay's defaults are assumed for " + names + ".");
    }
    if (is_on("interlaced")) problem_ = kInterlacedProblem;
    timing.problem = problem_;
    display.timings.push_back(std::move(timing));
    if (parameters_.count("width-mm") != 0 && parameters_.count("height-mm") != 0) {
      const std::string place = parameters_.at("width-mm").quote();
      const double width = figure("width-mm", 0);
      facts.state_size(width, figure("height-mm", 0), place);
    }
    std::vector<std::string> unread;
    for (const auto& [key, parameter] : parameters_) {
      const std::optional<int> bits = depth_in_format_name(key);
      if (bits) facts.bits_per_colour.state(*bits, parameter.quote());
      const bool known =
          starts_with(key, "rgb888") || starts_with(key, "rgb666") ||
          (key == "bus-format" && read_bus_format(parameter.value, parameter.quote(), facts));
      if (known || contains_any(key, {"backlight", "rotat", "i2c", "spi", "audio"})) continue;
      unread.push_back(parameter.quote());
    }
    if (!is_dsi) facts.bits_per_colour.guess(6, "the overlay's default is RGB666");
    note_unread(unread, display.notes);
    return display;
  }

 private:
  // A parameter that has been read is taken off the list.
  std::optional<Setting> take(const std::string& key) {
    const auto entry = parameters_.extract(key);
    return entry.empty() ? std::nullopt : std::optional(entry.mapped());
  }
  bool is_on(const std::string& key) {
    const std::optional<Setting> flag = take(key);
    return flag && !is_one_of(flag->value, {"0", "off", "no", "false"});
  }
  double figure(const std::string& key, double fallback) {
    const std::optional<Setting> parameter = take(key);
    if (!parameter) defaulted_.push_back(key);
    if (parameter && !number_in(parameter->value)) problem_ = parameter->quote() + " is no number";
    return parameter ? number_in(parameter->value).value_or(0) : fallback;
  }
  int size(const std::string& key, int fallback) { return as_size(figure(key, fallback)); }

  Setting overlay_;
  std::map<std::string, Setting> parameters_;
  std::vector<std::string> defaulted_;
  std::string problem_;
};

}  // namespace

Displays read_raspberry_pi(const Paste& paste) {
  const std::vector<Setting> settings = pi_settings(paste.lines);
  Displays displays;
  std::optional<GenericOverlay> overlay;
  for (const Setting& setting : settings) {
    if (setting.key == "dtparam" && overlay) overlay->add(setting);
    if (setting.key != "dtoverlay") continue;
    if (overlay) displays.push_back(overlay->display());
    overlay.reset();
    if (contains_any(setting.value, {"kms-dpi-generic", "kms-dsi-generic"}))
      overlay.emplace(setting);
  }
  if (overlay) displays.push_back(overlay->display());
  add_firmware_display(settings, displays);
  return displays;
}

}  // namespace panelbench
