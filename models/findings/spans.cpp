#include "models/findings/spans.h"

#include <algorithm>

namespace panelbench {

void record_level(Spans& spans, bool high, Time time) {
  const bool was_high = !spans.empty() && !spans.back().ended();
  if (high == was_high) return;
  if (high && !spans.empty() && spans.back().end >= time) {
    spans.back().end = kNever;
  } else if (high) {
    spans.push_back({time});
  } else if (time <= spans.back().start) {
    spans.pop_back();
  } else {
    spans.back().end = time;
  }
}

Spans overlapping(const Spans& spans, Span window) {
  const auto first = std::partition_point(spans.begin(), spans.end(),
                                          [&](Span span) { return span.end <= window.start; });
  return {first, std::partition_point(first, spans.end(),
                                      [&](Span span) { return span.start < window.end; })};
}

Spans both_high(const Spans& first, const Spans& second) {
  Spans both;
  for (const Span span : first) {
    for (const Span other : overlapping(second, span)) {
      both.push_back({std::max(span.start, other.start), std::min(span.end, other.end)});
    }
  }
  return both;
}

Spans uncovered(const Spans& spans, const Spans& cover) {
  Spans bare;
  for (const Span span : spans) {
    Time from = span.start;
    for (const Span other : overlapping(cover, span)) {
      if (other.start > from) bare.push_back({from, other.start});
      from = other.end;
    }
    if (from < span.end) bare.push_back({from, span.end});
  }
  return bare;
}

}  // namespace panelbench
