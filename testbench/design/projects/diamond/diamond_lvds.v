module diamond_lvds (input board, input close_loop_n, output [3:0] lvds);
  wire fast, edge_clk, pixel_clk, locked, low;
  VLO ground (.Z(low));
  EHXPLLL #(.CLKI_DIV(1), .CLKFB_DIV(7), .CLKOP_DIV(2), .CLKOP_CPHASE(1)) pll (
      .CLKI(board), .CLKFB(fast && !close_loop_n), .RST(low), .CLKOP(fast), .LOCK(locked));
  ECLKSYNCB gate (.ECLKI(fast), .STOP(low), .ECLKO(edge_clk));
  CLKDIVF #(.DIV("3.5"), .GSR("DISABLED")) divider (
      .CLKI(edge_clk), .RST(!locked), .ALIGNWD(low), .CDIVX(pixel_clk));

  wire [27:0] words;
  small_raster raster (pixel_clk, !locked, words);

  genvar i;
  for (i = 0; i < 4; i = i + 1) begin : lane
    ODDR71B gearbox (
        .SCLK(pixel_clk), .ECLK(edge_clk), .RST(!locked), .Q(lvds[i]),
        .D0(words[7*i+6]), .D1(words[7*i+5]), .D2(words[7*i+4]), .D3(words[7*i+3]),
        .D4(words[7*i+2]), .D5(words[7*i+1]), .D6(words[7*i]));
  end
endmodule
