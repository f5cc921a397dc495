#include <fmt/core.h>

#include <array>
#include <limits>
#include <tuple>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/capture/hookup_evidence.h"

namespace panelbench {
namespace {

constexpr int kNoName = std::numeric_limits<int>::max();
constexpr int kShortestLineInClocks = 12;
constexpr std::array<const char*, 3> kColourRoles{"red", "green", "blue"};

struct Repeating {
  Signal signal;
  Rhythm rhythm;
};

// DE has a pulse a line, and stays low for some lines between frames.
bool pauses_between_frames(const Rhythm& rhythm) {
  return rhythm.longest_low > rhythm.period && rhythm.longest_high < rhythm.period;
}

// A DE that is gated with the clock has a burst of pulses for each line.
std::optional<Rhythm> line_rhythm(const Trace& trace) {
  const std::optional<Rhythm> rhythm = rhythm_of(trace);
  if (!rhythm || !pauses_between_frames(*rhythm) || std::abs(rhythm->duty - 0.5) > 0.1)
    return rhythm;
  const std::optional<Rhythm> bursts = rhythm_of(bridged(trace, rhythm->period));
  return bursts && pauses_between_frames(*bursts) ? bursts : rhythm;
}

bool pulses_every_line(const Rhythm& rhythm) {
  return rhythm.irregular < 0.02 && !pauses_between_frames(rhythm) &&
         std::abs(rhythm.duty - 0.5) > 0.02;
}

// VSYNC has a short pulse of whole lines, and then a long rest.
bool pulses_every_frame(const Trace& trace, Time line) {
  constexpr int kLongestPulseInLines = 64;
  std::vector<Time> spans;
  for (std::size_t edge = 1; edge < trace.edges.size(); ++edge) {
    spans.push_back(trace.edges[edge] - trace.edges[edge - 1]);
  }
  // The first edge may be the reset's.
  if (spans.size() > 1) spans.erase(spans.begin());
  if (spans.empty()) return false;
  const auto [shortest, longest] = std::minmax_element(spans.begin(), spans.end());
  return *shortest > line / 2 && *shortest / kLongestPulseInLines <= line &&
         (spans.size() == 1 || *longest / 2 > *shortest);
}

// Casts the roles within one scope.
class ParallelCasting {
 public:
  ParallelCasting(const Evidence& evidence, const ScopeSignals& scope)
      : evidence_(evidence), scope_(scope) {
    cast_.scope = &scope;
  }

  // Returns whether the scope holds video.
  bool cast_timing() {
    for (const char* role : {"de", "hsync", "vsync"}) cast_by_name(role, kVagueName - 1);
    cast_by_name("de", kNoName);
    // "LCD_SYNC" is whichever sync the other is not.
    if (has("hsync") != has("vsync")) cast_by_name(has("hsync") ? "vsync" : "hsync", kNoName);
    cast_by_behaviour();
    return has("de") || (has("hsync") && has("vsync"));
  }

  const Cast& cast() const { return cast_; }

  Cast finish() {
    if (evidence_.given_for("de")) borrow_syncs();
    if (has("de")) cast_colours();
    cast_clock();
    const auto order = [](const auto& role) {
      return std::string_view(" clk de hsync vsync red green blue rgb ")
          .find(" " + role.first + " ");
    };
    std::sort(cast_.roles.begin(), cast_.roles.end(),
              [&](const auto& one, const auto& other) { return order(one) < order(other); });
    return cast_;
  }

 private:
  bool has(const std::string& role) const { return cast_.find(role) != nullptr; }
  bool is_open(const std::string& role) const {
    return !has(role) && evidence_.given.count(role) == 0;
  }
  bool is_free(const Signal& signal) const {
    return !cast_.uses(signal.wires[0]) && !evidence_.is_given(signal.wires[0]);
  }

  int best_rank(const ScopeSignals& scope, const std::string& role) const {
    int best = kNoName;
    for (const RoleCandidate& named : scope.named) {
      if (named.role == role && is_free(named.signal)) best = std::min(best, named.rank);
    }
    return best;
  }

