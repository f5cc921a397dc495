#pragma once

#include <string>

namespace panelbench {

// The values of edp_tester's link_state_o and link_failure_o, as in rtl/control/link_states.vh.
enum class LinkState { kOff, kWaiting, kReading, kTraining, kUp, kFailed };
enum class LinkFailure {
  kNone,
  kNoHpd,
  kNoAux,
  kNoCommonRate,
  kModeDoesNotFit,
  kNoPhy,
  kNoClockRecovery,
  kNoEqualisation,
};

// In the console's words.
std::string name_of(LinkState state);
std::string name_of(LinkFailure failure);

}  // namespace panelbench
