// Compiled at run time, in one unit with the Verilated panelbench_bench that follows it.
#include <memory>

#include "Vdesign.h"
#include "design_driver.h"
#include "time_base.h"
#include "verilated.h"

namespace panelbench {
namespace {

std::vector<NetShape> net_shapes;
DataFileFinder find_data_file;

class Driver final : public DesignDriver {
 public:
  void start(const std::vector<std::uint64_t>& inputs,
             const std::vector<DrivenClock>& clocks) override {
    model_.reset();
    time_base = TimeBase();
    context_ = std::make_unique<VerilatedContext>();
    context_->threads(1);
    context_->randSeed(1);
    model_ = std::make_unique<Vdesign>(context_.get());
    nets_ = {
#include "design_nets.h"
    };
    net_shapes.resize(nets_.size());
    for (std::size_t net = 0; net < nets_.size(); ++net) {
      *nets_[net] = inputs.empty() ? 0 : inputs[net];
    }
    clocks_.clear();
    for (const DrivenClock& clock : clocks) {
      clocks_.push_back({nets_[clock.net], clock.digit, time_base.add_clock(clock.hz)});
    }
    watched_.clear();
    steps_ = 0;
    is_fresh_ = true;
    is_due_ = false;
    model_->clocks_i = 0;
    model_->awake_i = 0;
    model_->eval();
    model_->awake_i = 1;
    settle();
  }

  void flip_input(int net, int digit) override {
    *nets_[net] ^= QData{1} << digit;
    is_due_ = true;
  }

  void watch(const std::vector<int>& nets) override {
    watched_.clear();
    for (const int net : nets) watched_.push_back({nets_[net], *nets_[net], net});
  }

  std::size_t run(std::int64_t until_fs, std::int64_t most_steps,
                  std::vector<DriverChange>& changes) override {
    DriverChange* next = changes.data();
    if (is_fresh_) {
      for (const Watched& net : watched_) *next++ = {0, net.last, net.number};
      is_fresh_ = false;
    }
    const DriverChange* const full = changes.data() + changes.size() - watched_.size();
    Vdesign& model = *model_;
    ClockSources& sources = time_base.sources;
    std::int64_t left = most_steps;
    for (; left > 0 && next <= full && !context_->gotFinish(); --left) {
      std::int64_t time_fs = is_due_ ? time_base.now_fs + 1 : sources.next_evaluation_fs();
      is_due_ = false;
      if (model.eventsPending()) time_fs = std::min<std::int64_t>(time_fs, model.nextTimeSlot());
      if (time_fs > until_fs) {
        time_base.now_fs = until_fs;
        break;
      }
      time_base.now_fs = time_fs;
      context_->time(time_fs);
      const std::uint32_t levels = sources.levels_at(time_fs);
      model.clocks_i = levels;
      for (const Clock& clock : clocks_) {
        *clock.net = (*clock.net & ~(QData{1} << clock.digit)) | QData{levels >> clock.source & 1}
                                                                     << clock.digit;
      }
      settle();
      for (Watched& net : watched_) {
        const QData value = *net.value;
        *next = {time_fs, value, net.number};
        next += value != net.last ? 1 : 0;
        net.last = value;
      }
    }
    steps_ += most_steps - left;
    return next - changes.data();
  }

  std::int64_t now_fs() const override { return time_base.now_fs; }
  std::int64_t steps() const override { return steps_; }
  bool finished() const override { return context_->gotFinish(); }
  const std::vector<NetShape>& shapes() const override { return net_shapes; }
  const std::vector<PllRecord>& plls() const override { return time_base.plls; }
  const std::vector<CellComplaint>& complaints() const override { return time_base.complaints; }

 private:
  // A delay of 0 ends within the same moment.
  void settle() {
    constexpr int kMostRounds = 100000;
    model_->eval();
    for (int round = 0; model_->eventsPending() && model_->nextTimeSlot() == context_->time();
         ++round) {
      if (round == kMostRounds) throw std::runtime_error("the design loops on a delay of 0");
      model_->eval();
    }
  }

  struct Clock {
    QData* net;
    int digit;
    int source;
  };

  struct Watched {
    const QData* value;
    QData last;
    int number;
  };

  std::unique_ptr<VerilatedContext> context_;
  std::unique_ptr<Vdesign> model_;
  std::vector<QData*> nets_;
  std::vector<Clock> clocks_;
  std::vector<Watched> watched_;
  std::int64_t steps_ = 0;
  bool is_fresh_ = false;
  bool is_due_ = false;
};

}  // namespace
}  // namespace panelbench

extern "C" {

void panelbench_net_shape(int net, int width, int left, int right) {
  panelbench::net_shapes.at(net) = {width, left, right};
}

const char* panelbench_file(const char* name, const char* source, int line, int writes) {
  static std::string path;
  path = panelbench::find_data_file(name, source, line, writes != 0);
  return path.c_str();
}

panelbench::DesignDriver* make_design_driver(const panelbench::DataFileFinder& finder) {
  panelbench::find_data_file = finder;
  return new panelbench::Driver();
}
}
