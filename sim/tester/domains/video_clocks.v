// Clocks a video domain from inside one eval(), until count_o reaches until_i or go_i falls. Each
// clock is a pulse of no width, so that a cycle takes one round of the scheduler.
//
// The calm clock has an edge only where it can change something: while wake_i is high, for
// linger_i edges after one of its own, and for long enough after a disturbance.
`default_nettype none

module video_clocks (
    input  wire [31:0] until_i,
    input  wire        go_i,
    input  wire        wake_i,
    input  wire [ 8:0] linger_i,
    input  wire        disturbed_i,
    output reg         clk_o = 1'b0,
    output reg         calm_clk_o = 1'b0,
    output reg  [31:0] count_o = 32'd0    // edges so far
);
  // The longest answer to a disturbance is the 255 clocks of lvds_tester's guard.
  localparam [8:0] LONGEST = 9'd511;

  reg [8:0] lingering = LONGEST;

  always @* if (disturbed_i) lingering = LONGEST;
  always @(posedge calm_clk_o) lingering <= lingering > linger_i ? lingering - 9'd1 : linger_i;

  always @* begin
    if (count_o != until_i && go_i) begin
      clk_o = 1'b1;
      calm_clk_o = wake_i || lingering != 9'd0;
    end
  end

  always @(posedge clk_o) begin
    clk_o = 1'b0;
    calm_clk_o = 1'b0;
  end

  always @(posedge clk_o) count_o <= count_o + 32'd1;
endmodule

`default_nettype wire