  void cast_by_name(const std::string& role, int worst_rank, const ScopeSignals* from = nullptr) {
    if (has(role)) return;
    if (const std::optional<Signal> given = evidence_.given_for(role)) {
      cast_.roles.emplace_back(role, *given);
    }
    const ScopeSignals& scope = from != nullptr ? *from : scope_;
    const int rank = best_rank(scope, role);
    if (!is_open(role) || rank == kNoName || rank > worst_rank) return;
    std::vector<Signal> best;
    for (const RoleCandidate& named : scope.named) {
      if (named.role != role || named.rank != rank || !is_free(named.signal)) continue;
      if (best.empty() || best[0].wires != named.signal.wires) best.push_back(named.signal);
    }
    if (best.size() > 1) throw InputError(cannot_tell(role, best));
    cast_.roles.emplace_back(role, best[0]);
  }

  // The scope's single wires that have no role yet, and whose names suggest none.
  std::vector<Signal> nameless_wires() const {
    std::vector<Signal> wires;
    for (const Signal& signal : scope_.signals) {
      if (signal.wires.size() != 1 || !evidence_.traces.records(signal.wires[0])) continue;
      const auto is_it = [&](const Signal& other) {
        return same_wire(other.wires[0], signal.wires[0]);
      };
      const bool named =
          std::any_of(scope_.named.begin(), scope_.named.end(), [&](const auto& role) {
            return role.rank < kVagueName && role.signal.wires.size() == 1 && is_it(role.signal);
          });
      if (is_free(signal) && !named && !named_as_bystander(signal.name) &&
          std::none_of(wires.begin(), wires.end(), is_it)) {
        wires.push_back(signal);
      }
    }
    return wires;
  }

  // Of the nameless wires, those that repeat too slowly to be a pixel clock.
  std::vector<Repeating> line_rate_wires() const {
    Time fastest = kNever;
    for (const Signal& signal : scope_.signals) {
      if (signal.wires.size() != 1) continue;
      const std::optional<Rhythm> rhythm = rhythm_of(evidence_.trace(signal));
      if (rhythm && rhythm->is_clock()) fastest = std::min(fastest, rhythm->period);
    }
    std::vector<Repeating> wires;
    for (const Signal& signal : nameless_wires()) {
      const std::optional<Rhythm> rhythm = line_rhythm(evidence_.trace(signal));
      if (rhythm && rhythm->period / kShortestLineInClocks >= fastest) {
        wires.push_back({signal, *rhythm});
      }
    }
    return wires;
  }

  std::optional<Time> line_period() const {
    for (const char* role : {"hsync", "de"}) {
      if (!has(role)) continue;
      if (const auto rhythm = line_rhythm(evidence_.trace(*cast_.find(role))))
        return rhythm->period;
    }
    return std::nullopt;
  }

  void cast_by_behaviour() {
    if (!is_open("de") && !is_open("hsync") && !is_open("vsync")) return;
    if (is_open("de")) {
      // A colour bit may pause as DE does, but its pulse is no longer.
      cast_line_wire("de", "has a pulse a line and pauses between frames", pauses_between_frames,
                     [](const Rhythm& rhythm) { return -rhythm.duty * rhythm.period.count(); });
    }
    if (is_open("hsync")) {
      cast_line_wire("hsync", "has a pulse on every line", pulses_every_line,
                     [](const Rhythm& rhythm) { return std::min(rhythm.duty, 1 - rhythm.duty); });
    }
    if (const std::optional<Time> line = line_period(); line && is_open("vsync")) {
      std::vector<Signal> fitting;
      for (const Signal& signal : nameless_wires()) {
        if (pulses_every_frame(evidence_.trace(signal), *line)) fitting.push_back(signal);
      }
      take_first("vsync", "has a short pulse once a frame", fitting);
    }
    // One wire is left for the clock.
    const std::size_t spare = scope_.names("clk", kVagueName - 1) || !is_open("clk") ? 0 : 1;
    if ((is_open("de") || is_open("hsync") || is_open("vsync")) &&
        nameless_wires().size() > spare) {
      cast_.wait_for(line_period() ? Cast::Wait::kTwoFrames : Cast::Wait::kVideo);
    }
  }

