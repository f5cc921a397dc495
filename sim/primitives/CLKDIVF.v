// Model of the ECP5's edge-clock divider. In the worst case it divides only by 3.5.
`default_nettype none
`timescale 1fs / 1fs

module CLKDIVF #(
    parameter DIV = "2.0",
    parameter GSR = "DISABLED"
) (
    input  wire CLKI,
    input  wire RST,
    input  wire ALIGNWD,
    output wire CDIVX
);
`ifdef PANELBENCH_WORST_CASE
  wire [2:0] phase;
  model_gear_phase gear (
      .edge_clock_i(CLKI),
      .reset_i     (RST),
      .phase_o     (phase)
  );
  assign CDIVX = phase[2] && DIV == "3.5" && !ALIGNWD;
`else
  model_lattice_divider #(DIV) model_divider (CLKI, RST, ALIGNWD, CDIVX);
`endif
endmodule

`default_nettype wire
