// Model of the iCE40's PLL. ice40_cells.v has its other forms.
`default_nettype none
`timescale 1fs / 1fs

module SB_PLL40_CORE (
    input  wire       REFERENCECLK, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input  wire [7:0] DYNAMICDELAY,
    output wire       PLLOUTCORE, PLLOUTGLOBAL, LOCK, SDO
);
  parameter [127:0] FEEDBACK_PATH = "SIMPLE", PLLOUT_SELECT = "GENCLK";
  parameter [3:0] DIVR = 4'd0;
  parameter [6:0] DIVF = 7'd0;
  parameter [2:0] DIVQ = 3'd0, FILTER_RANGE = 3'd0;
  parameter [1:0] SHIFTREG_DIV_MODE = 2'd0;
  parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED";
  parameter FDA_FEEDBACK = 0, FDA_RELATIVE = 0, ENABLE_ICEGATE = 0, TEST_MODE = 0;
  parameter EXTERNAL_DIVIDE_FACTOR = 1;

  wire unused;
  model_ice40_pll #(
      .FEEDBACK_PATH(FEEDBACK_PATH), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ),
      .FILTER_RANGE(FILTER_RANGE), .SHIFTREG_DIV_MODE(SHIFTREG_DIV_MODE), .SELECT_A(PLLOUT_SELECT)
  ) model_pll (REFERENCECLK, RESETB, BYPASS, PLLOUTGLOBAL, unused, LOCK);
  assign PLLOUTCORE = PLLOUTGLOBAL;
  assign SDO = 1'b0;
endmodule

`default_nettype wire
