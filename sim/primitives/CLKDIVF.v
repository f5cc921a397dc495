// Model of the ECP5's edge-clock divider, dividing by 3.5. Any other setting gives no clock.
`default_nettype none
`timescale 1fs / 1fs

module CLKDIVF #(
    parameter DIV = "2.0"
) (
    input  wire CLKI,
    input  wire RST,
    input  wire ALIGNWD,
    output wire CDIVX
);
  wire [2:0] phase;
  model_gear_phase gear (
      .edge_clock_i(CLKI),
      .reset_i     (RST),
      .phase_o     (phase)
  );
  assign CDIVX = phase[2] && DIV == "3.5" && !ALIGNWD;
endmodule

`default_nettype wire
