// Models of Xilinx's clock cells. A period that is left at 0 counts as not stated.
`timescale 1fs / 1fs

// LEAD is the feedback's phase in VCO periods, by which the loop advances every output.
module model_xilinx_output #(
    parameter integer NUMBER  = 0,
    parameter real    DIVIDE  = 1.0,
    parameter real    DEGREES = 0.0,
    parameter real    DUTY    = 0.5,
    parameter real    LEAD    = 0.0,
    parameter real    CASCADE = 1.0
) (
    input  wire [63:0] vco_i,
    output wire        clock_o
);
  // The tools round a fractional divider to eighths.
  localparam real ROUNDED = CASCADE * $rtoi(8.0 * DIVIDE + 0.5) / 8.0;
  model_clock #(
      .NUMBER(NUMBER), .DIVIDE(ROUNDED), .PHASE(DEGREES / 360.0 - LEAD / ROUNDED), .DUTY(DUTY)
  ) out (vco_i, 4'd0, clock_o);
  model_complaint #("an output divider is outside 1 to 128", 1'b1) model_range (
      DIVIDE < 1.0 || DIVIDE > 128.0);
endmodule

module model_xilinx_vco (
    input  wire        reference_i, reset_i, feedback_i,
    output wire [63:0] vco_o,
    output wire        feedback_o, locked_o
);
  parameter CELL = "", PERIOD = 0.0;
  parameter real DIVIDER = 1.0, MULTIPLIER = 1.0, LEAST_MULTIPLIER = 2.0, IN_LOOP = 1.0;
  parameter real DETECTOR_MIN_MHZ = 0.0, DETECTOR_MAX_MHZ = 0.0;
  parameter real VCO_MIN_MHZ = 0.0, VCO_MAX_MHZ = 0.0;
  parameter LOCK_CYCLES = 80;

  `include "model_text.vh"
  localparam real PERIOD_NS = PERIOD > 2000 ? number_in(PERIOD) : PERIOD;
  localparam real ROUNDED = $rtoi(8.0 * MULTIPLIER + 0.5) / 8.0;
  model_vco #(
      .CELL(CELL), .STATED_MHZ(PERIOD_NS > 0.0 ? 1000.0 / PERIOD_NS : 0.0),
      .REFERENCE_DIVIDER(DIVIDER), .MULTIPLIER(ROUNDED * IN_LOOP),
      .DETECTOR_MIN_MHZ(DETECTOR_MIN_MHZ), .DETECTOR_MAX_MHZ(DETECTOR_MAX_MHZ),
      .VCO_MIN_MHZ(VCO_MIN_MHZ), .VCO_MAX_MHZ(VCO_MAX_MHZ), .NEEDS_FEEDBACK(1'b1),
      .LOCK_CYCLES(LOCK_CYCLES - 7)
  ) model_vco (reference_i, reset_i, feedback_i, 24'd0, vco_o, locked_o);
  model_clock #(.NUMBER(7), .DIVIDE(ROUNDED)) feedback (vco_o, 4'd0, feedback_o);
  model_complaint #("the feedback multiplier is out of its range, which ends at 64", 1'b1)
      model_range (MULTIPLIER < LEAST_MULTIPLIER || MULTIPLIER > 64.0);
endmodule

// The macros hold what the forms of a cell share.
`define MODEL_XILINX_OUTPUTS \
  parameter CLKOUT1_DIVIDE = 1, CLKOUT2_DIVIDE = 1, CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1; \
  parameter CLKOUT5_DIVIDE = 1, DIVCLK_DIVIDE = 1; \
  parameter CLKOUT0_PHASE = 0.0, CLKOUT1_PHASE = 0.0, CLKOUT2_PHASE = 0.0, CLKOUT3_PHASE = 0.0; \
  parameter CLKOUT4_PHASE = 0.0, CLKOUT5_PHASE = 0.0, CLKFBOUT_PHASE = 0.0; \
  parameter CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DUTY_CYCLE = 0.5; \
  parameter CLKOUT3_DUTY_CYCLE = 0.5, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DUTY_CYCLE = 0.5; \
  parameter BANDWIDTH = "OPTIMIZED", COMPENSATION = "ZHOLD", STARTUP_WAIT = "FALSE"; \
  parameter REF_JITTER = 0.0, REF_JITTER1 = 0.0, REF_JITTER2 = 0.0; \
  wire [63:0] vco;

`define MODEL_XILINX_DIVIDERS(TIMES, DIVIDE0, CASCADE4) \
  localparam real LEAD = CLKFBOUT_PHASE / 360.0 * TIMES; \
  model_xilinx_output #(0, DIVIDE0, CLKOUT0_PHASE, CLKOUT0_DUTY_CYCLE, LEAD) \
      model_out0 (vco, CLKOUT0); \
  model_xilinx_output #(1, CLKOUT1_DIVIDE, CLKOUT1_PHASE, CLKOUT1_DUTY_CYCLE, LEAD) \
      model_out1 (vco, CLKOUT1); \
  model_xilinx_output #(2, CLKOUT2_DIVIDE, CLKOUT2_PHASE, CLKOUT2_DUTY_CYCLE, LEAD) \
      model_out2 (vco, CLKOUT2); \
  model_xilinx_output #(3, CLKOUT3_DIVIDE, CLKOUT3_PHASE, CLKOUT3_DUTY_CYCLE, LEAD) \
      model_out3 (vco, CLKOUT3); \
  model_xilinx_output #(4, CLKOUT4_DIVIDE, CLKOUT4_PHASE, CLKOUT4_DUTY_CYCLE, LEAD, CASCADE4) \
      model_out4 (vco, CLKOUT4); \
  model_xilinx_output #(5, CLKOUT5_DIVIDE, CLKOUT5_PHASE, CLKOUT5_DUTY_CYCLE, LEAD) \
      model_out5 (vco, CLKOUT5);

`define MODEL_MMCM(NAME, REFERENCE) \
  `MODEL_XILINX_OUTPUTS \
  parameter CLKFBOUT_MULT_F = 5.0, CLKOUT0_DIVIDE_F = 1.0, CLKIN1_PERIOD = 0.0; \
  parameter CLKOUT6_DIVIDE = 1, CLKOUT6_PHASE = 0.0, CLKOUT6_DUTY_CYCLE = 0.5; \
  parameter CLKOUT4_CASCADE = "FALSE"; \
  model_xilinx_vco #( \
      .CELL(NAME), .PERIOD(CLKIN1_PERIOD), .DIVIDER(DIVCLK_DIVIDE), .MULTIPLIER(CLKFBOUT_MULT_F), \
      .DETECTOR_MIN_MHZ(10.0), .DETECTOR_MAX_MHZ(550.0), .VCO_MIN_MHZ(600.0), .VCO_MAX_MHZ(1600.0) \
  ) model_pll (REFERENCE, RST || PWRDWN, CLKFBIN, vco, CLKFBOUT, LOCKED); \
  `MODEL_XILINX_DIVIDERS(CLKFBOUT_MULT_F, CLKOUT0_DIVIDE_F, \
                         (CLKOUT4_CASCADE == "TRUE" ? CLKOUT6_DIVIDE : 1)) \
  model_xilinx_output #(6, CLKOUT6_DIVIDE, CLKOUT6_PHASE, CLKOUT6_DUTY_CYCLE, LEAD) \
      model_out6 (vco, CLKOUT6); \
  assign CLKOUT0B = !CLKOUT0, CLKOUT1B = !CLKOUT1, CLKOUT2B = !CLKOUT2, CLKOUT3B = !CLKOUT3; \
  assign CLKFBOUTB = !CLKFBOUT;

`define MODEL_PLLE2(NAME, REFERENCE) \
  `MODEL_XILINX_OUTPUTS \
  parameter CLKFBOUT_MULT = 5, CLKOUT0_DIVIDE = 1, CLKIN1_PERIOD = 0.0; \
  model_xilinx_vco #( \
      .CELL(NAME), .PERIOD(CLKIN1_PERIOD), .DIVIDER(DIVCLK_DIVIDE), .MULTIPLIER(CLKFBOUT_MULT), \
      .DETECTOR_MIN_MHZ(19.0), .DETECTOR_MAX_MHZ(550.0), .VCO_MIN_MHZ(800.0), .VCO_MAX_MHZ(2133.0) \
  ) model_pll (REFERENCE, RST || PWRDWN, CLKFBIN, vco, CLKFBOUT, LOCKED); \
  `MODEL_XILINX_DIVIDERS(CLKFBOUT_MULT, CLKOUT0_DIVIDE, 1)

