#include "sim/capture/signal_source.h"

#include <fmt/core.h>

#include <cstdlib>

#include "sim/capture/fst_source.h"
#include "sim/capture/vcd_reader.h"
#include "sim/waves/wave_encoder.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

// Sums up the changes of a pass.
struct LevelDigest : LevelListener {
  bool levels(Levels levels, Time time) override {
    if (levels.high == last) return true;
    last = levels.high;
    sum = sum * 31 + levels.high + time.count();
    return ++count != most;
  }
  void finish(Time /*time*/) override {}
  std::uint64_t last = ~0ULL;
  std::uint64_t sum = 0;
  std::int64_t count = 0;
  std::int64_t most = -1;
};

// One wide bus, for long enough that a copy of it outgrows memory.
class NoisyBus : public LiveSource {
 public:
  static constexpr std::int64_t kSteps = 400'000;
  static std::uint64_t value_at(std::int64_t step) { return step * 0x9e3779b97f4a7c15ULL; }

  const Declarations& declarations() const override { return declarations_; }
  Time tick() const override { return Time(1000); }
  Time now() const override { return tick() * step_; }
  bool advance(const PanelProgress& /*progress*/, std::vector<NetChange>& changes) override {
    for (int count = 0; count < 1000; ++count, ++step_)
      changes.push_back({now(), 0, value_at(step_)});
    return step_ < kSteps;
  }

 private:
  Declarations declarations_{{Scope()}, {{0, "bus", 0, 64, 63}}};
  std::int64_t step_ = 0;
};

TEST(SignalSources, EveryPassGivesTheSameLevels) {
  const std::vector<Probe> probes{{{0, 2}, 0}, {{0, 0, true}, 5}, {{0, 7}, 40}};
  std::string text = "$timescale 1ps $end $var wire 64 ! bus $end $enddefinitions $end\n";
  LevelDigest expected;
  for (std::int64_t step = 0; step < NoisyBus::kSteps; ++step) {
    const std::uint64_t value = NoisyBus::value_at(step);
    text += fmt::format("#{}\nb{:b} !\n", step, value & 0xff);
    expected.levels({(value >> 2 & 1) | (~value & 1) << 5 | (value >> 7 & 1) << 40},
                    Time(1000 * step));
  }
  const ScratchFolder folder;
  const std::string path = folder.write("dump.vcd", text);
  NoisyBus bus;
  std::vector<std::unique_ptr<SignalSource>> sources;
  sources.push_back(open_dump(decompressed(open_file_source(path), path), path, {}));
  sources.push_back(open_dump(decompressed(open_file_source(path), "-"), "-", {}));
  sources.push_back(open_live(bus));
  for (const auto& source : sources) {
    for (const std::int64_t most : {10, 380'000, 5}) {
      LevelDigest start;
      start.most = most;
      source->read(probes, start);
      EXPECT_EQ(start.count, most);
    }
    source->last_pass();
    LevelDigest whole;
    source->read(probes, whole);
    EXPECT_EQ(whole.sum, expected.sum);
  }
}

TEST(SignalSources, FstGoesThroughGtkwavesToolsAsThroughItsLibrary) {
  const ScratchFolder folder;
  setenv("PANELBENCH_CACHE", (folder / "cache").c_str(), 1);
  LevelDigest expected;
  OutputFile file(folder / "waves.fst");
  const auto encoder = converted_fst_encoder(file, {{"top", "other", 1}, {"top", "count", 2}});
  for (std::uint64_t step = 1; step <= 100; ++step) {
    encoder->time(static_cast<std::int64_t>(step));
    encoder->value(1, fmt::format("{:02b}", step % 4));
    expected.levels({step % 4}, Time(1000 * step));
  }
  encoder->finish();
  file.commit();
  for (const bool use_library : {false, has_fst_library()}) {
    FstSource fst(folder / "waves.fst", "f", use_library);
    VcdReader reader(fst, "f");
    for (int pass = 0; pass < 2; ++pass) {
      fst.select({1}, reader.header_size());
      reader.restart();
      LevelDigest read;
      read.last = 0;
      reader.read({{{1, 0}, 0}, {{1, 1}, 1}}, read);
      EXPECT_EQ(read.sum, expected.sum);
    }
  }
  FstSource damaged(folder.write("cut.fst", file_contents(folder / "waves.fst").substr(0, 350)),
                    "f", false);
  EXPECT_THAT(refusal([&] { VcdReader(damaged, "f"); }), testing::HasSubstr("damaged or cut off"));
}

}  // namespace
}  // namespace panelbench
