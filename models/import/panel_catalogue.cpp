#include "models/import/panel_catalogue.h"

#include <algorithm>
#include <filesystem>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/panel_file.h"
#include "models/description/user_file.h"
#include "models/import/import.h"

namespace panelbench {
namespace {

constexpr std::string_view kVersionKey = "format_version";

struct EmbeddedFile {
  const char* name;
  const char* text;
};

constexpr EmbeddedFile kEmbeddedFiles[] = {
#include "builtin_panels.inc"
};

std::string comparable_name(std::string_view name) {
  std::string key = lower_case(trim(name));
  std::replace(key.begin(), key.end(), ' ', '_');
  return key;
}

[[noreturn]] void refuse_unknown_panel(const std::string& name) {
  std::vector<std::string> names;
  for (const Panel& panel : builtin_panels()) names.push_back(panel.name);
  throw InputError(unknown_name("panel or file", name, names));
}

bool is_panel_file(std::string_view text, const std::string& file) {
  if (std::filesystem::path(file).extension() == ".toml") return true;
  const std::vector<std::string_view> lines = split_lines(text);
  return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    line = trim(line);
    return line.substr(0, kVersionKey.size()) == kVersionKey || line == "[mode]" ||
           line == "[link]";
  });
}

void require_no_choices(const ImportOptions& options, const std::string& name) {
  if (!options.display && !options.mode && !options.link) return;
  throw InputError(name, "a panel file has one display, one mode and one link: none can be picked");
}

}  // namespace

const std::vector<Panel>& builtin_panels() {
  static const std::vector<Panel> panels = [] {
    std::vector<Panel> parsed;
    for (const EmbeddedFile& file : kEmbeddedFiles) {
      parsed.push_back(parse_panel_file(plain_text(file.text), file.name));
    }
    return parsed;
  }();
  return panels;
}

const Panel* find_builtin_panel(std::string_view name) {
  for (const Panel& panel : builtin_panels()) {
    if (comparable_name(panel.name) == comparable_name(name)) return &panel;
  }
  return nullptr;
}

Panel load_panel(const std::string& name_or_path, const ImportOptions& options) {
  if (const Panel* builtin = find_builtin_panel(name_or_path)) {
    require_no_choices(options, builtin->name);
    return *builtin;
  }
  std::error_code ignored;
  const bool is_path = name_or_path == "-" || name_or_path.find('/') != std::string::npos;
  if (!is_path && !std::filesystem::exists(name_or_path, ignored)) {
    refuse_unknown_panel(name_or_path);
  }
  return panel_from_bytes(read_user_file(name_or_path), name_in_messages(name_or_path), options);
}

Panel panel_from_bytes(std::string_view bytes, const std::string& file,
                       const ImportOptions& options) {
  const std::string text = unquoted(plain_text(bytes), kVersionKey);
  if (!is_panel_file(text, file)) return import_panel(bytes, file, options);
  require_no_choices(options, file);
  if (!is_in_a_code_page(bytes)) return parse_panel_file(text, file);

  const std::string guess = "The file is not Unicode and was read as Latin-1; save it as UTF-8.";
  try {
    Panel panel = parse_panel_file(text, file);
    panel.notes.push_back(guess);
    return panel;
  } catch (const InputError& error) {
    throw InputError(error.what() + ("\n" + guess));
  }
}

}  // namespace panelbench
