#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/io/output_file.h"
#include "sim/waves/wave_file.h"

namespace panelbench {

// One file format. It starts at time 0, and signals of one group stand in one scope.
class WaveEncoder {
 public:
  virtual ~WaveEncoder() = default;
  virtual void time(std::int64_t picoseconds) = 0;
  // A character for each bit, the most significant first.
  virtual void value(int signal, const std::string& bits) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<WaveEncoder> vcd_encoder(OutputFile& file, const std::vector<WaveSignal>& signals);
std::unique_ptr<WaveEncoder> fst_encoder(OutputFile& file, const std::vector<WaveSignal>& signals);
// What fst_encoder() gives in a build without GTKWave's library.
std::unique_ptr<WaveEncoder> converted_fst_encoder(OutputFile& file,
                                                   const std::vector<WaveSignal>& signals);

// "red[7:0]"
std::string declared_name(const WaveSignal& signal, const std::string& gap = "");

// The numbers of the signals, gathered by group in the order of first mention.
std::vector<std::vector<int>> grouped(const std::vector<WaveSignal>& signals);

}  // namespace panelbench
