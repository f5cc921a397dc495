#include "sim/capture/vcd_tokens.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr std::size_t kReadSize = 1 << 16;
constexpr std::size_t kLongestToken = 1 << 20;
constexpr std::string_view kSentinel = " x        ";

}  // namespace

VcdTokens::VcdTokens(ByteSource& source, std::string name)
    : source_(source),
      name_(std::move(name)),
      buffer_(kSentinel.begin(), kSentinel.end()),
      next_(buffer_.data()),
      end_(next_) {}

bool VcdTokens::refill(const char* keep_from) {
  const std::size_t kept = std::max<std::ptrdiff_t>(end_ - keep_from, 0);
  if (kept > kLongestToken) fail("a word is longer than 1 MB; is this a VCD file?");
  std::memmove(buffer_.data(), keep_from, kept);
  buffer_.resize(std::max(buffer_.size(), kept + kReadSize + kSentinel.size()));
  const std::size_t count = source_.read(buffer_.data() + kept, kReadSize);
  kSentinel.copy(buffer_.data() + kept + count, kSentinel.size());
  bytes_read_ += count;
  next_ = buffer_.data();
  end_ = next_ + kept + count;
  return count > 0;
}

std::string_view VcdTokens::last_token() {
  const std::string_view token(next_, end_ - next_);
  next_ = end_;
  ran_out_ = ran_out_ || !token.empty();
  return token;
}

void VcdTokens::restart(long line) {
  next_ = end_;
  line_ = line;
  ran_out_ = false;
}

void VcdTokens::fail(const std::string& cause) const { throw InputError(name_, line_, cause); }

std::string VcdTokens::quoted(std::string_view token) {
  constexpr std::size_t kShown = 40;
  return "'" + printable(token.substr(0, kShown)) + (token.size() > kShown ? "...'" : "'");
}

}  // namespace panelbench
