#include "models/receiver/ddc_eeprom.h"

#include "testbench/support/support.h"

namespace panelbench {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

// An I2C controller that honours clock stretching.
struct Controller {
  explicit Controller(const DdcBehaviour& behaviour = {})
      : eeprom({0x00, 0xff, 0xa5, 0x3c}, behaviour) {}

  void drive(bool scl, bool sda, Time hold) {
    eeprom.bus(scl, sda, now);
    if (scl && eeprom.next_event() != kNever)
      eeprom.bus(scl, sda, now = std::max(now, eeprom.next_event()));
    data = sda;
    now += hold;
  }
  bool clock(bool bit) {
    drive(false, data, low - set_up);
    drive(false, bit, set_up);
    drive(true, bit, high);
    return bit && !eeprom.pulls_sda_low();
  }
  // SDA falls for a START and rises for a STOP, with SCL high.
  void condition(bool to) {
    clock(!to);
    drive(true, to, after_condition);
  }
  bool send(int byte) {
    for (int bit = 7; bit >= 0; --bit) clock((byte >> bit & 1) != 0);
    return !clock(true);
  }
  std::vector<int> read(int offset, int count, int address = 0x50) {
    std::vector<int> bytes;
    condition(false);
    if (send(2 * address) && send(offset)) {
      condition(false);
      bytes.resize(send(2 * address + 1) ? count : 0);
    }
    for (int& byte : bytes) {
      for (int bit = 0; bit < 8; ++bit) byte = 2 * byte + (clock(true) ? 1 : 0);
      clock(&byte == &bytes.back());
    }
    condition(true);
    return bytes;
  }
  Check timing() const {
    Report report;
    eeprom.report_to(report);
    return check_named(report.checks, "ddc.timing");
  }

  DdcEeprom eeprom;
  Time now{};
  bool data = true;
  Time low = 5us;
  Time high = 5us;
  Time set_up = 2us;
  Time after_condition = 5us;
};

TEST(Ddc, ReadsStartAtTheOffsetWritten) {
  Controller bus;
  EXPECT_EQ(bus.timing().status, Status::kNotChecked);
  EXPECT_THAT(bus.read(1, 4), ElementsAre(0xff, 0xa5, 0x3c, 0xff));
  EXPECT_THAT(bus.read(255, 2), ElementsAre(0xff, 0x00));
  EXPECT_THAT(bus.read(0, 1, 0x51), testing::IsEmpty());
  EXPECT_EQ(bus.eeprom.bytes_read(), 6);
  EXPECT_EQ(bus.timing().status, Status::kPass);
  bus.eeprom.power(false, bus.now);
  EXPECT_THAT(bus.read(0, 1), testing::IsEmpty());
}

TEST(Ddc, TheBusIsTakenFromAStartToAStop) {
  Controller bus;
  EXPECT_FALSE(bus.eeprom.bus_taken());
  bus.condition(false);
  EXPECT_TRUE(bus.eeprom.bus_taken());
  bus.condition(true);
  EXPECT_FALSE(bus.eeprom.bus_taken());
}

TEST(Ddc, ItStretchesRefusesAndCorruptsAsSet) {
  DdcBehaviour behaviour;
  behaviour.stretch = 1ms;
  behaviour.nacks = 1;
  behaviour.corrupt_byte = 3;
  Controller bus(behaviour);
  EXPECT_THAT(bus.read(2, 2), testing::IsEmpty());
  EXPECT_THAT(bus.read(2, 2), ElementsAre(0xa5, 0x3d));
  EXPECT_GT(bus.now, 5ms);
  EXPECT_EQ(bus.timing().status, Status::kPass);
  behaviour.absent = true;
  behaviour.nacks = 0;
  EXPECT_THAT(Controller(behaviour).read(0, 1), testing::IsEmpty());
}

TEST(Ddc, AStuckWireStaysLowOrIsClockedFree) {
  DdcBehaviour behaviour;
  behaviour.sda_stuck_clocks = 3;
  Controller bus(behaviour);
  const std::vector<bool> levels{bus.clock(true), bus.clock(true), bus.clock(true)};
  EXPECT_THAT(levels, ElementsAre(false, false, true));
  EXPECT_THAT(bus.read(2, 1), ElementsAre(0xa5));
  behaviour = {};
  behaviour.sda_stuck = behaviour.scl_stuck = true;
  Controller stuck(behaviour);
  stuck.read(0, 1);
  EXPECT_TRUE(stuck.eeprom.pulls_scl_low() && stuck.eeprom.pulls_sda_low());
}

TEST(Ddc, EachBusTimeHasItsMinimum) {
  const std::pair<const char*, void (*)(Controller&)> cases[] = {
      {"SCL low was 4.5 us", [](Controller& bus) { bus.low = 4500ns, bus.high = 6us; }},
      {"SCL period was 9.5 us", [](Controller& bus) { bus.low = 4750ns, bus.high = 4750ns; }},
      {"START set-up time was 4.2 us", [](Controller& bus) { bus.low = 6us, bus.high = 4200ns; }},
      {"data set-up time was 0.1 us", [](Controller& bus) { bus.set_up = 100ns; }},
      {"START hold time was 1 us", [](Controller& bus) { bus.after_condition = 1us; }},
      {"SCL high was 3 us", [](Controller& bus) { bus.high = 3us, bus.clock(true); }},
      {"STOP set-up time was 3 us", [](Controller& bus) { bus.high = 3us, bus.condition(true); }},
      {"bus-free time was 1 us", [](Controller& bus) {
         bus.after_condition = 1us, bus.condition(true), bus.drive(true, false, 5us);
       }}};
  for (const auto& [cause, change] : cases) {
    Controller bus;
    change(bus);
    bus.read(0, 1);
    EXPECT_EQ(bus.timing().status, Status::kFail) << cause;
    EXPECT_THAT(bus.timing().message, testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace panelbench
