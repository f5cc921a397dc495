// Model of the iCE40's PLL, with simple feedback.
`default_nettype none
`timescale 1fs / 1fs

module SB_PLL40_CORE #(
    parameter        FEEDBACK_PATH = "SIMPLE",
    parameter [3:0]  DIVR          = 4'd0,
    parameter [6:0]  DIVF          = 7'd0,
    parameter [2:0]  DIVQ          = 3'd0,
    parameter [2:0]  FILTER_RANGE  = 3'd0
) (
    input  wire REFERENCECLK,
    input  wire RESETB,
    input  wire BYPASS,
    output wire PLLOUTGLOBAL,
    output wire LOCK
);
  wire clock;
  assign PLLOUTGLOBAL = BYPASS ? REFERENCECLK : clock;

  model_pll #(
      .REFERENCE_DIVIDER({28'd0, DIVR} + 1),
      .MULTIPLIER       ({25'd0, DIVF} + 1),
      .OUTPUT_DIVIDER   (1 << DIVQ),
      .DETECTOR_MAX_MHZ (133.0),
      .VCO_MIN_MHZ      (533.0),
      .VCO_MAX_MHZ      (1066.0),
      .LOCK_US          (50.0)
  ) pll (
      .reference_i(REFERENCECLK),
      .reset_i    (!RESETB || FEEDBACK_PATH != "SIMPLE" || FILTER_RANGE == 3'd0),
      .clock_o    (clock),
      .locked_o   (LOCK)
  );
endmodule

`default_nettype wire
