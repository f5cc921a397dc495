#include "sim/cable/link_waves.h"

#include <fmt/core.h>

#include "sim/cable/link_status.h"

namespace panelbench {
namespace {

using Labels = std::map<std::uint32_t, std::string>;

constexpr std::uint32_t kWrongCodeWord = 0x1ff;  // no control symbol has this byte

// "?colour?" gives the value a background in GTKWave.
Labels symbol_labels() {
  Labels labels{
      {edp::kBs, "?dark green?BS"}, {edp::kBe, "?dark green?BE"}, {edp::kSr, "?dark orange?SR"},
      {edp::kBf, "?dark green?BF"}, {edp::kSs, "?blue?SS"},       {edp::kSe, "?blue?SE"},
      {edp::kFs, "?dim gray?FS"},   {edp::kFe, "?dim gray?FE"},   {kWrongCodeWord, "?red?error"}};
  for (std::uint32_t byte = 0; byte < edp::kControl; ++byte)
    labels[byte] = fmt::format("{:02X}", byte);
  return labels;
}

Labels state_labels() {
  Labels labels;
  for (int state = 0; state <= static_cast<int>(LinkState::kFailed); ++state) {
    labels[state] = name_of(static_cast<LinkState>(state));
  }
  return labels;
}

}  // namespace

LinkWaves::LinkWaves(WaveRecorder& waves, const RunPlan& plan)
    : waves_(waves), dpcd_(plan.panel.dpcd) {
  for (int lane = 0; lane < plan.link.edp_lanes(); ++lane) {
    lanes_.push_back({waves.add({"edp", fmt::format("symbol{}", lane), 9, false, symbol_labels()}),
                      waves.add({"edp", fmt::format("code{}", lane), 10}), LaneReader(dpcd_)});
  }
  for (const char* name : {"hpd", "aux", "source_drives", "sink_drives"}) {
    slow_.push_back(waves.add({"aux", name}));
  }
  slow_.push_back(waves.add({"aux", "link_state", 3, false, state_labels()}));
}

void LinkWaves::slow(const SlowLevels& levels, Time time) {
  const std::uint32_t values[] = {levels.hpd, levels.aux, levels.source_drives, levels.sink_drives,
                                  levels.state};
  for (std::size_t i = 0; i < slow_.size(); ++i) waves_.set(slow_[i], values[i], time);
}

// The symbols ahead of the window are read too, for the scrambler's sake.
void LinkWaves::symbols(const std::uint16_t* words, std::size_t count, int lanes, Time start,
                        Time end) {
  if (finished_) return;
  const bool wanted = waves_.wants(start, end);
  finished_ = recorded_ && !wanted;
  recorded_ = recorded_ || wanted;
  const Time symbol_time = (end - start) / static_cast<std::int64_t>(count);
  for (std::size_t index = 0; index < std::min<std::size_t>(lanes, lanes_.size()); ++index) {
    Lane& lane = lanes_[index];
    Time time = start;
    for (std::size_t i = 0; i < count; ++i, time += symbol_time) {
      const std::uint16_t code = words[i * lanes + index];
      const edp::Symbol symbol = lane.reader.read(code);
      if (!recorded_) continue;
      waves_.set_fast(lane.symbol, (symbol & edp::kErrorBits) != 0 ? kWrongCodeWord : symbol, time);
      waves_.set_fast(lane.code, code, time);
    }
  }
}

void LinkWaves::link_quiet() {
  for (Lane& lane : lanes_) lane.reader = LaneReader(dpcd_);
}

}  // namespace panelbench
