#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/description/link.h"
#include "models/findings/report.h"
#include "sim/cli/command.h"

namespace panelbench {

// --link, --link-rate and --mapping, which override the panel's own link.
struct LinkFlags {
  std::optional<std::string> kind;
  std::optional<std::string> rate;
  std::optional<std::string> mapping;

  void declare(Arguments& arguments);
  Link applied_to(Link link) const;
};

// --png, --html, --junit, --strict and --allow, which `run`, `check` and `sim` share.
struct ReportOutputs {
  std::optional<std::string> png;
  std::optional<std::string> html;
  std::optional<std::string> junit;
  bool strict = false;
  std::vector<std::string> allow;

  void declare(Arguments& arguments);
  // Also refuses an unknown rule, ahead of the work.
  void require_writable() const;
  // Applies --strict and --allow, and writes the files that hold one report: all but --junit.
  void finish(Report& report) const;
  // Writes the files, prints the report and returns the exit status.
  int deliver(Report report, bool json) const;
};

}  // namespace panelbench
