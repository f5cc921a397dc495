#include "sim/capture/byte_source.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <utility>
#include <vector>

#include "models/common/input_error.h"

namespace panelbench {
namespace {

class DescriptorSource : public ByteSource {
 public:
  DescriptorSource(int descriptor, std::string name)
      : descriptor_(descriptor), name_(std::move(name)) {}
  ~DescriptorSource() override { close(descriptor_); }

  std::size_t read(char* into, std::size_t most) override {
    for (;;) {
      const ssize_t count = ::read(descriptor_, into, most);
      if (count >= 0) return count;
      if (errno != EINTR) throw InputError(name_, std::string("cannot read: ") + strerror(errno));
    }
  }

 private:
  int descriptor_;
  std::string name_;
};

class MemorySource : public ByteSource {
 public:
  explicit MemorySource(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(char* into, std::size_t most) override {
    const std::size_t count = bytes_.copy(into, most, used_);
    used_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t used_ = 0;
};

// A VCD's syntax is all ASCII, so other characters can stand as question marks.
class Utf16Source : public ByteSource {
 public:
  Utf16Source(std::unique_ptr<ByteSource> source, bool big_endian)
      : source_(std::move(source)), low_byte_(big_endian ? 1 : 0) {}

  std::size_t read(char* into, std::size_t most) override {
    wide_.resize(2 * most);
    const std::size_t count = source_->read_fully(wide_.data(), wide_.size()) / 2;
    for (std::size_t index = 0; index < count; ++index) {
      into[index] = wide_[2 * index + 1 - low_byte_] == 0 ? wide_[2 * index + low_byte_] : '?';
    }
    return count;
  }
  bool cut_off() const override { return source_->cut_off(); }

 private:
  std::unique_ptr<ByteSource> source_;
  int low_byte_;
  std::vector<char> wide_;
};

}  // namespace

std::size_t ByteSource::read_fully(char* into, std::size_t count) {
  std::size_t done = 0;
  while (done < count) {
    const std::size_t more = read(into + done, count - done);
    if (more == 0) break;
    done += more;
  }
  return done;
}

void ByteSource::skip(std::uint64_t count) {
  std::vector<char> dropped(1 << 16);
  while (count > 0) {
    const std::size_t more = read(dropped.data(), std::min<std::uint64_t>(count, dropped.size()));
    if (more == 0) return;
    count -= more;
  }
}

PeekedSource::PeekedSource(std::unique_ptr<ByteSource> source)
    : source_(std::move(source)), head_(256, '\0') {
  head_.resize(source_->read_fully(head_.data(), head_.size()));
}

std::size_t PeekedSource::read(char* into, std::size_t most) {
  if (used_ == head_.size()) return source_->read(into, most);
  const std::size_t count = head_.copy(into, most, used_);
  used_ += count;
  return count;
}

std::unique_ptr<ByteSource> open_file_source(const std::string& path) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw InputError(path, std::string("cannot open: ") + strerror(errno));
  return descriptor_source(descriptor, path);
}

std::unique_ptr<ByteSource> descriptor_source(int descriptor, std::string name) {
  return std::make_unique<DescriptorSource>(descriptor, std::move(name));
}

std::unique_ptr<ByteSource> memory_source(std::string bytes) {
  return std::make_unique<MemorySource>(std::move(bytes));
}

std::unique_ptr<ByteSource> as_narrow_text(std::unique_ptr<PeekedSource> source) {
  using namespace std::string_view_literals;
  const bool little = source->starts_with("\xff\xfe") || source->starts_with("$\0"sv);
  const bool big = source->starts_with("\xfe\xff") || source->starts_with("\0$"sv);
  for (const std::string_view mark : {"\xff\xfe"sv, "\xfe\xff"sv, "\xef\xbb\xbf"sv}) {
    if (source->starts_with(mark)) source->read_fully(std::string(mark).data(), mark.size());
  }
  if (little || big) return std::make_unique<Utf16Source>(std::move(source), big);
  return source;
}

SpooledFile::SpooledFile() {
  std::error_code error;
  std::string name = std::filesystem::temp_directory_path(error) / "panelbench-XXXXXX";
  if (error) throw InputError("there is no folder for temporary files; set TMPDIR");
  descriptor_ = mkstemp(name.data());
  if (descriptor_ < 0) throw InputError(name, std::string("cannot create: ") + strerror(errno));
  unlink(name.c_str());
}

SpooledFile::SpooledFile(ByteSource& source) : SpooledFile() {
  std::vector<char> buffer(1 << 16);
  while (const std::size_t count = source.read(buffer.data(), buffer.size())) {
    append({buffer.data(), count});
  }
}

SpooledFile::~SpooledFile() { close(descriptor_); }

void SpooledFile::append(std::string_view bytes) {
  errno = ENOSPC;  // what a short write means
  if (write(descriptor_, bytes.data(), bytes.size()) != static_cast<ssize_t>(bytes.size())) {
    throw InputError(std::string("cannot write a temporary copy of the capture in $TMPDIR: ") +
                     strerror(errno));
  }
}

std::size_t SpooledFile::read_at(std::uint64_t offset, char* into, std::size_t most) const {
  const ssize_t count = pread(descriptor_, into, most, static_cast<off_t>(offset));
  if (count > 0) return count;
  throw InputError("cannot read the temporary copy of the capture back");
}

std::size_t RewindableSource::read(char* into, std::size_t most) {
  constexpr std::size_t kMostInMemory = 4 << 20;
  std::size_t count = 0;
  if (position_ < start_.size()) {
    count = start_.copy(into, most, position_);
  } else if (rest_ && position_ < copied_) {
    count = rest_->read_at(position_ - start_.size(), into, most);
  } else {
    count = source_->read(into, most);
    if (copying_) {
      if (!rest_ && start_.size() + count > kMostInMemory) rest_.emplace();
      if (rest_) {
        rest_->append({into, count});
      } else {
        start_.append(into, count);
      }
      copied_ += count;
    }
  }
  position_ += count;
  return count;
}

}  // namespace panelbench
