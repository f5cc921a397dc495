#include "models/datasheet/timing_draft.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr const char* kAxisParts[] = {"active", "total", "blank", "front", "sync", "back"};
constexpr std::optional<double> Limit::*kBounds[] = {&Limit::min, &Limit::typical, &Limit::max};

// Sizes at which panels have two channels, and tables may count one of them.
bool is_dual_link_size(double width, double height) {
  constexpr std::pair<int, int> kSizes[] = {{1280, 1024}, {1400, 1050}, {1440, 900},  {1600, 900},
                                            {1600, 1200}, {1680, 1050}, {1920, 1080}, {1920, 1200}};
  return std::any_of(std::begin(kSizes), std::end(kSizes), [&](const auto& size) {
    return size.first == width && size.second == height;
  });
}

class TimingDraft {
 public:
  TimingDraft(TimingRows rows, const TimingEvidence& evidence, PanelFacts& facts)
      : figures_(std::move(rows.figures)),
        evidence_(evidence),
        facts_(facts),
        timing_{{}, "timing table", rows.line} {
    for (std::string& reason : rows.left_out) leave_out(std::move(reason));
    if (evidence.edid_mode) pixels_ = {evidence.edid_mode->h.active, evidence.edid_mode->v.active};
    if (evidence.pixels) pixels_ = evidence.pixels;
  }

  FoundTiming finish() {
    exchange_swapped_axes();
    count_in_pixels();
    TimingLimits& limits = timing_.limits;
    const std::optional<Axis> h = read_axis("h_", limits.h_total, limits.h_porches);
    const std::optional<Axis> v = read_axis("v_", limits.v_total, limits.v_porches);
    if (h && v) {
      timing_.mode = {{}, *h, *v};
    } else if (evidence_.edid_mode) {
      timing_.mode = *evidence_.edid_mode;
    }
    count_clock_in_pixels(timing_.mode.h.total(), timing_.mode.v.total());
    limits.pixel_clock_hz = used("pixel_clock");
    limits.frame_rate_hz = used("frame_rate");
    limits.line_rate_hz = used("line_rate");
    choose_clock();
    timing_.assumed["polarity"] = kNoPolarity;
    if (!lacking_.empty())
      timing_.problem = "the datasheet's text lacks " + join(lacking_, ", and ");
    return timing_;
  }

 private:
  void leave_out(std::string reason) { facts_.provenance.left_out.push_back(std::move(reason)); }
  bool has(const std::string& name) const { return figures_.count(name) != 0; }

  // The typical figure, or else the only one.
  std::optional<double> nominal(const std::string& name) const {
    if (!has(name)) return std::nullopt;
    const Limit& limit = figures_.at(name).limit;
    if (limit.typical) return limit.typical;
    if (limit.min == limit.max) return limit.min;
    const bool is_exact = ends_with(name, "active") && !(limit.min && limit.max);
    return is_exact ? std::max(limit.min, limit.max) : std::nullopt;
  }

  Limit used(const std::string& name, const std::string& as = "") {
    if (!has(name)) return {};
    facts_.provenance.stated.emplace(as.empty() ? name : as, figures_.at(name).quote);
    return figures_.at(name).limit;
  }

  void twice(const std::string& name) {
    if (!has(name)) return;
    for (const auto bound : kBounds) {
      if (std::optional<double>& figure = figures_[name].limit.*bound) *figure *= 2;
    }
  }

  void correct(const std::string& printed, const std::string& taken) {
    facts_.errata.push_back({printed, taken});
    timing_.notes.push_back(fmt::format("The datasheet has {}. Used: {}.", printed, taken));
  }

  void exchange_swapped_axes() {
    if (!pixels_ || pixels_->first == pixels_->second || nominal("h_active") != pixels_->second ||
        nominal("v_active") != pixels_->first) {
      return;
    }
    for (const std::string part : kAxisParts) {
      auto across = figures_.extract("h_" + part);
      auto down = figures_.extract("v_" + part);
      if (!across.empty()) figures_["v_" + part] = across.mapped();
      if (!down.empty()) figures_["h_" + part] = down.mapped();
    }
    correct(
        fmt::format("horizontal and vertical swapped: {} active in the vertical rows, and {} in "
                    "the horizontal ones",
                    pixels_->first, pixels_->second),
        "the two sets of rows exchanged, to fit the panel's resolution");
  }

