#include <numeric>

#include "testbench/fuzz/panel_trial.h"

namespace {

constexpr std::size_t kBlockSize = 128;

void mend_checksum(std::string& bytes, std::size_t first, std::size_t last) {
  bytes[last] = static_cast<char>(-std::accumulate(&bytes[first], &bytes[last], 0));
}

}  // namespace

// A binary EDID. Its checksums are mended, or hardly any mutation would get past them.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace panelbench;
  return feed(data, size, [](std::string bytes) {
    bytes.replace(0, 8, "\0\xff\xff\xff\xff\xff\xff\0", 8);
    for (std::size_t block = 0; block + kBlockSize <= bytes.size(); block += kBlockSize) {
      // A DisplayID section has a checksum of its own.
      const std::size_t section_end = 5 + static_cast<std::uint8_t>(bytes[block + 2]);
      if (bytes[block] == 0x70 && section_end < kBlockSize - 1) {
        mend_checksum(bytes, block + 1, block + section_end);
      }
      mend_checksum(bytes, block, block + kBlockSize - 1);
    }
    try_panel(bytes);
  });
}
