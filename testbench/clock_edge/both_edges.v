// Uses a falling edge, for which clock_edge has no shortcut.
`default_nettype none

module both_edges (
    input  wire       clk_i,
    output reg  [7:0] rising_o,
    output reg  [7:0] falling_o
);
  always @(posedge clk_i) rising_o <= falling_o + 8'd1;
  always @(negedge clk_i) falling_o <= rising_o + 8'd3;
endmodule

`default_nettype wire
