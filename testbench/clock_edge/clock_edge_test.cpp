// clock_edge() against Verilator's own eval(): from random states, every variable on every edge.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <cstring>
#include <random>
#include <string>
#include <vector>

#include "VAwkward_variables.h"
#include "VBothEdges_variables.h"
#include "VEdp_variables.h"
#include "VLvdsDual_variables.h"
#include "VLvdsSingle_variables.h"

namespace panelbench {
namespace {

using Words = std::array<std::uint64_t, 4>;

struct Variable {
  std::string name;
  void* storage;
  std::size_t bytes;
  int bits;

  bool is_clock() const { return name.size() >= 5 && name.substr(name.size() - 5) == "clk_i"; }
  bool is_reset() const { return name.find("reset") != std::string::npos; }

  void set(const Words& value) const {
    Words cut{};
    for (int bit = 0; bit < bits; ++bit) cut.at(bit / 64) |= value.at(bit / 64) & 1ULL << bit % 64;
    std::memcpy(storage, cut.data(), bytes);
  }
};

struct VariableList {
  template <typename Value>
  void operator()(const std::string& name, Value& value, int bits) {
    all.push_back({name, &value, sizeof value, bits});
  }
  template <typename Value, std::size_t kDepth>
  void operator()(const std::string& name, VlUnpacked<Value, kDepth>& memory, int bits) {
    // The console's text is far the largest, and is never written.
    if (name.find("rom_q") != std::string::npos) return;
    for (std::size_t at = 0; at < kDepth; ++at) {
      (*this)(fmt::format("{}[{}]", name, at), memory[at], bits);
    }
  }
  std::vector<Variable> all;
};

// Two copies of a model: one takes the shortcut, and the other is clocked by the book.
template <typename Model>
class Twins {
 public:
  Twins() {
    for_each_variable(*quick.rootp, quick_variables_);
    for_each_variable(*plain.rootp, plain_variables_);
    for (std::size_t at = 0; at < count(); ++at) {
      if (quick_variables_.all[at].is_clock()) clocks_.push_back(at);
    }
    settle();
  }

  // Gives about one variable in `one_in` a new value. Small ones let counters run out.
  void scramble(unsigned one_in) {
    for (std::size_t at = 0; at < count(); ++at) {
      const Variable& variable = quick_variables_.all[at];
      if (variable.is_clock() || random_() % one_in != 0) continue;
      Words value{random_(), random_(), random_(), random_()};
      if (random_() % 2 == 0) value = {random_() % 16};
      if (variable.is_reset() && random_() % 8 != 0) value = {};
      set(at, value);
    }
    settle();
  }

  void pulse(const std::string& input) {
    for (const std::uint64_t level : {1, 0}) {
      for (std::size_t at = 0; at < count(); ++at) {
        if (quick_variables_.all[at].name == input) set(at, {level});
      }
      settle();
      for (int edges = 0; edges < 16; ++edges) edge();
    }
  }

  void edge() {
    const std::size_t at = clocks_[random_() % clocks_.size()];
    clock_edge(quick, *static_cast<CData*>(quick_variables_.all[at].storage));
    for (const std::uint64_t level : {0, 1}) {
      plain_variables_.all[at].set({level});
      plain.eval();
    }
  }

  // The name of the first variable that differs, or "".
  std::string difference() const {
    for (std::size_t at = 0; at < count(); ++at) {
      const Variable& own = quick_variables_.all[at];
      if (std::memcmp(own.storage, plain_variables_.all[at].storage, own.bytes) != 0)
        return own.name;
    }
    return "";
  }

  Model quick;
  Model plain;

 private:
  std::size_t count() const { return quick_variables_.all.size(); }
  void set(std::size_t at, const Words& value) {
    quick_variables_.all[at].set(value);
    plain_variables_.all[at].set(value);
  }
  void settle() {
    quick.eval();
    plain.eval();
  }

  VariableList quick_variables_;
  VariableList plain_variables_;
  std::vector<std::size_t> clocks_;
  std::mt19937_64 random_{1};
};

template <typename Model>
class ClockEdge : public testing::Test {};

using Models = testing::Types<VAwkward, VLvdsSingle, VLvdsDual, VEdp>;
TYPED_TEST_SUITE(ClockEdge, Models);

TYPED_TEST(ClockEdge, EqualsEvalFromRandomStates) {
  Twins<TypeParam> twins;
  std::array<int, 2> rested{};
  int edges = 0;
  for (int state = 0; state < 400; ++state) {
    // A state that is all new needs a while to settle.
    const bool all_new = state % 40 == 0;
    twins.scramble(all_new ? 1 : 40);
    // From some states the console prints for ever, and nothing would rest.
    if (state % 20 == 15) twins.pulse("power_on_reset_i");
    for (int edge = 0; edge < (all_new || state % 10 == 5 ? 4000 : 100); ++edge, ++edges) {
      for (const int clock : {0, 1}) rested.at(clock) += twins.quick.rootp->__Vresting >> clock & 1;
      twins.edge();
      ASSERT_EQ(twins.difference(), "") << "state " << state << ", edge " << edge;
    }
  }
  // Each clock took both ways through its edge, and often.
  for (const int count : rested) {
    EXPECT_GT(count, edges / 10);
    EXPECT_LT(count, edges - 400);
  }
}

TEST(ClockEdge, AModelWithNoShortcutIsClockedByEval) {
  Twins<VBothEdges> twins;
  for (int edge = 0; edge < 10; ++edge) twins.edge();
  EXPECT_EQ(twins.difference(), "");
  EXPECT_EQ(twins.quick.rising_o, 1 + 9 * 4);
}

TEST(ClockEdge, TheComparisonNoticesOneWrongBit) {
  Twins<VAwkward> twins;
  twins.quick.rootp->awkward__DOT__memory_q[7] ^= 0x80;
  EXPECT_EQ(twins.difference(), "awkward__DOT__memory_q[7]");
}

}  // namespace
}  // namespace panelbench
