#pragma once

#include <string>

#include "sim/capture/hookup.h"
#include "testbench/support/support.h"

namespace panelbench {

constexpr LinkKind kRgb = LinkKind::kRgb;
constexpr LinkKind kLvds = LinkKind::kLvds;
constexpr LinkKind kLvdsDual = LinkKind::kLvdsDual;

inline Hookup hookup_of_text(const std::string& vcd, const HookupRequest& request) {
  return hook_up(*open_dump(decompressed(memory_source(vcd), "-"), "-", {}), request);
}

// "clk=clk de=dut.de"
inline std::string roles_in(const Hookup& hookup) {
  std::string roles = hookup.summary.substr(hookup.summary.find(' ') + 1);
  while (roles.find("tb.") != std::string::npos) roles.erase(roles.find("tb."), 3);
  return roles;
}

}  // namespace panelbench
