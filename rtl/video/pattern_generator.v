// Draws test patterns on demand, at 8 bits a colour; a 6-bit link takes the top six.
// Latency: 4 clocks from pixel_i to valid_o and rgb_o, which is black between pixels.
//
// Raise pixel_i for each group of PIXELS pixels, with any gaps. Raise line_end_i after each line,
// and frame_end_i before each frame, at least 4 clocks after the last pixel. Neither may come with
// pixel_i; both may stay high.
//
// Raise update_i in the clock before any setting changes. ready_o then falls for 69 clocks, as it
// does after a reset. The settings are taken whenever frame_end_i and ready_o are both high, so
// wait for that before the first frame.
`default_nettype none

module pattern_generator #(
    parameter integer PIXELS = 1,  // pixels a clock: 1, 2 or 4
    parameter [63:0] PATTERNS = {64{1'b1}}  // bit N keeps pattern N; one left out is black
) (
    input wire clk_i,
    input wire reset_i,  // synchronous

    input  wire        update_i,
    output wire        ready_o,
    input  wire [12:0] h_active_i,
    input  wire [12:0] v_active_i,
    input  wire [12:0] h_total_i,       // the totals are only shown, by the mode-text pattern
    input  wire [12:0] v_total_i,
    input  wire [ 5:0] pattern_i,       // see patterns.vh
    input  wire [23:0] colour_i,        // of the solid pattern
    input  wire [ 2:0] checker_log2_i,
    input  wire [ 7:0] target_inset_i,  // 10 mm in pixels
    input  wire        six_bit_i,       // makes the finest steps 4 levels, so that they survive

    input wire pixel_i,
    input wire line_end_i,
    input wire frame_end_i,

    output wire                 valid_o,
    output wire [24*PIXELS-1:0] rgb_o     // the leftmost pixel in bits 23:0, red on top
);
  `include "patterns.vh"

  generate
    if (PIXELS != 1 && PIXELS != 2 && PIXELS != 4) begin : g_illegal
      PIXELS_must_be_1_2_or_4 stop ();
    end
  endgenerate

  // For all that moves only at a line's end, or with the settings.
  wire calm_clk = `ifdef PANELBENCH_CALM_CLOCK `PANELBENCH_CALM_CLOCK `else clk_i `endif;

  wire busy;
  wire [33:0] x_step, y_step;
  wire [11:0] x_centre_squared, y_centre_squared;
  wire [31:0] active_digits, total_digits;

  axis_setup across (
      .clk_i(calm_clk), .start_i(reset_i || update_i), .size_i(h_active_i), .total_i(h_total_i),
      .busy_o(busy), .step_o(x_step), .centre_squared_o(x_centre_squared),
      .size_digits_o(active_digits[31:16]), .total_digits_o(total_digits[31:16])
  );

  axis_setup down (
      .clk_i(calm_clk), .start_i(reset_i || update_i), .size_i(v_active_i), .total_i(v_total_i),
      .busy_o(), .step_o(y_step), .centre_squared_o(y_centre_squared),
      .size_digits_o(active_digits[15:0]), .total_digits_o(total_digits[15:0])
  );

  assign ready_o = !busy;

  reg [63:0] select_q;
  reg [23:0] colour_q;
  reg [2:0] checker_log2_q;
  reg [7:0] target_inset_q, frame_q;
  reg six_bit_q, drawn_q, line_end_q, frame_end_q;
  reg [12:0] width_q, height_q, last_x_q, last_y_q;
  reg [33:0] x_step_q, y_step_q;
  reg [11:0] x_centre_squared_q, y_centre_squared_q;
  reg [31:0] active_digits_q, total_digits_q;
  reg [3:0] pixel_q;

  always @(posedge calm_clk) begin
    if (frame_end_i && !busy) begin
      select_q           <= 64'd1 << pattern_i;
      colour_q           <= colour_i;
      checker_log2_q     <= checker_log2_i;
      target_inset_q     <= target_inset_i;
      six_bit_q          <= six_bit_i;
      width_q            <= h_active_i;
      height_q           <= v_active_i;
      last_x_q           <= h_active_i - 13'd1;
      last_y_q           <= v_active_i - 13'd1;
      x_step_q           <= x_step;
      y_step_q           <= y_step;
      x_centre_squared_q <= x_centre_squared;
      y_centre_squared_q <= y_centre_squared;
      active_digits_q    <= active_digits;
      total_digits_q     <= total_digits;
    end
  end

  always @(posedge calm_clk) begin
    if (frame_end_q && drawn_q) frame_q <= frame_q + 8'd1;
    drawn_q     <= (drawn_q || pixel_q[0]) && !frame_end_q;
    line_end_q  <= line_end_i || frame_end_i;
    frame_end_q <= frame_end_i;
    if (reset_i) begin
      frame_q <= 8'd0;
      drawn_q <= 1'b0;
    end
  end

  always @(posedge clk_i) pixel_q <= reset_i ? 4'd0 : {pixel_q[2:0], pixel_i};

  assign valid_o = pixel_q[3];

  wire [12:0] y;
  wire [7:0] v;
  wire [11:0] y_square;

  axis_counter rows (
      .clk_i(calm_clk), .restart_i(frame_end_q), .advance_i(line_end_q),
      .step_i(y_step_q), .centre_i(height_q[12:1]), .centre_squared_i(y_centre_squared_q),
      .position_o(y), .fraction_o(v), .square_o(y_square)
  );

  // The lanes share one count of their groups.
  localparam integer LANE_BITS = $clog2(PIXELS);
  reg [12-LANE_BITS:0] group_q;

  always @(posedge clk_i) begin
    if (pixel_q[0]) group_q <= group_q + 1'b1;
    if (line_end_q) group_q <= 0;
  end

  genvar lane;
  generate
    for (lane = 0; lane < PIXELS; lane = lane + 1) begin : g_lane
      wire [12:0] x = group_q * PIXELS[12:0] + lane[12:0];
      wire [7:0] u;
      wire [11:0] x_square;

      fraction_counter #(.FIRST(lane), .STRIDE(PIXELS)) fraction (
          .clk_i(clk_i), .restart_i(line_end_q), .advance_i(pixel_q[0]),
          .step_i(x_step_q), .fraction_o(u)
      );

      square_counter #(.FIRST(lane), .STRIDE(PIXELS)) square (
          .clk_i(clk_i), .restart_i(line_end_q), .advance_i(pixel_q[0] && select_q[ZONE_PLATE]),
          .centre_i(width_q[12:1]), .centre_squared_i(x_centre_squared_q), .square_o(x_square)
      );

      pattern_lane painter (
          .clk_i(clk_i), .visible_i(pixel_q[2]),
          .select_i(select_q & PATTERNS), .colour_i(colour_q), .checker_log2_i(checker_log2_q),
          .target_inset_i(target_inset_q), .six_bit_i(six_bit_q), .frame_i(frame_q),
          .width_i(width_q), .height_i(height_q), .last_x_i(last_x_q), .last_y_i(last_y_q),
          .active_digits_i(active_digits_q), .total_digits_i(total_digits_q),
          .x_i(x), .y_i(y), .u_i(u), .v_i(v), .x_square_i(x_square), .y_square_i(y_square),
          .rgb_o(rgb_o[24*lane+:24])
      );
    end
  endgenerate
endmodule

`default_nettype wire
