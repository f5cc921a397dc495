#include "models/edid/edid.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/provenance.h"
#include "models/edid/cta_formats.h"

namespace panelbench {
namespace {

constexpr std::array<std::uint8_t, 8> kEdidHeader = {0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0};
constexpr std::size_t kDescriptorSize = 18;
constexpr std::size_t kDisplayIdTimingSize = 20;

// A stretch of the EDID. What lies past its end reads as zero, whatever lengths the bytes claim.
class Field {
 public:
  Field(const std::uint8_t* bytes, std::size_t size) : bytes_(bytes), size_(size) {}

  std::size_t size() const { return size_; }
  int operator[](std::size_t at) const { return at < size_ ? bytes_[at] : 0; }
  int little_endian(std::size_t at, int count) const {
    return count == 0 ? 0 : (*this)[at] | little_endian(at + 1, count - 1) << 8;
  }
  Field part(std::size_t at, std::size_t size) const {
    at = std::min(at, size_);
    return {bytes_ + at, std::min(size, size_ - at)};
  }

 private:
  const std::uint8_t* bytes_;
  std::size_t size_;
};

Polarity polarity_of_bit(int bit) { return bit != 0 ? Polarity::kHigh : Polarity::kLow; }

Axis declared_axis(int active, int blank, int front, int sync) {
  return {active, front, sync, blank - front - sync};
}

void add_detailed_timing(const Field& d, Edid& edid) {
  const auto is_detailed = [](const EdidTiming& timing) {
    return timing.origin.rfind("DTD", 0) == 0;
  };
  EdidTiming timing;
  timing.origin = fmt::format(
      "DTD {}", 1 + std::count_if(edid.timings.begin(), edid.timings.end(), is_detailed));
  timing.preferred = edid.timings.empty();
  timing.interlaced = (d[17] & 0x80) != 0;
  Mode& mode = timing.mode;
  mode.pixel_clock = {d.little_endian(0, 2) * 1e4};
  mode.h = declared_axis(d[2] | (d[4] >> 4) << 8, d[3] | (d[4] & 15) << 8, d[8] | (d[11] >> 6) << 8,
                         d[9] | (d[11] >> 4 & 3) << 8);
  mode.v = declared_axis(d[5] | (d[7] >> 4) << 8, d[6] | (d[7] & 15) << 8,
                         d[10] >> 4 | (d[11] >> 2 & 3) << 4, (d[10] & 15) | (d[11] & 3) << 4);
  const int sync_kind = d[17] >> 3 & 3;
  if (sync_kind >= 2) mode.hsync = polarity_of_bit(d[17] & 2);
  if (sync_kind == 3) mode.vsync = polarity_of_bit(d[17] & 4);
  if (sync_kind != 3) {
    timing.notes.emplace_back(
        "The timing declares composite sync; a polarity that it does not give is taken as low.");
  }
  if (d[15] != 0 || d[16] != 0) {
    timing.notes.push_back(fmt::format(
        "Its border of {} pixels and {} lines is counted as part of the blanking.", d[15], d[16]));
  }
  const int width = d[12] | (d[14] >> 4) << 8;
  const int height = d[13] | (d[14] & 15) << 8;
  // Some hold an aspect ratio here, such as 16 by 9.
  if (timing.preferred && width > 20 && height > 20) {
    edid.width_mm = width;
    edid.height_mm = height;
  }
  edid.timings.push_back(std::move(timing));
}

// DisplayID's type I counts its clock in 10 kHz, type VII in kHz. Every figure is stored less one.
void add_displayid_timing(const Field& d, double clock_unit_hz, Edid& edid) {
  const auto axis = [&](std::size_t at) {
    return declared_axis(d.little_endian(at, 2) + 1, d.little_endian(at + 2, 2) + 1,
                         (d.little_endian(at + 4, 2) & 0x7fff) + 1, d.little_endian(at + 6, 2) + 1);
  };
  const Mode mode{{(d.little_endian(0, 3) + 1) * clock_unit_hz},
                  axis(4),
                  axis(12),
                  polarity_of_bit(d[9] & 0x80),
                  polarity_of_bit(d[17] & 0x80)};
  edid.timings.push_back({mode, "DisplayID", (d[3] & 0x10) != 0, (d[3] & 0x80) != 0});
}

// The first statement of each range stands.
void add_range(int least_hz, int most_hz, double most_clock_hz, Edid& edid) {
  const std::string source = kEdidRangeSource;
  if (!edid.frame_rate_hz.max && least_hz > 0 && least_hz <= most_hz && most_hz <= 1000) {
    edid.frame_rate_hz = {least_hz, std::nullopt, most_hz, source};
  }
  if (!edid.pixel_clock_hz.max && most_clock_hz >= 1e6) {
    edid.pixel_clock_hz = {std::nullopt, std::nullopt, most_clock_hz, source};
  }
}

// Makers put binary codes between the words, and end the text with a line feed or a zero.
std::string descriptor_text(const Field& d) {
  std::string text;
  for (std::size_t i = 5; i < d.size() && d[i] != '\n' && d[i] != 0; ++i) {
    text += static_cast<char>(d[i] >= ' ' && d[i] <= '~' ? d[i] : ' ');
  }
  return join(split_words(text), " ");
}

void read_descriptors(const Field& base, Edid& edid) {
  const auto is_model = [](const std::string& text) {
    return text.size() >= 6 && text.find_first_of("0123456789") != std::string::npos;
  };
  std::string product_name;
  std::string model;
  for (std::size_t at = 54; at < kEdidExtensionCount; at += kDescriptorSize) {
    const Field d = base.part(at, kDescriptorSize);
    if (d.little_endian(0, 2) == 0 && (d[3] == 0xfc || d[3] == 0xfe)) {
      edid.texts.push_back(descriptor_text(d));
    }
    if (d.little_endian(0, 2) != 0) {
      // Unused descriptors are sometimes filled with 0x01.
      if (d.little_endian(0, 3) != 0x010101 || d[4] != 1) add_detailed_timing(d, edid);
    } else if (d[3] == 0xfd) {
      const int offsets = base[19] >= 4 ? d[4] & 3 : 0;
      add_range(d[5] + (offsets == 3 ? 255 : 0), d[6] + (offsets >= 2 ? 255 : 0),
                d[9] == 0xff ? 0 : d[9] * 1e7, edid);
      const int line_offsets = base[19] >= 4 ? d[4] >> 2 & 3 : 0;
      const int least_khz = d[7] + (line_offsets == 3 ? 255 : 0);
      const int most_khz = d[8] + (line_offsets >= 2 ? 255 : 0);
      if (edid.line_rate_hz.empty() && least_khz > 0 && least_khz <= most_khz) {
        edid.line_rate_hz = {least_khz * 1e3, std::nullopt, most_khz * 1e3, kEdidRangeSource};
      }
    } else if (d[3] == 0xfc) {
      product_name = descriptor_text(d);
    } else if (d[3] == 0xfe && is_model(descriptor_text(d))) {
      model = descriptor_text(d);
    }
  }
  edid.name = model.empty() || is_model(product_name) ? product_name : model;
  if (edid.name.empty()) edid.name = fmt::format("{}{:04X}", edid.maker, edid.product);
}

void read_base_block(const Field& base, Edid& edid) {
  for (const int shift : {10, 5, 0}) {
    const int letter = (base[8] << 8 | base[9]) >> shift & 31;
    edid.maker += static_cast<char>(letter >= 1 && letter <= 26 ? 'A' + letter - 1 : '?');
  }
  edid.product = base.little_endian(10, 2);
  if ((base[20] & 0x80) == 0) {
    edid.interface = "analogue";
  } else if (base[19] >= 4) {
    constexpr std::array<const char*, 6> kInterfaces = {"",     "DVI",  "HDMI",
                                                        "HDMI", "MDDI", "DisplayPort"};
    const int depth = base[20] >> 4 & 7;
    if (depth >= 1 && depth <= 6) edid.bits_per_colour = 4 + 2 * depth;
    const std::size_t interface = base[20] & 15;
    if (interface < kInterfaces.size()) edid.interface = kInterfaces[interface];
  }
  if (base[21] != 0 && base[22] != 0) {
    edid.width_mm = base[21] * 10;
    edid.height_mm = base[22] * 10;
  }
  edid.lists_standard_modes = base.little_endian(35, 2) != 0 || base[38] > 1;
  read_descriptors(base, edid);
}

void add_cta_formats(const Field& codes, Edid& edid) {
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const int code = codes[i] > 128 && codes[i] <= 192 ? codes[i] - 128 : codes[i];  // native flag
    if (const std::optional<Mode> mode = cta_format(code)) {
      edid.timings.push_back({*mode, fmt::format("CTA VIC {}", code)});
    }
  }
}

void read_cta_block(const Field& block, Edid& edid) {
  const std::size_t timings_start = block[2];
  if (timings_start < 4) return;
  for (std::size_t at = timings_start; at + kDescriptorSize <= block.size();
       at += kDescriptorSize) {
    if (block.little_endian(at, 2) == 0) break;
    add_detailed_timing(block.part(at, kDescriptorSize), edid);
  }
  for (std::size_t at = 4; block[1] >= 3 && at < timings_start; at += 1 + (block[at] & 31)) {
    const Field data = block.part(at + 1, block[at] & 31);
    const int tag = block[at] >> 5;
    if (tag == 2) add_cta_formats(data, edid);
    if (tag == 7 && data[0] == 0x22 && data.size() >= 2 + kDisplayIdTimingSize) {
      add_displayid_timing(data.part(2, kDisplayIdTimingSize), 1e3, edid);
    }
  }
}

void read_displayid_block(const Field& block, Edid& edid) {
  const Field section = block.part(5, block[2]);
  for (std::size_t at = 0; at + 3 <= section.size(); at += 3 + section[at + 2]) {
    const int tag = section[at];
    const Field data = section.part(at + 3, section[at + 2]);
    if (tag == 0x03 || tag == 0x22) {
      const std::size_t size = kDisplayIdTimingSize + (tag == 0x22 ? section[at + 1] >> 4 & 7 : 0);
      for (std::size_t start = 0; start + size <= data.size(); start += size) {
        add_displayid_timing(data.part(start, size), tag == 0x03 ? 1e4 : 1e3, edid);
      }
    } else if (tag == 0x25) {
      add_range(data[6], data[7] | (data[8] & 3) << 8, (data.little_endian(3, 3) + 1) * 1e3, edid);
    }
  }
}

std::string checksum_problem(const EdidBytes& bytes, std::size_t start) {
  const std::size_t last = start + kEdidBlock - 1;
  return fmt::format("checksum (byte {}) is 0x{:02x}, but the bytes before it need 0x{:02x}", last,
                     bytes[last], edid_checksum(bytes, start));
}

}  // namespace

