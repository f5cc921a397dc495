#include "models/sources/source_forms.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "models/common/input_error.h"
#include "models/description/user_file.h"

namespace panelbench {
namespace {

struct SourceForm {
  std::array<std::string_view, 6> cues;  // of which a text in this form has at least one
  Displays (*read)(const Paste& paste);
};

constexpr std::array<SourceForm, 5> kSourceForms = {{
    {{"hactive", "hsync-len", "compatible", "/dts-v1/", ".dtsi"}, read_device_tree},
    {{"hactive", "hdisplay", "xres", "videomode", "DRM_MODE", "panel_desc"}, read_c_structs},
    {{"lcd_x"}, read_allwinner},
    {{"dpi_timings", "hdmi_timings", "dtoverlay"}, read_raspberry_pi},
    {{"pclk"}, read_u_boot},
}};

// Includes are named from the folder of the file that includes them. Linux also has links by which
// "<arm/maker/board.dtsi>" leads to arch/arm/boot/dts/maker/.
SourceTree::Includer includer_beside(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return nullptr;
  return
      [folder = fs::path(path).parent_path(), budget = kLargestDescription](
          const std::string& from,
          const std::string& name) mutable -> std::optional<std::pair<std::string, std::string>> {
        if (!contains(name, ".dts") && !ends_with(name, ".h")) return std::nullopt;
        const std::size_t slash = std::min(name.size(), name.find('/'));
        const std::string in_arch = name.substr(0, slash) + "/boot/dts" + name.substr(slash);
        const fs::path here = fs::path(from).parent_path();
        for (const fs::path& relative : {here / name, "../../../.." / here / in_arch}) {
          std::error_code error;
          const std::uintmax_t size = fs::file_size(folder / relative, error);
          if (error || size > budget) continue;
          budget -= size;
          try {
            return std::pair(relative.lexically_normal().string(),
                             plain_text(read_user_file(fs::absolute(folder / relative))));
          } catch (const InputError&) {
            return std::nullopt;
          }
        }
        return std::nullopt;
      };
}

bool has_timing(const Displays& displays) {
  return std::any_of(displays.begin(), displays.end(),
                     [](const Display& display) { return !display.timings.empty(); });
}

}  // namespace

Displays find_source_displays(std::string_view text, const std::string& path) {
  std::vector<const SourceForm*> forms;
  for (const SourceForm& form : kSourceForms) {
    const auto is_there = [&](std::string_view cue) { return !cue.empty() && contains(text, cue); };
    if (std::any_of(form.cues.begin(), form.cues.end(), is_there)) forms.push_back(&form);
  }
  if (forms.empty()) return {};
  const auto read = [&](bool commented_out) {
    const SourceTree tree(text, commented_out, commented_out ? nullptr : includer_beside(path));
    const Paste paste{tree, split_lines(tree.code())};
    Displays displays;
    for (const SourceForm* form : forms) {
      for (Display& display : form->read(paste)) displays.push_back(std::move(display));
    }
    return displays;
  };
  Displays live = read(false);
  if (!live.empty()) return live;
  Displays commented = read(true);
  if (!has_timing(commented)) return {};
  for (Display& display : commented) {
    display.notes.emplace_back("The description is commented out, and was read all the same.");
  }
  return commented;
}

}  // namespace panelbench
