#pragma once

#include <string>
#include <vector>

#include "models/pasted/found_display.h"
#include "models/sources/source_tree.h"

// The words that Linux's drivers, device trees and their imitators share.

namespace panelbench {

// A MEDIA_BUS_FMT_ name or number. False if it is none that is known.
bool read_bus_format(const std::string& value, const std::string& place, PanelFacts& facts);

// "rgb565", "bgr666", "RGB888": the depth, if it names one.
std::optional<int> depth_in_format_name(const std::string& name);

// From a count of data lines, such as 16, 18 or 24.
std::optional<int> depth_of_bus_width(double width);

// What one of Linux's delays ("prepare", "hpd_absent") bounds. `property` may be null.
void read_delay(std::string_view delay, const Property* property, const SourceTree& tree,
                PanelFacts& facts);
constexpr const char* kDelayNames[] = {"prepare", "enable", "disable", "unprepare", "hpd_absent"};

void read_size(const Property* width, const Property* height, const SourceTree& tree,
               PanelFacts& facts);

// Adds the flags of the property that ask for what the virtual panel does not model.
void name_unknown_flags(const Property* flags, std::vector<std::string>& unread);

enum class Unread { kAll, kThoseThatBear };

// Adds the node's properties that nothing has read, and those that were given twice.
void name_unread(const SourceNode& node, Unread which, std::vector<std::string>& unread);

}  // namespace panelbench
