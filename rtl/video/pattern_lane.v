// Colours one of the pixels of each clock. Latency: 3 clocks from the position.
// x and y count pixels; u and v count 256ths of the width and the height.
`default_nettype none

module pattern_lane (
    input wire clk_i,
    input wire visible_i,  // 2 clocks after the position; black when low

    input wire [63:0] select_i,  // one-hot
    input wire [23:0] colour_i,
    input wire [ 2:0] checker_log2_i,
    input wire [ 7:0] target_inset_i,
    input wire        six_bit_i,
    input wire [ 7:0] frame_i,
    input wire [12:0] width_i,
    input wire [12:0] height_i,
    input wire [12:0] last_x_i,
    input wire [12:0] last_y_i,
    input wire [31:0] active_digits_i,
    input wire [31:0] total_digits_i,

    input wire [12:0] x_i,
    input wire [12:0] y_i,
    input wire [ 7:0] u_i,
    input wire [ 7:0] v_i,
    input wire [11:0] x_square_i,
    input wire [11:0] y_square_i,

    output reg [23:0] rgb_o
);
  `include "patterns.vh"

  wire [23:0] colour_rgb, noise_rgb;
  wire [7:0] level;
  wire [2:0] level_colours;
  wire line_white, target_white, text_box, text_ink;

  colour_patterns colours (
      .clk_i(clk_i), .select_i(select_i), .colour_i(colour_i),
      .x_i(x_i), .y_i(y_i), .u_i(u_i), .v_i(v_i),
      .rgb_o(colour_rgb)
  );

  noise_pattern noise (
      .clk_i(clk_i), .select_i(select_i[PSEUDO_RANDOM]), .x_i(x_i), .y_i(y_i[10:0]),
      .rgb_o(noise_rgb)
  );

  level_patterns levels (
      .clk_i(clk_i), .select_i(select_i), .six_bit_i(six_bit_i), .frame_i(frame_i),
      .x_i(x_i), .y_i(y_i), .u_i(u_i), .v_i(v_i), .x_square_i(x_square_i), .y_square_i(y_square_i),
      .level_o(level), .colours_o(level_colours)
  );

  line_patterns lines (
      .clk_i(clk_i), .select_i(select_i), .checker_log2_i(checker_log2_i), .frame_i(frame_i),
      .last_x_i(last_x_i), .last_y_i(last_y_i), .x_i(x_i), .y_i(y_i), .u_i(u_i), .v_i(v_i),
      .white_o(line_white)
  );

  target_patterns targets (
      .clk_i(clk_i), .five_i(select_i[TARGETS_5]), .thirteen_i(select_i[TARGETS_13]),
      .width_i(width_i), .height_i(height_i), .inset_i(target_inset_i), .x_i(x_i), .y_i(y_i),
      .white_o(target_white)
  );

  text_overlay text (
      .clk_i(clk_i), .select_i(select_i[MODE_TEXT]),
      .active_digits_i(active_digits_i), .total_digits_i(total_digits_i), .x_i(x_i), .y_i(y_i),
      .box_o(text_box), .ink_o(text_ink)
  );

  always @(posedge clk_i) begin
    if (!visible_i) rgb_o <= 24'h000000;
    else if (select_i[MODE_TEXT:COLOUR_BARS] != 0) rgb_o <= text_box ? {24{text_ink}} : colour_rgb;
    else if (select_i[PSEUDO_RANDOM]) rgb_o <= noise_rgb;
    else if (line_white || target_white) rgb_o <= 24'hffffff;
    else
      rgb_o <= {
        level_colours[2] ? level : 8'h00,
        level_colours[1] ? level : 8'h00,
        level_colours[0] ? level : 8'h00
      };
  end
endmodule

`default_nettype wire
