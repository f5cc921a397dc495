#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "models/findings/report.h"

namespace panelbench {

struct DdcBehaviour {
  Time stretch{};       // SCL is held low for this long after each acknowledge bit
  bool absent = false;  // never acknowledges; so does an EEPROM with no contents
  int nacks = 0;        // refuses its address this many times first
  bool sda_stuck = false;
  bool scl_stuck = false;
  int sda_stuck_clocks = 0;         // as if cut off in mid-byte: lets go after this many clocks
  std::optional<int> corrupt_byte;  // the byte at this offset is read with bit 0 inverted
};

// The EDID EEPROM of an LVDS panel: an I2C target at 0x50, which also times the bus.
class DdcEeprom {
 public:
  explicit DdcEeprom(std::vector<std::uint8_t> contents, DdcBehaviour behaviour = {});
  ~DdcEeprom();

  // It starts powered. Without power it pulls nothing low and ignores the bus.
  void power(bool on, Time time);

  // What the *source* does with each wire: true lets it float high, false pulls it low. Call at
  // every change and at next_event(), then read the pulls. (The wires' own levels serve too, if
  // this is called again whenever a pull changes them.)
  void bus(bool scl, bool sda, Time time);
  Time next_event() const;  // kNever if none

  bool pulls_scl_low() const;
  bool pulls_sda_low() const;

  std::int64_t bytes_read() const;
  bool bus_taken() const;  // there has been a START, and no STOP since
  // Adds ddc.timing.
  void report_to(Report& report) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace panelbench
