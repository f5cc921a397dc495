#include "testbench/support/made_up_design.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr int kStepsAClock = 70;
constexpr int kStepsAFrame = kStepsAClock * 44 * 16;

enum SourceKind {
  kLow,
  kClock,
  kWordBit,
  kGated,
  kLane,
  kClockLane,
  kDualLane,
  kDualClockLane,
  kTenBits
};

}  // namespace

MadeUpDesign::MadeUpDesign(const std::string& ports, Picture picture, double frames)
    : picture_(picture), steps_(static_cast<std::int64_t>(frames * kStepsAFrame)) {
  declarations_.scopes.push_back({"tb", 1});
  header_ = "$timescale 200ps $end $scope module tb $end\n";
  int scope = 1;
  for (const std::string& port : split_words(ports)) {
    if (port == "}") {
      scope = 1;
      header_ += "$upscope $end\n";
    } else if (port.back() == '{') {
      const std::string name = port.substr(0, port.size() - 1);
      scope = static_cast<int>(declarations_.scopes.size());
      declarations_.scopes.push_back({"tb." + name, 2});
      header_ += fmt::format("$scope module {} $end\n", name);
    } else {
      declare(port.substr(0, port.find('=')), port.substr(port.find('=') + 1), scope);
    }
  }
  values_.resize(nets_.size(), ~0ULL);
}

void MadeUpDesign::declare(const std::string& name, const std::string& sources, int scope) {
  static const std::vector<std::pair<std::string, Source>> kKnown{
      {"0", {kLow}},          {"1", {kLow, 0, true}}, {"pclk", {kClock, 70}},
      {"osc", {kClock, 92}},  {"fast", {kClock, 35}}, {"half", {kClock, 140}},
      {"de", {kWordBit, 20}}, {"vs", {kWordBit, 19}}, {"hs", {kWordBit, 18}},
      {"r", {kWordBit, 0}},   {"g", {kWordBit, 6}},   {"b", {kWordBit, 12}},
      {"gated", {kGated}},    {"ck", {kClockLane}},   {"dck", {kDualClockLane}},
      {"l0", {kLane, 0}},     {"l1", {kLane, 1}},     {"l2", {kLane, 2}},
      {"l3", {kLane, 3}},     {"a0", {kDualLane, 0}}, {"a1", {kDualLane, 1}},
      {"a2", {kDualLane, 2}}, {"b0", {kDualLane, 4}}, {"b1", {kDualLane, 5}},
      {"b2", {kDualLane, 6}}, {"t0", {kTenBits, 0}},  {"t1", {kTenBits, 1}},
      {"t2", {kTenBits, 2}}};
  std::vector<Source> bits;
  std::istringstream list(sources);
  for (std::string text; std::getline(list, text, ',');) {
    const bool inverted = text[0] == '~';
    const std::size_t at = text.find('@');
    const std::string key = text.substr(inverted, at - inverted);
    const auto known = std::find_if(kKnown.begin(), kKnown.end(),
                                    [&](const auto& entry) { return entry.first == key; });
    if (known == kKnown.end()) throw std::invalid_argument(text);
    Source source = known->second;
    source.inverted ^= inverted;
    if (at != std::string::npos) {
      source.start = static_cast<std::int64_t>(std::stod(text.substr(at + 1)) * kStepsAFrame);
    }
    for (int bit = key == "r" || key == "g" || key == "b" ? 5 : 0; bit >= 0; --bit) {
      bits.push_back({source.kind, source.bit + bit, source.inverted, source.start});
    }
  }
  const int width = static_cast<int>(bits.size());
  const int net = static_cast<int>(nets_.size());
  declarations_.variables.push_back({scope, name, net, width, width - 1, 0, width > 1});
  header_ += fmt::format("$var wire {} n{} {} $end\n", width, net, name);
  nets_.push_back(bits);
}

// In the order of jeida-18, with a fourth lane's bits on top.
std::uint32_t MadeUpDesign::word(std::int64_t pixel) const {
  const auto x = static_cast<std::uint32_t>(pixel % 44);
  const auto y = static_cast<std::uint32_t>((pixel / 44 + 5) % 16);
  const bool de = x < 32 && y < 12;
  const std::uint32_t ramps = (x & 7) << 21 | (x + y) << 12 | y << 6 | x;
  const std::uint32_t colour = !de || picture_ == Picture::kBlack ? 0
                               : picture_ == Picture::kWhite      ? 0x3ffff
                                                                  : ramps;
  return de << 20 | (y != 13) << 19 | (x < 35 || x >= 39) << 18 | colour;
}

bool MadeUpDesign::level(const Source& source) const {
  const std::int64_t pixel = step_ / kStepsAClock;
  const int slot = 6 - static_cast<int>(step_ % kStepsAClock) / 10;
  const int dual_slot = 6 - static_cast<int>(step_ % (2 * kStepsAClock)) / 20;
  switch (source.kind) {
    case kClock:
      return step_ % source.bit < source.bit / 2;
    case kWordBit:
      return word(pixel) >> source.bit & 1;
    case kGated:
      return (word(pixel) >> 20 & 1) && step_ % kStepsAClock < kStepsAClock / 2;
    case kLane:
      return word(pixel) >> (7 * source.bit + slot) & 1;
    case kClockLane:
      return 0b1100011 >> slot & 1;
    case kDualLane:
      return word(pixel / 2 * 2 + source.bit / 4) >> (7 * (source.bit % 4) + dual_slot) & 1;
    case kDualClockLane:
      return 0b1100011 >> dual_slot & 1;
    case kTenBits:
      return __builtin_parityll((step_ / 7 + source.bit) * 0x9e3779b97f4a7c15ULL);
    default:
      return false;
  }
}

bool MadeUpDesign::advance(const PanelProgress& /*progress*/, std::vector<NetChange>& changes) {
  for (const std::int64_t end = std::min(step_ + 5000, steps_); step_ < end; ++step_) {
    for (std::size_t net = 0; net < nets_.size(); ++net) {
      std::uint64_t value = 0;
      for (const Source& source : nets_[net])
        value = value << 1 | (step_ >= source.start && level(source) != source.inverted);
      if (value != values_[net]) changes.push_back({now(), static_cast<int>(net), value});
      values_[net] = value;
    }
  }
  return step_ < steps_;
}

std::string MadeUpDesign::vcd() {
  std::vector<NetChange> changes;
  while (advance({}, changes)) continue;
  std::string text = header_ + "$enddefinitions $end\n";
  for (const NetChange& change : changes) {
    text += fmt::format("#{}\nb{:b} n{}\n", change.time / tick(), change.value, change.net);
  }
  return text;
}

}  // namespace panelbench
