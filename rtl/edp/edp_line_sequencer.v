// Times the lines of the stream and says what each one holds. A frame is its blank lines and then
// its active ones. Video starts with one more blank line, which stands for the end of the frame
// before, and stops where the first active line would be.
//
// A line takes h_total x link clock / pixel clock clocks, exactly on average and within one always.
// The mode may change only in the clock after between_frames_o.
`default_nettype none

module edp_line_sequencer (
    input wire clk_i,
    input wire rst_i,
    input wire video_enable_i,
    input wire may_start_i,  // a moment in the idle pattern at which video may start

    input wire        mode_changed_i,  // in the first clock of a new mode
    input wire [19:0] pixel_khz_i,
    input wire [31:0] line_rewind_i,  // 4 x pixel_khz_i - h_total x the link clock in kHz
    input wire [12:0] v_active_i,
    input wire [12:0] v_blank_i,      // at least 2

    output reg  running_o,
    output reg  video_valid_o,     // from the first active line until video stops
    output reg  between_frames_o,
    output reg  fetch_o,           // from a line before the active ones to their end
    output wire line_start_o,      // a pulse; the rest describe that line
    output wire active_o,
    output reg  vertical_blank_o,  // VB-ID flags for the line's end
    output reg  no_video_o,
    output reg  attributes_o       // the MSA follows the line's end
);
  localparam [1:0] STARTING = 2'd0, LEAD_IN = 2'd1, BLANK = 2'd2, ACTIVE = 2'd3;

  reg [31:0] phase_q;  // negative until the next line is due
  reg [ 4:0] step_q;  // one-hot: a new line is set up over five clocks
  reg [ 1:0] part_q;
  reg [12:0] lines_left_q;  // in this part, counting the present one
  reg first_q, last_q;  // of this part

  assign line_start_o = step_q[4];
  assign active_o = part_q == ACTIVE;

  // The phase rests for four clocks, which the rewind makes up for. What is left of it belongs to
  // the old pixel clock, so new settings start from nothing.
  always @(posedge clk_i) begin
    if (phase_q[31]) phase_q <= phase_q + {12'd0, pixel_khz_i};
    else if (step_q[2]) phase_q <= (mode_changed_i ? 32'd0 : phase_q) + line_rewind_i;
    if (rst_i || !running_o) phase_q <= 0;
  end

  // The rest moves only as a line starts.
  wire calm_clk = `ifdef PANELBENCH_CALM_CLOCK `PANELBENCH_CALM_CLOCK `else clk_i `endif;

  always @(posedge calm_clk) begin
    if (rst_i || !running_o) begin
      running_o <= !rst_i && video_enable_i && may_start_i;
      step_q <= 0;
      part_q <= STARTING;
      last_q <= 1;
      no_video_o <= 0;
      video_valid_o <= 0;
      between_frames_o <= 1;
      fetch_o <= 0;
    end else begin
      step_q <= {step_q[3:0], !phase_q[31] && step_q[2:0] == 0};
      between_frames_o <= 0;

      if (step_q[0]) begin
        first_q <= last_q;
        if (no_video_o) begin
          running_o <= 0;
        end else if (last_q) begin
          part_q <= part_q == ACTIVE ? BLANK : part_q + 2'd1;
          between_frames_o <= part_q == LEAD_IN || part_q == ACTIVE;
        end
      end
      if (step_q[2]) begin
        if (!first_q) lines_left_q <= lines_left_q - 13'd1;
        else lines_left_q <= part_q == ACTIVE ? v_active_i : part_q == BLANK ? v_blank_i : 13'd1;
      end
      if (step_q[3]) begin
        last_q <= lines_left_q == 1;
        vertical_blank_o <= part_q != ACTIVE || lines_left_q == 1;
        attributes_o <= part_q == BLANK && first_q;
        if (part_q == ACTIVE) video_valid_o <= 1;
        if (part_q == BLANK) begin
          no_video_o <= lines_left_q == 1 && !video_enable_i;
          fetch_o <= lines_left_q == 1 && video_enable_i;
        end
      end
    end
  end
endmodule

`default_nettype wire
