#include "models/import/refusals.h"

#include <algorithm>
#include <array>

#include "models/common/text.h"
#include "models/description/user_file.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

struct Lookalike {
  std::array<std::string_view, 5> cues;  // any of which marks it
  const char* advice;
};

// By their first bytes.
constexpr Lookalike kBinaryLookalikes[] = {
    {{"\x89PNG", "\xff\xd8\xff", "GIF8"},
     "this is a picture; paste the table as text, or give the datasheet's PDF"},
    {{"PK\x03\x04", "\xd0\xcf\x11\xe0"},
     "this is an archive, a spreadsheet or a word processor's file; unpack it, or save the table "
     "as CSV"},
    {{"\x1f\x8b",
      "\xfd"
      "7zXZ",
      "BZh9", "\x28\xb5\x2f\xfd"},
     "this file is compressed; unpack it first"},
    {{"$VBT"}, "this is Intel's video BIOS table; give the EDID from /sys/class/drm/*/edid"},
    {{"\x7f"
      "ELF"},
     "this is a compiled program with no EDID in it; give its source"}};

// By words anywhere in them, in lower case. The more telling come first.
constexpr Lookalike kTextLookalikes[] = {
    {{"] bad ", "] zero "},
     "the kernel marked this EDID as bad, and its header (bytes 0 to 7) is damaged"},
    {{"\xef\xbf\xbd\xef\xbf\xbd", "\xc3\xbf\xc3\xbf\xc3\xbf"},
     "no EDID header found: this looks like binary data that is damaged, or was saved as text; "
     "dump it with `xxd`"},
    {{"timingelements"},
     "macOS on Apple silicon lists parsed timings here, not the EDID's bytes; give the datasheet"},
    {{"<!doctype html", "<html"}, "this is a web page; give the raw file, or paste its text"},
    {{"$enddefinitions", "$timescale"}, "this is a waveform; `check PANEL FILE` judges it"},
    {{"$readmemh", "$readmemb"},
     "this Verilog loads its ROM from another file; give the file that $readmemh names"},
    {{"endmodule", "std_logic", "localparam ", "'d"},
     "this is Verilog or VHDL with no EDID among its constants; `sim PANEL FILE` judges a design"},
    {{"hdmi_cvt"},
     "this Raspberry Pi configuration has only a size and a rate (hdmi_cvt); paste what `kmsprint` "
     "or `vcgencmd hdmi_timings` prints"},
    {{"dtoverlay", "hdmi_mode", "dpi_mode"},
     "this Raspberry Pi configuration has no dpi_timings, hdmi_timings or vc4-kms-dpi-generic; "
     "paste "
     "what `kmsprint` prints, or give the overlay's .dtbo"},
    {{" connected"}, "this list of modes has no EDID and no porches; use `xrandr --verbose`"},
    {{"#include <linux/"},
     "this driver has no drm_display_mode, display_timing or fb_videomode with figures in it; give "
     "the device tree or the EDID from which it takes its timing"},
    {{"/dts-v1/", "compatible = \"", "status = \"", ".dtsi"},
     "this device tree has no panel with a timing; give the file with the panel's node beside the "
     "files that it includes, or the compiled .dtb"},
    {{"lcd_used", "lcd0_para", "[dram_para]"},
     "this fex file sets up no LCD (lcd_x is missing or 0); paste an [lcd0_para] that does"},
    {{"config_video", "config_sys_", "config_arm="},
     "this U-Boot or kernel configuration has no CONFIG_VIDEO_LCD_MODE; give the board's device "
     "tree"},
    {{"edid-decode", "edid version", "edid structure", "monitor name"},
     "this is a decoded EDID without its bytes or a detailed timing; paste all of it, or the EDID "
     "itself"},
    {{"#define", "#include", "struct "},
     "this is C with no drm_display_mode, display_timing or fb_videomode, and no EDID; paste such "
     "a "
     "struct, or a modeline"},
    {{"porch", "blanking", "specification", "datasheet", "typ."},
     "this looks like a datasheet, but no timing table is legible in it; paste the table with a "
     "row on each line, under the headings Min, Typ and Max"}};

}  // namespace

std::string why_no_display(std::string_view bytes) {
  const std::string text = lower_case(plain_text(bytes));
  if (trim(text).empty()) {
    return bytes.empty() ? "the file is empty, as a port's edid file is with nothing connected"
                         : "the file is blank";
  }
  const auto advice_for = [](const auto& lookalikes, auto matches) -> const char* {
    for (const Lookalike& one : lookalikes) {
      const auto fits = [&](std::string_view cue) { return !cue.empty() && matches(cue); };
      if (std::any_of(one.cues.begin(), one.cues.end(), fits)) return one.advice;
    }
    return nullptr;
  };
  if (const char* advice = advice_for(
          kBinaryLookalikes, [&](std::string_view cue) { return starts_with(bytes, cue); })) {
    return advice;
  }
  if (const char* advice =
          advice_for(kTextLookalikes, [&](std::string_view cue) { return contains(text, cue); })) {
    return advice;
  }
  return "found no panel file, no EDID (its header is 00 ff ff ff ff ff ff 00) and no timing; give "
         "a datasheet, an EDID, a modeline, a device tree or a driver's structs";
}

}  // namespace panelbench
