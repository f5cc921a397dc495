#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/capture/hookup_families.h"

namespace panelbench {

// Of the pin as it is cast, inverted or not.
std::optional<Rhythm> rhythm_of(const Evidence& evidence, const PairPin& pin);
bool sends_clock_lane(const Evidence& evidence, const PairPin& pin);
int de_score(const Evidence& evidence, const PairPin& lane, const PairPin& clock);

// Where the names do not give the clock's second leg: looks for the wire that is its inverse.
// If there is one, pairs the `lanes` up in the same way.
void pair_by_behaviour(const Evidence& evidence, const PairPins& scope, PairPin& clock,
                       PairPins& lanes, Cast& cast);

// Gives the bits of a vector their second legs, if another vector is mostly its inverse.
void pair_with_twin_port(const Evidence& evidence, const PairPins& scope, PairPins& lanes);

// Drops wires that cannot be lanes, and then wires that stand still, until `wanted` are left.
void thin_out(const Evidence& evidence, const PairPin& clock, std::size_t wanted, PairPins& lanes,
              Cast& cast);

// Puts one channel's lanes, which come in the order of their names, in the order of the link.
void put_in_order(const Evidence& evidence, const PairPin& clock, int channel, PairPins& lanes,
                  Cast& cast);

// "tb.a, tb.b"
std::string list_pins(const PairPins& pins);

}  // namespace panelbench
