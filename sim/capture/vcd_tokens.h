#pragma once

#include <endian.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "sim/capture/byte_source.h"

namespace panelbench {

// The hot loops work on eight characters at a time. The first is in the low byte.
inline std::uint64_t eight_bytes(const char* from) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, from, sizeof bytes);
  return le64toh(bytes);
}
constexpr std::uint64_t in_every_byte(unsigned value) { return 0x0101010101010101ULL * value; }

// Splits a stream at white space, in constant memory.
class VcdTokens {
 public:
  VcdTokens(ByteSource& source, std::string name);

  // Empty at the end. A token lasts until the next call, unless that call is given it to `keep`.
  std::string_view next(std::string_view* keep = nullptr) {
    for (;;) {
      // The buffer ends in a space, a letter and more spaces, which stop these loops.
      const char* start = next_;
      long newlines = 0;
      while (is_space(*start)) newlines += *start++ == '\n';
      line_ += newlines;
      next_ = first_space(start);
      if (next_ < end_) return {start, static_cast<std::size_t>(next_ - start)};
      if (keep != nullptr) *keep = kept_ = std::string(*keep);
      if (!refill(start)) return last_token();
    }
  }

  // Whether the latest token ran into the end of the stream, so that it may be incomplete.
  bool ran_out() const { return ran_out_; }
  // How many bytes of the stream lie before the next token's white space, and on which line.
  std::uint64_t offset() const { return bytes_read_ - (end_ - next_); }
  long line() const { return line_; }
  // The source has been moved to the start of this line.
  void restart(long line);
  [[noreturn]] void fail(const std::string& cause) const;
  // For a message: in quotes, and cut short if long.
  static std::string quoted(std::string_view token);

 private:
  static bool is_space(char character) { return static_cast<unsigned char>(character) <= ' '; }
  static const char* first_space(const char* from) {
    for (;; from += 8) {
      const std::uint64_t bytes = eight_bytes(from);
      const std::uint64_t spaces = (bytes - in_every_byte(' ' + 1)) & ~bytes & in_every_byte(0x80);
      if (spaces != 0) return from + __builtin_ctzll(spaces) / 8;
    }
  }
  bool refill(const char* keep_from);
  std::string_view last_token();

  ByteSource& source_;
  std::string name_;
  std::vector<char> buffer_;
  std::string kept_;
  const char* next_;
  const char* end_;
  std::uint64_t bytes_read_ = 0;
  long line_ = 1;
  bool ran_out_ = false;
};

}  // namespace panelbench
