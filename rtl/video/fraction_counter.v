// Keeps floor(256 * position / size) exactly, by addition alone.
// The output shows position FIRST in the clock after restart_i.
`default_nettype none

module fraction_counter #(
    parameter integer FIRST  = 0,  // the position after a restart
    parameter integer STRIDE = 1   // positions for each advance
) (
    input wire clk_i,
    input wire restart_i,
    input wire advance_i,

    input  wire [33:0] step_i,     // from axis_setup
    output wire [ 7:0] fraction_o
);
  // step_i is rounded down by less than 1, so a head start of 2^13 lasts the longest line, and is
  // still too small to carry any position over into the next 256th.
  localparam [33:0] HEAD_START = 34'd8192;

  wire [33:0] start = step_i * FIRST[2:0] + HEAD_START;
  wire [33:0] stride = step_i * STRIDE[2:0];

  // The sum is split for speed. Its low half, with the carry on top, runs one advance ahead.
  reg [17:0] low_q;
  reg [16:0] high_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      high_q <= high_q + stride[33:17] + {16'd0, low_q[17]};
      low_q  <= {1'b0, low_q[16:0]} + {1'b0, stride[16:0]};
    end
    if (restart_i) begin
      high_q <= start[33:17];
      low_q  <= {1'b0, start[16:0]} + {1'b0, stride[16:0]};
    end
  end

  assign fraction_o = high_q[16:9];
endmodule

`default_nettype wire
