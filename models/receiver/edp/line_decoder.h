#pragma once

#include <array>
#include <optional>

#include "models/receiver/edp/descrambler.h"
#include "models/receiver/edp/line_parser.h"

namespace panelbench::edp {

// What source and sink agreed in the DPCD.
struct LinkConfig {
  int lanes = 1;
  Hertz symbol_rate;
  bool enhanced_framing = false;
  Seed seed = Seed::kStandard;
};

// 4 for BS BF BF BS or SR BF BF SR, and else 1. Reads four symbols.
std::size_t group_length(const Symbol* symbols);

// Decodes one scrambled stream, from an SR onward, a line at a time.
class LineDecoder {
 public:
  using Lanes = std::array<const Symbol*, kMostLanes>;

  // With nothing agreed, the stream is held to the framing and seed that it starts with.
  LineDecoder(Findings& findings, int lanes, const std::optional<LinkConfig>& agreed);

  // Each lane points at its BS or SR. Null if the line is unreadable; else good until the next
  // call.
  const LinkLine* decode(const Lanes& lanes, LinePeriod period);
  // Call this once the line has been passed on, so that they are placed in it.
  void report_bad_codes_among_pixels() { report_bad_codes(segment_.period.symbols); }

 private:
  struct BadCode {
    std::size_t at;
    int lane;
    Symbol symbol;
  };

  void judge_group(const Symbol* symbols, Time time);
  void find_controls(const Symbol* symbols, std::size_t count, int lane,
                     std::vector<Segment::Control>& controls);
  void report_bad_codes(std::size_t before);
  void report_bad_code(const BadCode& code);
  void report_lane_mismatch(int lane);

  Findings& findings_;
  Descrambler descrambler_;
  std::optional<bool> enhanced_framing_;
  std::optional<Hertz> symbol_rate_;
  std::optional<int> groups_since_reset_;
  Segment segment_;
  std::vector<Segment::Control> other_controls_;
  std::vector<BadCode> bad_codes_;  // of this line, yet to be reported
  LinkLine line_;
};

// The index of the first control symbol or coding error from `from` on, or `count`.
std::size_t find_special(const Symbol* symbols, std::size_t from, std::size_t count);

}  // namespace panelbench::edp
