// 64 x 16 video in a frame of 96 x 24, as the words of three LVDS lanes and their clock.
// Bit 6 of each word leaves first.
module small_raster (
    input  wire        clk,
    input  wire        reset,
    output wire [27:0] words
);
  reg [6:0] x;
  reg [4:0] y;
  always @(posedge clk or posedge reset) begin
    if (reset) begin
      x <= 0;
      y <= 20;
    end else begin
      x <= x == 95 ? 7'd0 : x + 7'd1;
      if (x == 95) y <= y == 23 ? 5'd0 : y + 5'd1;
    end
  end

  wire de = x < 64 && y < 16;
  wire hsync = !(x >= 72 && x < 80);
  wire vsync = !(y >= 18 && y < 20);
  assign words = {7'b1100011, de, vsync, hsync, ~x[5:0], y[3:0], 2'b00, x[5:0]};
endmodule
