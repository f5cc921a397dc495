#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/toolchain/files.h"

namespace panelbench {

struct GhdlJob {
  std::string entity;
  std::vector<std::string> generics;  // NAME=VALUE
  FileSet files;
  std::vector<std::string> order;
  std::string data_stamp;  // changes with any file that the VHDL reads

  void add(const std::string& name, std::string text);
};

// `ghdl --synth` as Verilog, cached. Throws InputError.
std::string ghdl_netlist(const GhdlJob& job);

// GHDL 2 writes Verilog that differs from its own netlist: a multiplexer loses its default, signed
// operators and some first values are lost, and a wide constant becomes a string. This restores
// them, from the same netlist written as VHDL. GHDL 5 still loses the sign of a remainder.
std::string restored_netlist(std::string_view verilog, std::string_view vhdl);

}  // namespace panelbench
