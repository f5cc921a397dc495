#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace panelbench {

struct BenchSetup;
struct RunPlan;

// What a run must have for a fault to apply.
enum class FaultNeeds { kAnyLink, kLvds, kDualLvds, kEdp, kPowerCycle, kLvdsOrRgb };

// Damage between the generator and the panel, which the panel has to find.
struct Fault {
  std::string name;
  std::string description;
  FaultNeeds needs;
  std::string caught_by;  // the rule that must object
  // Throws InputError if the panel publishes no limit for the fault to break.
  std::function<void(const RunPlan&, BenchSetup&)> prepare;
};

std::vector<Fault> video_faults();
std::vector<Fault> edp_faults();
std::vector<Fault> power_faults();
const std::vector<Fault>& all_faults();

// Throws InputError.
const Fault& find_fault(std::string_view name);

}  // namespace panelbench