  // The horizontal rows may count the clocks of one channel of several.
  void count_in_pixels() {
    const std::optional<double> active = nominal("h_active");
    const std::optional<double> total = nominal("h_total");
    const double width = pixels_ ? pixels_->first : 0;
    const bool halved =
        pixels_ && (active ? 2 * *active == width : total && *total < width && 2 * *total > width);
    const bool looks_halved = !pixels_ && active && nominal("v_active") &&
                              is_dual_link_size(2 * *active, *nominal("v_active"));
    const bool only_blanking_halved = active && total && *total < *active && 2 * *total > *active;
    if (!halved && !looks_halved && !only_blanking_halved && !blanking_is_per_channel()) return;
    for (const std::string part : kAxisParts) {
      if (part != "active" || halved || looks_halved) twice("h_" + part);
    }
    in_pairs_ = true;
    const std::string reason =
        looks_halved ? fmt::format("{:g} x {:g} is taken for one channel of {:g} x {:g}", *active,
                                   *nominal("v_active"), 2 * *active, *nominal("v_active"))
                     : "the horizontal rows count pairs of pixels";
    if (looks_halved) timing_.assumed["h_active"] = reason;
    if (facts_.bus.value != kEdpBus) facts_.channels.guess(2, reason);
    timing_.notes.push_back("The horizontal figures are doubled: " + reason + ".");
  }

  // With no total to tell, only the clock shows it.
  bool blanking_is_per_channel() const {
    const std::optional<double> width = pixels_ ? pixels_->first : nominal("h_active");
    const std::optional<double> height = pixels_ ? pixels_->second : nominal("v_active");
    const std::optional<double> blank = nominal("h_blank");
    const std::optional<double> clock = nominal("pixel_clock");
    if (has("h_total") || !width || !height || !blank || !clock) return false;
    const double lines = nominal("v_total").value_or(*height + nominal("v_blank").value_or(0));
    const double clocks_a_line = *clock / lines / nominal("frame_rate").value_or(60);
    return std::abs(clocks_a_line / (*width / 2 + *blank) - 1) < 0.005;
  }

  void count_clock_in_pixels(double h_total, double v_total) {
    if (!has("pixel_clock")) return;
    const Limit& printed = figures_["pixel_clock"].limit;
    const std::optional<double> rate = nominal("frame_rate");
    const bool dual = in_pairs_ || (facts_.bus.value == kLvdsBus && facts_.channels.value == 2);
    double needed = h_total * v_total * rate.value_or(dual ? 60 : 0);
    if (needed == 0 && evidence_.edid_mode) needed = evidence_.edid_mode->pixel_clock.value;
    // Halved, the whole range lies below what the mode needs.
    const double highest = printed.typical.value_or(printed.max.value_or(0));
    const double lowest = printed.typical.value_or(printed.min.value_or(highest));
    const bool is_half = highest > 0.44 * needed && lowest < 0.56 * needed &&
                         printed.max.value_or(highest) < 0.9 * needed;
    if (!is_half && !(in_pairs_ && needed == 0)) return;
    const std::string quote = figures_["pixel_clock"].quote;
    twice("pixel_clock");
    if (facts_.bus.value != kEdpBus) facts_.channels.guess(2, "the clock counts pairs of pixels");
    if (in_pairs_) {
      timing_.notes.emplace_back("The clock is one channel's too, and is doubled.");
      return;
    }
    correct("a clock that is half of what its totals and frame rate need (" + quote + ")",
            fmt::format("twice that, as it counts pairs of pixels; the mode needs {:.5g} MHz",
                        needed / 1e6));
  }

