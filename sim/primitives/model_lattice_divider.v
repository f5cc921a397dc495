// What CLKDIVC and CLKDIVF share.
`default_nettype none
`timescale 1fs / 1fs

module model_lattice_divider #(
    parameter [23:0] DIV = "2.0"
) (
    input  wire clock_i,
    input  wire reset_i,
    input  wire slip_i,
    output wire clock_o
);
  localparam integer EDGES = DIV == "3.5" ? 7 : DIV == "4.0" ? 8 : 4;
  model_divider #(.PERIOD(EDGES), .HIGH((EDGES + 1) / 2), .FIRST_RISE(2)) divider (
      clock_i, reset_i, 1'b1, clock_o);
  model_complaint #("DIV must be 2.0, 3.5 or 4.0", 1'b1) model_mode (EDGES == 4 && DIV != "2.0");
  model_complaint #("the model ignores ALIGNWD") model_slip (slip_i);
endmodule

`default_nettype wire
