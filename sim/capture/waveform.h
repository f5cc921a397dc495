#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/common/units.h"

namespace panelbench {

// A variable that a waveform declares. Several may name one net.
struct Variable {
  int scope = 0;
  std::string name;  // without its range
  int net = 0;
  int width = 1;
  int left = 0;  // the index of its first digit: 7 in red[7:0]
  int right = 0;
  bool indexed = false;  // it was declared with a range or a bit number
};

struct Scope {
  std::string path;  // "tb.dut"
  int depth = 0;
};

struct Declarations {
  std::vector<Scope> scopes{Scope()};
  std::vector<Variable> variables;

  std::string path_of(const Variable& variable) const {
    const std::string& scope = scopes[variable.scope].path;
    return scope.empty() ? variable.name : scope + "." + variable.name;
  }
};

// One bit of a net, counted from its last digit.
struct Wire {
  int net = 0;
  int digit = 0;
  bool inverted = false;

  bool operator==(const Wire& other) const {
    return net == other.net && digit == other.digit && inverted == other.inverted;
  }
};

// Connects a wire to one bit of the Levels.
struct Probe {
  Wire wire;
  int bit = 0;
};

// A bit that is X or Z is set in `unknown` and clear in `high`.
struct Levels {
  std::uint64_t high = 0;
  std::uint64_t unknown = 0;
};

// Some bits of the Levels, by the name of their role.
struct LevelField {
  std::string name;
  int lowest_bit = 0;
  int width = 1;
};

class LevelListener {
 public:
  virtual ~LevelListener() = default;
  // The settled levels from `time` on. Times increase. Returns whether to go on reading.
  virtual bool levels(Levels levels, Time time) = 0;
  // The waveform ends at `time`.
  virtual void finish(Time time) = 0;
};

class NetListener {
 public:
  virtual ~NetListener() = default;
  // A net's last 64 digits. It may change again before the moment is over.
  virtual void change(int net, Levels value) = 0;
  // The changes of this moment are over. Returns whether to go on reading.
  virtual bool settled(Time time) = 0;
};

inline std::vector<int> nets_of(const std::vector<Probe>& probes) {
  std::vector<int> nets;
  nets.reserve(probes.size());
  for (const Probe& probe : probes) nets.push_back(probe.wire.net);
  return nets;
}

}  // namespace panelbench
