#include "sim/capture/vcd_reader.h"

#include <fmt/core.h>

#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;

// Gives a stream a byte at a time, so that every token straddles a refill.
class TrickleSource : public ByteSource {
 public:
  explicit TrickleSource(const std::string& bytes) : source_(memory_source(bytes)) {}
  std::size_t read(char* into, std::size_t /*most*/) override { return source_->read(into, 1); }

 private:
  std::unique_ptr<ByteSource> source_;
};

// "TIME:DIGITS" for each change of the first variable, with times in ps.
std::string changes_in(const std::string& bytes, std::optional<double> tick_fs = {}) {
  struct Log : LevelListener {
    bool levels(Levels levels, Time time) override {
      text += fmt::format("{:g}:", static_cast<double>(time.count()) / 1000);
      for (int bit = width - 1; bit >= 0; --bit) {
        text += levels.unknown >> bit & 1 ? 'x' : levels.high >> bit & 1 ? '1' : '0';
      }
      text += ' ';
      return true;
    }
    void finish(Time /*time*/) override {}
    int width = 0;
    std::string text;
  } log;
  const auto source = as_narrow_text(decompressed(std::make_unique<TrickleSource>(bytes), "f"));
  VcdReader reader(*source, "f", tick_fs);
  const Variable& variable = reader.declarations().variables.at(0);
  log.width = variable.width;
  std::vector<Probe> probes(log.width);
  for (int bit = 0; bit < log.width; ++bit) probes[bit] = {{variable.net, bit}, bit};
  reader.read(probes, log);
  return log.text + (reader.cut_off() || source->cut_off() ? "cut off" : "end");
}

std::string header(const std::string& timescale = "1ps") {
  return "$timescale " + timescale +
         " $end\n$var wire 4 ! bus [3:0] $end $var real 64 r v $end $var wire 1 long# w $end\n"
         "$enddefinitions $end\n";
}

TEST(VcdReader, ReadsWhatSimulatorsWrite) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"#0 b1 ! #5 b1010 !\n", "0:0001 5:1010 end"},
      {"#0 bx ! #1 bz1 ! #2 b0x !\n", "0:xxxx 1:xxx1 2:000x end"},
      {"#0 bUHL- ! #1 BW101 !\n", "0:x10x 1:x101 end"},
      {"$dumpvars b1 ! $end #7 #9 b0 !\n", "7:0001 9:0000 end"},
      {"#0 b1 ! b11 ! #0 b111 ! #1\n", "0:0111 end"},
      {"#0 r1.5e3 r sidle r 1long# 0 long# b1 !\n", "0:0001 end"},
      {"#0 $comment b1 ! $end b0 ! #4 $dumpoff bx ! $end\n", "0:0000 4:xxxx end"},
      {"#0.5 b1 ! #1e3 b0 !\r\n", "0.5:0001 1000:0000 end"},
      {"#0 b1 ! #12", "0:0001 cut off"},
      {"#0 b1 ! #3 b10", "0:0001 cut off"},
      {"#0 b1 ! #3 b10 \n", "0:0001 cut off"},
      {"#0 b1 ! $comment never ends\n", "0:0001 cut off"},
  };
  for (const auto& [body, changes] : cases) EXPECT_EQ(changes_in(header() + body), changes) << body;
}

TEST(VcdReader, ReadsLongTimesAndWideBuses) {
  const std::string wide = "$timescale 1fs $end $var wire 10 ! bus $end $enddefinitions $end\n";
  EXPECT_EQ(changes_in(wide + "#00000000987654 b1011010001 ! #12345600000000000 b11z10010 !\n"),
            "987.654:1011010001 1.23456e+13:0011x10010 end");
  EXPECT_THAT(refusal([&] { changes_in(wide + "#1234:6789\n"); }), HasSubstr("is not a time"));
}

TEST(VcdReader, TakesAnyTimescale) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 fs", "0.002"}, {"100ps", "200"},       {"\n10\nNS\n", "20000"},
      {"1 s", "2e+12"},  {"41.667 ns", "83334"}, {"500 as", "0.001"}};
  for (const auto& [timescale, time] : cases) {
    EXPECT_EQ(changes_in(header(timescale) + "#2 b1 !\n"), time + ":0001 end");
  }
  EXPECT_EQ(changes_in(header("1s") + "#20000 b1 !\n", 1000), "20000:0001 end");
}

TEST(VcdReader, SeesThroughEncodingsAndCompression) {
  const std::string plain = header() + "#0 b1 ! #5 b1010 !\n";
  std::string little = "\xff\xfe";
  std::string big = "\xfe\xff";
  for (const char character : plain) {
    little += {character, '\0'};
    big += {'\0', character};
  }
  const std::string gzip = run_process({"gzip"}, plain).out;
  const std::string xz = run_process({"xz"}, plain).out;
  const std::string two_members =
      run_process({"gzip"}, plain.substr(0, 9)).out + run_process({"gzip"}, plain.substr(9)).out;
  for (const std::string& bytes : {"\xef\xbb\xbf" + plain, "META samplerate: 1000\n" + plain,
                                   little, big, gzip, xz, two_members}) {
    EXPECT_EQ(changes_in(bytes), "0:0001 5:1010 end");
  }
  for (std::string packed : {gzip, xz}) {
    EXPECT_EQ(changes_in(packed.substr(0, packed.size() - 3)), "0:0001 5:1010 cut off");
    packed[packed.size() - 6] ^= 1;
    EXPECT_THAT(refusal([&] { changes_in(packed); }), HasSubstr("data is damaged"));
  }
}

TEST(VcdReader, RefusalsNameTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"time,clk\n0,1\n", "not a VCD"},
      {"$timescale 1ps $end\n$var wire", "f:2: the file is cut off inside its header"},
      {"$var wire 1 ! a $end $enddefinitions $end\n", "no $timescale"},
      {header("0 ns"), "f:1: '0 ns' is not a timescale"},
      {"$var wire -4 ! a $end\n", "f:1: '-4' is not a width"},
      {"$var wire 1 ! $end\n", "$var needs"},
      {"$var wire 1 ! a $end\n#0\n", "f:2: found '#0' before $enddefinitions"},
      {header() + "#5\n#4\n", "f:5: time goes back to '#4'"},
      {header() + "#nan\n", "'#nan' is not a time"},
      {header("1s") + "#5000\n", "--timescale"},
      {header() + "#99999999999999999999999\n", "over an hour"},
      {header() + "1?\n", "no $var has the code '?'"},
      {header() + "b12 !\n", "'12' is not a binary value"},
      {header() + "\xc2\x9b[2J\n", "'\\xc2\\x9b[2J' is not a time or a value change"},
  };
  for (const auto& entry : cases) {
    EXPECT_THAT(refusal([&] { changes_in(entry.first); }), HasSubstr(entry.second));
  }
  const auto endless = memory_source(std::string(2 << 20, 'a'));
  EXPECT_THAT(refusal([&] { VcdReader(*endless, "f"); }), HasSubstr("longer than 1 MB"));
}

}  // namespace
}  // namespace panelbench
