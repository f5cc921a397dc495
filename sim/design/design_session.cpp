#include "sim/design/design_session.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <set>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/design/cell_findings.h"
#include "sim/design/compiled_design.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostNamesInALine = 12;

// The design divides or doubles an input clock that was assumed to be the pixel clock.
struct OtherRatio : std::exception {
  explicit OtherRatio(double clocks) : clocks_a_pixel(clocks) {}
  double clocks_a_pixel;
};

std::string some_of(std::vector<std::string> names) {
  if (names.size() > kMostNamesInALine) {
    const std::size_t more = names.size() - kMostNamesInALine;
    names.resize(kMostNamesInALine);
    names.push_back(fmt::format("and {} more", more));
  }
  return join(names, ", ");
}

Project project_of(const DesignRequest& request) {
  Project project = read_project(request.sources);
  read_command_words(request.verilator_arguments, std::filesystem::current_path(), project);
  for (const std::string& folder : request.include_folders) {
    if (!std::filesystem::is_directory(folder)) throw InputError(folder, "there is no such folder");
    project.include_folders.push_back(std::filesystem::absolute(folder));
  }
  project.defines.insert(project.defines.end(), request.defines.begin(), request.defines.end());
  if (request.top) {
    project.top = *request.top;
    project.top_origin = "as given";
  }
  project.parameters.insert(project.parameters.end(), request.parameters.begin(),
                            request.parameters.end());
  return project;
}

// How many levels of inner nets the panel must be offered.
int depth_for(const DesignRequest& request, const Unit& top) {
  const bool has_outputs = std::any_of(
      top.declared.begin(), top.declared.end(),
      [](const Declared& one) { return one.is_port() && one.kind != Declared::Kind::kInput; });
  int depth = std::max(request.depth, has_outputs ? 0 : 1);
  const std::string ports = lower_case(join(top.port_order, " "));
  for (const std::string& signal : request.signals) {
    std::string names = lower_case(signal.substr(signal.find('=') + 1));
    std::replace_if(
        names.begin(), names.end(),
        [](char letter) {
          return is_among({&letter, 1}, ", { } ~ !");
        },
        ' ');
    for (const std::string& word : split_words(names)) {
      const std::string name = word.substr(0, word.find('['));
      if (is_among(name, ports)) continue;
      depth = std::max(depth, 1 + static_cast<int>(std::count(name.begin(), name.end(), '.')));
    }
  }
  return depth;
}

class DesignSession {
 public:
  DesignSession(const DesignRequest& request, const Panel& panel)
      : request_(request),
        project_(project_of(request)),
        constraints_(read_constraints(project_.constraints)),
        library_(project_, request.as_simulator),
        hierarchy_(find_hierarchy(library_, constraints_)),
        source_(bench_source(library_, hierarchy_, depth_for(request, *hierarchy_.top))),
        keeps_delays_(source_.has_waits || (request.as_simulator && source_.has_delays)) {
    tell_sources();
    driver_ = compile_design(project_, hierarchy_, source_, keeps_delays_);
    inputs_ = plan_inputs(request.inputs, hierarchy_, source_, constraints_, *driver_,
                          panel.mode.pixel_clock);
    for (const std::string& line : inputs_.account()) tell(line);
  }

  int run(const DesignJudge& judge) {
    try {
      return run_once(judge, true);
    } catch (const OtherRatio& ratio) {
      InputPlan::Clock& clock = inputs_.clocks.front();
      clock.rate.value *= ratio.clocks_a_pixel;
      clock.origin += fmt::format(" and a pixel takes {:g} of its periods", ratio.clocks_a_pixel);
      tell(inputs_.account().front());
      return run_once(judge, false);
    }
  }

 private:
  static void tell(const std::string& line) { fmt::print(stderr, "{}\n", printable(line)); }

