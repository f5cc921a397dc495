// Model of the iCE40's I/O cell as an output that is always driven: PIN_TYPE[3:2] is 00 for both
// clock edges, 01 for registered, 10 for direct and 11 for registered and inverted.
`default_nettype none
`timescale 1fs / 1fs

module SB_IO #(
    parameter [5:0] PIN_TYPE = 6'b000000
) (
    output wire PACKAGE_PIN,
    input  wire OUTPUT_CLK,
    input  wire CLOCK_ENABLE,
    input  wire D_OUT_0,
    input  wire D_OUT_1
);
  reg on_rise = 1'b0;
  reg on_fall = 1'b0;
  always @(posedge OUTPUT_CLK) if (CLOCK_ENABLE) on_rise <= D_OUT_0;
  always @(negedge OUTPUT_CLK) if (CLOCK_ENABLE) on_fall <= D_OUT_1;

  wire [3:0] choices = {!on_rise, D_OUT_0, on_rise, OUTPUT_CLK ? on_rise : on_fall};
  assign PACKAGE_PIN = PIN_TYPE[5:4] == 2'b01 && choices[PIN_TYPE[3:2]];
endmodule

`default_nettype wire
