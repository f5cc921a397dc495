#include "models/sources/timing_records.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/sources/link_words.h"

namespace panelbench {
namespace {

struct Record {
  const SourceNode& node;
  const SourceTree& tree;
  FoundTiming& timing;
  std::vector<std::string> unread;

  int size(const std::string& name) const { return as_size(required_number(node, tree, name)); }
  // Flags by name, or as a number.
  bool flag(const std::string& member, std::string_view name, int bit) const {
    const std::string flags = node.text(member);
    const std::vector<double> number = tree.cells(flags);
    return contains(flags, name) || (number.size() == 1 && (as_size(number[0]) & bit) != 0);
  }
};

// One cell, or min, typ and max.
struct Cells {
  double min = 0;
  double typical = 0;
  double max = 0;
  bool ranged = false;
  std::string place;
};

Cells cells_of(const Record& record, const std::string& name) {
  const Property* property = record.node.find({name, name + ".typ"});
  if (property == nullptr) throw InputError(fmt::format("the timing has no {}", name));
  std::vector<double> cells = record.tree.cells(property->value);
  const auto least = record.tree.number(record.node.find({name + ".min"}));
  const auto most = record.tree.number(record.node.find({name + ".max"}));
  if (cells.size() == 1 && (least || most)) cells = {least.value_or(0), cells[0], most.value_or(0)};
  if (cells.size() == 1) return {cells[0], cells[0], cells[0], false, property->place()};
  if (cells.size() == 3) return {cells[0], cells[1], cells[2], true, property->place()};
  throw InputError(fmt::format("{} must be one number, or min, typ and max, not '{}'", name,
                               printable(property->value.substr(0, 60))));
}

// A bound of zero stands for none, unless a porch may be that short.
Limit limit_from(const Cells& cells, double least, const std::string& name, Record& record) {
  if (!cells.ranged) return {};
  Limit limit{std::nullopt, cells.typical, std::nullopt, cells.place};
  if (cells.min >= least && cells.min <= cells.typical) limit.min = cells.min;
  if (cells.max >= cells.typical) limit.max = cells.max;
  if (cells.min > cells.typical || (cells.max != 0 && cells.max < cells.typical)) {
    record.timing.notes.push_back(fmt::format(
        "{} ({}) has a bound on the wrong side of its typical value, which is left out.", name,
        cells.place));
  }
  return limit;
}

// Zephyr gives the size in the node above.
Cells active_of(const Record& record, const std::string& letter) {
  const std::string name = letter + "active";
  const SourceNode* parent = record.node.parent;
  const std::string size = letter == "h" ? "width" : "height";
  if (record.node.has(name) || parent == nullptr || !parent->has(size)) {
    return cells_of(record, name);
  }
  return cells_of({*parent, record.tree, record.timing}, size);
}

Axis read_ranged_axis(Record& record, const std::string& letter, Limit& total_limit,
                      PorchLimits& porches) {
  const double active = active_of(record, letter).typical;
  Cells total{active, active, active};
  std::vector<int> parts;
  for (const auto& [part, limit] : {std::pair("front_porch", &porches.front),
                                    {"sync_len", &porches.sync},
                                    {"back_porch", &porches.back}}) {
    const Cells cells = cells_of(record, letter + part);
    *limit = limit_from(cells, 0, letter + part, record);
    parts.push_back(as_size(cells.typical));
    total.min += std::min(cells.min, cells.typical);
    total.typical += cells.typical;
    total.max += std::max(cells.max, cells.typical);
    total.ranged = total.ranged || cells.ranged;
    if (total.place.empty()) total.place = "the porches' sum, from " + cells.place;
  }
  total_limit = limit_from(total, 1, "", record);
  return {as_size(active), parts[0], parts[1], parts[2]};
}

// A device tree's timing node and struct display_timing have the same members.
void read_display_timing(Record& record) {
  const SourceNode& node = record.node;
  FoundTiming& timing = record.timing;
  const char* clock_name =
      node.has("pixelclock") || node.has("pixelclock.typ") ? "pixelclock" : "clock_frequency";
  const Cells clock = cells_of(record, clock_name);
  if (clock.typical == 0) {
    throw InputError(
        fmt::format("{} is 0: the timing leaves the clock to its driver; put in the panel's, from "
                    "its datasheet",
                    clock_name));
  }
  TimingLimits& limits = timing.limits;
  limits.pixel_clock_hz = limit_from(clock, kLowestClockMegahertz * 1e6, clock_name, record);
  const auto polarity = [&](const std::string& property, const char* flag, int bit) {
    const bool high =
        node.has(property) ? record.size(property) != 0 : record.flag("flags", flag, bit);
    return high ? Polarity::kHigh : Polarity::kLow;
  };
  timing.mode = {{clock.typical},
                 read_ranged_axis(record, "h", limits.h_total, limits.h_porches),
                 read_ranged_axis(record, "v", limits.v_total, limits.v_porches),
                 polarity("hsync_active", "HSYNC_HIGH", 2),
                 polarity("vsync_active", "VSYNC_HIGH", 8)};
  const bool h_given = node.has("hsync_active") || record.flag("flags", "HSYNC_", 3);
  const bool v_given = node.has("vsync_active") || record.flag("flags", "VSYNC_", 12);
  if (!h_given || !v_given) timing.assumed["polarity"] = kNoPolarity;
  if (!h_given && !v_given) {
    timing.de_mode.guess(true, "no sync polarity is given");
    timing.notes.emplace_back(
        "No sync polarity is given, so the panel goes by DE; the syncs are driven active low.");
  }
  if (node.find({"interlaced"}) != nullptr || record.flag("flags", "INTERLACED", 256)) {
    timing.problem = kInterlacedProblem;
  }
  if (node.find({"doublescan"}) != nullptr || record.flag("flags", "DOUBLESCAN", 512)) {
    timing.problem = "the mode is double-scanned";
  }
  if (record.tree.number(node.peek("de_active")) == 1) node.find({"de_active"});
  name_unknown_flags(node.find({"flags"}), record.unread);
}

void read_drm_display_mode(Record& record) {
  const auto axis = [&](const std::string& letter) {
    const int active = record.size(letter + "display");
    const int sync_start = record.size(letter + "sync_start");
    const int sync_end = record.size(letter + "sync_end");
    return axis_from_positions(active, sync_start, sync_end, record.size(letter + "total"));
  };
  FoundTiming& timing = record.timing;
  timing.mode = {{required_number(record.node, record.tree, "clock") * 1e3},
                 axis("h"),
                 axis("v"),
                 record.flag("flags", "PHSYNC", 1) ? Polarity::kHigh : Polarity::kLow,
                 record.flag("flags", "PVSYNC", 4) ? Polarity::kHigh : Polarity::kLow};
  if (!record.flag("flags", "HSYNC", 3) || !record.flag("flags", "VSYNC", 12)) {
    timing.assumed["polarity"] = kNoPolarity;
  }
  timing.preferred = record.flag("type", "PREFERRED", 8);
  if (record.flag("flags", "INTERLACE", 16)) timing.problem = kInterlacedProblem;
  if (record.flag("flags", "DBLSCAN", 32)) timing.problem = "the mode is double-scanned";
  name_unknown_flags(record.node.find({"flags"}), record.unread);
}

// The left and upper margins are the back porches.
void read_fb_videomode(Record& record) {
  FoundTiming& timing = record.timing;
  Mode& mode = timing.mode;
  mode.h = {record.size("xres"), record.size("right_margin"), record.size("hsync_len"),
            record.size("left_margin")};
  mode.v = {record.size("yres"), record.size("lower_margin"), record.size("vsync_len"),
            record.size("upper_margin")};
  if (record.node.has("pixclock_khz")) {
    mode.pixel_clock = {record.size("pixclock_khz") * 1e3};
    record.node.find({"pixclock"});
  } else if (!record.node.has("pixclock") && record.node.has("refresh")) {
    mode.pixel_clock = {1. * record.size("refresh") * mode.h.total() * mode.v.total()};
    timing.assumed["pixel_clock"] = "the totals times the refresh rate, since none is given";
    timing.notes.emplace_back("No pixclock is given; the clock is the totals times `refresh`.");
  } else {
    mode.pixel_clock = clock_of_period(required_number(record.node, record.tree, "pixclock"));
  }
  if (record.flag("sync", "HOR_HIGH_ACT", 1)) mode.hsync = Polarity::kHigh;
  if (record.flag("sync", "VERT_HIGH_ACT", 2)) mode.vsync = Polarity::kHigh;
  if (!record.node.has("sync")) timing.assumed["polarity"] = kNoPolarity;
  if (record.flag("vmode", "VMODE_INTERLACED", 1)) timing.problem = kInterlacedProblem;
  if (record.flag("vmode", "VMODE_DOUBLE", 2)) timing.problem = "the mode is double-scanned";
  name_unknown_flags(record.node.find({"sync"}), record.unread);
}

struct RecordForm {
  const char* origin;
  std::array<const char*, 2> members;  // either marks a node as this form
  void (*read)(Record& record);
};

constexpr std::array<RecordForm, 4> kRecordForms = {{
    {"display_timing", {"pixelclock", "pixelclock.typ"}, read_display_timing},
    {"drm_display_mode", {"hdisplay", "hsync_start"}, read_drm_display_mode},
    {"fb_videomode", {"left_margin", "upper_margin"}, read_fb_videomode},
    {"device tree", {"hactive", "hfront_porch"}, read_display_timing},
}};

// A list without names gets those that its place gives.
SourceNode with_members_named(const SourceNode& node) {
  std::string_view items = node.items;
  const std::string& type =
      node.name.empty() && node.parent != nullptr ? node.parent->heading : node.heading;
  std::string_view members;
  if (starts_with(items, "DRM_MODE(") && contains(items, ")")) {
    items = items.substr(9, items.rfind(')') - 9);
    members =
        "name type clock hdisplay hsync_start hsync_end htotal hskew vdisplay vsync_start "
        "vsync_end vtotal vscan flags";
  } else if (contains(type, "fb_videomode")) {
    members =
        "name refresh xres yres pixclock left_margin right_margin upper_margin lower_margin "
        "hsync_len vsync_len sync vmode flag";
  }
  SourceNode named;
  const Lines values = split_at(items, ',');
  const std::vector<std::string> names = split_words(members);
  for (std::size_t i = 0; values.size() > 10 && i < std::min(values.size(), names.size()); ++i) {
    if (!values[i].empty())
      named.properties[names[i]] = {names[i], std::string(values[i]), node.line};
  }
  return named;
}

// Its own name, a device tree node's label, or a C variable's name.
std::string name_of_timing(const SourceNode& node, const SourceNode& members) {
  const std::string own = members.text("name");
  if (own.size() > 2 && own[0] == '"')
    return printable(own.substr(1, own.size() - 2).substr(0, 60));
  if (!node.labels.empty()) return printable(node.labels[0].substr(0, 60));
  const SourceNode& variable = node.name.empty() && node.parent != nullptr ? *node.parent : node;
  return ends_with(variable.heading, "=") ? printable(variable.name.substr(0, 60)) : "";
}

}  // namespace

std::optional<FoundTiming> timing_in(const SourceNode& node, const SourceTree& tree) {
  if (node.deleted) return std::nullopt;
  const bool is_list = node.properties.empty() && node.children.empty();
  const SourceNode listed = is_list ? with_members_named(node) : SourceNode();
  const SourceNode& members = is_list ? listed : node;
  const auto* const form =
      std::find_if(kRecordForms.begin(), kRecordForms.end(), [&](const RecordForm& one) {
        return members.has(one.members[0]) || members.has(one.members[1]);
      });
  if (form == kRecordForms.end()) return std::nullopt;
  // Its first line, in the file that has most of it.
  const Property* marker = members.peek(form->members[members.has(form->members[0]) ? 0 : 1]);
  for (const auto& [name, property] : members.properties) {
    if (property.file == marker->file && property.line < marker->line) marker = &property;
  }
  const Property& first = *marker;
  FoundTiming timing{
      {}, form->origin, first.file.empty() ? first.line : 0, false, name_of_timing(node, members)};
  timing.place = first.place();
  Record record{members, tree, timing};
  try {
    form->read(record);
  } catch (const InputError& error) {
    timing.problem = error.what();
  }
  // These follow from the rest, or are the panel's, and are read with it.
  for (const char* name : {"vrefresh", "refresh", "type", "flag", "phandle", "linux,phandle", "reg",
                           "compatible", "status", "native_mode", "width_mm", "height_mm"}) {
    members.find({name});
  }
  // Loose lines, outside any braces, may be anything's.
  const bool braced =
      node.parent != nullptr && (!node.heading.empty() || node.parent->parent != nullptr);
  name_unread(members, braced ? Unread::kAll : Unread::kThoseThatBear, record.unread);
  note_unread(record.unread, timing.notes);
  return timing;
}

bool is_device_tree_timing(const SourceNode& node) {
  return std::any_of(node.properties.begin(), node.properties.end(), [](const auto& entry) {
    return is_one_of(entry.first, {"hactive", "hfront_porch"}) &&
           (starts_with(entry.second.value, "<") || contains(entry.second.spelt, "-"));
  });
}

double required_number(const SourceNode& node, const SourceTree& tree, const std::string& name) {
  const Property* property = node.find({name});
  if (property == nullptr) throw InputError(fmt::format("the timing has no {}", name));
  if (const std::optional<double> number = tree.number(property)) return *number;
  throw InputError(fmt::format("{} must be one number, not '{}'; put in the value of any macro",
                               name, printable(property->value.substr(0, 60))));
}

Hertz clock_of_period(double picoseconds) {
  if (picoseconds <= 0) return {};
  const double exact = 1e12 / picoseconds;
  for (const double step : {1e6, 1e5, 1e4, 1e3}) {
    const double round = std::round(exact / step) * step;
    if (round > 0 && std::abs(1e12 / round - picoseconds) < 1) return {round};
  }
  return {std::round(exact)};
}

}  // namespace panelbench