  void tell_sources() {
    std::set<std::string> cells;
    for (const auto& [instance, unit] : hierarchy_.bound) {
      if (unit->is_model && unit->name.rfind("model_", 0) != 0) cells.insert(unit->name);
    }
    std::vector<std::string> files;
    files.reserve(hierarchy_.files.size());
    for (const Path& file : hierarchy_.files) files.push_back(project_.tree.shown(file));
    tell(fmt::format("Top: {} ({})", hierarchy_.top->name, hierarchy_.top_origin));
    tell(fmt::format("Sources: {}", some_of(files)));
    for (const std::string& remark : library_.remarks()) tell(remark);
    if (!cells.empty()) tell("Models: " + join({cells.begin(), cells.end()}, ", "));
  }

  int run_once(const DesignJudge& judge, bool may_retune) {
    const Time tick = keeps_delays_ ? Time(1000) : Time(1);
    DesignRun run(*driver_, source_, inputs_, hierarchy_.top->name, request_.length, tick);
    bool was_judged = false;
    try {
      return judge(project_.name, run, [&](Report& report) {
        was_judged = true;
        if (may_retune) require_one_clock_a_pixel(report);
        amend(report, run);
      });
    } catch (const InputError& error) {
      if (was_judged || run.now() == Time(0)) throw;
      throw InputError(error.what() + ("\n" + join(what_stood_still(run), "\n")));
    }
  }

  bool clock_is_assumed() const { return !inputs_.clocks.empty() && inputs_.clocks[0].is_assumed; }

  void require_one_clock_a_pixel(const Report& report) const {
    if (!clock_is_assumed() || !report.measured.pixel_clock || request_.as_simulator) return;
    const double ratio = inputs_.clocks[0].rate.value / report.measured.pixel_clock->value;
    const double quarters = std::round(4 * ratio) / 4;
    if (quarters != 1 && std::abs(ratio - quarters) < 0.01 * quarters) throw OtherRatio(quarters);
  }

  void amend(Report& report, const DesignRun& run) const {
    std::vector<CellComplaint> complaints = driver_->complaints();
    if (!source_.ignored.empty()) {
      complaints.push_back(
          {"the models ignore", some_of({source_.ignored.begin(), source_.ignored.end()})});
    }
    report_cells(driver_->plls(), complaints, report);
    if (clock_is_assumed()) {
      report.checks.push_back(not_checked(
          "design.input_clock",
          fmt::format("{0} was set to suit the panel; --clock {0}=MHZ gives the board's",
                      inputs_.clocks[0].bit.name())));
      report.caveats.emplace_back("the input clock is assumed");
    }
    std::vector<std::string> notes = {"Top: " + hierarchy_.top->name};
    for (const std::string& line : inputs_.account()) notes.push_back(line);
    if (const std::string ending = run.ending(); !ending.empty()) notes.push_back(ending);
    report.notes.push_back(join(notes, ". ") + ".");
  }

  std::vector<std::string> what_stood_still(const DesignRun& run) const {
    std::vector<std::string> lines = cell_clues(driver_->plls(), driver_->complaints());
    for (const InputPlan::Reset& reset : inputs_.resets) {
      lines.push_back(fmt::format("The reset {} was left {} ({}); --reset {}{} turns it round",
                                  reset.bit.name(), reset.active_low ? "high" : "low", reset.origin,
                                  reset.active_low ? "" : "~", reset.bit.name()));
    }
    if (!inputs_.idle.empty()) {
      lines.push_back("Inputs held at 0, which --input or --clock can drive: " +
                      some_of(inputs_.idle));
    }
    if (const auto still = run.still_outputs(); !still.empty()) {
      lines.push_back("Outputs that stood still: " + some_of(still));
    }
    if (const std::string ending = run.ending(); !ending.empty()) lines.push_back(ending);
    for (std::string& line : lines) line.insert(0, "  ");
    return lines;
  }

  const DesignRequest& request_;
  Project project_;
  Constraints constraints_;
  UnitLibrary library_;
  Hierarchy hierarchy_;
  BenchSource source_;
  bool keeps_delays_;
  std::unique_ptr<DesignDriver> driver_;
  InputPlan inputs_;
};

}  // namespace

int simulate_design(const DesignRequest& request, const Panel& panel, const DesignJudge& judge) {
  return DesignSession(request, panel).run(judge);
}

}  // namespace panelbench
