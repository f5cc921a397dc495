// With the liberties that ISE allows: a port that is declared again, a trailing comma, an instance
// without a name, and names that SystemVerilog has since taken.
module spartan_lvds (
    input        clk,
    input        rst,
    output       led,
    output       clock_p, clock_n,
    output [2:0] channel1_p, channel1_n,
);
  reg led = 0;
  wire pixel_clk, final, dcm_locked;
  DCM_SP #(.CLKFX_MULTIPLY(7), .CLKFX_DIVIDE(5), .CLKIN_PERIOD("20.0ns")) dcm (
      .CLKIN(clk), .RST(!rst), .CLKFX(pixel_clk), .LOCKED(dcm_locked));

  wire fast, fast_n;
  DCM_SP #(.CLKFX_MULTIPLY(7), .CLKFX_DIVIDE(2)) faster (
      .CLKIN(pixel_clk), .RST(!dcm_locked), .CLKFX(fast), .CLKFX180(fast_n), .LOCKED(final));

  wire [27:0] words;
  small_raster raster (pixel_clk, !final, words);

  // Two words make seven pairs of bits.
  reg odd = 0, odd_seen = 0;
  reg [27:0] earlier, later, held;
  always @(posedge pixel_clk) begin
    {odd, held, led} <= {!odd, words, final};
    if (odd) {earlier, later} <= {held, words};
  end
  reg load = 0;
  always @(posedge fast) {odd_seen, load} <= {odd, odd_seen && !odd};

  wire [3:0] bit;
  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : lane
      reg [13:0] shifter = 0;
      always @(posedge fast) shifter <= load ? {earlier[7*i+:7], later[7*i+:7]} : shifter << 2;
      ODDR2 #(.DDR_ALIGNMENT("C0")) ddr (
          .C0(fast), .C1(fast_n), .D0(shifter[13]), .D1(shifter[12]), .Q(bit[i]));
    end
  endgenerate
  OBUFDS #(.IOSTANDARD("LVDS_33")) (.I(bit[3]), .O(clock_p), .OB(clock_n));
  OBUFDS pads[2:0] (.I(bit[2:0]), .O(channel1_p), .OB(channel1_n));
endmodule