  void choose_clock() {
    Mode& mode = timing_.mode;
    const double pixels = 1. * mode.h.total() * mode.v.total();
    if (const std::optional<double> clock = nominal("pixel_clock")) {
      mode.pixel_clock = {std::round(*clock)};
    } else if (const std::optional<double> rate = nominal("frame_rate")) {
      mode.pixel_clock = {std::round(pixels * *rate)};
      timing_.assumed["pixel_clock"] =
          "no typical clock is legible: the totals times the frame rate";
    } else {
      lacking_.emplace_back("a typical pixel clock or frame rate");
    }
  }

  std::optional<double> active_size(const std::string& axis) {
    std::optional<double> active = nominal(axis + "active");
    std::optional<double> stated;
    if (pixels_) stated = axis == "h_" ? pixels_->first : pixels_->second;
    if (active && stated && active != stated) {
      leave_out(fmt::format("The {}* rows, which are not for the panel's {:g}: {}", axis, *stated,
                            figures_[axis + "active"].quote));
      for (const std::string part : kAxisParts) figures_.erase(axis + part);
      if (axis == "h_") figures_.erase("pixel_clock");
      active.reset();
    }
    if (active) used(axis + "active");
    if (!active && evidence_.pixels)
      facts_.provenance.stated[axis + "active"] = evidence_.pixels_quote;
    if (active || stated) return active ? active : stated;
    if (!nominal(axis + "total") || !nominal(axis + "blank") || has(axis + "front")) return {};
    return *nominal(axis + "total") - *nominal(axis + "blank");
  }

  // Some call the sync and the back porch together the blanking, and some the back porch.
  void settle_back_porch(const std::string& axis, double active) {
    const std::optional<double> total = nominal(axis + "total");
    const std::optional<double> front = nominal(axis + "front");
    if (!has(axis + "back") && has(axis + "blank") && front && total &&
        active + *front + nominal(axis + "blank").value_or(HUGE_VAL) == *total && *front > 0) {
      figures_[axis + "back"] = figures_.extract(axis + "blank").mapped();
    }
    const std::optional<double> back = nominal(axis + "back");
    const std::optional<double> blank = total ? *total - active : nominal(axis + "blank");
    if (front && back && blank) {
      figures_[axis + "back"].includes_sync = *front + *back == *blank;
    }
  }

  Limit total_limit(const std::string& axis, double active) {
    Limit total = used(axis + "total");
    const Limit blank = used(axis + "blank", axis + "total");
    if (total.empty()) total.source = blank.source;
    bool contradictory = false;
    for (const auto bound : kBounds) {
      if (!(blank.*bound)) continue;
      const double implied = active + *(blank.*bound);
      const bool differs = total.*bound && total.*bound != implied;
      total.*bound = differs ? std::nullopt : std::optional(implied);
      contradictory = contradictory || differs;
    }
    if (contradictory) {
      leave_out(fmt::format("The bounds of {}total on which these disagree: {} and {}", axis,
                            figures_[axis + "total"].quote, figures_[axis + "blank"].quote));
    }
    const double middle = total.typical.value_or(total.min.value_or(total.max.value_or(HUGE_VAL)));
    if (middle > active && total.min.value_or(middle) >= active && total.min <= middle &&
        total.max.value_or(middle) >= middle) {
      return total;
    }
    leave_out(fmt::format("{}total, which cannot hold the {:g} that are active: {}", axis, active,
                          facts_.provenance.stated.extract(axis + "total").mapped()));
    return {};
  }

  // Where the table has no row for the total.
  Limit sum_of_porches(const std::string& axis, double active) {
    if (!has(axis + "front") || !has(axis + "back")) return {};
    std::vector<const char*> parts = {"front", "back"};
    if (!figures_[axis + "back"].includes_sync) parts.push_back("sync");
    Limit total{active, active, active,
                "the porches' sum, from " + figures_[axis + "front"].limit.source};
    for (const char* part : parts) {
      if (!has(axis + part)) return {};
      for (const auto bound : kBounds) {
        const std::optional<double> figure =
            bound == &Limit::typical ? nominal(axis + part) : figures_[axis + part].limit.*bound;
        total.*bound =
            total.*bound && figure ? std::optional(*(total.*bound) + *figure) : std::nullopt;
      }
    }
    if (parts.size() == 3) {
      timing_.assumed[axis + "total"] =
          "the porches' sum, with a back porch that excludes the sync";
    }
    return total;
  }