  template <typename Cost>
  void cast_line_wire(const std::string& role, const std::string& reason,
                      bool (*fits)(const Rhythm&), Cost cost) {
    const std::optional<Time> line = line_period();
    std::vector<Repeating> wires;
    for (const Repeating& wire : line_rate_wires()) {
      if (fits(wire.rhythm) && (!line || same_period(*line, wire.rhythm.period))) {
        wires.push_back(wire);
      }
    }
    std::stable_sort(wires.begin(), wires.end(), [&](const Repeating& one, const Repeating& other) {
      return cost(one.rhythm) < cost(other.rhythm);
    });
    std::vector<Signal> fitting;
    for (const Repeating& wire : wires) {
      const double best = cost(wires[0].rhythm);
      if (cost(wire.rhythm) - best <= std::abs(best) / 100) fitting.push_back(wire.signal);
    }
    take_first(role, reason, fitting);
  }

  void take_first(const std::string& role, const std::string& reason,
                  const std::vector<Signal>& fitting) {
    if (fitting.empty()) return;
    cast_.roles.emplace_back(role, fitting[0]);
    ++cast_.evidence;
    cast_.notes.push_back(
        fmt::format("{} is taken for {}: it {}.", printable(fitting[0].path), role, reason));
    const Trace& taken = evidence_.trace(fitting[0]);
    if (std::any_of(fitting.begin(), fitting.end(), [&](const Signal& rival) {
          return evidence_.trace(rival).edges != taken.edges;
        })) {
      cast_.doubts.push_back(fmt::format("{0} could be any of {1}; choose with --signal {0}=NAME",
                                         role, list_paths(fitting)));
    }
  }

  // Whoever names an inner net for DE still wants the syncs at the pins.
  void borrow_syncs() {
    for (const ScopeSignals& scope : evidence_.scopes) {
      for (const char* role : {"hsync", "vsync"}) cast_by_name(role, kVagueName - 1, &scope);
    }
  }

  void cast_colours() {
    cast_named_colours(scope_);
    for (const ScopeSignals& scope : evidence_.scopes) {
      if (evidence_.given_for("de") && !has("red") && !has("rgb")) cast_named_colours(scope);
    }
    if (is_open("rgb") && is_open("red")) cast_colours_by_shape();
  }

  void cast_named_colours(const ScopeSignals& scope) {
    bool given = false;
    int worst_rank = 0;
    for (const char* colour : kColourRoles) {
      given = given || evidence_.given.count(colour) > 0;
      worst_rank = std::max(worst_rank, best_rank(scope, colour));
    }
    if (!given &&
        (!is_open("rgb") || worst_rank == kNoName || best_rank(scope, "rgb") < worst_rank)) {
      cast_by_name("rgb", kNoName, &scope);
      return;
    }
    for (const char* colour : kColourRoles) {
      cast_by_name(colour, kNoName, &scope);
      if (!has(colour)) throw InputError(found_none(colour, "rgb", "", evidence_));
    }
  }

  // Three buses of about one width, or one that is as wide as a pixel.
  void cast_colours_by_shape() {
    std::vector<Signal> colours;
    std::vector<Signal> pixels;
    for (const Signal& signal : scope_.signals) {
      const std::size_t width = signal.wires.size();
      if (!is_free(signal) || named_as_bystander(signal.name)) continue;
      if (width >= 4 && width <= 8) colours.push_back(signal);
      if (width == 16 || width == 18 || width == 24) pixels.push_back(signal);
    }
    if (colours.size() == 4) {
      const auto narrower = [](const Signal& one, const Signal& other) {
        return one.wires.size() < other.wires.size();
      };
      const auto [narrowest, widest] =
          std::minmax_element(colours.begin(), colours.end(), narrower);
      if (narrowest->wires.size() + 1 < widest->wires.size()) colours.erase(narrowest);
    }
    if (colours.size() == 3 && pixels.empty() &&
        colours[0].wires.size() == colours[2].wires.size() &&
        colours[1].wires.size() - colours[0].wires.size() <= 1) {
      for (int colour = 0; colour < 3; ++colour) {
        cast_.roles.emplace_back(kColourRoles[colour], colours[colour]);
      }
      cast_.notes.push_back(
          fmt::format("Guess: {} are red, green and blue, in the order of their declaration.",
                      list_paths(colours)));
    } else if (pixels.size() == 1 && colours.empty()) {
      cast_.roles.emplace_back("rgb", pixels[0]);
      cast_.notes.push_back(
          fmt::format("Guess: {} is the pixel, with red on top.", printable(pixels[0].path)));
    }
  }

