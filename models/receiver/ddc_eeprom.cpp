#include "models/receiver/ddc_eeprom.h"

#include <fmt/core.h>

#include <utility>

namespace panelbench {
namespace {

constexpr unsigned kEepromAddress = 0x50;

// The minimum times of standard-mode (100 kHz) I2C.
struct BusLimit {
  const char* name;
  int nanoseconds;
};
constexpr BusLimit kClockPeriod{"the SCL period", 10000};
constexpr BusLimit kClockLow{"SCL low", 4700};
constexpr BusLimit kClockHigh{"SCL high", 4000};
constexpr BusLimit kDataSetUp{"the data set-up time", 250};
constexpr BusLimit kStartSetUp{"the START set-up time", 4700};
constexpr BusLimit kStartHold{"the START hold time", 4000};
constexpr BusLimit kStopSetUp{"the STOP set-up time", 4000};
constexpr BusLimit kBusFree{"the bus-free time", 4700};

class BusTimer {
 public:
  void clock_edge(bool high, Time time) {
    if (high) {
      require(kClockLow, fell_, time);
      require(kClockPeriod, rose_, time);
      require(kDataSetUp, std::exchange(data_changed_, {}), time);
      rose_ = time;
      ++clocks_;
    } else {
      require(kClockHigh, rose_, time);
      require(kStartHold, std::exchange(started_, {}), time);
      fell_ = time;
    }
  }
  void data_edge(Time time) { data_changed_ = time; }
  void start(Time time) {
    require(kStartSetUp, rose_, time);
    require(kBusFree, std::exchange(stopped_, {}), time);
    started_ = time;
  }
  void stop(Time time) {
    require(kStopSetUp, rose_, time);
    stopped_ = time;
  }
  void forget_edges() { rose_ = fell_ = data_changed_ = started_ = stopped_ = std::nullopt; }

  Check check() const {
    if (clocks_ == 0) return not_checked("ddc.timing", "the DDC bus was never clocked");
    Check result = breaches_.check("ddc.timing", "times");
    result.source = "I2C standard mode";
    return result;
  }

 private:
  void require(const BusLimit& limit, std::optional<Time> since, Time now) {
    // Half a nanosecond covers a clock whose period was rounded.
    const double taken = since ? std::chrono::duration<double, std::nano>(now - *since).count() : 0;
    if (!since || taken + 0.5 >= limit.nanoseconds) return;
    breaches_.add_lazily({now}, [&] {
      return fmt::format("{} was {}, below the minimum of {}", limit.name,
                         quantity(taken / 1e3, "us"), quantity(limit.nanoseconds / 1e3, "us"));
    });
  }

  std::optional<Time> rose_, fell_, data_changed_, started_, stopped_;
  std::int64_t clocks_ = 0;
  Violations breaches_;
};

}  // namespace

struct DdcEeprom::State {
  enum class Phase { kIdle, kAddress, kOffset, kWrite, kRead };

  std::vector<std::uint8_t> contents;
  DdcBehaviour behaviour;
  bool powered = true;
  bool scl = true;  // the wires
  bool sda = true;
  bool bus_taken = false;
  Phase phase = Phase::kIdle;
  int clocks = 0;  // rising edges in this byte, the ninth being the acknowledge
  unsigned byte = 0;
  bool acknowledged = false;
  std::uint8_t offset = 0;
  bool sending_low = false;
  Time stretch_ends = kNever;
  std::int64_t bytes_read = 0;
  BusTimer timer;

  bool pulls_scl() const { return powered && (behaviour.scl_stuck || stretch_ends != kNever); }
  bool pulls_sda() const {
    return powered && (sending_low || behaviour.sda_stuck || behaviour.sda_stuck_clocks > 0);
  }

  void clock_rose() {
    if (phase == Phase::kIdle) return;
    if (++clocks == 9) {
      acknowledged = !sda;
    } else if (phase != Phase::kRead) {
      byte = (byte << 1 | (sda ? 1 : 0)) & 0xff;
    }
  }

