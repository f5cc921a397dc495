#include "models/import/panel_catalogue.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/panel_file.h"
#include "models/description/user_file.h"
#include "models/import/import.h"
#include "models/import/library.h"
#include "models/pasted/pasted_text.h"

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
  throw InputError(
      unknown_name("panel or file", name, names) +
      "\n--library PATH looks a model's name up among panel files or EDIDs, or in Linux's source.");
}

struct ConvertedForm {
  std::string_view magic;
  const char* what;
  const char* command;
};

constexpr ConvertedForm kConvertedForms[] = {
    {"%PDF-", "a PDF", "pdftotext -q -layout -enc UTF-8 {} -"},
    {"\xd0\x0d\xfe\xed", "a compiled device tree", "dtc -q -I dtb -O dts {}"}};

// The text of a form that only an outside program reads.
std::optional<std::string> converted(std::string_view bytes, const std::string& file,
                                     const ImportOptions& options) {
  for (const ConvertedForm& form : kConvertedForms) {
    if (!starts_with(bytes, form.magic)) continue;
    if (options.converter == nullptr) {
      throw InputError(file, fmt::format("this is {}; give the output of `{}`", form.what,
                                         fmt::format(fmt::runtime(form.command), "FILE")));
    }
    std::string text;
    try {
      text = options.converter(split_words(form.command), bytes);
    } catch (const InputError& error) {
      throw InputError(file, fmt::format("this seems to be {}, but {}", form.what, error.what()));
    }
    if (!trim(text).empty()) return text;
    throw InputError(
        file,
        "this PDF has no text, as a scan has none; run OCR on it, or type in its timing table");
  }
  return std::nullopt;
}

void require_no_choices(const ImportOptions& options, const std::string& name) {
  if (!options.display && !options.mode && !options.link) return;
  throw InputError(name, "a panel file has one display, one mode and one link: none can be picked");
}

}  // namespace

bool is_panel_file(std::string_view bytes, const std::string& file) {
  if (std::filesystem::path(file).extension() == ".toml") return true;
  const std::string text = unquoted(plain_text(bytes), kVersionKey);
  const Lines lines = split_lines(text);
  return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    line = trim(line);
    return starts_with(line, kVersionKey) || line == "[mode]" || line == "[link]";
  });
}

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
    const std::optional<std::string> library = library_path(options);
    if (library) return Library(*library).panel_named(name_or_path, options);
    refuse_unknown_panel(name_or_path);
  }
  return panel_from_bytes(read_user_file(name_or_path), name_in_messages(name_or_path), options);
}

Panel panel_from_bytes(std::string_view bytes, const std::string& file,
                       const ImportOptions& options) {
  if (const auto text = converted(bytes, file, options)) return import_panel(*text, file, options);
  if (!is_panel_file(bytes, file)) return import_panel(bytes, file, options);
  const std::string text = unquoted(plain_text(bytes), kVersionKey);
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
