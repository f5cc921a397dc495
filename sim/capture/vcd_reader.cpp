#include "sim/capture/vcd_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/number.h"

namespace panelbench {
namespace {

// Leaves room for the sums that the meters make.
constexpr Time kLatestTime = std::chrono::hours(1);

enum class Digit : unsigned char { kInvalid, kLow, kHigh, kUnknown };

// Verilog's four values, and the nine of VHDL's std_logic that GHDL writes.
constexpr std::array<Digit, 256> kDigits = [] {
  std::array<Digit, 256> digits{};
  for (const char low : std::string_view("0lL")) digits[low] = Digit::kLow;
  for (const char high : std::string_view("1hH")) digits[high] = Digit::kHigh;
  for (const char other : std::string_view("xXzZuUwW-")) digits[other] = Digit::kUnknown;
  return digits;
}();

Digit digit_of(char character) { return kDigits[static_cast<unsigned char>(character)]; }

// Up to 18 decimal digits and nothing else.
std::optional<std::uint64_t> plain_number(std::string_view digits) {
  if (digits.empty() || digits.size() > 18) return std::nullopt;
  std::uint64_t number = 0;
  for (; digits.size() >= 8; digits.remove_prefix(8)) {
    std::uint64_t parts = eight_bytes(digits.data()) ^ in_every_byte('0');
    if ((parts | (parts + in_every_byte(6))) & in_every_byte(0xf0)) return std::nullopt;
    parts = (parts * 10 + (parts >> 8)) & 0x00ff00ff00ff00ff;
    parts = (parts * 100 + (parts >> 16)) & 0x0000ffff0000ffff;
    number = number * 100'000'000 + ((parts * 10'000 + (parts >> 32)) & 0xffffffff);
  }
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return number;
}

// Keeps the levels that the probes see.
class ProbedLevels {
 public:
  ProbedLevels(std::vector<Probe> probes, int nets, LevelListener& listener)
      : listener_(listener), first_run_(nets + 1) {
    std::sort(probes.begin(), probes.end(), [](const Probe& one, const Probe& other) {
      return std::pair(one.wire.net, one.bit) < std::pair(other.wire.net, other.bit);
    });
    const Probe* last = nullptr;
    for (const Probe& probe : probes) {
      const Wire& wire = probe.wire;
      if (last == nullptr || wire.net != last->wire.net || wire.digit != last->wire.digit + 1 ||
          probe.bit != last->bit + 1 || runs_.back().width == 8) {
        runs_.push_back({static_cast<std::size_t>(wire.digit), probe.bit, 0});
        ++first_run_[wire.net + 1];
      }
      ++runs_.back().width;
      inverted_ |= static_cast<std::uint64_t>(wire.inverted) << probe.bit;
      levels_.unknown |= 1ULL << probe.bit;
      last = &probe;
    }
    for (int net = 0; net < nets; ++net) first_run_[net + 1] += first_run_[net];
  }

  // Returns false if a probed digit is not a logic value.
  bool change(int net, std::string_view value) {
    for (int index = first_run_[net]; index < first_run_[net + 1]; ++index) {
      const Run& run = runs_[index];
      const std::optional<Levels> read = read_run(run, value);
      if (!read) return false;
      const std::uint64_t others = ~(((1ULL << run.width) - 1) << run.bit);
      levels_.high = (levels_.high & others) | read->high << run.bit;
      levels_.unknown = (levels_.unknown & others) | read->unknown << run.bit;
      changed_ = true;
    }
    return true;
  }

  // Returns whether the listener wants more.
  bool tell(Time time) {
    if (!changed_) return true;
    changed_ = false;
    return listener_.levels({(levels_.high ^ inverted_) & ~levels_.unknown, levels_.unknown}, time);
  }

 private:
  // Up to eight neighbouring digits of a net that go to neighbouring bits.
  struct Run {
    std::size_t digit;
    int bit;
    std::size_t width;
  };

  static std::optional<Levels> read_run(const Run& run, std::string_view value) {
    if (run.width == 8 && run.digit + 8 <= value.size()) {
      const std::uint64_t ones =
          eight_bytes(&value[value.size() - run.digit - 8]) ^ in_every_byte('0');
      if ((ones & ~in_every_byte(1)) == 0) return Levels{ones * 0x8040201008040201 >> 56, 0};
    }
    Levels read;
    for (std::size_t place = 0; place < run.width; ++place) {
      const bool written = run.digit + place < value.size();  // leading zeros are left out
      const Digit digit = digit_of(value[written ? value.size() - 1 - run.digit - place : 0]);
      if (digit == Digit::kInvalid) return std::nullopt;
      read.high |= static_cast<std::uint64_t>(written && digit == Digit::kHigh) << place;
      read.unknown |= static_cast<std::uint64_t>(digit == Digit::kUnknown) << place;
    }
    return read;
  }

  LevelListener& listener_;
  std::vector<Run> runs_;
  std::vector<int> first_run_;  // of each net
  std::uint64_t inverted_ = 0;
  Levels levels_;
  bool changed_ = false;
};

// Passes on the changes of some nets.
class SurveyedNets {
 public:
  SurveyedNets(const std::vector<int>& nets, int count, NetListener& listener)
      : listener_(listener), wanted_(count) {
    for (const int net : nets) wanted_[net] = true;
  }

  bool change(int net, std::string_view value) {
    if (!wanted_[net]) return true;
    Levels levels{0, digit_of(value[0]) == Digit::kUnknown ? ~0ULL : 0};
    for (const char character : value) {
      const Digit digit = digit_of(character);
      levels.high = levels.high << 1 | (digit == Digit::kHigh);
      levels.unknown = levels.unknown << 1 | (digit != Digit::kHigh && digit != Digit::kLow);
    }
    listener_.change(net, levels);
    return true;
  }

  bool tell(Time time) { return listener_.settled(time); }

 private:
  NetListener& listener_;
  std::vector<bool> wanted_;
};

}  // namespace

VcdReader::VcdReader(ByteSource& source, const std::string& name, std::optional<double> tick_fs)
    : tokens_(source, name),
      header_(read_vcd_header(tokens_)),
      header_size_(tokens_.offset()),
      header_lines_(tokens_.line()) {
  if (!tick_fs) tick_fs = header_.tick_fs;
  if (!tick_fs) throw InputError(name, "it has no $timescale; give one, as in --timescale 1ns");
  tick_fs_ = *tick_fs;
  if (tick_fs_ == std::floor(tick_fs_)) whole_tick_fs_ = std::llround(tick_fs_);
}

Time VcdReader::tick() const { return Time(std::llround(std::ceil(tick_fs_))); }

Time VcdReader::parse_time(std::string_view token) const {
  const std::string_view digits = token.substr(1);
  const std::optional<std::uint64_t> ticks = plain_number(digits);
  std::int64_t femtoseconds = 0;
  if (ticks && whole_tick_fs_ != 0 &&
      !__builtin_mul_overflow(*ticks, whole_tick_fs_, &femtoseconds) &&
      femtoseconds <= kLatestTime.count()) {
    return Time(femtoseconds);
  }
  return parse_unusual_time(token);
}

Time VcdReader::parse_unusual_time(std::string_view token) const {
  const double real_ticks = parse_number<double>(token.substr(1)).value_or(-1);
  if (!(real_ticks >= 0)) {
    tokens_.fail(fmt::format("{} is not a time", VcdTokens::quoted(token)));
  }
  if (real_ticks * tick_fs_ > static_cast<double>(kLatestTime.count())) {
    tokens_.fail(fmt::format(
        "the time {} is over an hour at {:g} s a tick; if the design has no `timescale, give the "
        "length of a tick, as in --timescale 1ns",
        VcdTokens::quoted(token), tick_fs_ / 1e15));
  }
  return Time(std::llround(real_ticks * tick_fs_));
}

void VcdReader::refuse_code(std::string_view code) const {
  tokens_.fail(fmt::format("no $var has the code {}", VcdTokens::quoted(code)));
}

// $dumpvars and its kin only bracket ordinary changes.
void VcdReader::skip_command(std::string_view keyword) {
  if (keyword == "$end" || keyword.substr(0, 5) == "$dump") return;
  for (std::string_view word = tokens_.next(); word != "$end"; word = tokens_.next()) {
    cut_off_ = word.empty();
    if (cut_off_) return;
  }
}

template <typename Sink>
std::optional<Time> VcdReader::read_changes(Sink& sink) {
  std::optional<Time> now;
  for (std::string_view token = tokens_.next(); !token.empty(); token = tokens_.next()) {
    const char kind = token[0];
    if (tokens_.ran_out()) {
      cut_off_ = token != "$end";
    } else if (kind == '#') {
      const Time time = parse_time(token);
      if (now && time < *now) {
        tokens_.fail(fmt::format("time goes back to {}", VcdTokens::quoted(token)));
      }
      if (now && time > *now && !sink.tell(*now)) break;
      now = time;
    } else if (digit_of(kind) != Digit::kInvalid) {
      const std::string_view code = token.size() > 1 ? token.substr(1) : tokens_.next();
      cut_off_ = code.empty() || tokens_.ran_out();
      if (!cut_off_) sink.change(net_of(code), {&kind, 1});
    } else if (kind == '$') {
      skip_command(token);
    } else if (const char form = kind | ' '; form == 'b' || form == 'r' || form == 's') {
      std::string_view value = token.substr(1);
      const std::string_view code = tokens_.next(&value);
      cut_off_ = code.empty() || tokens_.ran_out();
      if (cut_off_) break;
      const int net = net_of(code);
      if (form == 'b' && !value.empty() && !sink.change(net, value)) {
        tokens_.fail(fmt::format("{} is not a binary value", VcdTokens::quoted(value)));
      }
    } else {
      tokens_.fail(fmt::format("{} is not a time or a value change", VcdTokens::quoted(token)));
    }
  }
  return now;
}

void VcdReader::read(const std::vector<Probe>& probes, LevelListener& listener) {
  ProbedLevels levels(probes, header_.codes.count(), listener);
  const Time end = read_changes(levels).value_or(Time());
  levels.tell(end);
  listener.finish(end);
}

void VcdReader::survey(const std::vector<int>& nets, NetListener& listener) {
  SurveyedNets surveyed(nets, header_.codes.count(), listener);
  surveyed.tell(read_changes(surveyed).value_or(Time()));
}

void VcdReader::restart() {
  tokens_.restart(header_lines_);
  cut_off_ = false;
}

}  // namespace panelbench
