#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace panelbench {

// A stream of bytes. Everything here throws InputError.
class ByteSource {
 public:
  virtual ~ByteSource() = default;
  // Returns 0 only at the end.
  virtual std::size_t read(char* into, std::size_t most) = 0;
  // Whether the stream is known to have ended early.
  virtual bool cut_off() const { return false; }

  // Returns less than `count` only at the end.
  std::size_t read_fully(char* into, std::size_t count);
  // Drops so many bytes, or all that are left.
  void skip(std::uint64_t count);
};

// Shows the first bytes of a stream without using them up.
class PeekedSource : public ByteSource {
 public:
  explicit PeekedSource(std::unique_ptr<ByteSource> source);
  std::size_t read(char* into, std::size_t most) override;
  bool cut_off() const override { return source_->cut_off(); }

  std::string_view head() const { return head_; }
  bool starts_with(std::string_view magic) const { return head().substr(0, magic.size()) == magic; }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string head_;
  std::size_t used_ = 0;
};

// "-" is standard input.
std::unique_ptr<ByteSource> open_file_source(const std::string& path);
// Takes over the descriptor.
std::unique_ptr<ByteSource> descriptor_source(int descriptor, std::string name);
std::unique_ptr<ByteSource> memory_source(std::string bytes);

// Undoes gzip or xz, if the stream has either.
std::unique_ptr<PeekedSource> decompressed(std::unique_ptr<ByteSource> source,
                                           const std::string& name);

// Drops a byte-order mark, and narrows the UTF-16 that a PowerShell redirection writes.
std::unique_ptr<ByteSource> as_narrow_text(std::unique_ptr<PeekedSource> source);

// A nameless copy of a stream, for reading it twice or out of order.
class SpooledFile {
 public:
  SpooledFile();
  explicit SpooledFile(ByteSource& source);
  ~SpooledFile();
  SpooledFile(const SpooledFile&) = delete;
  SpooledFile& operator=(const SpooledFile&) = delete;

  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }
  void append(std::string_view bytes);
  std::size_t read_at(std::uint64_t offset, char* into, std::size_t most) const;

 private:
  int descriptor_;
};

// Lets a stream that comes only once be read again. The copy's first megabytes are kept in memory,
// and the rest in a temporary file.
class RewindableSource : public ByteSource {
 public:
  explicit RewindableSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}
  std::size_t read(char* into, std::size_t most) override;
  bool cut_off() const override { return source_->cut_off(); }

  // Goes back to a byte that has been read.
  void rewind(std::uint64_t offset) { position_ = offset; }
  // There will be no rewind() past what has been read so far.
  void stop_copying() { copying_ = false; }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string start_;
  std::optional<SpooledFile> rest_;
  std::uint64_t copied_ = 0;
  std::uint64_t position_ = 0;
  bool copying_ = true;
};

}  // namespace panelbench
