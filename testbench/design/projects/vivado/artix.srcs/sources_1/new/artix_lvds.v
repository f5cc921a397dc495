module artix_lvds (
    input sys_p, sys_n, cpu_resetn,
    output CK1IN_p, CK1IN_n,
    output [2:0] txdata_p, txdata_n
);
  wire reference, bit_clk, pixel_clk, locked;
  IBUFDS oscillator (.I(sys_p), .IB(sys_n), .O(reference));
  artix_clocks clocks (reference, ~cpu_resetn, bit_clk, pixel_clk, locked);

  wire [27:0] words;
  small_raster raster (.clk(pixel_clk), .reset(!locked), .words(words));

  wire [3:0] serial;
  OBUFDS pads[3:0] (.I(serial), .O({CK1IN_p, txdata_p}), .OB({CK1IN_n, txdata_n}));
  genvar i;
  for (i = 0; i < 4; i = i + 1) begin : lane
    OSERDESE2 #(.DATA_RATE_OQ("SDR"), .DATA_WIDTH(7), .TRISTATE_WIDTH(1)) serialiser (
        .CLK(bit_clk), .CLKDIV(pixel_clk), .RST(!locked), .OQ(serial[i]),
        .D1(words[7*i+6]), .D2(words[7*i+5]), .D3(words[7*i+4]), .D4(words[7*i+3]),
        .D5(words[7*i+2]), .D6(words[7*i+1]), .D7(words[7*i]));
  end
endmodule
