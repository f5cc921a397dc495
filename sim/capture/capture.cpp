#include "sim/capture/capture.h"

#include <array>
#include <filesystem>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/capture/fst_source.h"

namespace panelbench {
namespace {

bool named_as_symbols(const std::string& name) {
  std::filesystem::path path = lower_case(name);
  if (path.extension() == ".xz" || path.extension() == ".gz") path.replace_extension();
  return path.extension() == ".u16";
}

// Nine-bit words, and not the UTF-16 of a VCD.
bool looks_like_symbols(std::string_view head) {
  using namespace std::string_view_literals;
  for (std::size_t high = 1; high < head.size(); high += 2) {
    if (static_cast<unsigned char>(head[high]) > 1) return false;
  }
  return head.size() > 1 && head.find("$\0e\0n\0d\0"sv) == std::string_view::npos;
}

struct ForeignFormat {
  std::string_view magic;
  const char* advice;
};

constexpr std::array<ForeignFormat, 4> kForeignFormats{{
    {"PK\3\4", "it is a zip archive; for a sigrok session, use sigrok-cli -i FILE -O vcd"},
    {"GHDLwave", "it is a GHW file; run GHDL with --vcd= or --fst= instead"},
    {"\x28\xb5\x2f\xfd", "it is compressed with zstd; pipe zstdcat FILE into check PANEL -"},
    {"BZh", "it is compressed with bzip2; pipe bzcat FILE into check PANEL -"},
}};

}  // namespace

std::unique_ptr<Capture> open_capture(const CapturePlan& plan, std::unique_ptr<ByteSource> source) {
  std::unique_ptr<PeekedSource> plain = decompressed(std::move(source), plan.name);
  if (plain->head().empty()) throw InputError(plan.name, "the capture is empty");
  for (const ForeignFormat& format : kForeignFormats) {
    if (plain->starts_with(format.magic)) throw InputError(plan.name, format.advice);
  }
  if (named_as_symbols(plan.name) ||
      (plan.link.is_edp() && !looks_like_fst(*plain) && looks_like_symbols(plain->head()))) {
    return open_symbols(plan, std::move(plain));
  }
  return open_signals(plan, open_dump(std::move(plain), plan.name, plan.tick_fs));
}

}  // namespace panelbench
