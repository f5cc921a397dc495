// A design to try `panelbench sim` on: colour ramps on LVDS, from the 27 MHz of a Gowin board.
module tang_lvds (
    input  wire       xtal,
    input  wire       button,
    output wire [3:0] lvds_p,  // the clock is pair 3
    output wire [3:0] lvds_n
);
  wire fast_clk, pixel_clk, locked;

  // 27 MHz x 10 = 270 MHz, which is 3.5 pixel clocks of 77.1 MHz.
  rPLL pll (.CLKIN(xtal), .RESET(!button), .CLKOUT(fast_clk), .LOCK(locked));
  defparam pll.FCLKIN = "27";
  defparam pll.FBDIV_SEL = 9;
  defparam pll.ODIV_SEL = 4;

  CLKDIV #(.DIV_MODE("3.5")) divider (
      .HCLKIN(fast_clk), .RESETN(locked), .CALIB(1'b0), .CLKOUT(pixel_clk));

  wire de, hsync, vsync;
  wire [5:0] red, green, blue;
  colour_ramp #(.H_TOTAL(1594)) ramp (pixel_clk, 1'b1, de, hsync, vsync, red, green, blue);

  wire [27:0] words = {7'b1100011, de, vsync, hsync, blue, green, red};

  genvar pair;
  generate
    for (pair = 0; pair < 4; pair = pair + 1) begin : g_pair
      wire [6:0] word = words[7*pair+:7];
      wire serial;
      OVIDEO serialiser (
          .D0(word[6]), .D1(word[5]), .D2(word[4]), .D3(word[3]), .D4(word[2]), .D5(word[1]),
          .D6(word[0]), .PCLK(pixel_clk), .FCLK(fast_clk), .RESET(!locked), .Q(serial));
      ELVDS_OBUF pad (.I(serial), .O(lvds_p[pair]), .OB(lvds_n[pair]));
    end
  endgenerate
endmodule
