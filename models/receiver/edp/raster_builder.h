#pragma once

#include <optional>
#include <vector>

#include "models/findings/picture.h"
#include "models/receiver/edp/line_parser.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench::edp {

// Pixel x travels on lane x mod N, packed MSB first. A line that does not have the bytes for
// `width` pixels yields those that it does have. False if its padding is not zero.
bool unpack_pixels(const LinkLine& line, int bits_per_colour, int width, std::vector<Rgb>& pixels);
std::size_t bytes_per_lane(int width, int lanes, int bits_per_colour);

// The sink's timing generator. The link carries no syncs and no blanking pixels, so these come from
// the MSA; which lines are active, and when, comes from the link.
class RasterBuilder {
 public:
  explicit RasterBuilder(PixelSink& sink) : sink_(sink) {}

  void blank_line(const Msa& msa, LinePeriod period);
  void active_line(const Msa& msa, LinePeriod period, const std::vector<Rgb>& pixels);
  void stop();

 private:
  void send_blank_line(const Msa& msa, LinePeriod period, int index);
  void send_waiting_lines(int first_index);
  Sample* begin_line(const Msa& msa, bool in_vsync, std::size_t width);
  void send(Time start, Time end);

  PixelSink& sink_;
  std::vector<Sample> samples_;
  std::optional<Msa> msa_;  // present from the first line until stop()
  // Where VSYNC lies in the first blanking is known only once that ends.
  std::vector<LinePeriod> waiting_;
  std::optional<int> blank_lines_;  // since the last active one
  bool in_vsync_ = false;
  LinePeriod last_;
};

}  // namespace panelbench::edp
