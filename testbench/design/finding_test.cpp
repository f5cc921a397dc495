// What `sim` works out before it compiles anything.
#include <fmt/core.h>

#include <map>

#include "models/common/text.h"
#include "sim/design/cell_findings.h"
#include "sim/design/ghdl_netlist.h"
#include "sim/design/input_plan.h"
#include "sim/design/input_uses.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using Files = std::map<std::string, std::string>;

struct Found {
  explicit Found(const Files& files)
      : project(read_project({written(files)})),
        library(project, false),
        hierarchy(find_hierarchy(library, read_constraints(project.constraints))) {}

  std::string written(const Files& files) const {
    for (const auto& [name, text] : files) {
      std::filesystem::create_directories((folder.path() / name).parent_path());
      folder.write(name, text);
    }
    return folder.path();
  }

  std::string text() const {
    return join(split_words(bench_source(library, hierarchy, 0).files.at("design.sv")), " ");
  }

  ScratchFolder folder;
  Project project;
  UnitLibrary library;
  Hierarchy hierarchy;
};

std::string module_of(const std::string& name, const std::string& body = "assign q = c;") {
  return fmt::format("module {} (input c, output q);\n{}\nendmodule\n", name, body);
}

TEST(FindingTheTop, PassesOverBenchesOldCopiesAndStubs) {
  const Found found({{"rtl/panel.v", module_of("panel", "part p (c, q);")},
                     {"rtl/part.v", module_of("part")},
                     {"rtl/part_bb.v", module_of("part", "")},
                     {"rtl/part_inst.v", "part p (.c(c_sig));"},
                     {"backup/part.v", module_of("part", "assign q = `GONE;")},
                     {"backup/top.v", module_of("top", "panel p (c, q);")},
                     {"panel_tb.v", "`include \"gone.v\"\nmodule tb; panel p (); endmodule"}});
  EXPECT_EQ(found.hierarchy.top->name, "panel");
  EXPECT_THAT(found.hierarchy.files,
              testing::ElementsAre(found.folder / "rtl/panel.v", found.folder / "rtl/part.v"));
}

TEST(FindingTheTop, StopsWhereItCannotTell) {
  const std::vector<std::pair<Files, const char*>> cases = {
      {{{"a.v", module_of("a")}, {"b.v", module_of("b")}}, "give --top with one of: a, b"},
      {{{"x/a.v", module_of("a")}, {"y/a.v", module_of("a", "assign q = !c;")}},
       "'a' is defined at x/a.v:1 and, differently, at y/a.v:1"},
      {{{"a.gprj", ""}, {"b.xpr", ""}}, "several projects; name one of them: a.gprj, b.xpr"},
      {{{"a.gprj", "<Project>\n<FileList>"}}, "a.gprj:2: not valid XML"},
      {{{"a.txt", ""}}, "has no Verilog or VHDL sources"},
      {{{"a.v", module_of("a", "assign q = `LEVEL;")}}, "a.v:2: `LEVEL is not defined"},
      {{{"a.v", module_of("a", "`include \"b.vh\"")}}, "a.v:2: cannot find the include 'b.vh'"},
      {{{"a.v", "`define A `A `A\n" + module_of("a", "`A")}}, "expand without end"},
  };
  for (const auto& one : cases) {
    EXPECT_THAT(refusal([&] { const Found found(one.first); }), HasSubstr(one.second));
  }
}

TEST(FindingCells, TheUsersOwnWinsAndPortsTellVendorsApart) {
  const std::string top = module_of("top", "BUFG b (.I(c), .O(q)); ODDR d (.CLK(c), .D0(c));");
  const auto files_of_cells = [](const Found& found) {
    std::vector<std::string> files;
    for (const Instance& instance : found.hierarchy.top->instances) {
      files.push_back(found.hierarchy.unit_of(instance)->file->shown);
    }
    return join(files, " ");
  };
  EXPECT_EQ(files_of_cells(Found({{"top.v", top}, {"b.v", "module BUFG (output O); endmodule"}})),
            "xilinx_clocks.v gowin_io.v");
  EXPECT_EQ(files_of_cells(Found(
                {{"top.v", top}, {"b.v", "module BUFG (output O); assign O = 0; endmodule"}})),
            "b.v gowin_io.v");
}

