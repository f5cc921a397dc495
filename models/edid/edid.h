#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

using EdidBytes = std::vector<std::uint8_t>;

constexpr std::size_t kEdidBlock = 128;
constexpr std::size_t kEdidExtensionCount = 126;  // the byte that holds it

struct EdidTiming {
  Mode mode;
  std::string origin;  // "DTD 1", "DisplayID", "CTA VIC 16"
  bool interlaced = false;
  bool preferred = false;
  std::vector<std::string> notes;
};

struct Edid {
  std::string maker;  // the three-letter code
  int product = 0;
  std::string name;                    // the model, or else maker and product: "AUO20EC"
  std::vector<std::string> texts;      // of all its descriptors, but for the serial number
  std::optional<int> bits_per_colour;  // EDID 1.4 only
  std::string interface;               // "DisplayPort", "HDMI", "DVI", "MDDI", "analogue" or ""
  std::optional<double> width_mm;
  std::optional<double> height_mm;
  bool lists_standard_modes = false;  // as monitors do, and bare panels do not
  std::vector<EdidTiming> timings;    // in the order of their bytes
  Limit frame_rate_hz;
  Limit pixel_clock_hz;
  Limit line_rate_hz;
  std::vector<std::string> notes;  // extension blocks that are missing or corrupt
};

// What the last byte of the block at `start` must be. All but that byte must be there.
std::uint8_t edid_checksum(const EdidBytes& bytes, std::size_t start = 0);
bool edid_block_is_sound(const EdidBytes& bytes, std::size_t start = 0);

// Why the base block cannot be trusted, naming field and byte, or "".
std::string edid_problem(const EdidBytes& bytes);

// Decodes the base block and the CTA and DisplayID extensions that byte 126 declares. Takes any
// bytes; throws InputError with edid_problem().
Edid decode_edid(const EdidBytes& bytes);

}  // namespace panelbench
