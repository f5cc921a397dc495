#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/capture/byte_source.h"
#include "sim/capture/fst_library.h"

namespace panelbench {

bool looks_like_fst(const PeekedSource& source);

// An FST file as the text of a VCD. GTKWave's reader crashes or exits on a damaged file, so it
// runs in a child process, which also gives it a core of its own. Without its library, the child is
// GTKWave's fst2vcd, which prints every net.
class FstSource : public ByteSource {
 public:
  // `path` is a file that can be read out of order. The stream starts with the header.
  FstSource(std::string path, std::string name, bool use_library = has_fst_library());
  ~FstSource() override;

  // Once the header has been read: goes on with the changes of these nets, from time zero.
  void select(const std::vector<int>& nets, std::uint64_t header_size);

  std::size_t read(char* into, std::size_t most) override;

 private:
  void start_tool();
  void start(const std::function<bool(int out)>& work);
  void stop();

  std::string path_;
  std::string name_;
  std::string tool_;  // empty if the library reads it
  std::unique_ptr<ByteSource> pipe_;
  pid_t child_ = -1;
};

}  // namespace panelbench
