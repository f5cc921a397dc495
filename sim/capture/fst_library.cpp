#include "sim/capture/fst_library.h"

#ifdef PANELBENCH_FST_LIBRARY

#include <gtkwave/fstapi.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <utility>

namespace panelbench {
namespace {

// On some damaged files the reader loops for ever, so it dies if it computes this long in silence.
void restart_watchdog() {
  constexpr itimerval kHalfAMinute{{0, 0}, {30, 0}};
  setitimer(ITIMER_PROF, &kHalfAMinute, nullptr);
}

FILE* watched_stream(int* descriptor) {
  const auto write_through = [](void* cookie, const char* bytes, std::size_t count) {
    restart_watchdog();
    return write(*static_cast<int*>(cookie), bytes, count);
  };
  restart_watchdog();
  return fopencookie(descriptor, "w", {nullptr, write_through, nullptr, nullptr});
}

// The reader can print VCD itself, but more slowly, and with every time step.
class ChangePrinter {
 public:
  explicit ChangePrinter(FILE* out) : out_(out) {}

  static void change(void* printer, std::uint64_t time, fstHandle handle,
                     const unsigned char* value) {
    auto& self = *static_cast<ChangePrinter*>(printer);
    self.move_to(time);
    const bool scalar = value[0] != 0 && value[1] == 0;
    if (!scalar) self.put('b');
    for (; *value != 0; ++value) self.put(static_cast<char>(*value));
    if (!scalar) self.put(' ');
    // The codes of the reader's VCD header: handles in base 94, with no zero digit.
    for (; handle > 0; handle = (handle - 1) / 94) self.put('!' + (handle - 1) % 94);
    self.put('\n');
  }

  void move_to(std::uint64_t time) {
    if (time_ && time <= *time_) return;
    time_ = time;
    constexpr std::size_t kLongestTime = 20;
    put('#');
    if (used_ + kLongestTime > text_.size()) flush();
    used_ = std::to_chars(&text_[used_], text_.end(), time).ptr - text_.data();
    put('\n');
  }

  void flush() { std::fwrite(text_.data(), 1, std::exchange(used_, 0), out_); }

 private:
  void put(char character) {
    if (used_ == text_.size()) flush();
    text_[used_++] = character;
  }

  FILE* out_;
  std::array<char, 1 << 16> text_{};
  std::size_t used_ = 0;
  std::optional<std::uint64_t> time_;
};

}  // namespace

bool has_fst_library() { return true; }

bool print_fst_header(const std::string& path, int descriptor) {
  FILE* const out = watched_stream(&descriptor);
  void* const reader = fstReaderOpen(path.c_str());
  return reader != nullptr && fstReaderProcessHier(reader, out) != 0 && std::fflush(out) == 0;
}

bool print_fst_changes(const std::string& path, const std::vector<int>& nets, int descriptor) {
  FILE* const out = watched_stream(&descriptor);
  void* const reader = fstReaderOpen(path.c_str());
  if (reader == nullptr) return false;
  fstReaderClrFacProcessMaskAll(reader);
  // Handles count from 1 in the order of declaration, as nets do from 0.
  for (const int net : nets) fstReaderSetFacProcessMask(reader, net + 1);
  ChangePrinter printer(out);
  const bool read = fstReaderIterBlocks(reader, ChangePrinter::change, &printer, nullptr) != 0;
  printer.move_to(fstReaderGetEndTime(reader));
  printer.flush();
  return read && fstReaderGetFseekFailed(reader) == 0 && std::fflush(out) == 0;
}

}  // namespace panelbench

#else

namespace panelbench {

bool has_fst_library() { return false; }
bool print_fst_header(const std::string& /*path*/, int /*descriptor*/) { return false; }
bool print_fst_changes(const std::string& /*path*/, const std::vector<int>& /*nets*/,
                       int /*descriptor*/) {
  return false;
}

}  // namespace panelbench

#endif
