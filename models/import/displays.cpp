#include "models/import/displays.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/common/text.h"
#include "models/datasheet/datasheet.h"
#include "models/description/mode_bounds.h"
#include "models/description/user_file.h"
#include "models/import/edid_finder.h"
#include "models/pasted/pasted_text.h"
#include "models/sources/connectors.h"
#include "models/sources/edid_decode_text.h"
#include "models/sources/printed_timings.h"
#include "models/sources/source_forms.h"

namespace panelbench {
namespace {

constexpr double kWidestLaptopMm = 420;
constexpr std::size_t kMostConnectors = 1000;

void mend_checksum(const FoundEdid& found, bool asked, Display& display) {
  EdidBytes& bytes = display.edid;
  const std::size_t last = kEdidBlock - 1;
  const bool left_open =
      found.in_source_code && (bytes.size() == last || (bytes.size() > last && bytes[last] == 0));
  if (edid_block_is_sound(bytes) || !(left_open || (asked && bytes.size() > last))) return;
  bytes.resize(std::max(bytes.size(), kEdidBlock));
  bytes[last] = edid_checksum(bytes);
  display.notes.emplace_back(
      left_open
          ? "The array leaves the EDID's checksum for run time, so nothing vouches for its "
            "bytes; it is filled in."
          : "The EDID's checksum was wrong and has been put right; any figure may be damaged.");
}

void read_edid_facts(const Edid& edid, Display& display) {
  display.name = edid.name;
  display.maker = edid.maker;
  display.aliases = edid.texts;
  display.aliases.push_back(fmt::format("{}{:04X}", edid.maker, edid.product));
  display.like_a_monitor = edid.lists_standard_modes || edid.width_mm > kWidestLaptopMm;
  PanelFacts& facts = display.facts;
  if (edid.bits_per_colour)
    facts.bits_per_colour.state(*edid.bits_per_colour, "the EDID's byte 20");
  if (edid.interface == "DisplayPort") facts.bus.state(kEdpBus, "the EDID's byte 20");
  if (edid.width_mm && edid.height_mm)
    facts.state_size(*edid.width_mm, *edid.height_mm, "the EDID");
  display.notes.insert(display.notes.end(), edid.notes.begin(), edid.notes.end());
}

Display display_of(const FoundEdid& found, bool mend) {
  Display display;
  display.line = found.line;
  display.edid = found.bytes;
  mend_checksum(found, mend, display);
  display.problem = edid_problem(display.edid);
  if (found.unread_byte && *found.unread_byte < kEdidBlock) {
    display.problem = fmt::format("byte {} of the EDID could not be read (XX); dump it again",
                                  *found.unread_byte);
  } else if (contains(display.problem, "checksum")) {
    display.problem += "; `import --ignore-checksum` reads it regardless";
  }
  if (!display.problem.empty()) return display;

  const Edid edid = decode_edid(display.edid);
  display.edid.resize(display.edid.size() / kEdidBlock * kEdidBlock);
  read_edid_facts(edid, display);
  if (found.in_source_code && (edid.interface == "analogue" || found.named_vga)) {
    display.doubt =
        "this is the EDID that a scaler shows on its VGA input, and not its panel's; paste the "
        "panel's own timing, EDID or datasheet";
  }
  TimingLimits ranges{edid.pixel_clock_hz, edid.frame_rate_hz};
  ranges.line_rate_hz = edid.line_rate_hz;
  for (const EdidTiming& declared : edid.timings) {
    FoundTiming timing{declared.mode, declared.origin, found.line, declared.preferred};
    timing.problem = declared.interlaced ? kInterlacedProblem : "";
    timing.notes = declared.notes;
    timing.place = "the EDID";
    apply_edid_ranges(ranges, timing);
    display.timings.push_back(std::move(timing));
  }
  if (display.timings.empty()) {
    display.problem = join({"the EDID holds no detailed timing", join(edid.notes, " ")},
                           edid.notes.empty() ? "" : ". ");
  }
  return display;
}

// Logs repeat an EDID, and a dump of more bytes than the EEPROM has wraps round.
void add_unless_repeated(Display display, Displays& displays) {
  for (Display& known : displays) {
    const std::size_t shared = std::min({known.edid.size(), display.edid.size(), kEdidBlock});
    const bool same_bytes =
        std::equal(known.edid.begin(), known.edid.begin() + shared, display.edid.begin());
    const bool is_longer = display.edid.size() > known.edid.size();
    const bool same_place = known.connector == display.connector;
    if (!same_bytes || (shared < kEdidBlock && !same_place)) continue;
    if (!same_place) display.connector = known.connector;
    if (is_longer) known = std::move(display);
    return;
  }
  displays.push_back(std::move(display));
}

Display& display_on(const ConnectorMention& connector, long line, Displays& displays) {
  const auto known = std::find_if(displays.begin(), displays.end(), [&](const Display& one) {
    return one.connector == connector.name;
  });
  if (known != displays.end()) return *known;
  Display& display = displays.emplace_back();
  display.line = line;
  attach(connector, display);
  return display;
}

// An EDID says more than the modes that tools print beside it.
void add_printed_timings(const Lines& lines, const Connectors& connectors, Displays& displays) {
  const bool has_edid = !displays.empty();
  if (std::any_of(displays.begin(), displays.end(),
                  [](const Display& display) { return display.connector.empty(); })) {
    return;
  }
  for (FoundTiming& timing : find_printed_timings(lines)) {
    ConnectorMention connector = connectors.at_line(timing.line);
    // xrandr prints the modes that no output has after its last one.
    const bool stray = connector.lists_bare_modes && timing.origin == "xrandr";
    if (stray) connector = {"no output"};
    if ((has_edid && connector.name.empty()) || displays.size() > kMostConnectors) continue;
    Display& display = display_on(connector, timing.line, displays);
    if (!display.edid.empty()) continue;
    display.timings.push_back(std::move(timing));
    if (!stray && !connector.disconnected) continue;
    display.doubt =
        fmt::format("this mode is left over: {}; use `xrandr --verbose` with the panel connected",
                    stray ? "no output has it" : connector.name + " is disconnected");
  }
  for (Display& display : displays) {
    if (!display.edid.empty()) continue;
    const ConnectorMention own = connectors.at_line(display.line);
    const auto& all = connectors.mentions();
    const auto next = std::find_if(all.begin(), all.end(), [&](const ConnectorMention& one) {
      return one.line > display.line && one.name != own.name;
    });
    read_decoded_edid(lines, own.line, next == all.end() ? lines.size() : next->line - 1, display);
  }
}

// So that a monitor is not taken for a panel of which the text says too little.
void add_bare_panels(const Connectors& connectors, Displays& displays) {
  if (displays.empty()) return;
  for (const ConnectorMention& connector : connectors.mentions()) {
    if (!connector.connected || !is_built_in_connector(connector.name) ||
        displays.size() > kMostConnectors) {
      continue;
    }
    Display& display = display_on(connector, connector.line, displays);
    if (!display.timings.empty() || !display.problem.empty()) continue;
    display.problem =
        connector.name + " is listed with no EDID and no porches; use `xrandr --verbose`";
  }
}

bool has_usable_timing(const Displays& displays) {
  return std::any_of(displays.begin(), displays.end(), [](const Display& display) {
    return std::any_of(display.timings.begin(), display.timings.end(),
                       [](const FoundTiming& timing) { return timing.problem.empty(); });
  });
}

std::optional<DatasheetDraft> datasheet_in(const std::string& text, const Displays& edids) {
  // Most texts that have an EDID are dumps, and are not worth the search.
  if (has_usable_timing(edids) && !contains_any(text, {"Typ", "TYP", "typ.", "Min.", "11111111"})) {
    return std::nullopt;
  }
  return read_datasheet(text, edids.empty() ? nullptr : edids.data(),
                        [](const EdidBytes& bytes) { return display_of({bytes}, false); });
}

// A post may have a modeline beside the datasheet's table. What is usable comes first.
Displays with_printed_timings(Display datasheet, const Lines& lines) {
  Displays displays;
  add_printed_timings(lines, Connectors(Lines()), displays);
  if (!has_usable_timing(displays)) displays.clear();
  if (datasheet.name.empty()) datasheet.aliases.emplace_back("the datasheet");
  const bool usable = has_usable_timing({datasheet});
  displays.insert(usable ? displays.begin() : displays.end(), std::move(datasheet));
  return displays;
}

Displays displays_in_text(const std::string& text, const std::string& path, bool mend_checksums) {
  const Lines lines = split_lines(text);
  const Connectors connectors(lines);
  Displays displays;
  for (const FoundEdid& found : find_written_edids(text)) {
    Display display = display_of(found, mend_checksums);
    attach(connectors.at_line(found.line), display);
    add_unless_repeated(std::move(display), displays);
  }
  Displays described = find_source_displays(text, path);
  if (!has_usable_timing(described)) {
    std::optional<DatasheetDraft> draft = datasheet_in(text, displays);
    if (draft && draft->certain) return with_printed_timings(std::move(draft->display), lines);
    add_printed_timings(lines, connectors, displays);
    add_bare_panels(connectors, displays);
    if (draft && !has_usable_timing(displays) && described.empty() &&
        (displays.empty() || has_usable_timing({draft->display}))) {
      return {std::move(draft->display)};
    }
  }
  std::stable_sort(displays.begin(), displays.end(),
                   [](const Display& a, const Display& b) { return a.line < b.line; });
  for (Display& display : described) displays.push_back(std::move(display));
  return displays;
}

void tidy_timings(FoundTimings& timings) {
  std::map<std::string, std::size_t> places;
  FoundTimings distinct;
  for (FoundTiming& timing : timings) {
    if (timing.problem.empty()) timing.problem = mode_problem(timing.mode);
    const std::string key =
        timing.name + (timing.problem.empty() ? modeline_of(timing.mode) : timing.problem);
    const auto [place, is_new] = places.emplace(key, distinct.size());
    if (is_new) {
      distinct.push_back(std::move(timing));
    } else if (timing.preferred) {
      distinct[place->second].preferred = true;
    }
  }
  timings = std::move(distinct);
}

}  // namespace

Displays find_displays(std::string_view bytes, const std::string& path, bool mend_checksums) {
  Displays displays;
  for (const FoundEdid& found : find_binary_edids(bytes)) {
    add_unless_repeated(display_of(found, mend_checksums), displays);
  }
  if (displays.empty()) displays = displays_in_text(plain_text(bytes), path, mend_checksums);
  for (Display& display : displays) tidy_timings(display.timings);
  return displays;
}

}  // namespace panelbench