`define MODEL_SPARTAN6_PLL(NAME, REFERENCE, STATED) \
  `MODEL_XILINX_OUTPUTS \
  parameter CLKFBOUT_MULT = 1, CLKOUT0_DIVIDE = 1, CLK_FEEDBACK = "CLKFBOUT"; \
  parameter RESET_ON_LOSS_OF_LOCK = "FALSE", SIM_DEVICE = "SPARTAN6"; \
  model_xilinx_vco #( \
      .CELL(NAME), .PERIOD(STATED), .DIVIDER(DIVCLK_DIVIDE), .MULTIPLIER(CLKFBOUT_MULT), \
      .LEAST_MULTIPLIER(1.0), .IN_LOOP(CLK_FEEDBACK == "CLKOUT0" ? CLKOUT0_DIVIDE : 1), \
      .VCO_MIN_MHZ(400.0), .VCO_MAX_MHZ(1080.0), .LOCK_CYCLES(45) \
  ) model_pll (REFERENCE, RST, CLKFBIN, vco, CLKFBOUT, LOCKED); \
  `MODEL_XILINX_DIVIDERS(CLKFBOUT_MULT, CLKOUT0_DIVIDE, 1)

// The second input and the reconfiguration port.
`define MODEL_XILINX_ADVANCED \
  parameter CLKIN2_PERIOD = 0.0; \
  reg answered = 1'b0; \
  always @(posedge DCLK) answered <= DEN; \
  assign DRDY = answered, DO = 16'd0; \
  model_complaint #("the model ignores writes to the reconfiguration port") model_drp (DEN && DWE);