  // The porches that fill the blanking, if the table's do.
  std::optional<Axis> read_porches(const std::string& axis, int active, int blank,
                                   PorchLimits& limits) {
    const bool includes_sync = has(axis + "back") && figures_[axis + "back"].includes_sync;
    std::optional<double> front = nominal(axis + "front");
    std::optional<double> sync = nominal(axis + "sync");
    std::optional<double> back = nominal(axis + "back");
    if (includes_sync && !sync) {
      sync = std::max(1., has(axis + "sync") ? figures_[axis + "sync"].limit.min.value_or(1) : 1);
      timing_.assumed[axis + "sync"] = "no typical width is given: the least";
    }
    if (includes_sync && back) *back -= *sync;
    // Two of the three, and the total, give the other.
    const double known = front.value_or(0) + sync.value_or(0) + back.value_or(0);
    if (front && back && !sync) sync = blank - known;
    if (front && sync && !back) back = blank - known;
    if (sync && back && !front) front = blank - known;
    const bool complete = front && sync && back;
    if (complete && (*front + *sync + *back != blank || *front < 0 || *sync < 1 || *back < 0)) {
      std::vector<std::string> quotes;
      for (const char* part : {"front", "sync", "back"}) {
        if (has(axis + part)) quotes.push_back(figures_[axis + part].quote);
      }
      leave_out(fmt::format("The {}* porches, which do not add up to the total of {}: {}", axis,
                            active + blank, join(quotes, ", ")));
      return std::nullopt;
    }
    limits.front = used(axis + "front");
    limits.sync = used(axis + "sync");
    if (complete && !includes_sync) {
      limits.back = used(axis + "back");
    } else if (has(axis + "back")) {
      leave_out(fmt::format("The limits of {}back, which {} the sync: {}", axis,
                            includes_sync ? "includes" : "may include",
                            figures_[axis + "back"].quote));
    }
    if (!complete) return std::nullopt;
    return Axis{active, as_size(*front), as_size(*sync), as_size(*back)};
  }

  std::optional<Axis> read_axis(const std::string& axis, Limit& total, PorchLimits& porches) {
    const std::string direction = axis == "h_" ? "horizontal" : "vertical";
    const std::optional<double> active = active_size(axis);
    if (!active || *active < 1) {
      lacking_.push_back("the " + direction + " active size");
      return std::nullopt;
    }
    settle_back_porch(axis, *active);
    total = has(axis + "total") || has(axis + "blank") ? total_limit(axis, *active)
                                                       : sum_of_porches(axis, *active);
    const std::optional<double> typical =
        total.typical || total.min != total.max ? total.typical : total.min;
    if (!typical) {
      lacking_.push_back("a typical " + direction + " total or blanking");
      return std::nullopt;
    }
    const int blank = as_size(*typical - *active);
    if (const auto stated = read_porches(axis, as_size(*active), blank, porches)) return stated;
    // The made-up porches must not be judged by limits that they never tried to meet.
    if (!evidence_.edid_mode) {
      for (const char* part : {"front", "sync"}) {
        auto quote = facts_.provenance.stated.extract(axis + part);
        if (!quote.empty())
          leave_out(axis + part + ", as the other porches are not known: " + quote.mapped());
      }
      porches = {};
    }
    timing_.assumed["porches"] = "only the blanking is known, and is shared out about 1:1:2";
    timing_.de_mode.guess(true, "the table gives no porches");
    return axis_from_blanking(as_size(*active), blank);
  }

  std::map<std::string, PrintedFigure> figures_;
  const TimingEvidence& evidence_;
  PanelFacts& facts_;
  FoundTiming timing_;
  std::optional<std::pair<int, int>> pixels_;
  bool in_pairs_ = false;
  std::vector<std::string> lacking_;
};

}  // namespace

FoundTiming draft_timing(TimingRows rows, const TimingEvidence& evidence, PanelFacts& facts) {
  return TimingDraft(std::move(rows), evidence, facts).finish();
}

}  // namespace panelbench
