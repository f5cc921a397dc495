#include "sim/waves/wave_encoder.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/common/input_error.h"
#include "sim/toolchain/files.h"
#include "sim/toolchain/tool.h"

#ifdef PANELBENCH_FST_LIBRARY
#include <gtkwave/fstapi.h>
#endif

namespace panelbench {
namespace {

class VcdEncoder : public WaveEncoder {
 public:
  VcdEncoder(OutputFile& file, const std::vector<WaveSignal>& signals) : file_(file) {
    text_ = "$version panelbench " PANELBENCH_VERSION " $end\n$timescale 1ps $end\n";
    for (const std::vector<int>& group : grouped(signals)) {
      text_ += fmt::format("$scope module {} $end\n", signals[group[0]].group);
      for (const int signal : group) {
        text_ += fmt::format("$var wire {} {} {} $end\n", signals[signal].bits, code_of(signal),
                             declared_name(signals[signal], " "));
      }
      text_ += "$upscope $end\n";
    }
    text_ += "$enddefinitions $end\n#0\n";
  }

  void time(std::int64_t picoseconds) override {
    if (text_.size() > kBlockBytes) finish();
    text_ += fmt::format("#{}\n", picoseconds);
  }

  void value(int signal, const std::string& bits) override {
    text_ += (bits.size() == 1 ? bits : "b" + bits + " ") + code_of(signal) + "\n";
  }

  void finish() override {
    file_.write(text_);
    text_.clear();
  }

 private:
  static constexpr std::size_t kBlockBytes = 1U << 20;

  static std::string code_of(int signal) {
    constexpr int kLetters = '~' - 'A' + 1;
    std::string code(1, 'A' + signal % kLetters);
    return signal < kLetters ? code : code + code_of(signal / kLetters);
  }

  OutputFile& file_;
  std::string text_;
};

// Writes a VCD in the cache, and has GTKWave's vcd2fst convert it.
class ConvertedFstEncoder : public WaveEncoder {
 public:
  ConvertedFstEncoder(OutputFile& file, const std::vector<WaveSignal>& signals)
      : tool_(find_tool("vcd2fst")),
        path_(std::filesystem::absolute(file.temporary_path())),
        folder_("vcd2fst", {}),
        text_(folder_.path() / "waves.vcd"),
        encoder_(text_, signals) {}

  void time(std::int64_t picoseconds) override { encoder_.time(picoseconds); }
  void value(int signal, const std::string& bits) override { encoder_.value(signal, bits); }

  // The VCD is never committed, so it goes away with this.
  void finish() override {
    encoder_.finish();
    run_tool({"", tool_, {"-v", text_.temporary_path(), "-f", path_}, folder_.path() / "log"});
    std::error_code error;
    if (file_size(path_, error) == 0 || error) throw InputError("vcd2fst wrote no FST file");
  }

 private:
  std::filesystem::path tool_;
  std::filesystem::path path_;
  WorkFolder folder_;
  OutputFile text_;
  VcdEncoder encoder_;
};

#ifdef PANELBENCH_FST_LIBRARY
class FstEncoder : public WaveEncoder {
 public:
  FstEncoder(OutputFile& file, const std::vector<WaveSignal>& signals)
      : path_(file.temporary_path()),
        writer_(fstWriterCreate(path_.c_str(), 1), fstWriterClose),
        handles_(signals.size()) {
    if (!writer_) throw InputError("cannot start an FST file");
    fstWriterSetTimescale(writer_.get(), -12);
    fstWriterSetVersion(writer_.get(), "panelbench " PANELBENCH_VERSION);
    for (const std::vector<int>& group : grouped(signals)) {
      fstWriterSetScope(writer_.get(), FST_ST_VCD_MODULE, signals[group[0]].group.c_str(), nullptr);
      for (const int signal : group) {
        handles_[signal] = fstWriterCreateVar(writer_.get(), FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
                                              signals[signal].bits,
                                              declared_name(signals[signal], " ").c_str(), 0);
      }
      fstWriterSetUpscope(writer_.get());
    }
    fstWriterEmitTimeChange(writer_.get(), 0);
  }

  void time(std::int64_t picoseconds) override {
    fstWriterEmitTimeChange(writer_.get(), picoseconds);
  }

  void value(int signal, const std::string& bits) override {
    fstWriterEmitValueChange(writer_.get(), handles_[signal], bits.c_str());
  }

  // The library reports no write errors, so the file is read back: its last block names the
  // signals.
  void finish() override {
    writer_.reset();
    const Handle reader(fstReaderOpen(path_.c_str()), fstReaderClose);
    std::size_t names = 0;
    while (const fstHier* entry = reader ? fstReaderIterateHier(reader.get()) : nullptr) {
      names += entry->htyp == FST_HT_VAR ? 1 : 0;
    }
    if (names != handles_.size())
      throw InputError("cannot write the FST file whole; is the disk full?");
  }

 private:
  using Handle = std::unique_ptr<void, void (*)(void*)>;

  std::string path_;
  Handle writer_;
  std::vector<fstHandle> handles_;
};
#else
using FstEncoder = ConvertedFstEncoder;
#endif

}  // namespace

std::unique_ptr<WaveEncoder> vcd_encoder(OutputFile& file, const std::vector<WaveSignal>& signals) {
  return std::make_unique<VcdEncoder>(file, signals);
}

std::unique_ptr<WaveEncoder> fst_encoder(OutputFile& file, const std::vector<WaveSignal>& signals) {
  return std::make_unique<FstEncoder>(file, signals);
}

std::unique_ptr<WaveEncoder> converted_fst_encoder(OutputFile& file,
                                                   const std::vector<WaveSignal>& signals) {
  return std::make_unique<ConvertedFstEncoder>(file, signals);
}

std::string declared_name(const WaveSignal& signal, const std::string& gap) {
  return signal.bits == 1 ? signal.name
                          : fmt::format("{}{}[{}:0]", signal.name, gap, signal.bits - 1);
}

std::vector<std::vector<int>> grouped(const std::vector<WaveSignal>& signals) {
  std::vector<std::vector<int>> groups;
  for (std::size_t signal = 0; signal < signals.size(); ++signal) {
    auto group = std::find_if(groups.begin(), groups.end(), [&](const std::vector<int>& members) {
      return signals[members[0]].group == signals[signal].group;
    });
    if (group == groups.end()) group = groups.emplace(group);
    group->push_back(static_cast<int>(signal));
  }
  return groups;
}

}  // namespace panelbench
