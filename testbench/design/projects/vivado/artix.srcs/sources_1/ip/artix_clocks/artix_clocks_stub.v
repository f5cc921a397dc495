module artix_clocks(reference, reset, bit_clk, pixel_clk, locked)
/* synthesis syn_black_box */;
  input reference;
  input reset;
  output bit_clk;
  output pixel_clk;
  output locked;
endmodule
