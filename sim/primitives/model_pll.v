// A model_vco with one output, at reference x MULTIPLIER / (REFERENCE_DIVIDER x OUTPUT_DIVIDER).
`default_nettype none
`timescale 1fs / 1fs

module model_pll #(
    parameter         CELL              = "PLL",
    parameter integer REFERENCE_DIVIDER = 1,
    parameter integer MULTIPLIER        = 1,
    parameter integer OUTPUT_DIVIDER    = 1,
    parameter real    DETECTOR_MIN_MHZ  = 0.0,
    parameter real    DETECTOR_MAX_MHZ  = 0.0,
    parameter real    VCO_MIN_MHZ       = 0.0,
    parameter real    VCO_MAX_MHZ       = 0.0
) (
    input  wire reference_i,
    input  wire reset_i,
    output wire clock_o,
    output wire locked_o
);
  wire [63:0] oscillator;
  model_vco #(
      .CELL(CELL), .REFERENCE_DIVIDER(REFERENCE_DIVIDER), .MULTIPLIER(MULTIPLIER),
      .DETECTOR_MIN_MHZ(DETECTOR_MIN_MHZ), .DETECTOR_MAX_MHZ(DETECTOR_MAX_MHZ),
      .VCO_MIN_MHZ(VCO_MIN_MHZ), .VCO_MAX_MHZ(VCO_MAX_MHZ), .LOCK_CYCLES(4)
  ) model_vco (
      .reference_i(reference_i), .reset_i(reset_i), .feedback_i(1'b0), .tuning_i(24'd0),
      .oscillator_o(oscillator), .locked_o(locked_o)
  );
  model_clock #(.DIVIDE(OUTPUT_DIVIDER)) out (oscillator, 4'd0, clock_o);
endmodule

`default_nettype wire
