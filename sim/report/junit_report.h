#pragma once

#include <string>
#include <vector>

#include "models/findings/report.h"

namespace panelbench {

// One <testsuite> element, with a test case for each rule.
std::string junit_suite(const Report& report);

// The suite of a panel that could not be run.
std::string junit_error_suite(const std::string& panel, const std::string& error);

std::string junit_document(const std::vector<std::string>& suites);

}  // namespace panelbench
