// What the forms of the iCE40's PLL share.
`default_nettype none
`timescale 1fs / 1fs

module model_ice40_pll #(
    parameter         CELL             = "SB_PLL40_CORE",
    parameter [127:0] FEEDBACK_PATH    = "SIMPLE",
    parameter [  3:0] DIVR             = 4'd0,
    parameter [  6:0] DIVF             = 7'd0,
    parameter [  2:0] DIVQ             = 3'd0,
    parameter [  2:0] FILTER_RANGE     = 3'd0,
    parameter [  1:0] SHIFTREG_DIV_MODE = 2'd0,
    parameter [127:0] SELECT_A         = "GENCLK",
    parameter [127:0] SELECT_B         = "GENCLK"
) (
    input  wire reference_i,
    input  wire reset_ni,
    input  wire bypass_i,
    output wire a_o,
    output wire b_o,
    output wire locked_o
);
  localparam real POST = 1.0 * (1 << DIVQ);
  localparam real SHIFTER = SHIFTREG_DIV_MODE == 2'd0 ? 4.0 : SHIFTREG_DIV_MODE == 2'd1 ? 7.0 : 5.0;
  localparam real IN_LOOP =
      FEEDBACK_PATH == "SIMPLE" ? 1.0 : FEEDBACK_PATH == "PHASE_AND_DELAY" ? POST * SHIFTER : POST;

  function real divider(input [127:0] choice);
    divider = POST * (choice == "GENCLK" ? 1.0 : choice == "GENCLK_HALF" ? 2.0 : SHIFTER);
  endfunction

  wire [63:0] vco;
  wire a, b;
  model_vco #(
      .CELL(CELL), .REFERENCE_DIVIDER(DIVR + 1.0), .MULTIPLIER((DIVF + 1.0) * IN_LOOP),
      .DETECTOR_MIN_MHZ(10.0), .DETECTOR_MAX_MHZ(133.0), .VCO_MIN_MHZ(533.0), .VCO_MAX_MHZ(1066.0),
      .LOCK_CYCLES(4), .STRICT_LOCK_US(50.0)
  ) model_vco (
      .reference_i(reference_i), .reset_i(!reset_ni), .feedback_i(1'b0), .tuning_i(24'd0),
      .oscillator_o(vco), .locked_o(locked_o)
  );
  model_clock #(
      .NUMBER(0), .DIVIDE(divider(SELECT_A)), .PHASE(SELECT_A == "SHIFTREG_90deg" ? 0.25 : 0.0)
  ) out_a (vco, 4'd0, a);
  model_clock #(
      .NUMBER(1), .DIVIDE(divider(SELECT_B)), .PHASE(SELECT_B == "SHIFTREG_90deg" ? 0.25 : 0.0)
  ) out_b (vco, 4'd0, b);
  assign a_o = bypass_i ? reference_i : a;
  assign b_o = bypass_i ? reference_i : b;

  model_complaint #("FILTER_RANGE is 0, which suits no input frequency") model_filter (
      FILTER_RANGE == 3'd0);
  model_complaint #("the model lacks a divider in the EXTERNAL feedback path") model_path (
      FEEDBACK_PATH == "EXTERNAL");
endmodule

`default_nettype wire
