module TOP
  import ice40_timing::*;
(
    input  logic       osc,
    input  logic [1:0] shorten,
    output logic       LCD_CLK, LCD_DEN, LCD_HYNC, LCD_SYNC,
    output logic [5:0] LCD_R, LCD_G, LCD_B
);
  logic clk;
  SB_PLL40_PAD #(.DIVF(7'd27), .DIVQ(3'd3), .FILTER_RANGE(3'd2)) pll (
      .PACKAGEPIN(osc), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTGLOBAL(clk));
  SB_IO #(.PIN_TYPE(6'b0100_01)) clock_pad (
      .PACKAGE_PIN(LCD_CLK), .OUTPUT_CLK(clk), .D_OUT_0(1'b1), .D_OUT_1(1'b0));

  colour_t palette[4];
  initial $readmemh("C:\\work\\lcd\\data\\Palette.hex", palette);

  logic [`START_BITS:0] waited = '0;
  logic [6:0] x = '0;
  logic [4:0] y = 20;
  always_ff @(posedge clk) begin
    if (!waited[`START_BITS]) waited <= waited + 1;
    else if (x < HTotal - 1) x <= x + 1;
    else {x, y} <= {7'd0, y == VTotal - 1 ? 5'd0 : y + 5'd1};
    LCD_DEN <= x < 64 - shorten && y < 16;
    LCD_HYNC <= !(x inside {[72:79]});
    LCD_SYNC <= !(y inside {[18:19]});
    {LCD_R, LCD_G, LCD_B} <= palette[x[5:4]];
  end
endmodule
