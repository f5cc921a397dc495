#include "testbench/support/icarus_replay.h"

#include <fmt/core.h>

#include <chrono>
#include <utility>

#include "models/common/text.h"

namespace panelbench {

IcarusReplay::IcarusReplay(std::string top, std::string parameters)
    : top_(std::move(top)), parameters_(std::move(parameters)) {}

int IcarusReplay::clock(const std::string& name) {
  clocks_.push_back(name);
  return static_cast<int>(clocks_.size() - 1);
}

void IcarusReplay::tie(const std::string& name, int bits, std::uint32_t value) {
  ties_.push_back(fmt::format(".{}({}'d{})", name, bits, value));
}

void IcarusReplay::input(const std::string& name, int bits, const void* port) {
  inputs_.push_back({name, bits, static_cast<const std::uint8_t*>(port)});
}

void IcarusReplay::output(const std::string& name, int bits, const void* port) {
  outputs_.push_back({name, bits, static_cast<const std::uint8_t*>(port)});
}

// A line holds the clock, whether to compare, and then all inputs and all outputs in whole bytes.
void IcarusReplay::edge(int clock, bool settled) {
  constexpr const char* kDigits = "0123456789abcdef";
  vectors_ += {kDigits[clock], ' ', kDigits[settled ? 1 : 0]};
  for (const auto* ports : {&inputs_, &outputs_}) {
    vectors_ += " 0";
    for (const Port& port : *ports) {
      for (int byte = (port.bits - 1) / 8; byte >= 0; --byte) {
        vectors_ += {kDigits[port.bytes[byte] >> 4], kDigits[port.bytes[byte] & 15]};
      }
    }
  }
  vectors_ += '\n';
}

std::string IcarusReplay::testbench(const std::string& vectors) const {
  std::vector<std::string> connections = ties_;
  std::string padding;
  for (std::size_t i = 0; i < clocks_.size(); ++i) {
    connections.push_back(fmt::format(".{}(clocks[{}])", clocks_[i], i));
  }
  const auto connect = [&](const std::vector<Port>& ports, const std::string& bus) {
    int low = 0;
    for (auto port = ports.rbegin(); port != ports.rend(); ++port) {
      connections.push_back(fmt::format(".{}({}[{}+:{}])", port->name, bus, low, port->bits));
      if (bus == "found" && port->bits % 8 != 0) {
        padding += fmt::format("assign found[{}+:{}] = 0;\n", low + port->bits, 8 - port->bits % 8);
      }
      low += (port->bits + 7) / 8 * 8;
    }
    return low;
  };
  const int input_bits = connect(inputs_, "given");
  const int output_bits = connect(outputs_, "found");
  return fmt::format(R"(module replay;
reg [7:0] clocks = 0, clock, settled;
reg [{0}:0] given;
reg [{1}:0] expected;
wire [{1}:0] found;
integer file, edges = 0;
{2}{3} #({4}) under_test ({5});
initial begin
  file = $fopen("{6}", "r");
  while ($fscanf(file, "%h %h %h %h", clock, settled, given, expected) == 4) begin
    #1 clocks = 1 << clock;
    #1 clocks = 0;
    if (settled && found !== expected) begin
      $display("edge %0d: Icarus has %h, Verilator %h", edges, found, expected);
      $finish(0);
    end
    edges = edges + 1;
  end
  $display("%0d edges agree", edges);
  $finish(0);
end
endmodule
)",
                     input_bits - 1, output_bits - 1, padding, top_, parameters_,
                     join(connections, ", "), vectors);
}

std::string IcarusReplay::run(double* seconds) const {
  const ScratchFolder folder;
  std::vector<std::string> compile{
      "iverilog", "-g2005", "-o", folder / "replay",
      folder.write("replay.v", testbench(folder.write("vectors", vectors_)))};
  for (const char* part : {"video", "lvds", "edp", "control"}) {
    for (const char* flag : {"-y", "-I"})
      compile.push_back(flag + (source_folder() / "rtl" / part).string());
  }
  const Outcome compiled = run_process(compile);
  if (compiled.status != 0) return compiled.err;
  const auto start = std::chrono::steady_clock::now();
  const Outcome outcome = run_process({"vvp", "-n", folder / "replay"});
  if (seconds != nullptr) *seconds = Seconds(std::chrono::steady_clock::now() - start).count();
  return std::string(trim(outcome.out + outcome.err));
}

}  // namespace panelbench
