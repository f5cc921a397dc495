// The time base of the PLL models: a clock of any half period, or none while that is 0.
// Under Verilator the edges come from the bench's driver, which is many times faster than delays.
`default_nettype none
`timescale 1fs / 1fs

module model_clock (
    input  wire [63:0] half_period_fs_i,  // a real, through $realtobits
    output wire        clock_o
);
`ifdef VERILATOR
  reg [2:0] source;
  initial source = $c3("claim_clock_source()");
  always @(half_period_fs_i) $c("set_clock_source(", source, ",", half_period_fs_i, ");");
  assign clock_o = board_bench.clocks_i[source];
`else
  reg level = 1'b0;
  always begin
    wait (half_period_fs_i != 64'd0);
    #($bitstoreal(half_period_fs_i)) level = !level && half_period_fs_i != 64'd0;
  end
  assign clock_o = level;
`endif
endmodule

`default_nettype wire
