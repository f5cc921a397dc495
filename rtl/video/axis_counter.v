// Walks along a line or down a frame, and keeps three views of the position by addition alone.
// The outputs show position FIRST in the clock after restart_i.
`default_nettype none

module axis_counter #(
    parameter integer FIRST  = 0,  // the position after a restart
    parameter integer STRIDE = 1   // positions for each advance
) (
    input wire clk_i,
    input wire restart_i,
    input wire advance_i,

    input wire [33:0] step_i,  // from axis_setup
    input wire [11:0] centre_i,
    input wire [11:0] centre_squared_i,

    output reg  [12:0] position_o,
    output wire [ 7:0] fraction_o,  // exactly floor(256 * position / size)
    output reg  [11:0] square_o     // (position - centre)^2, modulo 4096
);
  // step_i is rounded down by less than 1, so a head start of 2^13 lasts the longest line, and is
  // still too small to carry any position over into the next 256th.
  localparam [33:0] HEAD_START = 34'd8192;
  localparam [2:0] FIRST_3 = FIRST[2:0], STRIDE_3 = STRIDE[2:0];
  localparam [11:0] FIRST_12 = FIRST[11:0], STRIDE_12 = STRIDE[11:0];

  wire [33:0] start = step_i * FIRST_3 + HEAD_START;
  wire [33:0] stride = step_i * STRIDE_3;

  // The sum is split for speed. Its low half, with the carry on top, runs one advance ahead.
  reg [17:0] low_q;
  reg [16:0] high_q;
  reg [11:0] slope_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      position_o <= position_o + STRIDE[12:0];
      high_q     <= high_q + stride[33:17] + {16'd0, low_q[17]};
      low_q      <= {1'b0, low_q[16:0]} + {1'b0, stride[16:0]};
      square_o   <= square_o + slope_q;
      slope_q    <= slope_q + ((STRIDE_12 * STRIDE_12) << 1);
    end
    if (restart_i) begin
      position_o <= FIRST[12:0];
      high_q     <= start[33:17];
      low_q      <= {1'b0, start[16:0]} + {1'b0, stride[16:0]};
      square_o   <= centre_squared_i + FIRST_12 * (FIRST_12 - (centre_i << 1));
      slope_q    <= STRIDE_12 * (STRIDE_12 + ((FIRST_12 - centre_i) << 1));
    end
  end

  assign fraction_o = high_q[16:9];
endmodule

`default_nettype wire
