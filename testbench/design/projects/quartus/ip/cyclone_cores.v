// synopsys translate_off
`timescale 1 ps / 1 ps
// synopsys translate_on
module pixel_pll (areset, inclk0, c0, locked);
  input areset, inclk0;
  output c0, locked;
  tri0 areset;
  wire [4:0] clocks;
  wire c0 = clocks[0];
  altpll core (.areset(areset), .inclk({1'b0, inclk0}), .clk(clocks), .locked(locked), .fbout());
  defparam core.clk0_divide_by = 5, core.clk0_multiply_by = 7, core.clk0_phase_shift = "0",
      core.inclk0_input_frequency = 20000, core.port_clk0 = "PORT_USED",
      core.port_clk1 = "PORT_UNUSED", core.port_of_a_later_version = "PORT_UNUSED",
      core.width_clock = 5;
endmodule

module transmitter (input [20:0] words, input clk, output [2:0] lanes, output lane_clk);
  altlvds_tx core (.tx_in(words), .tx_inclock(clk), .tx_out(lanes), .tx_outclock(lane_clk));
  // The clock rises five bit times after a word's first bit.
  defparam core.deserialization_factor = 7, core.number_of_channels = 3,
      core.implement_in_les = "ON", core.inclock_period = 14286, core.output_data_rate = 490,
      core.outclock_divide_by = 7, core.outclock_multiply_by = 2, core.outclock_duty_cycle = 57,
      core.outclock_phase_shift = 10204, core.registered_input = "OFF";
endmodule
