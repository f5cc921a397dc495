`timescale 1ns / 1fs

module intel_probe;
  wire osc, sdr, ddr, by7;
  steady_clock #(20) clock_osc (osc);
  steady_clock #(2) clock_sdr (sdr);
  steady_clock #(4) clock_ddr (ddr);
  steady_clock #(14) clock_by7 (by7);
  reg reset = 1'b0;

  wire [4:0] a;
  wire [5:0] counted;
  wire locked;
  altpll #(
      .inclk0_input_frequency(10000), .width_clock(5), .clk0_multiply_by(7), .clk0_divide_by(5),
      .clk1_phase_shift("-2500"), .clk1_duty_cycle(25), .port_clk2("PORT_UNUSED")
  ) pll (.inclk({1'b0, osc}), .areset(reset), .clk(a), .locked(locked));
  expect_clock #("altpll measures its input", 70) e0 (a[0]);
  expect_clock #("altpll phase and duty", 50, 0.25, 17.5) e1 (a[1]);
  altpll #(.m(12), .n(2), .c0_high(3), .c0_low(2)) advanced (
      .inclk({1'b0, osc}), .areset(1'b0), .clk(counted));
  expect_clock #("altpll by its counters", 60) e2 (counted[0]);

  wire [2:0] b;
  altera_pll #(
      .reference_clock_frequency("25.0 MHz"), .number_of_clocks(3),
      .output_clock_frequency0("25.000000 MHz"), .phase_shift0("3000 ps"), .duty_cycle0(40),
      .output_clock_frequency1("58.333333 MHz")
  ) newer (.refclk(osc), .rst(1'b0), .outclk(b));
  expect_clock #("altera_pll scales with its input", 50, 0.4, 3) e3 (b[0]);
  expect_clock #("altera_pll's second output", 350.0 / 3) e4 (b[1]);

  wire [13:0] w0, w1, w2;
  wire [1:0] lanes;
  wire q, cleared, forwarded, slow, core, external, plain, bar;
  altddio_out both (.datain_h(w0[1]), .datain_l(w0[0]), .outclock(ddr), .aclr(1'b0), .aset(1'b0),
                    .sclr(1'b0), .sset(1'b0), .dataout(q));
  expect_word #("altddio_out takes both on the rise", 2, 1) x0 (ddr, w0, q);
  altddio_out clear (.datain_h(1'b1), .datain_l(1'b1), .outclock(ddr), .aclr(1'b1), .aset(1'b1),
                     .sclr(1'b0), .sset(1'b0), .dataout(cleared));

  altlvds_tx #(
      .deserialization_factor(7), .number_of_channels(2), .inclock_period(14000),
      .output_data_rate(499), .implement_in_les("ON"), .outclock_divide_by(7),
      .outclock_multiply_by(2), .outclock_phase_shift(2000), .registered_input("OFF")
  ) transmitter (
      .tx_in({w1[0], w1[1], w1[2], w1[3], w1[4], w1[5], w1[6], 7'd0}), .tx_inclock(by7),
      .pll_areset(1'b0), .tx_data_reset(1'b0), .tx_out(lanes), .tx_outclock(forwarded),
      .tx_coreclock(core));
  expect_word #("altlvds_tx sends the top bit first", 7, 7) x1 (by7, w1, lanes[1]);
  expect_clock #("altlvds_tx clock", 1000.0 / 14, 4.0 / 7, 2, 14) e5 (forwarded);
  expect_clock #("altlvds_tx core clock at half the word rate", 1000.0 / 28) e6 (core);
  altlvds_tx #(
      .deserialization_factor(7), .inclock_period(14000), .output_data_rate(500),
      .implement_in_les("ON"), .outclock_divide_by(7)
  ) undoubled (.tx_inclock(by7), .pll_areset(1'b0), .tx_outclock(slow));
  expect_clock #("altlvds_tx clock without its multiplier", 1000.0 / 28) e7 (slow);
  reg enable = 1'b0;
  always @(posedge by7) begin
    #11 enable = 1'b1;
    #2 enable = 1'b0;
  end
  altlvds_tx #(.deserialization_factor(7), .use_external_pll("ON")) driven (
      .tx_in({w2[0], w2[1], w2[2], w2[3], w2[4], w2[5], w2[6]}), .tx_inclock(sdr),
      .tx_enable(enable), .tx_data_reset(1'b0), .tx_out(external));
  expect_word #("altlvds_tx on an external PLL", 7, 7) x2 (by7, w2, external);
  ALT_OUTBUF_DIFF pair (reset, plain, bar);

  initial begin
    #61 `EXPECT("altpll is low until it locks", !locked && a == 0)
    #100 `EXPECT("altpll has locked after 8 cycles, and has no unused output", locked && !a[2])
    `EXPECT("altddio_out's clear wins", !cleared)
    #7000 reset = 1'b1;
    #1 `EXPECT("altpll is low in reset", !locked && a == 0)
    `EXPECT("ALT_OUTBUF_DIFF", plain && !bar)
    #800 $finish;
  end
endmodule
