#include <filesystem>
#include <utility>

#include "sim/capture/fst_source.h"
#include "sim/capture/signal_source.h"
#include "sim/capture/vcd_reader.h"

namespace panelbench {
namespace {

bool can_be_reopened(const std::string& path) {
  std::error_code ignored;
  return path != "-" && std::filesystem::is_regular_file(path, ignored);
}

// A VCD's text, which can start again after its header.
class DumpText : public ByteSource {
 public:
  virtual void start_pass(const std::vector<int>& nets, VcdReader& reader) = 0;
  virtual void last_pass() {}
};

class FstText : public DumpText {
 public:
  FstText(PeekedSource& bytes, const std::string& name) {
    if (!can_be_reopened(name) || !looks_like_fst(PeekedSource(open_file_source(name)))) {
      spool_.emplace(bytes);
    }
    fst_ = std::make_unique<FstSource>(spool_ ? spool_->path() : name, name);
  }

  std::size_t read(char* into, std::size_t most) override { return fst_->read(into, most); }
  void start_pass(const std::vector<int>& nets, VcdReader& reader) override {
    fst_->select(nets, reader.header_size());
    reader.restart();
  }

 private:
  std::optional<SpooledFile> spool_;
  std::unique_ptr<FstSource> fst_;
};

class FileText : public DumpText {
 public:
  FileText(std::unique_ptr<ByteSource> text, std::string path)
      : text_(std::move(text)), path_(std::move(path)) {}

  std::size_t read(char* into, std::size_t most) override { return text_->read(into, most); }
  bool cut_off() const override { return text_->cut_off(); }
  void start_pass(const std::vector<int>& /*nets*/, VcdReader& reader) override {
    if (!std::exchange(used_, true)) return;
    text_ = as_narrow_text(decompressed(open_file_source(path_), path_));
    text_->skip(reader.header_size());
    reader.restart();
  }

 private:
  std::unique_ptr<ByteSource> text_;
  std::string path_;
  bool used_ = false;
};

class PipedText : public DumpText {
 public:
  explicit PipedText(std::unique_ptr<ByteSource> text) : text_(std::move(text)) {}

  std::size_t read(char* into, std::size_t most) override { return text_.read(into, most); }
  bool cut_off() const override { return text_.cut_off(); }
  void start_pass(const std::vector<int>& /*nets*/, VcdReader& reader) override {
    text_.rewind(reader.header_size());
    reader.restart();
  }
  void last_pass() override { text_.stop_copying(); }

 private:
  RewindableSource text_;
};

std::unique_ptr<DumpText> dump_text(std::unique_ptr<PeekedSource> bytes, const std::string& name) {
  if (looks_like_fst(*bytes)) return std::make_unique<FstText>(*bytes, name);
  std::unique_ptr<ByteSource> text = as_narrow_text(std::move(bytes));
  if (can_be_reopened(name)) return std::make_unique<FileText>(std::move(text), name);
  return std::make_unique<PipedText>(std::move(text));
}

class DumpSource : public SignalSource {
 public:
  DumpSource(std::unique_ptr<DumpText> text, const std::string& name, std::optional<double> tick_fs)
      : text_(std::move(text)), reader_(*text_, name, tick_fs) {}

  const Declarations& declarations() const override { return reader_.declarations(); }
  Time tick() const override { return reader_.tick(); }

  void survey(const std::vector<int>& nets, NetListener& listener) override {
    text_->start_pass(nets, reader_);
    reader_.survey(nets, listener);
  }
  void read(const std::vector<Probe>& probes, LevelListener& listener) override {
    text_->start_pass(nets_of(probes), reader_);
    reader_.read(probes, listener);
  }
  void last_pass() override { text_->last_pass(); }
  bool cut_off() const override { return reader_.cut_off() || text_->cut_off(); }

 private:
  std::unique_ptr<DumpText> text_;
  VcdReader reader_;
};

}  // namespace

std::unique_ptr<SignalSource> open_dump(std::unique_ptr<PeekedSource> bytes,
                                        const std::string& name, std::optional<double> tick_fs) {
  return std::make_unique<DumpSource>(dump_text(std::move(bytes), name), name, tick_fs);
}

}  // namespace panelbench
