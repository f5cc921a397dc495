#pragma once

#include <string>
#include <vector>

#include "models/pasted/found_display.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {

// Where a tool's output names a connector.
struct ConnectorMention {
  std::string name;  // "eDP-1"
  long line = 0;
  bool connected = false;
  bool disconnected = false;
  bool lists_bare_modes = false;  // "1600x900 60.01*+", as xrandr does without --verbose
};

class Connectors {
 public:
  explicit Connectors(const Lines& lines);
  const std::vector<ConnectorMention>& mentions() const { return mentions_; }
  // The last that was named, or one with no name.
  ConnectorMention at_line(long line) const;

 private:
  std::vector<ConnectorMention> mentions_;
};

bool is_built_in_connector(const std::string& name);

// Takes the connector as the display's, with what that says of its link.
void attach(const ConnectorMention& connector, Display& display);

}  // namespace panelbench
