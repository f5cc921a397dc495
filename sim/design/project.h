#pragma once

#include <string>
#include <vector>

#include "sim/design/project_tree.h"

namespace panelbench {

// What the user's SOURCE arguments come to.
struct Project {
  std::string name;  // for messages
  ProjectTree tree;
  std::vector<Path> listed;   // sources that the user or a project file names, in their order
  std::vector<Path> found;    // sources that merely lie in a folder that the user names
  bool has_spares = false;    // a module that no source has may be in any other file of the tree
  std::vector<Path> missing;  // listed, but not there
  std::vector<Path> constraints;
  std::vector<Path> include_folders;
  std::vector<std::string> defines;     // NAME or NAME=VALUE
  std::vector<std::string> parameters;  // NAME=VALUE, of the top
  std::vector<std::string> defaults;    // a project file's, for any top that has them
  std::vector<std::string> verilator_arguments;
  std::string top;
  std::string top_origin;  // "named by lcd.qsf"
};

// Each source is a file, a folder or a project file. Throws InputError.
Project read_project(const std::vector<std::string>& sources);

bool is_project_file(const Path& file);
void read_project_file(const Path& file, Project& project);

// Takes the words of a .f file, or of a Verilator command line.
void read_command_words(const std::vector<std::string>& words, const Path& folder,
                        Project& project);

}  // namespace panelbench