module MMCME2_BASE (
    input  wire CLKIN1, CLKFBIN, RST, PWRDWN,
    output wire CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6,
    output wire CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKFBOUT, CLKFBOUTB, LOCKED
);
  `MODEL_MMCM("MMCME2_BASE", CLKIN1)
endmodule

module MMCME2_ADV (
    input  wire        CLKIN1, CLKIN2, CLKFBIN, RST, PWRDWN, DCLK, DEN, DWE, PSCLK, PSEN, PSINCDEC,
    input  tri1        CLKINSEL,
    input  wire [ 6:0] DADDR,
    input  wire [15:0] DI,
    output wire [15:0] DO,
    output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6,
    output wire        CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKFBOUT, CLKFBOUTB, LOCKED,
    output wire        DRDY, PSDONE, CLKINSTOPPED, CLKFBSTOPPED
);
  parameter CLKFBOUT_USE_FINE_PS = "FALSE", CLKOUT0_USE_FINE_PS = "FALSE";
  parameter CLKOUT1_USE_FINE_PS = "FALSE", CLKOUT2_USE_FINE_PS = "FALSE";
  parameter CLKOUT3_USE_FINE_PS = "FALSE", CLKOUT4_USE_FINE_PS = "FALSE";
  parameter CLKOUT5_USE_FINE_PS = "FALSE", CLKOUT6_USE_FINE_PS = "FALSE";
  parameter SS_EN = "FALSE", SS_MODE = "CENTER_HIGH", SS_MOD_PERIOD = 10000;
  `MODEL_MMCM("MMCME2_ADV", CLKINSEL ? CLKIN1 : CLKIN2)
  `MODEL_XILINX_ADVANCED
  assign {PSDONE, CLKINSTOPPED, CLKFBSTOPPED} = 3'd0;
  model_complaint #("the model lacks phase steps at run time") model_steps (PSEN);
  model_complaint #("the model lacks spread spectrum") model_spread (SS_EN == "TRUE");
endmodule

module PLLE2_BASE (
    input  wire CLKIN1, CLKFBIN, RST, PWRDWN,
    output wire CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED
);
  `MODEL_PLLE2("PLLE2_BASE", CLKIN1)
