#include "sim/capture/fst_source.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <system_error>
#include <utility>

#include "models/common/input_error.h"
#include "sim/toolchain/tool.h"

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

}  // namespace

bool looks_like_fst(const PeekedSource& source) {
  using namespace std::string_view_literals;
  // A header block of 329 bytes, or a block that wraps the whole file in gzip.
  return source.starts_with("\0\0\0\0\0\0\0\x01\x49"sv) || source.starts_with("\xfe\0\0\0"sv);
}

FstSource::FstSource(std::string path, std::string name, bool use_library)
    : path_(std::move(path)), name_(std::move(name)) {
  if (use_library) {
    start([&](int out) { return print_fst_header(path_, out); });
  } else {
    tool_ = find_tool("fst2vcd");
    start_tool();
  }
}

FstSource::~FstSource() { stop(); }

void FstSource::select(const std::vector<int>& nets, std::uint64_t header_size) {
  if (tool_.empty()) return start([&](int out) { return print_fst_changes(path_, nets, out); });
  start_tool();
  skip(header_size);
}

void FstSource::start_tool() {
  start([&](int out) {
    dup2(out, STDOUT_FILENO);
    execl(tool_.c_str(), "fst2vcd", "-f", path_.c_str(), nullptr);
    return false;
  });
}

void FstSource::start(const std::function<bool(int)>& work) {
  stop();
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  pipe_ = descriptor_source(ends[0], name_);
  std::fflush(nullptr);
  child_ = fork();
  if (child_ == 0) {
    detach_from_parent();
    close(ends[0]);
    _exit(blocks_fit(path_) && work(ends[1]) ? 0 : 1);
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
