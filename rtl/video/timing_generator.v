// Makes DE, HSYNC and VSYNC for a mode given as a modeline gives it: positions, in pixels and lines.
// A frame starts with its first active pixel, and VSYNC moves at the start of a line.
//
// A legal mode has, each way, active <= sync_start <= sync_end <= total <= 8190 and active < total.
// It is at least two clocks wide, and at two pixels a clock h_active and h_total are even.
// Mode inputs that are tied off fold to constants.
`default_nettype none

module timing_generator #(
    parameter integer PIXELS = 1  // pixels a clock: 1 or 2
) (
    input wire clk_i,
    input wire reset_i,   // synchronous
    input wire enable_i,  // read between frames: a frame that has started is finished
    input wire load_i,    // read between frames: take the mode inputs, or keep the last mode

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

    output wire              de_o,
    output wire [PIXELS-1:0] hsync_o,     // one for each pixel, so that porches may be odd
    output wire              vsync_o,
    output wire [      12:0] x_o,         // of this clock's first pixel
    output wire [      12:0] y_o,
    output wire              line_end_o,  // a line's last clock; stays high while stopped
    output wire              frame_end_o  // a frame's last clock; stays high while stopped
);
  localparam integer SHIFT = PIXELS - 1;
  localparam [12:0] STEP = PIXELS[12:0];

  generate
    if (PIXELS != 1 && PIXELS != 2) begin : g_illegal
      PIXELS_must_be_1_or_2 stop ();
    end
  endgenerate

  // Only the counters along the line move on every clock; see "The calm clock" in docs/rtl.md.
  wire calm_clk = `ifdef PANELBENCH_CALM_CLOCK `PANELBENCH_CALM_CLOCK `else clk_i `endif;

  reg [12:0] h_active_q, h_sync_start_q, h_sync_end_q, h_total_q;
  reg [12:0] v_active_q, v_sync_start_q, v_sync_end_q, v_total_q;
  reg hsync_high_q, vsync_high_q;
  reg line_end_q, frame_end_q;

  always @(posedge calm_clk) begin
    if (frame_end_q && load_i) begin
      h_active_q     <= h_active_i;
      h_sync_start_q <= h_sync_start_i;
      h_sync_end_q   <= h_sync_end_i;
      h_total_q      <= h_total_i;
      v_active_q     <= v_active_i;
      v_sync_start_q <= v_sync_start_i;
      v_sync_end_q   <= v_sync_end_i;
      v_total_q      <= v_total_i;
      hsync_high_q   <= hsync_high_i;
      vsync_high_q   <= vsync_high_i;
    end
  end

  // The counters run ahead of the outputs, by two clocks and by one line. That leaves time to
  // register each comparison, with no subtractor on the mode.
  reg [12:0] column_q, row_q, x_q, y_q;
  reg line_start_q, active_ends_q, hsync_starts_q, hsync_ends_q;
  reg last_active_row_q, vsync_starts_q, vsync_ends_q, last_row_q;
  reg de_q, row_active_q, hsync_q, vsync_q;

  function reached(input [12:0] position);
    reached = column_q == position >> SHIFT;
  endfunction

  wire next_row_active = frame_end_q ? enable_i : row_active_q && !last_active_row_q;

  always @(posedge clk_i) begin
    column_q <= line_end_q ? 13'd2 : column_q + 13'd1;
    x_q      <= line_end_q ? 13'd0 : x_q + STEP;
  end

  always @(posedge calm_clk) begin
    line_start_q <= line_end_q;
    if (line_start_q) begin
      last_active_row_q <= row_q == v_active_q;
      vsync_starts_q    <= row_q == v_sync_start_q;
      vsync_ends_q      <= row_q == v_sync_end_q;
      last_row_q        <= row_q == v_total_q;
    end

    if (line_end_q) begin
      row_q          <= frame_end_q ? 13'd1 : row_q + 13'd1;
      y_q            <= frame_end_q ? 13'd0 : row_q;
      active_ends_q  <= 1'b0;
      hsync_starts_q <= 1'b0;
      hsync_ends_q   <= 1'b0;
      line_end_q     <= frame_end_q && !enable_i;
      frame_end_q    <= frame_end_q && !enable_i;
      row_active_q   <= next_row_active;
      de_q           <= next_row_active;
      hsync_q        <= 1'b0;
      vsync_q        <= (vsync_q || vsync_starts_q) && !vsync_ends_q && !frame_end_q;
    end else begin
      active_ends_q  <= reached(h_active_q);
      hsync_starts_q <= reached(h_sync_start_q);
      hsync_ends_q   <= reached(h_sync_end_q);
      line_end_q     <= reached(h_total_q);
      frame_end_q    <= reached(h_total_q) && last_row_q;
      de_q           <= de_q && !active_ends_q;
      hsync_q        <= (hsync_q || hsync_starts_q) && !hsync_ends_q;
    end

    if (reset_i) begin
      line_end_q  <= 1'b1;
      frame_end_q <= 1'b1;
      de_q        <= 1'b0;
      hsync_q     <= 1'b0;
      vsync_q     <= 1'b0;
    end
  end

  assign hsync_o[PIXELS-1] = hsync_q == hsync_high_q;

  generate
    if (PIXELS == 2) begin : g_first_pixel
      // An edge at an odd position reaches the first pixel of a pair one clock after the second.
      reg started_q, ended_q, first_hsync_q;
      always @(posedge calm_clk) begin
        if (reset_i || line_end_q) begin
          started_q     <= 1'b0;
          ended_q       <= 1'b0;
          first_hsync_q <= 1'b0;
        end else begin
          started_q <= hsync_starts_q;
          ended_q <= hsync_ends_q;
          first_hsync_q <= (first_hsync_q || (h_sync_start_q[0] ? started_q : hsync_starts_q)) &&
              !(h_sync_end_q[0] ? ended_q : hsync_ends_q);
        end
      end
      assign hsync_o[0] = first_hsync_q == hsync_high_q;
    end
  endgenerate

  assign de_o = de_q;
  assign vsync_o = vsync_q == vsync_high_q;
  assign x_o = x_q;
  assign y_o = y_q;
  assign line_end_o = line_end_q;
  assign frame_end_o = frame_end_q;

`ifdef PANELBENCH_FORMAL
  `include "timing_generator_properties.vh"
`endif
endmodule

`default_nettype wire