endmodule

module PLLE2_ADV (
    input  wire        CLKIN1, CLKIN2, CLKFBIN, RST, PWRDWN, DCLK, DEN, DWE,
    input  tri1        CLKINSEL,
    input  wire [ 6:0] DADDR,
    input  wire [15:0] DI,
    output wire [15:0] DO,
    output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED, DRDY
);
  `MODEL_PLLE2("PLLE2_ADV", CLKINSEL ? CLKIN1 : CLKIN2)
  `MODEL_XILINX_ADVANCED
endmodule

module PLL_BASE (
    input  wire CLKIN, CLKFBIN, RST,
    output wire CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED
);
  parameter CLKIN_PERIOD = 0.0;
  `MODEL_SPARTAN6_PLL("PLL_BASE", CLKIN, CLKIN_PERIOD)
endmodule

module PLL_ADV (
    input  wire        CLKIN1, CLKIN2, CLKFBIN, RST, REL, DCLK, DEN, DWE,
    input  tri1        CLKINSEL,
    input  wire [ 4:0] DADDR,
    input  wire [15:0] DI,
    output wire [15:0] DO,
    output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED, DRDY,
    output wire        CLKOUTDCM0, CLKOUTDCM1, CLKOUTDCM2, CLKOUTDCM3, CLKOUTDCM4, CLKOUTDCM5,
    output wire        CLKFBDCM
);
  parameter CLKIN1_PERIOD = 0.0;
  `MODEL_SPARTAN6_PLL("PLL_ADV", CLKINSEL ? CLKIN1 : CLKIN2, CLKIN1_PERIOD)
  `MODEL_XILINX_ADVANCED
  assign CLKOUTDCM0 = CLKOUT0, CLKOUTDCM1 = CLKOUT1, CLKOUTDCM2 = CLKOUT2, CLKOUTDCM3 = CLKOUT3;
  assign CLKOUTDCM4 = CLKOUT4, CLKOUTDCM5 = CLKOUT5, CLKFBDCM = CLKFBOUT;
endmodule

// The delay line runs first, and the synthesiser and the divider start as it locks.
`define MODEL_DCM(NAME) ( \
    input  wire       CLKIN, CLKFB, RST, DSSEN, PSCLK, PSEN, PSINCDEC, \
    output wire       CLK0, CLK90, CLK180, CLK270, CLK2X, CLK2X180, CLKDV, CLKFX, CLKFX180, \
    output wire       LOCKED, PSDONE, \
    output wire [7:0] STATUS \
); \
  parameter CLKFX_MULTIPLY = 4, CLKFX_DIVIDE = 1, CLKDV_DIVIDE = 2.0, CLKIN_PERIOD = 0.0; \
  parameter CLKIN_DIVIDE_BY_2 = "FALSE", CLK_FEEDBACK = "1X", CLKOUT_PHASE_SHIFT = "NONE"; \
  parameter PHASE_SHIFT = 0, DESKEW_ADJUST = "SYSTEM_SYNCHRONOUS", STARTUP_WAIT = "FALSE"; \
  parameter DFS_FREQUENCY_MODE = "LOW", DLL_FREQUENCY_MODE = "LOW", DSS_MODE = "NONE"; \
  parameter DUTY_CYCLE_CORRECTION = "TRUE", FACTORY_JF = 16'hc080; \
  localparam real HALVES = CLKIN_DIVIDE_BY_2 == "TRUE" ? 2.0 : 1.0; \
  localparam real SHIFT = CLKOUT_PHASE_SHIFT == "NONE" ? 0.0 : PHASE_SHIFT / 256.0 / HALVES; \
  localparam real FX = 1.0 * CLKFX_DIVIDE / CLKFX_MULTIPLY; \
  wire [63:0] line, synthesiser; \
  wire line_locked, at_0, at_90, twice; \
  model_dcm_core #(NAME, CLKIN_PERIOD, HALVES) model_pll (CLKIN, RST, line, line_locked); \
  model_vco #(.CELL(""), .REFERENCE_DIVIDER(HALVES)) model_vco ( \
      CLKIN, !line_locked, 1'b0, 24'd0, synthesiser, LOCKED); \
  model_clock #(.NUMBER(0), .PHASE(SHIFT)) out_0 (line, 4'd0, at_0); \
  model_clock #(.NUMBER(1), .PHASE(SHIFT)) out_90 (line, 4'd4, at_90); \
  model_clock #(.NUMBER(2), .DIVIDE(0.5), .PHASE(2.0 * SHIFT)) out_2x (line, 4'd0, twice); \
  model_clock #(.NUMBER(0), .DIVIDE(FX), .PHASE(SHIFT / FX)) out_fx (synthesiser, 4'd0, CLKFX); \
  model_clock #(.NUMBER(1), .DIVIDE(CLKDV_DIVIDE), .PHASE(SHIFT / CLKDV_DIVIDE)) out_dv ( \
      synthesiser, 4'd0, CLKDV); \
  localparam HAS_LINE = CLK_FEEDBACK != "NONE"; \
  assign CLK0 = HAS_LINE && at_0, CLK90 = HAS_LINE && at_90, CLK2X = HAS_LINE && twice; \
  assign CLK180 = HAS_LINE && !at_0, CLK270 = HAS_LINE && !at_90, CLK2X180 = HAS_LINE && !twice; \
  assign CLKFX180 = !CLKFX, PSDONE = 1'b0, STATUS = 8'd0; \
  model_complaint #("CLKFX_MULTIPLY is outside 2 to 32, or CLKFX_DIVIDE outside 1 to 32", 1'b1) \
      model_range (CLKFX_MULTIPLY < 2 || CLKFX_MULTIPLY > 32 || CLKFX_DIVIDE < 1 || \
                   CLKFX_DIVIDE > 32); \
  model_complaint #("the model lacks phase steps at run time") model_steps (PSEN);

