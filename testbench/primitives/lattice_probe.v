`timescale 1ns / 1fs

module lattice_probe;
  wire osc, ddr, by4;
  steady_clock #(20) clock_osc (osc);
  steady_clock #(4) clock_ddr (ddr);
  steady_clock #(8) clock_by4 (by4);
  reg reset = 1'b1, stop = 1'b1;
  initial #101 reset = 1'b0;

  wire [23:0] c;
  wire [1:0] locked;
  wire loop;
  EHXPLLL #(
      .CLKI_DIV(2), .CLKFB_DIV(2), .CLKOP_DIV(10), .CLKOP_CPHASE(9), .CLKOS_DIV(10),
      .CLKOS_CPHASE(10), .CLKOS_FPHASE(4), .CLKOS_ENABLE("ENABLED"), .CLKOS2_DIV(4)
  ) ecp5 (
      .CLKI(osc), .CLKFB(c[0]), .RST(1'b1), .CLKOP(c[0]), .CLKOS(c[1]), .CLKOS2(c[2]),
      .CLKOS3(c[3]), .ENCLKOS2(1'b1), .ENCLKOS3(1'b0), .LOCK(locked[0]));
  expect_clock #("EHXPLLL ignores RST unless it is enabled", 50, 0.5, 0) e0 (c[0]);
  expect_clock #("EHXPLLL phase", 50, 0.5, 3) e1 (c[1]);
  expect_clock #("EHXPLLL ENCLKOS2", 125) e2 (c[2]);
  EHXPLLL #(.PLLRST_ENA("ENABLED")) held (
      .CLKI(osc), .CLKFB(c[4]), .CLKOP(c[4]), .RST(1'b1), .LOCK(locked[1]));
  EHXPLLJ #(.FEEDBK_PATH("INT_DIVB"), .CLKFB_DIV(2), .CLKOS_DIV(4), .CLKOP_DIV(5)) xo2 (
      .CLKI(osc), .CLKFB(loop), .CLKINTFB(loop), .CLKOP(c[5]));
  expect_clock #("EHXPLLJ with the second output in the loop", 80) e5 (c[5]);
  OSCH #(.NOM_FREQ("53.20")) osc_a (.STDBY(1'b0), .OSC(c[6]));
  expect_clock #("OSCH", 53.2) e6 (c[6]);
  OSCG #(.DIV(10)) osc_b (c[7]);
  expect_clock #("OSCG", 31) e7 (c[7]);
  DCMA choice (ddr, osc, 1'b1, c[8]);
  expect_clock #("DCMA", 50) e8 (c[8]);
  DCCA gate (osc, 1'b1, c[9]);
  expect_clock #("DCCA", 50) e9 (c[9]);

  wire by7, also_by7, opened_a, opened_b;
  CLKDIVC #(.DIV("3.5")) divider_c (.RST(reset), .CLKI(ddr), .ALIGNWD(1'b0), .CDIVX(by7));
  expect_clock #("CLKDIVC", 1000.0 / 14, 4.0 / 7, 108 % 14, 14) e10 (by7);
  CLKDIVF #(.DIV("3.5")) divider_f (.RST(reset), .CLKI(ddr), .ALIGNWD(1'b0), .CDIVX(also_by7));
  expect_clock #("CLKDIVF 3.5", 1000.0 / 14, 4.0 / 7, 108 % 14, 14) e11 (also_by7);
  CLKDIVF halver (.RST(reset), .CLKI(ddr), .ALIGNWD(1'b0), .CDIVX(c[10]));
  expect_clock #("CLKDIVF 2.0", 125) e12 (c[10]);
  ECLKSYNCA sync_a (.ECLKI(ddr), .STOP(stop), .ECLKO(opened_a));
  ECLKSYNCB sync_b (.ECLKI(ddr), .STOP(stop), .ECLKO(opened_b));

  wire [13:0] w0, w1, w2, w3, w4;
  wire [4:0] q;
  ODDRX1F x1f (ddr, reset, w0[0], w0[1], q[0]);
  expect_word #("ODDRX1F", 2, 4) x0 (ddr, w0, q[0]);
  ODDRXE xe (w1[0], w1[1], reset, ddr, q[1]);
  expect_word #("ODDRXE", 2, 0) x1 (ddr, w1, q[1]);
  ODDRX2F x2f (by4, ddr, reset, w2[0], w2[1], w2[2], w2[3], q[2]);
  expect_word #("ODDRX2F", 4, 10) x2 (by4, w2, q[2]);
  ODDRX71A x71a (ddr, by7, w3[0], w3[1], w3[2], w3[3], w3[4], w3[5], w3[6], reset, q[3]);
  expect_word #("ODDRX71A", 7, 6) x3 (by7, w3, q[3]);
  ODDR71B x71b (also_by7, ddr, reset, w4[0], w4[1], w4[2], w4[3], w4[4], w4[5], w4[6], q[4]);
  expect_word #("ODDR71B", 7, 8) x4 (also_by7, w4, q[4]);

  SB_PLL40_CORE #(.DIVR(1), .DIVF(23), .DIVQ(3), .FILTER_RANGE(1)) core (
      .REFERENCECLK(osc), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(c[11]));
  expect_clock #("SB_PLL40_CORE", 75) e13 (c[11]);
  SB_PLL40_PAD #(.FEEDBACK_PATH("DELAY"), .DIVF(1), .DIVQ(3), .FILTER_RANGE(1)) pad (
      .PACKAGEPIN(osc), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTGLOBAL(c[12]));
  expect_clock #("SB_PLL40_PAD with DIVQ in the loop", 100) e14 (c[12]);
  SB_PLL40_2_PAD #(.DIVF(11), .DIVQ(3), .FILTER_RANGE(1)) pad_2 (
      .PACKAGEPIN(osc), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCOREA(c[13]), .PLLOUTCOREB(c[14]));
  expect_clock #("SB_PLL40_2_PAD port A is the input", 50) e15 (c[13]);
  expect_clock #("SB_PLL40_2_PAD port B", 75) e16 (c[14]);
  SB_PLL40_2F_CORE #(.DIVF(11), .DIVQ(3), .FILTER_RANGE(1), .PLLOUT_SELECT_PORTB("GENCLK_HALF")) f2 (
      .REFERENCECLK(osc), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCOREB(c[15]));
  expect_clock #("SB_PLL40_2F_CORE halves", 37.5) e17 (c[15]);
  SB_PLL40_2F_PAD #(.DIVF(11), .DIVQ(3), .FILTER_RANGE(1)) pad_2f (
      .PACKAGEPIN(osc), .RESETB(1'b0), .BYPASS(1'b1), .PLLOUTCOREA(c[16]));
  expect_clock #("SB_PLL40_2F_PAD bypass", 50) e18 (c[16]);
  SB_HFOSC #(.CLKHF_DIV("0b01")) osc_c (.CLKHF(c[17]));
  expect_clock #("SB_HFOSC", 24) e19 (c[17]);

  reg late = 1'b0;
  always @(ddr) late <= #1 ddr;
  SB_IO #(.PIN_TYPE(6'b0100_01)) both_edges (
      .PACKAGE_PIN(c[18]), .OUTPUT_CLK(ddr), .D_OUT_0(1'b0), .D_OUT_1(late));
  expect_clock #("SB_IO takes D_OUT_1 on the fall", 250, 0.5, 2, 4) e20 (c[18]);
  SB_IO #(.PIN_TYPE(6'b0100_01), .NEG_TRIGGER(1'b1)) swapped (
      .PACKAGE_PIN(c[19]), .OUTPUT_CLK(ddr), .D_OUT_0(1'b1), .D_OUT_1(1'b0));
  expect_clock #("SB_IO NEG_TRIGGER", 250, 0.5, 2, 4) e21 (c[19]);

  wire [11:0] b;
  wire both_ways;
  SB_IO #(.PIN_TYPE(6'b0111_01)) inverse (.PACKAGE_PIN(b[0]), .OUTPUT_CLK(ddr), .D_OUT_0(reset));
  SB_IO #(.PIN_TYPE(6'b1010_01)) enabled (.PACKAGE_PIN(b[1]), .OUTPUT_ENABLE(reset), .D_OUT_0(1'b1));
  SB_GB b2 (reset, b[2]);
  IB b3 (reset, b[3]);
  OB b4 (reset, b[4]);
  OLVDS b5 (reset, b[5], b[6]);
  ILVDS b7 (reset, !reset, b[7]);
  INV b8 (reset, b[8]);
  BB b9 (reset, 1'b0, b[9], both_ways);
  VLO b10 (b[10]);
  VHI b11 (b[11]);
  GSR b12 (.GSR(1'b1));
  PUR b13 (.PUR(1'b1));

  initial begin
    #41 `EXPECT("buffers pass 1", b === 12'b1010_1011_1110)
    stop = 1'b0;
    #4 `EXPECT("ECLKSYNCA is shut after 1 fall", !opened_a)
    #4 `EXPECT("ECLKSYNCA opens after 2", opened_a && !opened_b)
    #4 `EXPECT("ECLKSYNCB is shut after 3 falls", !opened_b)
    #4 `EXPECT("ECLKSYNCB opens after 4", opened_b)
    stop = 1'b1;
    #4 `EXPECT("ECLKSYNCA shuts after 1 fall", !opened_a && opened_b)
    #12 `EXPECT("ECLKSYNCB shuts after 4", !opened_b)
    #100 `EXPECT("buffers pass 0", b === 12'b1001_0100_00z1)
    `EXPECT("EHXPLLL has not locked after 8 cycles", !locked[0])
    #120 `EXPECT("EHXPLLL has locked after 14", locked[0])
    `EXPECT("EHXPLLL obeys an enabled RST, and leaves a disabled output low", !locked[1] && !c[3])
    #7700 $finish;
  end
endmodule
