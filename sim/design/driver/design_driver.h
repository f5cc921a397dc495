#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

// The interface between panelbench and the shared object that it compiles from a user's design.
namespace panelbench {

struct PllRecord;
struct CellComplaint;

struct NetShape {
  int width = 1;
  int left = -1;  // with `right`, -1 for a net that has no range
  int right = -1;
};

struct DriverChange {
  std::int64_t time_fs;
  std::uint64_t value;
  int net;
};

struct DrivenClock {
  int net = 0;
  int digit = 0;
  double hz = 0;
};

// Returns the path to open, for a file that the design names at this place.
using DataFileFinder = std::function<std::string(const std::string& name, const std::string& source,
                                                 int line, bool writes)>;

// Its members throw std::runtime_error where the simulation fails.
class DesignDriver {
 public:
  virtual ~DesignDriver() = default;

  // Powers the design up afresh, at time 0. `inputs` has a value for each net, or none for all 0.
  virtual void start(const std::vector<std::uint64_t>& inputs,
                     const std::vector<DrivenClock>& clocks) = 0;
  // Takes effect at once, but as a moment of its own.
  virtual void flip_input(int net, int digit) = 0;
  virtual void watch(const std::vector<int>& nets) = 0;

  // Runs until then, or $finish, or `most_steps`, or until `changes` may not hold another moment's.
  // Returns how many it has written. A net's first value counts as a change.
  virtual std::size_t run(std::int64_t until_fs, std::int64_t most_steps,
                          std::vector<DriverChange>& changes) = 0;

  virtual std::int64_t now_fs() const = 0;
  virtual std::int64_t steps() const = 0;
  virtual bool finished() const = 0;
  virtual const std::vector<NetShape>& shapes() const = 0;
  virtual const std::vector<PllRecord>& plls() const = 0;
  virtual const std::vector<CellComplaint>& complaints() const = 0;
};

}  // namespace panelbench

// One can be in use at a time.
extern "C" panelbench::DesignDriver* make_design_driver(const panelbench::DataFileFinder& finder);