TEST(Preprocessing, IsAsInSynthesis) {
  const Found found({{"z.v", "\xef\xbb\xbf`define W 4\r\n`define SUM(a, b = 2) (a``1 + b)\r\n"},
                     {"inc/Levels.vh", "localparam HIGH = `W'd9; // \xb5s"},
                     {"a.v", module_of("a", R"(`include "..\elsewhere\levels.vh"
                        `ifdef VERILATOR wrong `elsif SYNTHESIS (* keep *) wire [7:0] s = `SUM(x);
                        `else wrong `endif
                        // synthesis translate_off
                        wrong
                        /* synthesis translate_on */ always @(*) q = c;)")}});
  EXPECT_THAT(found.text(), HasSubstr("HIGH = 4'd9;"));
  EXPECT_THAT(found.text(), HasSubstr("s = (x1 + 2); always @(*) q = c;"));
  EXPECT_THAT(found.text(), testing::Not(HasSubstr("wrong")));
}

TEST(TracingInputs, FindsEachResetsSense) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"always @(posedge k or negedge c) if (!c) q <= 0; else q <= d;", "low at once"},
      {"wire r = ~c | !ok; always @(posedge k, posedge r) if (r) q <= 0; else q <= d;",
       "low at once"},
      {"always @(posedge k) if (c == 1'b1) q <= 0; else q <= d;", "high"},
      {"always @(posedge k) begin if (c) q <= q + 1; else q <= 0; end", "low"},
      {"always @(posedge k) s <= {s[0], !c};\nalways @(posedge k) if (s[1]) q <= 0; else q <= d;",
       "low"},
      {"IBUF b (.I(c), .O(r)); SB_PLL40_CORE p (.RESETB(r));", "low at once"},
      {"BUFG b (k, c); always @(posedge k) q <= d;", "clock"},
      {"always @(posedge k) if (c) q <= d;", ""},
  };
  for (const auto& [body, expected] : cases) {
    const InputUses uses = trace_input(Found({{"a.v", module_of("a", body)}}).hierarchy, "c", {});
    std::string found = uses.is_clock ? "clock" : "";
    for (const ResetUse& use : uses.resets) {
      found +=
          std::string(use.active_low ? "low" : "high") + (use.is_asynchronous ? " at once" : "");
    }
    EXPECT_EQ(found, expected) << body;
  }
}

TEST(InputNames, GiveAHint) {
  for (const char* name : {"rst_n", "nRST", "aresetn", "rst_ni", "i_reset_b", "RESET_N_IN"}) {
    EXPECT_EQ(reset_sense_in_name(name), true) << name;
  }
  for (const char* name : {"rst", "Reset_Button", "btn_rst", "in_reset"}) {
    EXPECT_EQ(reset_sense_in_name(name), false) << name;
  }
  EXPECT_EQ(reset_sense_in_name("burst"), std::nullopt);
  for (const auto& [name, mhz] : std::map<std::string, double>{
           {"CLOCK_50", 50}, {"clk_25mhz", 25}, {"osc74m25", 74.25}, {"clk_90", 0}, {"clk7x", 0}}) {
    EXPECT_EQ(megahertz_in_name(name).value_or(0), mhz) << name;
  }
}

TEST(Constraints, GiveTheClockInEachVendorsForm) {
  const Files forms = {
      {"a.sdc",
       "# create_clock -period 1 c\ncreate_clock -name n -period 37.037 \\\n[get_ports {c}]"},
      {"b.sdc", "set t 37.037ns\ncreate_clock [get_ports c] -period $t -waveform {0 18}"},
      {"c.sdc", "create_clock -period \"27.0 MHz\" c"},
      {"d.ucf", "TIMESPEC TS = PERIOD g 27000 kHz;\nNET \"c\" TNM_NET = \"g\";"},
      {"e.ucf", "NET \"c\" LOC = P1 | PERIOD = 27MHz;"},
      {"f.lpf", "frequency net \"c\" 27 MHz ;"},
      {"g.pcf", "set_frequency c 27"}};
  const ScratchFolder folder;
  for (const auto& [name, text] : forms) {
    const Constraints constraints = read_constraints({folder.write(name, text)});
    ASSERT_EQ(constraints.clocks.size(), 1U) << name;
    EXPECT_EQ(constraints.clocks[0].net, "c") << name;
    EXPECT_DOUBLE_EQ(constraints.clocks[0].rate.value, 27e6) << name;
  }
  EXPECT_THAT(pll_input_remarks_mhz("(* FREQUENCY_PIN_CLKI=\"25\" *)\n-- FREQUENCY_PIN_CLKI \"9\""),
              testing::ElementsAre(25));
}

TEST(GhdlNetlist, GetsBackWhatGhdl2LeavesOut) {
  const std::string text = restored_netlist(
      "  case (s)\n    2'b01: n1_o <= a;\n  endcase\n  assign n2_o = a / b; // sdiv\n"
      "  assign n3_o = $signed(a) >> n;\n  assign n4_o = a ^ \"1100\";\n"
      "  always @*\n    v = n5_q; // (isignal)\n  initial\n    v <= 2'b10;\n",
      "  with s select n1_o <=\n    a when \"01\",\n    wrap_b when others;\n");
  for (const char* part : {"default: n1_o <= b;", "$signed(a) / $signed(b)", ">>> n;",
                           "a ^ 4'b1100", "initial n5_q = 2'b10;"}) {
    EXPECT_THAT(text, HasSubstr(part));
  }
}

TEST(CellFindings, EachRuleCanFail) {
  const PllRecord pll{0,
                      "panelbench_top.a.model_vco",
                      "rPLL",
                      27,
                      {3, 400},
                      {400, 1200},
                      PllState::kLocked,
                      24,
                      {2.5},
                      {300}};
  Report report;
  report_cells({pll}, {{"panelbench_top.a.model_x", "odd", true}, {"b.model_y", "lacks", false}},
               report);
  EXPECT_THAT(
      checks_with(Status::kFail, report.checks),
      testing::ElementsAre(HasSubstr("phase detector of rPLL a runs at 2.5 MHz"),
                           HasSubstr("outside 400 to 1200"), "design.cell_settings: a: odd"));
  EXPECT_THAT(checks_with(Status::kWarn, report.checks),
              testing::ElementsAre(HasSubstr("pll.input"), "design.cell_models: b: lacks"));
}

}  // namespace
}  // namespace panelbench
