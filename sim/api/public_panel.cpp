#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/link_choice.h"
#include "models/import/panel_catalogue.h"
#include "models/pin_cable.h"
#include "models/rules/rule_table.h"
#include "panelbench/models.h"
#include "sim/capture/reference_picture.h"
#include "sim/report/json_report.h"
#include "sim/report/terminal_report.h"

namespace panelbench::models {
namespace {

constexpr std::size_t kWordsABatch = 8192;
constexpr Seconds kLatestTime = std::chrono::hours(1);

std::optional<std::string> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

Link link_of(const Link& own, const Options& options) {
  Link link = overridden(own, unless_empty(options.link), unless_empty(options.link_rate),
                         unless_empty(options.mapping));
  if (options.colour_bits < 0 || options.colour_bits > 16) {
    throw InputError("colour_bits must be from 0 to 16");
  }
  if (link.kind == LinkKind::kRgb) link.bits_per_colour = options.colour_bits > 6 ? 8 : 6;
  return link;
}

PinSet connected_pins(const Link& link, const Options& options) {
  PinSet pins = usual_pins(link);
  if (link.kind == LinkKind::kRgb) {
    if (!options.has_de && !options.has_syncs) throw InputError("a panel needs DE, or both syncs");
    if (!options.has_de) pins &= ~PinSet{kSampleDe};
    if (!options.has_syncs) pins &= ~PinSet{kSampleHsync | kSampleVsync};
    if (!options.has_de || options.colour_bits == 0) pins &= ~PinSet{kSampleRgb};
    if ((pins & kSampleRgb) == 0 && !(options.pattern + options.reference).empty()) {
      throw InputError("a pattern or a reference needs DE and colour");
    }
  }
  // So that a fourth lane that the panel lacks is seen.
  for (int channel = 0; link.is_lvds() && channel < link.pixels_per_clock(); ++channel) {
    pins |= lvds_pin(channel, 3);
  }
  const std::vector<std::string> names{"vdd", "vled", "pwm", "backlight"};
  constexpr std::array<PinSet, 4> kPins{kVddPin, kVledPin, kPwmPin, kBacklightPin};
  for (const std::string& name : options.power) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) throw InputError(unknown_name("power pin", name, names));
    if (link.is_edp()) throw InputError("power pins are judged on RGB and LVDS links only");
    pins |= kPins[found - names.begin()];
  }
  return pins;
}

VirtualPanelOptions panel_options(const Mode& mode, const Options& options) {
  VirtualPanelOptions made;
  made.recording = true;
  if (!options.pattern.empty() && !options.reference.empty()) {
    throw InputError("give a pattern or a reference, not both");
  }
  if (options.tolerance < 0 || options.tolerance > 255) {
    throw InputError("the tolerance must be from 0 to 255");
  }
  if (!options.pattern.empty()) made.patterns = {parse_pattern_choice(options.pattern)};
  if (!options.reference.empty()) made.reference = read_reference(options.reference, mode);
  made.tolerance = options.tolerance;
  return made;
}

Status public_status(panelbench::Status status) {
  switch (status) {
    case panelbench::Status::kPass:
      return Status::kPass;
    case panelbench::Status::kWarn:
      return Status::kWarn;
    case panelbench::Status::kFail:
      return Status::kFail;
    case panelbench::Status::kNotChecked:
      break;
  }
  return Status::kNotChecked;
}

Report public_report(const panelbench::Report& report) {
  Report made{report.panel, report.passed(), report.frames};
  for (const panelbench::Check& check : report.checks) {
    made.checks.push_back({check.rule, public_status(check.status), check.measured, check.min,
                           check.max, check.unit, check.message, hint_for(check)});
    if (check.place) made.checks.back().time = check.place->time;
  }
  made.text = terminal_report(report, false);
  made.json = json_report(report);
  if (report.picture.empty()) return made;
  made.width = report.picture.width;
  made.height = report.picture.height;
  for (int y = 0; y < made.height; ++y) {
    for (int x = 0; x < made.width; ++x)
      made.pixels.push_back(report.picture.widened(x, y) & 0xffffff);
  }
  return made;
}

}  // namespace

class Panel::Parts {
 public:
  Parts(const std::string& name, const Options& options)
      : description(load_panel(name)),
        link(link_of(description.link, options)),
        panel(description, link, panel_options(description.mode, options)),
        colour_bits_(options.colour_bits),
        strict_(options.strict),
        allowed_(rules_named(options.allow)),
        connected_(connected_pins(link, options)) {
    if (!link.is_edp()) cable_.emplace(panel, connected_);
  }

  void require(bool fits, const char* what) const {
    if (report_) throw InputError("the panel has given its report; make another for a new test");
    if (fits) return;
    throw InputError(fmt::format("{} do not fit this panel's link, {}; see Options::link", what,
                                 name_of(link.kind)));
  }

  // A moment's levels reach the panel when the next moment begins.
  void set(Seconds time, PinSet pins, PinSet levels) {
    const Time now = checked(time);
    if (now_ && now > *now_) cable_->levels({levels_}, *now_);
    now_ = now;
    levels_ = (levels_ & ~pins) | (levels & pins & connected_);
  }

  void set_power(Seconds time, PinSet levels) {
    if ((connected_ & kPowerPins) == 0) throw InputError("list the power pins in Options::power");
    set(time, kPowerPins, levels);
  }