  struct ClockCandidate {
    Signal signal;
    int rank = kNoName;
    bool inner = false;  // of another scope
    std::optional<Rhythm> rhythm;
  };

  // A pin that is named as the pixel clock is judged, whatever it does. Otherwise the choice is
  // among this scope's clocks, and those that are named as the pixel clock elsewhere.
  std::vector<ClockCandidate> clock_candidates() const {
    std::vector<ClockCandidate> clocks;
    const auto add = [&](const Signal& signal, int rank) {
      if (is_free(signal) && std::none_of(clocks.begin(), clocks.end(), [&](const auto& other) {
            return same_wire(other.signal.wires[0], signal.wires[0]);
          })) {
        clocks.push_back({signal, rank, signal.scope != scope_.scope});
      }
    };
    const auto add_named = [&](const ScopeSignals& scope, int worst_rank) {
      for (const RoleCandidate& named : scope.named) {
        if (named.role == "clk" && named.rank <= worst_rank) add(named.signal, named.rank);
      }
    };
    add_named(scope_, 0);
    if (!clocks.empty()) return clocks;
    add_named(scope_, kNoName);
    for (const Signal& signal : nameless_wires()) add(signal, kNoName);
    for (const ScopeSignals& scope : evidence_.scopes) add_named(scope, kVagueName - 1);
    if (!scope_.names("clk")) {
      for (const ScopeSignals& scope : evidence_.scopes) add_named(scope, kVagueName);
    }
    return clocks;
  }

  // A DE that is gated with the clock falls in the middle of each cycle.
  std::vector<Time> data_edges(Time period) const {
    std::vector<Time> edges;
    for (const auto& [role, signal] : cast_.roles) {
      for (const Wire& wire : signal.wires) {
        const Trace& trace = evidence_.traces.of(wire);
        const std::optional<Time> pulse = role == "de" ? short_pulse(trace) : std::nullopt;
        const std::vector<Time>& own =
            pulse && *pulse < period * 3 / 4 ? trace.edges_to(true) : trace.edges;
        edges.insert(edges.end(), own.begin(), own.end());
      }
    }
    return edges;
  }

  // Data that follows a clock follows its multiples too, so the slowest is the pixel clock.
  static bool is_likelier(const ClockCandidate& one, const ClockCandidate& other) {
    if (!same_period(one.rhythm->period, other.rhythm->period)) {
      return one.rhythm->period > other.rhythm->period;
    }
    const auto order = [](const ClockCandidate& clock) {
      return std::tuple(clock.inner, named_as_oscillator(clock.signal.name), clock.rank);
    };
    return order(one) < order(other);
  }

  void cast_clock() {
    if (!is_open("clk")) {
      cast_by_name("clk", kNoName);
      if (!has("clk")) throw InputError(found_none("clk", "rgb", "", evidence_));
      return;
    }
    std::vector<ClockCandidate> clocks = clock_candidates();
    if (clocks.size() == 1 && clocks[0].rank != kNoName) return take_clock(clocks[0]);

    const std::optional<Time> line = has("hsync") ? line_period() : std::nullopt;
    const ClockCandidate* best = nullptr;
    bool tried = false;
    for (ClockCandidate& clock : clocks) {
      const Trace& trace = evidence_.trace(clock.signal);
      clock.rhythm = rhythm_of(trace);
      if (!clock.rhythm || !clock.rhythm->is_clock()) continue;
      if (line && *line / 4 < clock.rhythm->period) continue;
      const std::optional<bool> followed = follows(data_edges(clock.rhythm->period), trace);
      tried = tried || followed.has_value();
      if (!followed) cast_.wait_for(Cast::Wait::kTwoFrames);
      if (followed == true && (best == nullptr || is_likelier(clock, *best))) best = &clock;
    }
    if (best == nullptr) {
      cast_.wait_for(tried ? Cast::Wait::kTwoFrames : Cast::Wait::kVideo);
      return take_clock_by_name(clocks, tried);
    }
    // A slower clock shows that it is not followed only once the picture has begun.
    if (has("de") && !evidence_.trace(*cast_.find("de")).moves()) {
      cast_.wait_for(Cast::Wait::kTwoFrames);
    }
    if (best->rank >= kVagueName &&
        std::count_if(clocks.begin(), clocks.end(),
                      [](const auto& clock) { return clock.rhythm && clock.rhythm->is_clock(); }) +
                (best->rank == kNoName) >
            1) {
      cast_.notes.push_back(
          fmt::format("{} is taken for clk: it is the slowest that the video follows.",
                      printable(best->signal.path)));
    }
    ++cast_.evidence;
    take_clock(*best);
  }

