// Model of the ECP5's PLL.
`default_nettype none
`timescale 1fs / 1fs

module EHXPLLL (
    input  wire CLKI, CLKFB, RST, STDBY, PHASESEL0, PHASESEL1, PHASEDIR, PHASESTEP, PHASELOADREG,
    input  wire PLLWAKESYNC, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3,
    output wire CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB
);
  parameter integer CLKI_DIV = 1, CLKFB_DIV = 1;
  parameter integer CLKOP_DIV = 8, CLKOS_DIV = 8, CLKOS2_DIV = 8, CLKOS3_DIV = 8;
  parameter integer CLKOP_CPHASE = 0, CLKOS_CPHASE = 0, CLKOS2_CPHASE = 0, CLKOS3_CPHASE = 0;
  parameter integer CLKOP_FPHASE = 0, CLKOS_FPHASE = 0, CLKOS2_FPHASE = 0, CLKOS3_FPHASE = 0;
  parameter [63:0] CLKOP_ENABLE = "ENABLED", CLKOS_ENABLE = "DISABLED";
  parameter [63:0] CLKOS2_ENABLE = "DISABLED", CLKOS3_ENABLE = "DISABLED";
  parameter [63:0] PLLRST_ENA = "DISABLED", STDBY_ENABLE = "DISABLED";
  parameter [79:0] FEEDBK_PATH = "CLKOP";
  parameter [63:0] OUTDIVIDER_MUXA = "DIVA", OUTDIVIDER_MUXB = "DIVB";
  parameter [63:0] OUTDIVIDER_MUXC = "DIVC", OUTDIVIDER_MUXD = "DIVD";
  parameter CLKOP_TRIM_POL = "RISING", CLKOP_TRIM_DELAY = 0, CLKOS_TRIM_POL = "RISING";
  parameter CLKOS_TRIM_DELAY = 0, PLL_LOCK_MODE = 0, PLL_LOCK_DELAY = 200;
  parameter REFIN_RESET = "DISABLED", SYNC_ENABLE = "DISABLED", INT_LOCK_STICKY = "ENABLED";
  parameter [63:0] DPHASE_SOURCE = "DISABLED", INTFB_WAKE = "DISABLED";

  function [31:0] word(input integer value);
    word = value;
  endfunction

  wire p, s, s2, s3;
  model_lattice_pll #(
      .CELL("EHXPLLL"), .CLKI_DIV(CLKI_DIV), .CLKFB_DIV(CLKFB_DIV), .FEEDBK_PATH(FEEDBK_PATH),
      .DIVIDERS({word(CLKOS3_DIV), word(CLKOS2_DIV), word(CLKOS_DIV), word(CLKOP_DIV)}),
      .EIGHTHS({word(8 * CLKOS3_CPHASE + CLKOS3_FPHASE), word(8 * CLKOS2_CPHASE + CLKOS2_FPHASE),
                word(8 * CLKOS_CPHASE + CLKOS_FPHASE), word(8 * CLKOP_CPHASE + CLKOP_FPHASE)})
  ) model_pll (
      .reference_i(CLKI), .feedback_i(CLKFB),
      .reset_i((RST && PLLRST_ENA == "ENABLED") || (STDBY && STDBY_ENABLE == "ENABLED")),
      .p_o(p), .s_o(s), .s2_o(s2), .s3_o(s3), .internal_feedback_o(CLKINTFB), .locked_o(LOCK)
  );
  assign CLKOP = (OUTDIVIDER_MUXA == "REFCLK" ? CLKI : p) && (CLKOP_ENABLE == "ENABLED" || ENCLKOP);
  assign CLKOS = (OUTDIVIDER_MUXB == "REFCLK" ? CLKI : s) && (CLKOS_ENABLE == "ENABLED" || ENCLKOS);
  assign CLKOS2 =
      (OUTDIVIDER_MUXC == "REFCLK" ? CLKI : s2) && (CLKOS2_ENABLE == "ENABLED" || ENCLKOS2);
  assign CLKOS3 =
      (OUTDIVIDER_MUXD == "REFCLK" ? CLKI : s3) && (CLKOS3_ENABLE == "ENABLED" || ENCLKOS3);
  assign INTLOCK = LOCK;
  assign REFCLK = CLKI;

  model_complaint #("the model lacks phase steps at run time") model_steps (
      DPHASE_SOURCE == "ENABLED");
endmodule

`default_nettype wire
