#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "sim/cable/lane_codec.h"
#include "sim/plan/bench_setup.h"

namespace panelbench {

// Does a fault's damage to the code words of an eDP link. Damage to one place comes in the first
// frame's middle line, and all that follows is coded correctly again.
class LinkDamage {
 public:
  LinkDamage(Damage damage, const RunPlan& plan) : damage_(damage), plan_(plan) {}

  // words[i * lanes + lane], as for EdpSink::symbols().
  void apply(std::uint16_t* words, std::size_t count, int lanes);
  void link_quiet() { lanes_.clear(); }

 private:
  struct Lane {
    LaneReader reader;
    LaneWriter writer;
    std::uint16_t previous_code = 0;
    edp::Symbol last_control = 0;
    int since_control = 0;              // data symbols
    int line = -1;                      // active lines begun, less one
    int bytes = -1;                     // of pixels in this line; -1 in blanking
    std::vector<edp::Symbol> line_end;  // the latest BS, and what followed it
    std::size_t replayed = 0;
  };

  std::uint16_t rewrite(Lane& lane, int index, std::uint16_t code) const;
  edp::Symbol shorten(Lane& lane, edp::Symbol symbol) const;
  int line_bytes() const;

  Damage damage_;
  const RunPlan& plan_;
  std::vector<Lane> lanes_;
};

}  // namespace panelbench
