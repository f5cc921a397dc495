#pragma once

#include <sys/types.h>

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/capture/byte_source.h"
#include "sim/capture/waveform.h"

namespace panelbench {

bool looks_like_fst(const PeekedSource& source);

// An FST file as the text of a VCD. GTKWave's reader crashes or exits on a damaged file, so it
// runs in a child process, which also gives it a core of its own.
class FstSource : public ByteSource {
 public:
  // `path` is a file that can be read out of order. The stream holds the header alone at first.
  FstSource(std::string path, std::string name);
  ~FstSource() override;

  // Once the header has been read: goes on with the changes of these nets, from time zero.
  void select(const std::vector<int>& nets);
  void select(const std::vector<Probe>& probes) { select(nets_of(probes)); }

  std::size_t read(char* into, std::size_t most) override;

 private:
  void start(const std::function<bool(void* reader, FILE* out)>& work);
  void stop();

  std::string path_;
  std::string name_;
  std::unique_ptr<ByteSource> pipe_;
  pid_t child_ = -1;
};

}  // namespace panelbench
