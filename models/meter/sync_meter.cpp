#include "models/meter/sync_meter.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "models/meter/counting.h"

namespace panelbench {
namespace {

std::size_t edges_until(const std::vector<Position>& edges, Position position) {
  return std::upper_bound(edges.begin(), edges.end(), position) - edges.begin();
}

// A sync is idle at the level that it has for most of the picture, whatever part a pulse overlaps.
bool idle_level(const Frame& frame, const Frame::Sync& sync) {
  Position surplus = 0;  // of high pixels over low ones
  std::size_t edge = 0;
  for (std::size_t y = frame.first_judged_line; y < frame.lines.size(); ++y) {
    Position at = frame.lines[y].start;
    for (const Position end = at + frame.lines[y].width; at < end;) {
      while (edge < sync.edges.size() && sync.edges[edge] <= at) ++edge;
      const Position next = edge < sync.edges.size() ? std::min(sync.edges[edge], end) : end;
      surplus += sync.level_after(edge) ? next - at : at - next;
      at = next;
    }
  }
  return surplus > 0;
}

// The index of the first edge after `from` that leaves the idle level.
std::size_t leading_edge(const Frame::Sync& sync, bool idle, Position from) {
  const std::size_t edge = edges_until(sync.edges, from);
  return sync.level_after(edge) == idle ? edge : edge + 1;
}

Polarity polarity_for(bool idle) { return idle ? Polarity::kLow : Polarity::kHigh; }

// Edges that go the same way must be a line apart, through the vertical blanking too.
void measure_hsync_periods(const Frame& frame, int period, Violations& odd_pulses) {
  const std::vector<Position>& edges = frame.hsync.edges;
  const Position from = frame.lines[frame.first_judged_line].start;
  std::array<std::optional<Position>, 2> last;
  const auto missing = [&](Position since) {
    odd_pulses.add_lazily(frame.place_at(since + period), [&] {
      return edges.empty() ? "HSYNC never moves" : "HSYNC has no pulse on this line";
    });
  };
  for (std::size_t edge = edges_until(edges, from); edge < edges.size(); ++edge) {
    std::optional<Position>& before = last[edge % 2];
    const Position interval = edges[edge] - before.value_or(from);
    if (interval >= 2 * period || (!before && interval > period)) {
      missing(before.value_or(from));
    } else if (before && interval != period) {
      odd_pulses.add_lazily(frame.place_at(edges[edge]), [&] {
        return fmt::format("an edge of HSYNC comes {} pixels after the last such, in lines of {}",
                           interval, period);
      });
    }
    before = edges[edge];
  }
  const Position oldest = std::min(last[0].value_or(from), last[1].value_or(from));
  if (frame.last_seen - oldest >= period) missing(oldest);
}

// Generators move VSYNC at the line's start, at DE's end or with HSYNC, give or take a pipeline.
void measure_vsync_places(const Frame& frame, const MeasuredAxis& h, Violations& misplaced) {
  const int total = *h.total;
  const int reach = std::clamp(total / 32, 1, 8);
  const int hsync = *h.active + h.front.value_or(0);
  const std::array usual{0, *h.active, hsync, hsync + h.sync.value_or(0)};
  for (const Position edge : frame.vsync.edges) {
    const int x = static_cast<int>((edge - frame.lines[0].start) % total);
    const auto is_near = [&](int place) {
      const int apart = std::abs(x - place) % total;
      return std::min(apart, total - apart) <= reach;
    };
    if (std::any_of(usual.begin(), usual.end(), is_near)) continue;
    misplaced.add_lazily(frame.place_at(edge), [&] {
      return fmt::format(
          "VSYNC moves at pixel {} of a line: not at its start, at DE's end or with HSYNC", x);
    });
  }
}

void measure_vsync_porches(const Frame& frame, Measured& mode, TimingReadings& readings) {
  const MeasuredAxis& h = mode.h;
  MeasuredAxis& v = mode.v;
  const Position start = frame.lines[0].start;
  // A pulse that begins or ends in the next frame is taken to do as the one before it did.
  Frame::Sync twice = frame.vsync;
  if (twice.edges.size() % 2 == 0) {
    for (const Position edge : frame.vsync.edges) twice.edges.push_back(edge + *frame.end - start);
  }
  const bool idle = idle_level(frame, frame.vsync);
  const std::size_t edge = leading_edge(twice, idle, frame.lines[frame.lines.size() / 2].start);
  if (edge + 1 >= twice.edges.size()) return;

  // An edge at DE's end or with HSYNC means the next line.
  const auto line_of = [&](Position position) {
    return static_cast<int>((position - start + *h.total - (*h.active + 1) / 2) / *h.total);
  };
  v.front = line_of(twice.edges[edge]) - *v.active;
  v.sync = line_of(twice.edges[edge + 1]) - line_of(twice.edges[edge]);
  v.back = *v.total - *v.active - *v.front - *v.sync;
  v.polarity = polarity_for(idle);
  const Place place = frame.place_of(frame.lines.size() - 1);
  readings.v.front.add(*v.front, place);
  readings.v.sync.add(*v.sync, place);
  readings.v.back.add(*v.back, place);
  readings.v.sync_high.add(idle ? 0 : 1, place);
  if (const int overlap = -std::min(*v.front, *v.back); overlap > 0) {
    readings.syncs_over_de.add(*v.back < 0 ? frame.place_of(0) : place,
                               fmt::format("VSYNC's pulse reaches {} into the picture",
                                           quantity(overlap, overlap == 1 ? "line" : "lines")));
  }
}

}  // namespace

void measure_hsync(const Frame& frame, int period, MeasuredAxis& h, TimingReadings& readings) {
  measure_hsync_periods(frame, period, readings.h.odd_pulses);
  const std::vector<Position>& edges = frame.hsync.edges;
  const bool idle = idle_level(frame, frame.hsync);
  Tally fronts;
  Tally widths;
  for (std::size_t y = frame.first_judged_line; y + 1 < frame.lines.size(); ++y) {
    const Frame::Line& line = frame.lines[y];
    const Frame::Line& next = frame.lines[y + 1];
    // A pulse belongs to the nearer blanking.
    const std::size_t edge = leading_edge(frame.hsync, idle, line.start + line.width / 2);
    if (edge + 1 >= edges.size() || edges[edge] > next.start + next.width / 2) continue;
    const Position front = edges[edge] - line.start - line.width;
    const Position back = next.start - edges[edge + 1];
    const Place place = frame.place_of(y);
    fronts.add(front);
    widths.add(edges[edge + 1] - edges[edge]);
    readings.h.front.add(front, place);
    readings.h.sync.add(edges[edge + 1] - edges[edge], place);
    readings.h.back.add(back, place);
    if (const Position overlap = -std::min(front, back); overlap > 0) {
      readings.syncs_over_de.add_lazily(place, [&] {
        return fmt::format("HSYNC's pulse reaches {} into the picture",
                           quantity(overlap, overlap == 1 ? "pixel" : "pixels"));
      });
    }
  }
  h.front = fronts.commonest();
  h.sync = widths.commonest();
  if (!h.sync || !h.total) return;
  h.back = *h.total - *h.active - *h.front - *h.sync;
  h.polarity = polarity_for(idle);
  readings.h.sync_high.add(idle ? 0 : 1, frame.place_of(0));
}

void VsyncMeter::add_timed(const Frame& frame, Measured& mode, TimingReadings& readings) {
  const Position start = frame.lines[0].start;
  Edges seen{frame.vsync.edges, 0, *frame.end - start, frame.place_of(frame.lines.size() - 1)};
  for (Position& edge : seen.offsets) edge -= start;
  const std::size_t count = seen.offsets.size();
  if (count != 2) {
    readings.v.odd_pulses.add(seen.place,
                              count == 0 ? "VSYNC does not move in this frame"
                                         : fmt::format("VSYNC has {} edges in this frame", count));
  } else if (before_ && before_->to == seen.to) {
    compare(seen, readings);
  }
  before_ = seen;
  if (head_) {
    for (Position& edge : head_->offsets) edge += seen.to;
    compare({head_->offsets, head_->from + seen.to, seen.to, head_->place}, readings);
    head_.reset();
  }
  measure_vsync_places(frame, mode.h, readings.misplaced_vsync);
  measure_vsync_porches(frame, mode, readings);
}

void VsyncMeter::add_part(const Frame& frame, TimingReadings& readings) {
  const Position origin = frame.end.value_or(frame.lines[0].start);
  const Position from = frame.lines[frame.first_judged_line].start;
  Edges seen{{}, from - origin, frame.last_seen - origin, frame.place_of(frame.lines.size() - 1)};
  for (const Position edge : frame.vsync.edges) {
    if (edge > from) seen.offsets.push_back(edge - origin);
  }
  if (frame.end) {
    head_ = seen;
  } else if (before_) {
    compare(seen, readings);
  }
}

void VsyncMeter::compare(const Edges& seen, TimingReadings& readings) const {
  const Position to = std::min(seen.to, before_->to);
  const auto inside = [&](const std::vector<Position>& edges) {
    return std::vector<Position>(edges.begin() + edges_until(edges, std::min(seen.from, to)),
                                 edges.begin() + edges_until(edges, to));
  };
  if (inside(seen.offsets) == inside(before_->offsets)) return;
  readings.v.odd_pulses.add(seen.place, "VSYNC does not move as it does in the neighbouring frame");
}

}  // namespace panelbench