  void take_clock_by_name(const std::vector<ClockCandidate>& clocks, bool tried) {
    const auto order = [](const ClockCandidate& clock) {
      return std::pair(clock.rank, clock.signal.depth);
    };
    std::vector<const ClockCandidate*> best;
    for (const ClockCandidate& clock : clocks) {
      if (clock.rank == kNoName && !(clock.rhythm && clock.rhythm->is_clock())) continue;
      if (!best.empty() && order(clock) < order(*best[0])) best.clear();
      if (best.empty() || order(clock) == order(*best[0])) best.push_back(&clock);
    }
    if (best.empty()) throw InputError(found_none("clk", "rgb", "", evidence_));
    if (best.size() > 1) {
      std::vector<Signal> signals;
      signals.reserve(best.size());
      for (const ClockCandidate* clock : best) signals.push_back(clock->signal);
      throw InputError(cannot_tell("clk", signals));
    }
    if (tried) {
      const std::string text = fmt::format(
          "the video does not change in step with {}, nor with any other clock; if that is not the "
          "pixel clock, name it with --signal clk=NAME",
          printable(best[0]->signal.path));
      cast_.doubts.push_back(text);
    }
    take_clock(*best[0]);
  }

  void take_clock(const ClockCandidate& clock) {
    cast_.roles.emplace_back("clk", clock.signal);
    if (clock.inner || named_as_oscillator(clock.signal.name)) {
      cast_.caveats.push_back(fmt::format("no pixel clock pin was judged: {} stood in for it",
                                          printable(clock.signal.path)));
    }
  }

  const Evidence& evidence_;
  const ScopeSignals& scope_;
  Cast cast_;
};

// A vague name alone, such as a bench's `active`, is weak evidence that the video is there.
bool rests_on_a_vague_name(const Cast& cast) {
  return cast.roles.size() == 1 && cast.notes.empty() && !cast.scope->names("de", kVagueName - 1);
}

const ScopeSignals* scope_of_given_video(const Evidence& evidence) {
  for (const char* role : {"de", "hsync", "vsync", "rgb", "red"}) {
    const std::optional<Signal> given = evidence.given_for(role);
    for (const ScopeSignals& scope : evidence.scopes) {
      if (given && scope.scope == given->scope) return &scope;
    }
  }
  return nullptr;
}

}  // namespace

bool names_parallel(const ScopeSignals& scope) {
  return scope.names("de", kVagueName - 1) ||
         (scope.names("hsync", kVagueName - 1) && scope.names("vsync", kVagueName - 1));
}

std::optional<Cast> cast_parallel(const Evidence& evidence) {
  if (const ScopeSignals* scope = scope_of_given_video(evidence)) {
    ParallelCasting casting(evidence, *scope);
    if (casting.cast_timing()) return casting.finish();
  }
  std::optional<ParallelCasting> chosen;
  for (const ScopeSignals& scope : evidence.scopes) {
    const bool weak = chosen && rests_on_a_vague_name(chosen->cast());
    if (chosen && !weak && scope.depth > chosen->cast().scope->depth) break;
    ParallelCasting casting(evidence, scope);
    if (!casting.cast_timing() || (chosen && rests_on_a_vague_name(casting.cast()))) continue;
    if (chosen && !weak) {
      const auto& [role, first] = chosen->cast().roles[0];
      const Signal& second = casting.cast().roles[0].second;
      if (first.wires == second.wires) continue;
      throw InputError(cannot_tell(role, {first, second}));
    }
    chosen.emplace(casting);
  }
  return chosen ? std::optional(chosen->finish()) : std::nullopt;
}

}  // namespace panelbench
