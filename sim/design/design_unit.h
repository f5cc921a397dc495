#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sim/design/verilog_tokens.h"

namespace panelbench {

// Tokens from `first` up to, but not with, `end`.
struct TokenSpan {
  std::size_t first = 0;
  std::size_t end = 0;

  bool empty() const { return first >= end; }
};

// One name of a declaration such as `output reg [7:0] a = 0, b;`.
struct Declared {
  enum class Kind { kInput, kOutput, kInout, kNet, kParameter };

  Kind kind = Kind::kNet;
  std::string name;
  TokenSpan type;   // `output reg [7:0]`
  TokenSpan whole;  // `a = 0`
  TokenSpan value;  // `0`
  bool in_header = false;
  bool is_vector = false;
  bool is_array = false;  // or anything else that is not a row of bits

  bool is_port() const { return kind != Kind::kNet && kind != Kind::kParameter; }
};

// `.name(value)`, or `value` alone, or a defparam's `instance.name = value`.
struct Binding {
  std::string name;
  std::size_t name_at = 0;
  TokenSpan whole;
  TokenSpan value;
};

struct Instance {
  std::string type;
  std::string name;  // empty if it has none, which some tools allow
  std::size_t type_at = 0;
  std::size_t ports_at = 0;
  std::vector<Binding> parameters;
  std::vector<Binding> ports;
  bool is_plain = false;  // neither in a generate block nor an array
};

// A Verilog module, package or interface, as far as finding the design needs it; or a VHDL entity,
// which has no tokens.
struct Unit {
  std::string name;
  const SourceFile* file = nullptr;
  int line = 0;
  bool is_module = true;
  bool is_vhdl = false;
  bool is_model = false;            // one of ours
  bool is_stub = false;             // ports and no body
  std::vector<std::size_t> delays;  // where each `#` of one stands
  bool has_waits = false;           // it needs a simulator's delays to do anything
  std::string time_unit = "1ns";
  Tokens tokens;
  std::size_t body_at = 0;
  std::vector<std::string> port_order;
  std::vector<Declared> declared;
  std::vector<Instance> instances;

  const Declared* port(const std::string& port_name) const;
  const Declared* parameter(const std::string& parameter_name) const;
  std::string text_of(TokenSpan span) const;
  std::string place() const { return file->shown + ":" + std::to_string(line); }
};

struct ParsedFile {
  std::vector<Unit> units;
  Tokens outside;  // what lies between the units
};

ParsedFile parse_verilog(const Tokens& tokens);

// The parts of `span` between the commas that are outside brackets.
std::vector<TokenSpan> comma_separated(const Tokens& tokens, TokenSpan span);

// The index just after the procedural statement that starts at `first`.
std::size_t after_statement(const Tokens& tokens, std::size_t first);

// `always @(posedge clk or negedge reset_n) if (!reset_n) ...`
struct ClockedBlock {
  struct Edge {
    bool rising = true;
    TokenSpan signal;
    bool is_reset = false;  // an `if` at the block's head tests it
  };
  std::vector<Edge> edges;
  std::size_t statement_at = 0;  // past any `begin`
};

std::vector<ClockedBlock> clocked_blocks(const Unit& unit);

}  // namespace panelbench
