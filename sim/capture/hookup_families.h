#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sim/capture/hookup_evidence.h"

namespace panelbench {

using PairPins = std::vector<PairPin>;

constexpr std::size_t kFewestLanes = 3;
constexpr std::size_t kMostLanes = 4;

// What a pin's name says.
bool is_named_clock(const PairPin& pin);
bool is_link_clock(const PairPin& pin);
bool is_second_channel(const PairPin& pin);

bool holds(const PairPins& pins, const PairPin& pin);

// "lvds1_d" and "lvds2_d"
bool differ_in_one_letter(const std::string& one, const std::string& other);

// The families of three or more, each in the order of its numbers, in the order of their names.
std::vector<PairPins> families_of(const PairPins& pins);

// Whether its names say that a family is the lanes, so that it is judged whatever it does. An
// eight-bit `tx_data` is more likely a UART's.
bool is_named_as_lanes(const PairPins& family, const PairPins& scope, bool dual);

}  // namespace panelbench
