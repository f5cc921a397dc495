`timescale 1ns / 1fs

module xilinx_probe;
  wire osc, sdr, ddr, by7, by14;
  steady_clock #(20) clock_osc (osc);
  steady_clock #(2) clock_sdr (sdr);
  steady_clock #(4) clock_ddr (ddr);
  steady_clock #(14) clock_by7 (by7);
  steady_clock #(28) clock_by14 (by14);
  reg reset = 1'b1, late_reset = 1'b0, level = 1'b0;
  initial #101 reset = 1'b0;

  wire [9:0] loop, locked;
  wire [29:0] c;
  MMCME2_BASE #(
      .CLKFBOUT_MULT_F(20.0), .CLKOUT0_DIVIDE_F(12.5), .CLKOUT1_DIVIDE(20), .CLKOUT1_PHASE(90.0),
      .CLKOUT2_DIVIDE(20), .CLKOUT2_DUTY_CYCLE(0.25), .CLKOUT3_DIVIDE(100), .CLKOUT4_DIVIDE(10),
      .CLKOUT5_DIVIDE(100), .CLKOUT6_DIVIDE(5), .CLKOUT4_CASCADE("TRUE"), .CLKIN1_PERIOD("62.5ns")
  ) mmcm (
      .CLKIN1(osc), .CLKFBIN(loop[0]), .CLKFBOUT(loop[0]), .RST(late_reset), .PWRDWN(1'b0),
      .CLKOUT0(c[0]), .CLKOUT1(c[1]), .CLKOUT2(c[2]), .CLKOUT2B(c[3]), .CLKOUT4(c[4]),
      .LOCKED(locked[0]));
  expect_clock #("MMCME2_BASE divides in eighths", 80) e0 (c[0]);
  expect_clock #("MMCME2_BASE phase", 50, 0.5, 5) e1 (c[1]);
  expect_clock #("MMCME2_BASE duty", 50, 0.25, 0) e2 (c[2]);
  expect_clock #("MMCME2_BASE inverse", 50, 0.75, 5) e3 (c[3]);
  expect_clock #("MMCME2_BASE cascade", 20) e4 (c[4]);

  MMCME2_ADV #(.CLKFBOUT_MULT_F(4.0), .DIVCLK_DIVIDE(2), .CLKOUT0_DIVIDE_F(2.0)) mmcm_adv (
      .CLKIN1(osc), .CLKIN2(by14), .CLKINSEL(1'b0), .CLKFBIN(loop[1]), .CLKFBOUT(loop[1]),
      .RST(1'b0), .PWRDWN(1'b0), .CLKOUT0(c[5]));
  expect_clock #("MMCME2_ADV second input", 1000.0 / 28) e5 (c[5]);
  PLLE2_BASE #(.CLKFBOUT_MULT(3), .CLKOUT5_DIVIDE(2)) pll (
      .CLKIN1(osc), .CLKFBIN(loop[2]), .CLKFBOUT(loop[2]), .RST(1'b0), .PWRDWN(1'b0), .CLKOUT5(c[6]));
  expect_clock #("PLLE2_BASE", 75) e6 (c[6]);
  PLLE2_ADV #(.CLKFBOUT_MULT(2), .CLKOUT0_DIVIDE(2), .CLKFBOUT_PHASE(45.0)) pll_adv (
      .CLKIN1(osc), .CLKFBIN(loop[3]), .CLKFBOUT(loop[3]), .RST(1'b0), .PWRDWN(1'b0), .CLKOUT0(c[7]));
  expect_clock #("PLLE2_ADV leads by the feedback's phase", 50, 0.5, 17.5) e7 (c[7]);
  PLLE2_BASE open_loop (.CLKIN1(osc), .CLKFBIN(1'b0), .RST(1'b0), .PWRDWN(1'b0), .LOCKED(locked[1]));
  PLL_BASE #(.CLK_FEEDBACK("CLKOUT0"), .CLKFBOUT_MULT(2), .CLKOUT0_DIVIDE(2), .CLKOUT1_DIVIDE(5)) s6 (
      .CLKIN(osc), .CLKFBIN(c[8]), .CLKOUT0(c[8]), .CLKOUT1(c[9]), .RST(1'b0), .LOCKED(locked[2]));
  expect_clock #("PLL_BASE fed back from CLKOUT0", 40) e9 (c[9]);
  PLL_ADV #(.CLKFBOUT_MULT(2), .CLKOUT2_DIVIDE(5)) s6_adv (
      .CLKIN1(osc), .CLKFBIN(loop[4]), .CLKFBOUT(loop[4]), .RST(1'b0), .CLKOUT2(c[10]));
  expect_clock #("PLL_ADV", 20) e10 (c[10]);

  DCM_SP #(.CLKFX_MULTIPLY(7), .CLKFX_DIVIDE(5), .CLKDV_DIVIDE(2.5)) dcm (
      .CLKIN(osc), .RST(1'b0), .CLKFX(c[11]), .CLKDV(c[12]), .CLK270(c[13]), .CLK2X(c[14]),
      .LOCKED(locked[3]));
  expect_clock #("DCM_SP CLKFX", 70) e11 (c[11]);
  expect_clock #("DCM_SP CLKDV", 20) e12 (c[12]);
  expect_clock #("DCM_SP CLK270", 50, 0.5, 15) e13 (c[13]);
  expect_clock #("DCM_SP CLK2X", 100) e14 (c[14]);
  DCM #(.CLKIN_DIVIDE_BY_2("TRUE"), .CLK_FEEDBACK("NONE")) halved (
      .CLKIN(osc), .RST(1'b0), .CLKFX(c[15]), .CLK0(c[16]));
  expect_clock #("DCM halves its input", 100) e15 (c[15]);
  DCM_CLKGEN #(.CLKFX_MULTIPLY(153), .CLKFX_DIVIDE(100)) generator (
      .CLKIN(osc), .RST(1'b0), .CLKFX(c[17]), .CLKFXDV(c[18]));
  expect_clock #("DCM_CLKGEN", 76.5) e17 (c[17]);
  expect_clock #("DCM_CLKGEN CLKFXDV", 38.25) e18 (c[18]);
  BUFR #(.BUFR_DIVIDE("7")) by_seven (.I(sdr), .CLR(reset), .O(c[19]));
  expect_clock #("BUFR", 1000.0 / 14, 3.0 / 7, 102 % 14, 14) e19 (c[19]);
  BUFGCE gate (.I(osc), .CE(!reset), .O(c[20]));
  expect_clock #("BUFGCE", 50) e20 (c[20]);
  BUFGMUX choice (.I0(sdr), .I1(osc), .S(1'b1), .O(c[21]));
  expect_clock #("BUFGMUX", 50) e21 (c[21]);

  wire [13:0] w0, w1, w2, w3, w5;
  wire [7:0] q;
  wire shift, strobe, io_clk, shift3;
  OSERDESE2 #(.DATA_WIDTH(7), .DATA_RATE_OQ("SDR")) seven (
      .CLK(sdr), .CLKDIV(by7), .RST(reset), .OQ(q[0]), .D1(w0[0]), .D2(w0[1]), .D3(w0[2]),
      .D4(w0[3]), .D5(w0[4]), .D6(w0[5]), .D7(w0[6]));
  expect_word #("OSERDESE2 7:1", 7, 7) x0 (by7, w0, q[0]);
  OSERDESE2 #(.DATA_WIDTH(14)) master (
      .CLK(ddr), .CLKDIV(by14), .RST(reset), .OQ(q[1]), .SHIFTIN1(shift), .D1(w1[0]), .D2(w1[1]),
      .D3(w1[2]), .D4(w1[3]), .D5(w1[4]), .D6(w1[5]), .D7(w1[6]), .D8(w1[7]));
  OSERDESE2 #(.DATA_WIDTH(14), .SERDES_MODE("SLAVE")) slave (
      .CLK(ddr), .CLKDIV(by14), .RST(reset), .SHIFTOUT1(shift), .D3(w1[8]), .D4(w1[9]),
      .D5(w1[10]), .D6(w1[11]), .D7(w1[12]), .D8(w1[13]));
  expect_word #("OSERDESE2 14:1", 14, 14) x1 (by14, w1, q[1]);

  BUFPLL #(.DIVIDE(7)) strobes (
      .PLLIN(sdr), .GCLK(by7), .LOCKED(!reset), .IOCLK(io_clk), .SERDESSTROBE(strobe));
  expect_clock #("BUFPLL", 1000.0 / 14, 1.0 / 7, 6, 14) e22 (strobe);
  OSERDES2 #(.DATA_WIDTH(7), .DATA_RATE_OQ("SDR"), .SERDES_MODE("MASTER")) master2 (
      .CLK0(io_clk), .CLKDIV(by7), .IOCE(strobe), .RST(reset), .TRAIN(1'b0), .OQ(q[2]),
      .SHIFTIN3(shift3), .D1(w2[4]), .D2(w2[5]), .D3(w2[6]), .D4(1'b0));
  OSERDES2 #(.DATA_WIDTH(7), .DATA_RATE_OQ("SDR"), .SERDES_MODE("SLAVE")) slave2 (
      .CLK0(io_clk), .CLKDIV(by7), .IOCE(strobe), .RST(reset), .TRAIN(1'b0), .SHIFTOUT3(shift3),
      .D1(w2[0]), .D2(w2[1]), .D3(w2[2]), .D4(w2[3]));
  expect_word #("OSERDES2 7:1", 7, 5) x2 (by7, w2, q[2]);

  // The word is 01 and is gone by the fall. Its bits are swapped to show who takes the second.
  ODDR #(.DDR_CLK_EDGE("SAME_EDGE")) same (q[3], ddr, 1'b1, w3[1], w3[0], 1'b0, 1'b0);
  expect_word #("ODDR takes both on the rise", 2, 1) x3 (ddr, w3, q[3]);
  ODDR2 #(.DDR_ALIGNMENT("C0")) aligned (q[5], ddr, !ddr, 1'b1, w5[1], w5[0], 1'b0, 1'b0);
  expect_word #("ODDR2 takes both at C0", 2, 1) x5 (ddr, w5, q[5]);
  reg late = 1'b0;
  always @(ddr) late <= #1 ddr;
  wire by_fall, by_c1;
  ODDR on_fall (.Q(by_fall), .C(ddr), .D1(1'b0), .D2(late), .R(1'b0), .S(1'b0));
  expect_clock #("ODDR takes D2 on the fall", 250, 0.5, 2, 4) e23 (by_fall);
  ODDR2 on_c1 (.Q(by_c1), .C0(ddr), .C1(!ddr), .D0(1'b0), .D1(late), .R(1'b0), .S(1'b0));
  expect_clock #("ODDR2 takes D1 at C1", 250, 0.5, 2, 4) e24 (by_c1);
  ODDR2 both (.Q(q[6]), .C0(ddr), .C1(!ddr), .D0(1'b1), .D1(1'b1), .R(1'b1), .S(1'b1));

  wire [15:0] b;
  wire pad, floating;
  BUFG b0 (b[0], level);
  BUFGP b1 (b[1], level);
  BUFH b2 (b[2], level);
  BUFIO b3 (b[3], level);
  BUFIO2FB b4 (b[4], level);
  IBUF b5 (b[5], level);
  IBUFG b6 (b[6], level);
  OBUF b7 (b[7], level);
  IBUFDS b8 (b[8], level, !level);
  IBUFGDS b9 (b[9], level, !level);
  BUF b10 (b[10], level);
  IOBUF b11 (b[11], pad, level, 1'b0);
  wire [7:0] n;
  OBUFDS b12 (b[12], n[0], level);
  OBUFTDS b13 (b[13], n[1], level, 1'b0);
  INV b14 (n[2], level);
  OBUFT b15 (floating, level, 1'b1);
  GND b16 (n[4]);
  VCC b17 (n[5]);

  reg clk = 1'b0, force_it = 1'b0;
  wire [15:0] f;
  FD f0 (.Q(f[0]), .C(clk), .D(level));
  FDE f1 (.Q(f[1]), .C(clk), .CE(1'b0), .D(level));
  FDC f2 (.Q(f[2]), .C(clk), .CLR(force_it), .D(level));
  FDP f3 (.Q(f[3]), .C(clk), .PRE(force_it), .D(!level));
  FDR f4 (.Q(f[4]), .C(clk), .R(force_it), .D(level));
  FDSE f5 (.Q(f[5]), .C(clk), .S(force_it), .D(!level));
  FDCPE f6 (.Q(f[6]), .C(clk), .CLR(force_it), .PRE(force_it), .D(level));
  FD_1 f7 (.Q(f[7]), .C(clk), .D(force_it));
  SRL16 #(.INIT(16'h0002)) f8 (f[8], 1'b0, 1'b1, 1'b0, 1'b0, clk, 1'b0);
  SRL16E #(.INIT(16'h0002)) f9 (f[9], 1'b0, 1'b1, 1'b0, 1'b0, 1'b0, clk, 1'b0);
  RAM16X1D f10 (f[10], f[11], 1'b1, 1'b0, 1'b0, 1'b0, level, 1'b0, 1'b0, 1'b0, 1'b0, clk, 1'b1);

  initial begin
    #1 `EXPECT("FD first values", f[7:0] === 8'b0010_1000)
    `EXPECT("buffers pass 0", {b[13:0], n[5:4], n[2:0]} == {14'd0, 5'b10111} && floating === 1'bz)
    level = 1'b1;
    #1 `EXPECT("buffers pass 1", {b[13:0], n[5:4], n[2:0]} == {14'h3fff, 5'b10000})
    clk = 1'b1;
    #1 `EXPECT("FD takes D", f[7:0] === 8'b0101_0101)
    `EXPECT("SRL16 and RAM16X1D", f[11:8] === 4'b1001)
    force_it = 1'b1;
    #1 `EXPECT("FD clears and presets at once", f[7:0] === 8'b0001_1001)
    clk = 1'b0;
    #1 clk = 1'b1;
    #1 `EXPECT("FD resets and sets on the clock", f[7:0] === 8'b1010_1001)
    #194 `EXPECT("DCM_SP has not locked after 10 cycles", !locked[3] && !c[11])
    #120 `EXPECT("DCM_SP has locked after 16", locked[3])
    #1100 `EXPECT("PLL_BASE locks before MMCME2_BASE", locked[2] && !locked[0])
    #400 `EXPECT("MMCME2_BASE has locked after 90 cycles", locked[0])
    `EXPECT("an open loop never locks", !locked[1])
    `EXPECT("DCM without feedback has no CLK0", !c[16])
    `EXPECT("ODDR2 R beats S", !q[6])
    #5000 late_reset = 1'b1;
    #1 `EXPECT("RST drops LOCKED and the outputs", !locked[0] && c[2:0] == 0)
    #1200 $finish;
  end
endmodule
