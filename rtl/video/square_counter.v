// Keeps (position - centre)^2, modulo 4096, by addition alone.
// The output shows position FIRST in the clock after restart_i.
`default_nettype none

module square_counter #(
    parameter integer FIRST  = 0,  // the position after a restart
    parameter integer STRIDE = 1   // positions for each advance
) (
    input wire clk_i,
    input wire restart_i,
    input wire advance_i,

    input  wire [11:0] centre_i,
    input  wire [11:0] centre_squared_i,  // from axis_setup
    output reg  [11:0] square_o
);
  localparam [11:0] FIRST_12 = FIRST[11:0], STRIDE_12 = STRIDE[11:0];

  reg [11:0] slope_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      square_o <= square_o + slope_q;
      slope_q  <= slope_q + ((STRIDE_12 * STRIDE_12) << 1);
    end
    if (restart_i) begin
      square_o <= centre_squared_i + FIRST_12 * (FIRST_12 - (centre_i << 1));
      slope_q  <= STRIDE_12 * (STRIDE_12 + ((FIRST_12 - centre_i) << 1));
    end
  end
endmodule

`default_nettype wire
