// A timing generator with patterns: parallel video that starts, stops and changes between frames.
// Modes are as for timing_generator, with at least 4 clocks of blanking between frames; the other
// settings are as for pattern_generator.
//
// Raise update_i in the clock before any setting changes, or tie it low if none does. All that
// stand 70 clocks before a frame starts take effect together in that frame.
`default_nettype none

module video_source #(
    parameter integer PIXELS = 1,  // pixels a clock: 1 or 2
    parameter [63:0] PATTERNS = {64{1'b1}}  // bit N keeps pattern N
) (
    input wire clk_i,
    input wire reset_i,  // synchronous
    input wire enable_i,
    input wire update_i,

    input wire [12:0] h_active_i,
    input wire [12:0] h_sync_start_i,
    input wire [12:0] h_sync_end_i,
    input wire [12:0] h_total_i,
    input wire [12:0] v_active_i,
    input wire [12:0] v_sync_start_i,
    input wire [12:0] v_sync_end_i,
    input wire [12:0] v_total_i,
    input wire        hsync_high_i,
    input wire        vsync_high_i,
    input wire [ 5:0] pattern_i,
    input wire [23:0] colour_i,
    input wire [ 2:0] checker_log2_i,
    input wire [ 7:0] target_inset_i,
    input wire        six_bit_i,

    output reg                  running_o = 1'b0,
    output wire                 between_frames_o,  // 5 clocks ahead of a frame's first pixel
    output wire                 de_o,
    output wire [   PIXELS-1:0] hsync_o,
    output wire                 vsync_o,
    output wire [24*PIXELS-1:0] rgb_o              // the leftmost pixel in bits 23:0
);
  localparam integer PATTERN_LATENCY = 4;
  localparam integer SYNCS = PIXELS + 1;

  wire calm_clk = `ifdef PANELBENCH_CALM_CLOCK `PANELBENCH_CALM_CLOCK `else clk_i `endif;

  wire ready, de, vsync, line_end, frame_end;
  wire [PIXELS-1:0] hsync;

  // The first frame waits until the patterns have their settings.
  reg configured_q, enable_q;

  timing_generator #(.PIXELS(PIXELS)) timing (
      .clk_i(clk_i), .reset_i(reset_i), .enable_i(enable_q),
      .load_i(ready || !configured_q),
      .h_active_i(h_active_i), .h_sync_start_i(h_sync_start_i), .h_sync_end_i(h_sync_end_i),
      .h_total_i(h_total_i), .v_active_i(v_active_i), .v_sync_start_i(v_sync_start_i),
      .v_sync_end_i(v_sync_end_i), .v_total_i(v_total_i),
      .hsync_high_i(hsync_high_i), .vsync_high_i(vsync_high_i),
      .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .x_o(), .y_o(),
      .line_end_o(line_end), .frame_end_o(frame_end)
  );

  pattern_generator #(.PIXELS(PIXELS), .PATTERNS(PATTERNS)) patterns (
      .clk_i(clk_i), .reset_i(reset_i), .update_i(update_i), .ready_o(ready),
      .h_active_i(h_active_i), .v_active_i(v_active_i), .h_total_i(h_total_i),
      .v_total_i(v_total_i), .pattern_i(pattern_i), .colour_i(colour_i),
      .checker_log2_i(checker_log2_i), .target_inset_i(target_inset_i), .six_bit_i(six_bit_i),
      .pixel_i(de), .line_end_i(line_end), .frame_end_i(frame_end),
      .valid_o(de_o), .rgb_o(rgb_o)
  );

  reg [SYNCS*PATTERN_LATENCY-1:0] syncs_q;

  always @(posedge calm_clk) begin
    syncs_q <= {syncs_q[SYNCS*(PATTERN_LATENCY-1)-1:0], vsync, hsync};
    if (frame_end) begin
      running_o <= enable_q;
      if (ready) configured_q <= 1'b1;
    end
    enable_q <= enable_i && configured_q;
    if (reset_i) begin
      configured_q <= 1'b0;
      enable_q     <= 1'b0;
      running_o    <= 1'b0;
    end
  end

  assign {vsync_o, hsync_o} = syncs_q[SYNCS*PATTERN_LATENCY-1-:SYNCS];
  assign between_frames_o = frame_end;
endmodule

`default_nettype wire
