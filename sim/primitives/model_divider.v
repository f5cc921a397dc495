// A clock divider. All lengths are in edges of the input, counted from its first rise out of reset.
`default_nettype none
`timescale 1fs / 1fs

module model_divider #(
    parameter integer PERIOD     = 4,
    parameter integer HIGH       = 2,
    parameter integer FIRST_RISE = 0,
    parameter integer FIRST_HIGH = HIGH
) (
    input  wire clock_i,
    input  wire reset_i,
    input  wire enable_i,
    output reg  clock_o
);
  reg started = 1'b0, first = 1'b1;
  integer left = FIRST_RISE;
  initial clock_o = 1'b0;

  always @(posedge clock_i or negedge clock_i or posedge reset_i) begin
    if (reset_i) begin
      {started, first, clock_o} <= 3'b010;
      left <= FIRST_RISE;
    end else if (enable_i && (started || clock_i)) begin
      started <= 1'b1;
      left <= left - 1;
      if (left == 0) begin
        clock_o <= !clock_o;
        first <= 1'b0;
        left <= (clock_o ? PERIOD - HIGH : first ? FIRST_HIGH : HIGH) - 1;
      end
    end
  end
endmodule

`default_nettype wire
