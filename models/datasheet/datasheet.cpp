#include "models/datasheet/datasheet.h"

#include <fmt/core.h>

#include <utility>

#include "models/common/text.h"
#include "models/datasheet/edid_appendix.h"
#include "models/datasheet/general_facts.h"
#include "models/datasheet/interface_facts.h"
#include "models/datasheet/power_rows.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostLeftOut = 60;

// The display that the datasheet's EDID declares, as far as that is legible and is this panel's.
Display edid_display(const std::optional<EdidAppendix>& appendix, const Display* dumped,
                     const std::function<Display(const EdidBytes&)>& decode,
                     const TimingEvidence& evidence, Provenance& provenance) {
  Display display;
  std::string place;
  if (appendix && !appendix->bytes.empty()) {
    display = decode(appendix->bytes);
    place = appendix->place;
  } else if (dumped != nullptr && dumped->problem.empty()) {
    display = *dumped;
    place = line_place(dumped->line) + " on";
  } else if (appendix) {
    place = appendix->place;
    provenance.left_out.push_back(fmt::format("The EDID ({}), as {}", place, appendix->problem));
    if (appendix->legible_mode) {
      display.timings.push_back({*appendix->legible_mode, "DTD 1", appendix->line, true});
      display.timings[0].notes.emplace_back(
          "The mode is that of the damaged EDID, whose table gives each of its bytes twice.");
    }
  }
  if (!appendix && dumped != nullptr && !dumped->problem.empty()) {
    provenance.left_out.push_back(
        fmt::format("The EDID ({}), as {}", line_place(dumped->line), dumped->problem));
  }
  if (display.timings.empty()) return {};
  const Mode& mode = display.timings[0].mode;
  if (evidence.pixels && *evidence.pixels != std::pair(mode.h.active, mode.v.active)) {
    provenance.left_out.push_back(fmt::format("The EDID ({}), which is for {}x{}, against {}",
                                              place, mode.h.active, mode.v.active,
                                              evidence.pixels_quote));
    return {};
  }
  for (FoundTiming& timing : display.timings) timing.place = "the EDID's table, " + place;
  if (!display.edid.empty()) provenance.stated["edid"] = place + "; its checksum holds";
  return display;
}

// The table's limits hold for the EDID's modes too, and outweigh its ranges.
void give_limits(const TimingLimits& table, TimingLimits& limits) {
  const TimingLimits ranges = std::exchange(limits, table);
  for (const auto limit :
       {&TimingLimits::pixel_clock_hz, &TimingLimits::frame_rate_hz, &TimingLimits::line_rate_hz}) {
    if ((limits.*limit).empty()) limits.*limit = ranges.*limit;
  }
}

}  // namespace

std::optional<DatasheetDraft> read_datasheet(
    std::string_view text, const Display* dumped,
    const std::function<Display(const EdidBytes&)>& decode) {
  const Sheet sheet = read_sheet(text);
  const std::vector<FigureRow> rows = find_figure_rows(sheet);
  TimingEvidence evidence;
  read_resolution(sheet, evidence);
  TimingRows timing_rows = find_timing_rows(rows, evidence.pixels ? evidence.pixels->first : 0);
  const std::optional<EdidAppendix> appendix = read_edid_appendix(sheet);
  const bool has_table = timing_rows.count >= (timing_rows.headed ? 2 : 4);
  if (!has_table && !appendix) return std::nullopt;
  if (!has_table) timing_rows = {};

  DatasheetDraft draft{{}, timing_rows.headed || appendix};
  Display& display = draft.display;
  PanelFacts& facts = display.facts;
  Provenance& provenance = facts.provenance;
  provenance.draft = true;
  if (!has_table)
    provenance.left_out.emplace_back("The timing's limits, as no table of them was found");
  read_model_name(sheet, display);
  read_interface(sheet, facts);
  Display declared = edid_display(appendix, dumped, decode, evidence, provenance);
  if (!declared.timings.empty()) evidence.edid_mode = declared.timings[0].mode;
  FoundTiming typical = draft_timing(std::move(timing_rows), evidence, facts);
  typical.place = "the timing table's typical figures";
  typical.limits.clock_at_60_hz = read_bound_on_totals(sheet, typical.mode, provenance);
  read_active_area(sheet, typical.mode, facts);
  read_power_rows(sheet, rows, facts);
  read_backlight_rows(sheet, rows, facts);

  facts.fall_back_on(declared.facts);
  if (display.name.empty()) display.name = declared.name;
  if (display.maker.empty()) display.maker = declared.maker;
  display.edid = declared.edid;
  display.notes = declared.notes;
  display.timings = std::move(declared.timings);
  for (FoundTiming& timing : display.timings) {
    give_limits(typical.limits, timing.limits);
    timing.notes.insert(timing.notes.end(), typical.notes.begin(), typical.notes.end());
  }
  if (provenance.left_out.size() > kMostLeftOut) {
    provenance.left_out.resize(kMostLeftOut);
    provenance.left_out.emplace_back("More than can be listed");
  }
  if (typical.problem.empty() || display.timings.empty()) {
    if (!typical.problem.empty()) {
      typical.problem += "; add it to the table, or write a panel file";
      for (const std::string& reason : provenance.left_out)
        typical.problem += "\nLeft out: " + reason;
    }
    display.timings.push_back(std::move(typical));
  }
  const Fact<bool> de_mode = read_de_mode(sheet);
  for (FoundTiming& timing : display.timings) timing.de_mode.fall_back_on(de_mode);
  return draft;
}

}  // namespace panelbench