  void clock_fell(Time time) {
    if (behaviour.sda_stuck_clocks > 0) --behaviour.sda_stuck_clocks;
    if (phase == Phase::kIdle) return;
    if (clocks == 8 && phase != Phase::kRead) {
      sending_low = accept_byte();
      if (!sending_low) phase = Phase::kIdle;
      return;
    }
    if (clocks == 9) next_byte(time);
    sending_low = phase == Phase::kRead && clocks < 8 && (byte >> (7 - clocks) & 1) == 0;
  }

  // The contents are write-protected: data after the offset is acknowledged and dropped.
  bool accept_byte() {
    if (phase == Phase::kOffset) offset = byte;
    if (phase != Phase::kAddress) return true;
    if (byte >> 1 != kEepromAddress || behaviour.absent || contents.empty()) return false;
    if (behaviour.nacks == 0) return true;
    --behaviour.nacks;
    return false;
  }

  void next_byte(Time time) {
    clocks = 0;
    if (behaviour.stretch > Time{}) stretch_ends = time + behaviour.stretch;
    if (phase == Phase::kAddress) {
      phase = (byte & 1) != 0 ? Phase::kRead : Phase::kOffset;
    } else if (phase == Phase::kRead) {
      ++bytes_read;
      if (!acknowledged) phase = Phase::kIdle;
    } else {
      phase = Phase::kWrite;
    }
    if (phase != Phase::kRead) return;
    byte = offset < contents.size() ? contents[offset] : 0xff;
    if (behaviour.corrupt_byte == offset) byte ^= 1;
    ++offset;
  }

  void follow_data(bool source_sda, Time time) {
    const bool level = source_sda && !pulls_sda();
    if (level == std::exchange(sda, level)) return;
    if (!scl) return timer.data_edge(time);
    level ? timer.stop(time) : timer.start(time);
    bus_taken = !level;
    phase = level ? Phase::kIdle : Phase::kAddress;
    clocks = 0;
  }
};

DdcEeprom::DdcEeprom(std::vector<std::uint8_t> contents, DdcBehaviour behaviour)
    : state_(std::make_unique<State>(State{std::move(contents), behaviour})) {
  power(true, {});
}

DdcEeprom::~DdcEeprom() = default;

void DdcEeprom::power(bool on, Time /*time*/) {
  State& state = *state_;
  if (on != state.powered) {
    state.phase = State::Phase::kIdle;
    state.sending_low = state.bus_taken = false;
    state.stretch_ends = kNever;
    state.offset = 0;
    state.timer.forget_edges();
  }
  state.powered = on;
  state.scl = state.scl && !state.pulls_scl();
  state.sda = state.sda && !state.pulls_sda();
}

void DdcEeprom::bus(bool scl, bool sda, Time time) {
  State& state = *state_;
  if (!state.powered) {
    state.scl = scl;
    state.sda = sda;
    return;
  }
  if (time >= state.stretch_ends) state.stretch_ends = kNever;
  const bool clock = scl && !state.pulls_scl();
  // When both wires move at once, SDA is taken to move while SCL is low.
  if (state.scl && !clock) {
    state.scl = false;
    state.timer.clock_edge(false, time);
    state.clock_fell(time);
  }
  state.follow_data(sda, time);
  if (!state.scl && clock) {
    state.scl = true;
    state.timer.clock_edge(true, time);
    state.clock_rose();
  }
}

Time DdcEeprom::next_event() const { return state_->stretch_ends; }
bool DdcEeprom::pulls_scl_low() const { return state_->pulls_scl(); }
bool DdcEeprom::pulls_sda_low() const { return state_->pulls_sda(); }
std::int64_t DdcEeprom::bytes_read() const { return state_->bytes_read; }
bool DdcEeprom::bus_taken() const { return state_->bus_taken; }
void DdcEeprom::report_to(Report& report) const { report.checks.push_back(state_->timer.check()); }

}  // namespace panelbench
