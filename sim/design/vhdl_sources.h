#pragma once

#include <cstddef>
#include <deque>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "sim/design/design_unit.h"

namespace panelbench {

// A project's VHDL, and GHDL's synthesis of it into Verilog.
class VhdlSources {
 public:
  explicit VhdlSources(const ProjectTree& tree) : tree_(tree) {}

  // Returns the file's entities, with their names in lower case.
  std::vector<Unit> add(const Path& path);

  // The entity with all the VHDL below it. `chosen` are the files of the entities that it needs,
  // and `cells` our models, for a design that takes their components from its vendor's package.
  // `generics` are NAME=VALUE. Throws InputError.
  std::string as_verilog(const std::string& entity, const std::vector<Path>& chosen,
                         const std::vector<std::string>& generics,
                         const std::vector<const Unit*>& cells) const;

  // What the architectures of this entity instantiate.
  std::vector<Instance> instances_of(const Unit& entity) const;

 private:
  struct Word {
    std::string text;  // in lower case
    std::size_t at = 0;
  };

  struct File {
    SourceFile source;
    std::string text;  // without comments, and without what is only for simulation
    std::vector<Word> words;
    std::set<std::string> architectures;  // by their entities
    std::set<std::string> packages;
    std::set<std::string> package_bodies;
    std::set<std::string> uses;
    std::vector<std::pair<std::string, Instance>> instances;  // with their entities
  };

  static void split(File& file);
  static void read_ports(const std::vector<Word>& words, std::size_t first, Unit& entity);
  const File* likeliest(std::set<std::string> File::*kind, const std::string& name,
                        const File* near) const;
  void put_in_order(const File* file, std::vector<const File*>& order,
                    std::set<const File*>& seen) const;
  std::string in_one_library(const File& file, std::string& data_stamp) const;

  const ProjectTree& tree_;
  std::deque<File> files_;
};

}  // namespace panelbench