std::uint8_t edid_checksum(const EdidBytes& bytes, std::size_t start) {
  return -std::accumulate(bytes.begin() + start, bytes.begin() + start + kEdidBlock - 1, 0);
}

bool edid_block_is_sound(const EdidBytes& bytes, std::size_t start) {
  return bytes.size() >= start + kEdidBlock &&
         bytes[start + kEdidBlock - 1] == edid_checksum(bytes, start);
}

std::string edid_problem(const EdidBytes& bytes) {
  if (bytes.size() < kEdidBlock) {
    return fmt::format("the EDID is truncated: it has {} of the {} bytes of its first block",
                       bytes.size(), kEdidBlock);
  }
  if (!std::equal(kEdidHeader.begin(), kEdidHeader.end(), bytes.begin())) {
    return "the EDID's header (bytes 0 to 7) is not 00 ff ff ff ff ff ff 00";
  }
  if (!edid_block_is_sound(bytes)) return "the EDID's " + checksum_problem(bytes, 0);
  if (bytes[18] != 1) return fmt::format("the EDID's version (byte 18) is {}, not 1", bytes[18]);
  return "";
}

Edid decode_edid(const EdidBytes& bytes) {
  if (const std::string problem = edid_problem(bytes); !problem.empty()) throw InputError(problem);
  Edid edid;
  const Field all(bytes.data(), bytes.size());
  read_base_block(all.part(0, kEdidBlock), edid);
  const std::size_t declared = kEdidBlock * (1 + bytes[kEdidExtensionCount]);
  for (std::size_t start = kEdidBlock; start < declared; start += kEdidBlock) {
    if (bytes.size() < start + kEdidBlock) {
      edid.notes.push_back(fmt::format(
          "The EDID is truncated: it declares {} bytes, and only the first {} are there in whole "
          "blocks.",
          declared, start));
      break;
    }
    const Field block = all.part(start, kEdidBlock - 1);
    if (!edid_block_is_sound(bytes, start)) {
      edid.notes.push_back(fmt::format("Block {} of the EDID is left out: its {}.",
                                       start / kEdidBlock, checksum_problem(bytes, start)));
    } else if (block[0] == 0x02) {
      read_cta_block(block, edid);
    } else if (block[0] == 0x70) {
      read_displayid_block(block, edid);
    }
  }
  return edid;
}

}  // namespace panelbench
