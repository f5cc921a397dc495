#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/design/project.h"
#include "sim/design/vhdl_sources.h"

namespace panelbench {

// Every module and entity of a project, and our models of the vendors' cells. Its members throw
// InputError.
class UnitLibrary {
 public:
  // With `as_simulator`, the sources are read as Verilator would, and not as synthesis would.
  UnitLibrary(const Project& project, bool as_simulator);

  const Project& project() const { return project_; }
  // The user's, as far as they have been read.
  const std::vector<const Unit*>& units() const { return users_; }
  int doubt(const Unit& unit) const;
  std::vector<Instance> instances_of(const Unit& unit) const;

  // What an instance in `parent` stands for, or null. The parent of the top is null. The result is
  // a stub only if there is nothing else.
  const Unit* find(const Instance& instance, const Unit* parent);
  const Unit* package(const std::string& name) const;

  // The Verilog of a VHDL entity. `generics` are NAME=VALUE.
  const Unit* synthesised(const Unit& entity, const std::vector<std::string>& generics);

  // What stands outside the units in the unit's file.
  const Tokens& surroundings(const Unit& unit) const { return *surroundings_.at(&unit); }
  // Files of nothing but types and constants.
  const std::vector<const Tokens*>& shared_declarations() const { return shared_; }

  const std::set<Path>& synthesised_files() const { return synthesised_files_; }

  // Choices between files, for the user to read.
  const std::set<std::string>& remarks() const { return remarks_; }

 private:
  void read_models();
  void read_sources();
  void read_file(const Path& path);
  void read_spares(const std::string& name);
  std::vector<const Unit*> keep(ParsedFile parsed);
  const Unit* users_own(const std::string& name, const Unit* parent);
  const Unit* model(const Instance& instance) const;
  void gather_vhdl(const Unit& entity, std::vector<Path>& files, std::vector<const Unit*>& cells,
                   std::set<const Unit*>& seen);

  const Project& project_;
  Preprocessor preprocessor_;
  Preprocessor model_preprocessor_;
  VhdlSources vhdl_;
  std::deque<Unit> all_;
  std::deque<Tokens> outsides_;
  std::map<const Unit*, const Tokens*> surroundings_;
  std::vector<const Tokens*> shared_;
  std::vector<const Unit*> users_;
  std::vector<const Unit*> models_;
  std::vector<const Unit*> netlists_;
  std::map<std::string, const Unit*> synthesised_;
  std::set<Path> synthesised_files_;
  std::set<Path> read_;
  std::set<Path> spares_;
  std::set<std::string> remarks_;
};

}  // namespace panelbench
