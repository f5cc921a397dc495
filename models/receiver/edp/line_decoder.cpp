#include "models/receiver/edp/line_decoder.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <tuple>

namespace panelbench::edp {
namespace {

constexpr int kGroupsPerReset = 512;

}  // namespace

std::size_t group_length(const Symbol* symbols) {
  const auto value = [&](int i) { return symbols[i] & kValueBits; };
  return value(1) == kBf && value(2) == kBf && value(3) == value(0) ? 4 : 1;
}

std::size_t find_special(const Symbol* symbols, std::size_t from, std::size_t count) {
  constexpr Symbol kSpecial = kControl | kErrorBits;
  for (std::uint64_t eight[2]; from + 8 <= count; from += 8) {
    std::memcpy(eight, symbols + from, sizeof eight);
    if (((eight[0] | eight[1]) & kSpecial * 0x0001000100010001ULL) != 0) break;
  }
  while (from < count && (symbols[from] & kSpecial) == 0) ++from;
  return from;
}

LineDecoder::LineDecoder(Findings& findings, int lanes, const std::optional<LinkConfig>& agreed)
    : findings_(findings),
      descrambler_(findings, agreed ? std::optional(agreed->seed) : std::nullopt) {
  segment_.lanes = lanes;
  if (!agreed) return;
  enhanced_framing_ = agreed->enhanced_framing;
  symbol_rate_ = agreed->symbol_rate;
}

const LinkLine* LineDecoder::decode(const Lanes& lanes, LinePeriod period) {
  const std::size_t group = group_length(lanes[0]);
  const std::size_t count = period.symbols - group;
  segment_.period = period;
  judge_group(lanes[0], period.start);
  if ((*lanes[0] & kValueBits) == kSr) {
    descrambler_.restart(lanes[0] + group, count, period.start);
  } else {
    descrambler_.advance(group, group);
  }

  for (int lane = 0; lane < segment_.lanes; ++lane) {
    find_controls(lanes[lane], period.symbols, lane,
                  lane == 0 ? segment_.controls : other_controls_);
    if (lane > 0 && other_controls_ != segment_.controls) report_lane_mismatch(lane);
    segment_.bytes[lane].resize(count);
    descrambler_.descramble(lanes[lane] + group, count, segment_.bytes[lane].data());
  }
  const auto blanking_end = std::find_if(segment_.controls.begin(), segment_.controls.end(),
                                         [](const auto& control) { return control.symbol == kBe; });
  report_bad_codes(blanking_end == segment_.controls.end() ? period.symbols : blanking_end->at);
  segment_.controls.erase(segment_.controls.begin(), segment_.controls.begin() + group);
  for (auto& control : segment_.controls) control.at -= group;

  const bool in_step = descrambler_.in_step(lanes[0] + group, count, period.start);
  descrambler_.advance(count, segment_.controls.size());
  if (!in_step || !parse_line(segment_, line_, findings_)) return nullptr;
  if (symbol_rate_ && line_.active) {
    const double rate = period.symbols / Seconds(period.end - period.start).count();
    findings_.measure(Rule::kLinkRate, 1e6 * (rate / symbol_rate_->value - 1), period.start);
  }
  return &line_;
}

void LineDecoder::judge_group(const Symbol* symbols, Time time) {
  const bool enhanced = group_length(symbols) > 1;
  if (enhanced != enhanced_framing_.value_or(enhanced)) {
    findings_.fail(Rule::kFraming, time, [&] {
      return enhanced ? "the framing is enhanced (BS BF BF BS), but the sink is set for standard"
                      : "the framing is standard (a lone BS), but the sink is set for enhanced";
    });
  }
  enhanced_framing_ = enhanced_framing_.value_or(enhanced);

  findings_.applied(Rule::kScramblerReset);
  const bool reset = (*symbols & kValueBits) == kSr;
  const int groups = groups_since_reset_ ? *groups_since_reset_ + 1 : kGroupsPerReset;
  if (reset != (groups % kGroupsPerReset == 0)) {
    findings_.fail(Rule::kScramblerReset, time, [&] {
      return fmt::format("{} came {} lines after the last SR; SR must replace every {}th BS",
                         reset ? "SR" : "BS", groups, kGroupsPerReset);
    });
  }
  groups_since_reset_ = reset ? 0 : groups;
}

void LineDecoder::find_controls(const Symbol* symbols, std::size_t count, int lane,
                                std::vector<Segment::Control>& controls) {
  controls.clear();
  for (std::size_t at = find_special(symbols, 0, count); at < count;
       at = find_special(symbols, at + 1, count)) {
    if ((symbols[at] & kErrorBits) != 0) bad_codes_.push_back({at, lane, symbols[at]});
    if ((symbols[at] & kControl) != 0)
      controls.push_back({at, static_cast<Symbol>(symbols[at] & kValueBits)});
  }
}

void LineDecoder::report_bad_codes(std::size_t before) {
  std::sort(bad_codes_.begin(), bad_codes_.end(), [](const BadCode& left, const BadCode& right) {
    return std::tie(left.at, left.lane) < std::tie(right.at, right.lane);
  });
  auto code = bad_codes_.begin();
  for (; code != bad_codes_.end() && code->at < before; ++code) report_bad_code(*code);
  bad_codes_.erase(bad_codes_.begin(), code);
}

void LineDecoder::report_bad_code(const BadCode& code) {
  const LinePeriod& period = segment_.period;
  const double share = static_cast<double>(code.at) / period.symbols;
  const Time time = period.start + to_time((period.end - period.start) * share);
  const bool disparity = (code.symbol & kBadDisparity) != 0;
  findings_.fail(disparity ? Rule::kDisparity : Rule::kCode, time, [&] {
    const char* flaw = disparity ? " has the wrong running disparity"
                       : (code.symbol & kWrongSeven) != 0
                           ? " has the wrong one of its two forms, D.x.P7 and D.x.A7"
                           : ", which 8b/10b does not have";
    return fmt::format("lane {}: {}{}", code.lane, symbol_name(code.symbol), flaw);
  });
}

void LineDecoder::report_lane_mismatch(int lane) {
  findings_.fail(Rule::kLaneSkew, segment_.period.start, [&] {
    const auto [own, other] = std::mismatch(segment_.controls.begin(), segment_.controls.end(),
                                            other_controls_.begin(), other_controls_.end());
    const bool on_lane_0 =
        own != segment_.controls.end() && (other == other_controls_.end() || own->at <= other->at);
    return fmt::format("{} on lane {} has no match in the same slot of lane {}",
                       symbol_name((on_lane_0 ? own : other)->symbol), on_lane_0 ? 0 : lane,
                       on_lane_0 ? lane : 0);
  });
}

}  // namespace panelbench::edp
