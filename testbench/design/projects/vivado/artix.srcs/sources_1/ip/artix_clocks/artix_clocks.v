`timescale 1ps / 1ps
(* CORE_GENERATION_INFO = "artix_clocks,clk_wiz" *)
module artix_clocks (input reference, input reset, output bit_clk, output pixel_clk, output locked);
  wire feedback, feedback_buffered, fast, slow, clkout2_unused;
  MMCME2_ADV #(
      .CLKIN1_PERIOD(10.000), .DIVCLK_DIVIDE(5), .CLKFBOUT_MULT_F(49.000),
      .CLKOUT0_DIVIDE_F(2.000), .CLKOUT1_DIVIDE(14), .IS_RST_INVERTED(1'b0)
  ) mmcm (
      .CLKIN1(reference), .CLKIN2(1'b0), .CLKINSEL(1'b1), .CLKFBOUT(feedback),
      .CLKFBIN(feedback_buffered), .CLKOUT0(fast), .CLKOUT1(slow), .CLKOUT2(clkout2_unused),
      .DEN(1'b0), .PSEN(1'b0), .PWRDWN(1'b0), .RST(reset), .LOCKED(locked));
  BUFG feedback_buffer (.I(feedback), .O(feedback_buffered));
  BUFG fast_buffer (.I(fast), .O(bit_clk));
  BUFG slow_buffer (.I(slow), .O(pixel_clk));
endmodule
