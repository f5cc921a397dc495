// Prints what ecp5_edp_serdes sends.
// SKIP holds the lanes' reset low.
`default_nettype none
`timescale 1fs / 1fs

module serdes_probe #(
    parameter integer HBR  = 1,
    parameter integer SKIP = 0
);
  board_bench #(.HBR(HBR), .SKIP(SKIP)) bench ();
endmodule

// The DCUA model reports to a module of this name.
module board_bench #(
    parameter integer HBR  = 1,
    parameter integer SKIP = 0
);
  reg control_clk = 1'b0, reference_clk = 1'b0;
  always #41_666_667 control_clk = !control_clk;
  always #(HBR != 0 ? 3_703_704 : 3_086_420) reference_clk = !reference_clk;

  wire [42:0] serdes_lines;
  wire ready, link_clk;
  ecp5_edp_serdes #(.HBR(HBR)) serdes (
      .control_clk_i(control_clk), .reference_clk_i(reference_clk), .start_i(1'b1),
      .ready_o(ready), .lane_enable_i(2'b01), .link_clk_o(link_clk),
      .lanes_i({10'd4, 10'd3, 10'd2, 10'd1})
  );

  time start;
  initial begin
    if (SKIP != 0) force serdes.lane_reset_q = 1'b0;
    @(posedge ready);
    @(posedge link_clk) start = $time;
    repeat (10) @(posedge link_clk);
    $display("%0.2f MHz, driven %b%b, symbols %0d %0d", 10.0e9 / ($time - start), serdes_lines[41],
             serdes_lines[20], serdes_lines[9:0], serdes_lines[19:10]);
    $finish;
  end
endmodule

`default_nettype wire
