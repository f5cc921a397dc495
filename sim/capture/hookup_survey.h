#pragma once

#include "sim/capture/hookup.h"
#include "sim/capture/hookup_evidence.h"

namespace panelbench {

struct LinkCast {
  Link link;
  Cast cast;
};

// Reads as much of the source's start as it takes to cast the roles: none of it, where the names
// leave nothing open. Throws InputError.
LinkCast survey_and_cast(SignalSource& source, const std::vector<ScopeSignals>& scopes,
                         const GivenRoles& given, const HookupRequest& request);

}  // namespace panelbench
