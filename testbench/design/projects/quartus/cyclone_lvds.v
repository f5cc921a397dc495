// The project does not list this file: Quartus finds it by its name.
module cyclone_lvds (input CLOCK, input [1:0] KEY, output [2:0] txdata, output txclk);
  wire pixel_clk, locked;
  pixel_pll pll (.areset(KEY[1] == 1'b0), .inclk0(CLOCK), .c0(pixel_clk), .locked(locked));

  wire [27:0] words;
  small_raster raster (pixel_clk, !locked, words);
  transmitter lvds (words[20:0], pixel_clk, txdata, txclk);
endmodule