module model_dcm_core (
    input  wire        reference_i, reset_i,
    output wire [63:0] oscillator_o,
    output wire        locked_o
);
  parameter CELL = "", PERIOD = 0.0, DIVIDER = 1.0, LOCK_CYCLES = 1;
  `include "model_text.vh"
  localparam real PERIOD_NS = PERIOD > 2000 ? number_in(PERIOD) : PERIOD;
  model_vco #(
      .CELL(CELL), .STATED_MHZ(PERIOD_NS > 0.0 ? 1000.0 / PERIOD_NS : 0.0),
      .REFERENCE_DIVIDER(DIVIDER), .LOCK_CYCLES(LOCK_CYCLES)
  ) model_vco (reference_i, reset_i, 1'b0, 24'd0, oscillator_o, locked_o);
endmodule

module DCM_SP `MODEL_DCM("DCM_SP") endmodule
module DCM `MODEL_DCM("DCM") endmodule

module DCM_CLKGEN (
    input  wire       CLKIN, RST, FREEZEDCM, PROGCLK, PROGDATA, PROGEN,
    output wire       CLKFX, CLKFX180, CLKFXDV, LOCKED, PROGDONE,
    output wire [2:1] STATUS
);
  parameter CLKFX_MULTIPLY = 4, CLKFX_DIVIDE = 1, CLKFXDV_DIVIDE = 2, CLKIN_PERIOD = 0.0;
  parameter CLKFX_MD_MAX = 0.0, SPREAD_SPECTRUM = "NONE", STARTUP_WAIT = "FALSE";
  localparam real FX = 1.0 * CLKFX_DIVIDE / CLKFX_MULTIPLY;
  wire [63:0] synthesiser;
  model_dcm_core #("DCM_CLKGEN", CLKIN_PERIOD, 1.0, 0) model_pll (CLKIN, RST, synthesiser, LOCKED);
  model_clock #(.NUMBER(0), .DIVIDE(FX)) out_fx (synthesiser, 4'd0, CLKFX);
  model_clock #(.NUMBER(1), .DIVIDE(FX * CLKFXDV_DIVIDE)) out_dv (synthesiser, 4'd0, CLKFXDV);
  assign CLKFX180 = !CLKFX, PROGDONE = 1'b1, STATUS = 2'd0;
  model_complaint #("CLKFX_MULTIPLY is outside 2 to 256, or CLKFX_DIVIDE outside 1 to 256", 1'b1)
      model_range (CLKFX_MULTIPLY < 2 || CLKFX_MULTIPLY > 256 || CLKFX_DIVIDE < 1 ||
                   CLKFX_DIVIDE > 256);
  model_complaint #("the model ignores programming at run time") model_program (PROGEN);
  model_complaint #("the model lacks spread spectrum") model_spread (SPREAD_SPECTRUM != "NONE");
endmodule

module BUFG (output wire O, input wire I); assign O = I; endmodule
module BUFGP (output wire O, input wire I); assign O = I; endmodule
module BUFH (output wire O, input wire I); assign O = I; endmodule
module BUFIO (output wire O, input wire I); assign O = I; endmodule

module BUFIO2FB (output wire O, input wire I);
  parameter DIVIDE_BYPASS = "TRUE";
  assign O = I;
endmodule

module BUFGCE (output wire O, input tri1 CE, input wire I);
  reg open = 1'b0;
  always @(negedge I) open <= CE;
  assign O = I && open;
endmodule

module BUFGMUX (output wire O, input wire I0, I1, S);
  parameter CLK_SEL_TYPE = "SYNC";
  assign O = S ? I1 : I0;
endmodule

module BUFR (output wire O, input tri1 CE, input wire CLR, I);
  parameter BUFR_DIVIDE = "BYPASS", SIM_DEVICE = "7SERIES";
  localparam integer DIVIDE = BUFR_DIVIDE == "BYPASS" ? 1 : BUFR_DIVIDE % 16;
  wire divided;
  model_divider #(.PERIOD(2 * DIVIDE), .HIGH(DIVIDE / 2 * 2)) divider (I, CLR, CE, divided);
  assign O = DIVIDE == 1 ? I : divided;
endmodule

module BUFPLL (
    input  wire PLLIN, GCLK,
    input  tri1 LOCKED,
    output wire IOCLK, LOCK,
    output reg  SERDESSTROBE
);
  parameter DIVIDE = 1, ENABLE_SYNC = "TRUE";
  assign IOCLK = PLLIN, LOCK = LOCKED;

  // It finds GCLK's rise once, and from then on counts.
  reg rose = 1'b0, seen = 1'b0, found = 1'b0;
  integer count = 0;
  initial SERDESSTROBE = 1'b0;
  always @(posedge GCLK) rose <= !rose;
  always @(posedge PLLIN) begin
    seen <= rose;
    found <= LOCKED && (found || seen != rose);
    count <= found ? (count + 1 == DIVIDE ? 0 : count + 1) : 2 % DIVIDE;
    SERDESSTROBE <= found && count == (DIVIDE > 4 ? DIVIDE - 4 : 1) % DIVIDE;
  end
endmodule
