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
    output wire [11:0] square_o     // (position - centre)^2, modulo 4096
);
  always @(posedge clk_i) begin
    if (advance_i) position_o <= position_o + STRIDE[12:0];
    if (restart_i) position_o <= FIRST[12:0];
  end

  fraction_counter #(.FIRST(FIRST), .STRIDE(STRIDE)) fraction (
      .clk_i(clk_i), .restart_i(restart_i), .advance_i(advance_i),
      .step_i(step_i), .fraction_o(fraction_o)
  );

  square_counter #(.FIRST(FIRST), .STRIDE(STRIDE)) square (
      .clk_i(clk_i), .restart_i(restart_i), .advance_i(advance_i),
      .centre_i(centre_i), .centre_squared_i(centre_squared_i), .square_o(square_o)
  );
endmodule

`default_nettype wire
