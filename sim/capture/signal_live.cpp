#include "sim/capture/signal_live.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "sim/capture/signal_source.h"

namespace panelbench {
namespace {

// What a simulation has given so far, packed to about seven bytes a change. Past a few megabytes it
// moves to a temporary file.
class ChangeTape {
 public:
  void append(const std::vector<NetChange>& changes) {
    constexpr std::size_t kMostInMemory = 4 << 20;
    const std::size_t start = memory_.size();
    Time previous{};
    for (const NetChange& change : changes) {
      put((change.time - std::exchange(previous, change.time)).count());
      put(change.net);
      put(change.value);
    }
    ends_.push_back((ends_.empty() ? 0 : ends_.back()) + memory_.size() - start);
    if (memory_.size() < kMostInMemory) return;
    if (!file_) file_.emplace();
    file_->append(memory_);
    filed_ += memory_.size();
    memory_.clear();
  }

  std::size_t batches() const { return ends_.size(); }

  void replay(std::size_t batch, std::vector<NetChange>& changes) const {
    const std::uint64_t start = batch == 0 ? 0 : ends_[batch - 1];
    std::string bytes(ends_[batch] - start, '\0');
    if (file_ && start < filed_) {
      for (std::size_t done = 0; done < bytes.size();) {
        done += file_->read_at(start + done, &bytes[done], bytes.size() - done);
      }
    } else {
      memory_.copy(bytes.data(), bytes.size(), start - filed_);
    }
    Time time{};
    for (const char* next = bytes.data(); next < bytes.data() + bytes.size();) {
      time += Time(get(next));
      changes.push_back({time, static_cast<int>(get(next)), get(next)});
    }
  }

 private:
  // Seven bits a byte, the lowest first. The top bit says that more follow.
  void put(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) memory_ += static_cast<char>(number | 0x80);
    memory_ += static_cast<char>(number);
  }
  static std::uint64_t get(const char*& next) {
    std::uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<unsigned char>(*next++);
      number |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
      if (byte < 0x80) return number;
    }
  }

  std::optional<SpooledFile> file_;
  std::uint64_t filed_ = 0;
  std::string memory_;
  std::vector<std::uint64_t> ends_;  // of each batch
};

// Keeps the levels that the probes see.
class LiveProbes {
 public:
  LiveProbes(const std::vector<Probe>& probes, LevelListener& listener) : listener_(listener) {
    for (const Probe& probe : probes) {
      const Wire& wire = probe.wire;
      inverted_ |= static_cast<std::uint64_t>(wire.inverted) << probe.bit;
      if (wire.digit >= 64) {
        unknown_ |= 1ULL << probe.bit;
        continue;
      }
      moves_.resize(std::max<std::size_t>(moves_.size(), wire.net + 1));
      std::vector<Move>& moves = moves_[wire.net];
      const int turn = (probe.bit - wire.digit) & 63;
      auto move = std::find_if(moves.begin(), moves.end(),
                               [&](const Move& other) { return other.turn == turn; });
      if (move == moves.end()) move = moves.insert(move, {turn, 0});
      move->bits |= 1ULL << probe.bit;
    }
  }

  void change(int net, Levels value) {
    if (static_cast<std::size_t>(net) >= moves_.size()) return;
    for (const Move& move : moves_[net]) {
      const std::uint64_t turned = value.high << move.turn | value.high >> (-move.turn & 63);
      high_ = (high_ & ~move.bits) | (turned & move.bits);
    }
  }

  bool settled(Time time) {
    if (told_ == high_) return true;
    told_ = high_;
    return listener_.levels({(high_ ^ inverted_) & ~unknown_, unknown_}, time);
  }

 private:
  // The bits that one rotation of a net's value puts in place.
  struct Move {
    int turn;
    std::uint64_t bits;
  };

  LevelListener& listener_;
  std::vector<std::vector<Move>> moves_;  // of each net
  std::uint64_t inverted_ = 0;
  std::uint64_t unknown_ = 0;
  std::uint64_t high_ = 0;
  std::optional<std::uint64_t> told_;
};

class SimulatedSource : public SignalSource {
 public:
  explicit SimulatedSource(LiveSource& simulation) : simulation_(simulation) {}

  const Declarations& declarations() const override { return simulation_.declarations(); }
  Time tick() const override { return simulation_.tick(); }

  void survey(const std::vector<int>& /*nets*/, NetListener& listener) override { play(listener); }

  void read(const std::vector<Probe>& probes, LevelListener& listener) override {
    if (!taping_) simulation_.keep_to(nets_of(probes));
    LiveProbes levels(probes, listener);
    listener.finish(play(levels));
  }

  void last_pass() override { taping_ = false; }

 private:
  // Returns the time at which it stopped.
  template <typename Listener>
  Time play(Listener& listener) {
    std::vector<NetChange> changes;
    for (std::size_t batch = 0; fetch(batch, changes); ++batch) {
      for (std::size_t index = 0; index < changes.size(); ++index) {
        const NetChange& change = changes[index];
        listener.change(change.net, {change.value, 0});
        const bool last = index + 1 == changes.size() || changes[index + 1].time != change.time;
        if (last && !listener.settled(change.time)) return change.time;
      }
    }
    return simulation_.now();
  }

  bool fetch(std::size_t batch, std::vector<NetChange>& changes) {
    changes.clear();
    if (batch < tape_.batches()) {
      tape_.replay(batch, changes);
      return true;
    }
    if (ended_) return false;
    ended_ = !simulation_.advance(progress ? progress() : PanelProgress(), changes);
    if (taping_) tape_.append(changes);
    return true;
  }

  LiveSource& simulation_;
  ChangeTape tape_;
  bool taping_ = true;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<SignalSource> open_live(LiveSource& simulation) {
  return std::make_unique<SimulatedSource>(simulation);
}

}  // namespace panelbench
