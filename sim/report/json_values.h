#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>

#include "models/findings/report.h"

namespace panelbench {

// Whole numbers print as integers, and others without the noise of their last binary digits.
nlohmann::ordered_json json_figure(std::optional<double> value);

// A report's "measured", and a panel's "mode".
nlohmann::ordered_json json_measured(const Measured& measured);

}  // namespace panelbench
