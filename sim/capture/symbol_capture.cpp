#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "models/common/input_error.h"
#include "sim/capture/capture.h"

namespace panelbench {
namespace {

constexpr std::size_t kSymbolsABatch = 4096;
constexpr int kSymbolBits = 9;

// A .u16 file: a little-endian word for each lane in each symbol time, ahead of 8b/10b.
class SymbolCapture : public Capture {
 public:
  SymbolCapture(const CapturePlan& plan, std::unique_ptr<ByteSource> source)
      : plan_(plan), source_(std::move(source)), lanes_(plan.link.edp_lanes()) {}

  Link link() const override { return plan_.link; }

  std::vector<LevelField> fields() const override {
    std::vector<LevelField> fields;
    for (int lane = 0; lane < lanes_; ++lane) {
      fields.push_back({fmt::format("lane{}", lane), lane * kSymbolBits, 8});
      fields.push_back({fmt::format("lane{}_control", lane), lane * kSymbolBits + 8});
    }
    return fields;
  }

  Time play(VirtualPanel& panel, const LevelWatcher& watcher) override {
    const std::size_t stride = 2 * static_cast<std::size_t>(lanes_);
    std::string bytes(kSymbolsABatch * stride, '\0');
    for (bool more = true; more;) {
      const std::size_t size = source_->read_fully(bytes.data(), bytes.size());
      const std::size_t count = size / stride;
      cut_off_ = size % stride != 0 || source_->cut_off();
      if (count == 0) break;
      unpack({bytes.data(), count * stride});
      panel.edp().unencoded_symbols(words_.data(), count, lanes_, time_of(symbols_),
                                    time_of(symbols_ + count));
      more = (!watcher || show(watcher, count)) && size == bytes.size();
      symbols_ += count;
    }
    return time_of(symbols_);
  }

  bool cut_off() const override { return cut_off_; }

  std::string clue() const override {
    return fmt::format(
        "read {} of symbols as {}; the file does not say how many lanes it has: see --link",
        quantity(Milliseconds(time_of(symbols_)).count(), "ms"), name_of(plan_.link.kind));
  }

 private:
  Time time_of(std::size_t symbol) const {
    return to_time(Seconds(static_cast<double>(symbol) / plan_.link.symbol_rate().value));
  }

  void unpack(std::string_view bytes) {
    words_.resize(bytes.size() / 2);
    for (std::size_t index = 0; index < words_.size(); ++index) {
      words_[index] = static_cast<unsigned char>(bytes[2 * index]) |
                      static_cast<unsigned char>(bytes[2 * index + 1]) << 8;
      if (words_[index] >> kSymbolBits == 0) continue;
      throw InputError(
          plan_.name, fmt::format("the word at byte {} is {:04x}, but a symbol has only a byte and "
                                  "a control flag in bit 8, little-endian, ahead of 8b/10b",
                                  2 * (symbols_ * lanes_ + index), words_[index]));
    }
  }

  bool show(const LevelWatcher& watcher, std::size_t count) const {
    for (std::size_t symbol = 0; symbol < count; ++symbol) {
      Levels levels;
      for (int lane = 0; lane < lanes_; ++lane) {
        levels.high |= std::uint64_t{words_[symbol * lanes_ + lane]} << lane * kSymbolBits;
      }
      if (!watcher(levels, time_of(symbols_ + symbol))) return false;
    }
    return true;
  }

  const CapturePlan& plan_;
  std::unique_ptr<ByteSource> source_;
  int lanes_;
  std::vector<std::uint16_t> words_;
  std::size_t symbols_ = 0;
  bool cut_off_ = false;
};

}  // namespace

std::unique_ptr<Capture> open_symbols(const CapturePlan& plan, std::unique_ptr<ByteSource> source) {
  if (!plan.link.is_edp()) {
    throw InputError(plan.name,
                     "a .u16 file holds DisplayPort symbols; give its lanes with --link edp-1, "
                     "edp-2 or edp-4");
  }
  if (!plan.assignments.empty() || plan.tick_fs) {
    throw InputError(plan.name, "--signal and --timescale do not apply to a .u16 file");
  }
  return std::make_unique<SymbolCapture>(plan, std::move(source));
}

}  // namespace panelbench
