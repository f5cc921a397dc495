// Model of the ECP5's PLL, as ecp5_pll uses it: CLKOP closes the loop and CLKOS is the output.
// CLKOP does not toggle; it is only checked to reach CLKFB.
`default_nettype none
`timescale 1fs / 1fs

module EHXPLLL #(
    parameter integer CLKI_DIV     = 1,
    parameter integer CLKFB_DIV    = 1,
    parameter integer CLKOP_DIV    = 8,
    parameter integer CLKOS_DIV    = 8,
    parameter integer CLKOP_CPHASE = 0,
    parameter integer CLKOS_CPHASE = 0,
    parameter [63:0]  CLKOP_ENABLE = "ENABLED",
    parameter [63:0]  CLKOS_ENABLE = "DISABLED",
    parameter [63:0]  PLLRST_ENA   = "DISABLED",
    parameter [63:0]  FEEDBK_PATH  = "CLKOP"
) (
    input  wire CLKI,
    input  wire CLKFB,
    input  wire RST,
    input  wire STDBY,
    output wire CLKOP,
    output wire CLKOS,
    output wire LOCK
);
  localparam [63:0] ENABLED = "ENABLED";
  localparam [63:0] THROUGH_CLKOP = "CLKOP";
  localparam IN_RANGE = CLKI_DIV <= 128 && CLKFB_DIV <= 80 && CLKOP_DIV <= 128 && CLKOS_DIV <= 128;

  assign CLKOP = CLKOP_ENABLE == ENABLED;
  wire loop_closed = FEEDBK_PATH == THROUGH_CLKOP && CLKFB;
  wire clock;
  assign CLKOS = clock && CLKOS_ENABLE == ENABLED;

  model_pll #(
      .REFERENCE_DIVIDER(CLKI_DIV),
      .MULTIPLIER       (CLKFB_DIV * CLKOP_DIV),
      .OUTPUT_DIVIDER   (CLKOS_DIV)
  ) pll (
      .reference_i(CLKI),
      .reset_i    ((RST && PLLRST_ENA == ENABLED) || STDBY || !loop_closed || !IN_RANGE),
      .clock_o    (clock),
      .locked_o   (LOCK)
  );
endmodule

`default_nettype wire
