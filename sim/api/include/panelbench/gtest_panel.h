// For GoogleTest: EXPECT_TRUE(SuitsPanel(panel.report()));
#pragma once

#include <gtest/gtest.h>

#include "panelbench/models.h"

namespace panelbench::models {

// On failure it prints each failed rule, with its cause and what to look at.
// NOLINTNEXTLINE(readability-identifier-naming): as GoogleTest's own predicates
inline testing::AssertionResult SuitsPanel(const Report& report) {
  if (report.passed)
    return testing::AssertionSuccess() << "no rule of " << report.panel << " fails";
  testing::AssertionResult result = testing::AssertionFailure();
  result << report.panel << " would be driven out of specification:";
  for (const Check& check : report.checks) {
    if (check.status != Status::kFail) continue;
    result << "\n  " << check.rule << ": " << check.message;
    if (check.time) result << " (at " << static_cast<float>(check.time->count() * 1e3) << " ms)";
    if (!check.look_at.empty()) result << "\n    look at: " << check.look_at;
  }
  return result << "\n";
}

}  // namespace panelbench::models
