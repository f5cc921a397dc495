#include "sim/capture/fst_source.h"

#include <fcntl.h>
#include <gtkwave/fstapi.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <optional>
#include <system_error>
#include <utility>

#include "models/common/input_error.h"

namespace panelbench {
namespace {

// A crash of the child must neither print nor run the parent's clean-up of its output files.
void detach_from_parent() {
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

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

// Each block is a type byte and a big-endian length that counts itself. This finds most damage
// without waiting for the watchdog.
bool blocks_fit(const std::string& path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  const std::uint64_t size = file.tellg();
  for (std::uint64_t at = 1; at < size;) {
    std::uint64_t length = 0;
    file.seekg(static_cast<std::streamoff>(at));
    for (int byte = 0; byte < 8; ++byte) length = length << 8 | (file.get() & 0xff);
    if (length == 0) break;  // still being written, which the reader knows about
    if (length > size - at) return false;
    at += length + 1;
  }
  return true;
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

bool looks_like_fst(const PeekedSource& source) {
  using namespace std::string_view_literals;
  // A header block of 329 bytes, or a block that wraps the whole file in gzip.
  return source.starts_with("\0\0\0\0\0\0\0\x01\x49"sv) || source.starts_with("\xfe\0\0\0"sv);
}

FstSource::FstSource(std::string path, std::string name)
    : path_(std::move(path)), name_(std::move(name)) {
  start([](void* reader, FILE* out) { return fstReaderProcessHier(reader, out) != 0; });
}

FstSource::~FstSource() { stop(); }

void FstSource::select(const std::vector<int>& nets) {
  start([&](void* reader, FILE* out) {
    fstReaderClrFacProcessMaskAll(reader);
    // Handles count from 1 in the order of declaration, as nets do from 0.
    for (const int net : nets) fstReaderSetFacProcessMask(reader, net + 1);
    ChangePrinter printer(out);
    const bool read = fstReaderIterBlocks(reader, ChangePrinter::change, &printer, nullptr) != 0;
    printer.move_to(fstReaderGetEndTime(reader));
    printer.flush();
    return read && fstReaderGetFseekFailed(reader) == 0;
  });
}

void FstSource::start(const std::function<bool(void*, FILE*)>& work) {
  stop();
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  pipe_ = descriptor_source(ends[0], name_);
  std::fflush(nullptr);
  child_ = fork();
  if (child_ == 0) {
    detach_from_parent();
    close(ends[0]);
    FILE* const out = watched_stream(&ends[1]);
    void* const reader = blocks_fit(path_) ? fstReaderOpen(path_.c_str()) : nullptr;
    _exit(reader != nullptr && work(reader, out) && std::fflush(out) == 0 ? 0 : 1);
  }
  const int error = errno;
  close(ends[1]);
  if (child_ < 0) throw std::system_error(error, std::generic_category(), "fork");
}

void FstSource::stop() {
  if (child_ <= 0) return;
  kill(child_, SIGKILL);
  waitpid(std::exchange(child_, -1), nullptr, 0);
}

std::size_t FstSource::read(char* into, std::size_t most) {
  const std::size_t count = pipe_->read(into, most);
  if (count > 0 || child_ <= 0) return count;
  int status = 0;
  waitpid(std::exchange(child_, -1), &status, 0);
  if (status == 0) return 0;
  throw InputError(name_,
                   "the FST file is damaged or cut off; FST keeps its signals' names at the end, "
                   "so let the simulator finish, or dump a VCD");
}

}  // namespace panelbench
