#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/capture/vcd_header.h"

namespace panelbench {

// Streams a value change dump: memory grows with the header, never with the changes. Everything
// here throws InputError.
class VcdReader {
 public:
  // Reads the header. `tick_fs` overrides the file's timescale.
  VcdReader(ByteSource& source, const std::string& name, std::optional<double> tick_fs = {});

  const Declarations& declarations() const { return header_.declarations; }
  Time tick() const;

  // Reads the changes, and tells the listener whenever a probed level has changed.
  void read(const std::vector<Probe>& probes, LevelListener& listener);
  void survey(const std::vector<int>& nets, NetListener& listener);

  // For another pass, move the source to this byte and call restart().
  std::uint64_t header_size() const { return header_size_; }
  void restart();

  // Whether the file ended in the middle of something.
  bool cut_off() const { return cut_off_; }

 private:
  // Returns the time of the last moment, which the sink may not have been told of.
  template <typename Sink>
  std::optional<Time> read_changes(Sink& sink);
  Time parse_time(std::string_view token) const;
  Time parse_unusual_time(std::string_view token) const;
  int net_of(std::string_view code) const {
    const int net = header_.codes.find(code);
    if (net == NetCodes::kUndeclared) refuse_code(code);
    return net;
  }
  [[noreturn]] void refuse_code(std::string_view code) const;
  void skip_command(std::string_view keyword);

  VcdTokens tokens_;
  VcdHeader header_;
  std::uint64_t header_size_;
  long header_lines_;
  double tick_fs_ = 1;
  std::int64_t whole_tick_fs_ = 0;  // 0 if the tick is not a whole number
  bool cut_off_ = false;
};

}  // namespace panelbench
