#include "sim/harness/serial_terminal.h"

#include "sim/harness/kernel.h"

namespace panelbench {
namespace {

sc_core::sc_time bit_times(double count) { return kernel_time(to_time(Seconds(count / 115'200))); }

}  // namespace

SerialTerminal::SerialTerminal(const sc_core::sc_module_name& name, SlowPins& pins)
    : sc_module(name), pins_(pins) {
  SC_THREAD(listen);
}

void SerialTerminal::send(std::string_view bytes, double baud_scale) {
  for (const unsigned char byte : bytes) {
    const unsigned framed = 0x200U | byte << 1;
    for (int bit = 0; bit < 10; ++bit) {
      pins_.uart_rx = (framed >> bit & 1) != 0;
      sc_core::wait(bit_times(1 / baud_scale));
    }
  }
}

void SerialTerminal::send_break() {
  pins_.uart_rx = false;
  sc_core::wait(bit_times(25));
  pins_.uart_rx = true;
  sc_core::wait(bit_times(2));
}

void SerialTerminal::listen() {
  for (;;) {
    wait(pins_.uart_tx.negedge_event());
    wait(bit_times(0.5));
    unsigned byte = 0;
    for (int bit = 0; bit < 8; ++bit) {
      wait(bit_times(1));
      byte |= unsigned{pins_.uart_tx.read()} << bit;
    }
    wait(bit_times(1));
    received += static_cast<char>(pins_.uart_tx.read() ? byte : 0xff);
  }
}

}  // namespace panelbench
