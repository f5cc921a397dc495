// One transmit channel of the DCUA model: two raw 10-bit symbols a clock. Its FIFO is in step only
// after a lane reset that ends with the PLL locked; until then the two symbols change places.
`default_nettype none
`timescale 1fs / 1fs

module model_serdes_lane (
    input  wire        clock_i,
    input  wire        locked_i,
    input  wire        reset_i,
    input  wire        driven_i,
    input  wire [19:0] symbols_i,
    output reg  [20:0] line_o      // driven, second symbol, first symbol
);
  reg in_step = 1'b0;
  initial line_o = 21'd0;

  always @(posedge clock_i or negedge locked_i) begin
    if (!locked_i) in_step <= 1'b0;
    else if (reset_i) in_step <= 1'b1;
  end

  always @(posedge clock_i or negedge driven_i) begin
    if (!driven_i) line_o <= 21'd0;
    else if (reset_i) line_o <= {1'b1, 20'd0};
    else line_o <= {1'b1, in_step ? symbols_i : {symbols_i[9:0], symbols_i[19:10]}};
  end
endmodule

`default_nettype wire