  // A narrow colour repeats its top bits, so that all ones is white.
  PinSet colour_byte(unsigned value) const {
    if (colour_bits_ == 0) return 0;
    if (value >> colour_bits_ != 0) {
      throw InputError(
          fmt::format("{} does not fit in {} bits; see Options::colour_bits", value, colour_bits_));
    }
    int bits = colour_bits_;
    for (; bits < 8; bits *= 2) value |= value << bits;
    return value >> (bits - 8) & colour_mask(link.bits_per_colour) & 0xff;
  }

  void add_symbols(const std::vector<std::uint16_t>& lanes) {
    if (static_cast<int>(lanes.size()) != link.edp_lanes()) {
      throw InputError(
          fmt::format("{} symbols were sent to {} lanes", lanes.size(), link.edp_lanes()));
    }
    for (const std::uint16_t word : lanes) {
      if (word > 0x1ff) throw InputError("a symbol has a byte, and a control flag in bit 8");
    }
    words_.insert(words_.end(), lanes.begin(), lanes.end());
    if (words_.size() >= kWordsABatch) hand_symbols_over();
  }

  const Report& report(std::optional<Seconds> given_end) {
    if (!report_) report_ = judge(given_end);
    if (!clues_.empty()) throw InputError(clues_);
    return *report_;
  }

  const panelbench::Panel description;
  const Link link;
  VirtualPanel panel;

 private:
  Time checked(Seconds time) const {
    if (!(time >= Seconds::zero() && time <= kLatestTime)) {
      throw InputError(fmt::format("{} s is not a time from 0 to an hour", time.count()));
    }
    if (now_ && to_time(time) < *now_) {
      throw InputError(
          fmt::format("time goes back from {} s to {} s", Seconds(*now_).count(), time.count()));
    }
    return to_time(time);
  }

  void hand_symbols_over() {
    const std::size_t count = words_.size() / link.edp_lanes();
    if (count == 0) return;
    const Time start = now_.value_or(Time());
    symbols_ += count;
    now_ = to_time(Seconds(static_cast<double>(symbols_) / link.symbol_rate().value));
    panel.edp().unencoded_symbols(words_.data(), count, link.edp_lanes(), start, *now_);
    words_.clear();
  }

  Report judge(std::optional<Seconds> given_end) {
    if (link.is_edp()) hand_symbols_over();
    const Time end = given_end ? checked(*given_end) : now_.value_or(Time());
    if (cable_ && now_) cable_->levels({levels_}, *now_);
    if (cable_) cable_->finish(end);
    panelbench::Report report = panel.report(end);
    const panelbench::Check* de = report.find("de.continuous");
    if (report.frames == 0 && (de == nullptr || de->status != panelbench::Status::kFail)) {
      clues_ = "no whole frame, from the start of one to the start of the next\n  " +
               join(panel.clues(end), "\n  ");
    }
    report.notes.insert(report.notes.begin(), description.notes.begin(), description.notes.end());
    apply_tolerance(report, allowed_, strict_);
    Report made = public_report(report);
    made.passed = made.passed && made.frames > 0;
    return made;
  }

  int colour_bits_;
  bool strict_;
  std::vector<std::string> allowed_;
  PinSet connected_;
  std::optional<PinCable> cable_;
  std::optional<Time> now_;
  PinSet levels_ = 0;
  std::vector<std::uint16_t> words_;
  std::size_t symbols_ = 0;
  std::optional<Report> report_;
  std::string clues_;
};

Panel::Panel(const std::string& name, const Options& options)
    : parts_(std::make_unique<Parts>(name, options)) {}
Panel::Panel(Panel&&) noexcept = default;
Panel& Panel::operator=(Panel&&) noexcept = default;
Panel::~Panel() = default;

double Panel::nominal_pixel_clock_hz() const { return parts_->description.mode.pixel_clock.value; }

Seconds Panel::nominal_frame_time() const {
  return Seconds(1 / parts_->description.mode.frame_rate().value);
}

void Panel::drive(Seconds time, const RgbPins& pins) {
  parts_->require(parts_->link.kind == LinkKind::kRgb, "RgbPins");
  parts_->set(time, ~kPowerPins,
              (pins.clk ? kRgbClockPin : 0) | (pins.de ? kSampleDe : 0) |
                  (pins.hsync ? kSampleHsync : 0) | (pins.vsync ? kSampleVsync : 0) |
                  parts_->colour_byte(pins.red) << 16 | parts_->colour_byte(pins.green) << 8 |
                  parts_->colour_byte(pins.blue));
}

void Panel::drive(Seconds time, const LvdsPins& pins) {
  parts_->require(parts_->link.is_lvds(), "LvdsPins");
  if ((pins.lanes | pins.lanes_b) > 0xf) throw InputError("a channel has four lanes at most");
  const auto channel = [](bool clk, PinSet lanes) { return lanes | PinSet{clk} << kLvdsClockLane; };
  parts_->set(time, ~kPowerPins,
              channel(pins.clk, pins.lanes) | channel(pins.clk_b, pins.lanes_b)
                                                  << kLvdsChannelShift);
}

void Panel::drive(Seconds time, const PowerPins& pins) {
  parts_->require(!parts_->link.is_edp(), "PowerPins");
  parts_->set_power(time, (pins.vdd ? kVddPin : 0) | (pins.vled ? kVledPin : 0) |
                              (pins.pwm ? kPwmPin : 0) | (pins.backlight ? kBacklightPin : 0));
}

void Panel::send_symbols(const std::vector<std::uint16_t>& lanes) {
  parts_->require(parts_->link.is_edp(), "symbols");
  parts_->add_symbols(lanes);
}

std::int64_t Panel::frames() const { return parts_->panel.judge().whole_frames(); }

Report Panel::report(std::optional<Seconds> end) { return parts_->report(end); }

}  // namespace panelbench::models
