// lvds_tester with its pixel clock tied off, which leaves Verilator the control domain alone.
`default_nettype none
`include "lvds_crossings.vh"

module lvds_control_domain #(
    parameter integer CHANNELS = 1
) (
    `include "tester_config_ports.vh"
    `include "tester_pin_ports.vh"
    input  wire scl_i,
    input  wire sda_i,
    output wire scl_low_o,
    output wire sda_low_o,
    output wire link_driven_o,
    `include "control_domain_ports.vh"
);
  lvds_tester #(.CHANNELS(CHANNELS)) tester (
      `include "tester_config_connect.vh"
      `include "tester_pin_connect.vh"
      .scl_i(scl_i), .sda_i(sda_i), .scl_low_o(scl_low_o), .sda_low_o(sda_low_o),
      .link_driven_o(link_driven_o), .pixel_clk_i(1'b0)
  );

  `include "control_domain_body.vh"
endmodule

`default_nettype wire
