// What follows a line's last byte on every lane: BS or SR, then VB-ID, Mvid and Maud. Without
// video it repeats every 8192 symbols, which is the idle pattern. The first after reset comes at
// once and is an SR.
// Latency: 2 clocks from closing_i to the clock that holds the last byte. symbols_o is otherwise 0.
`default_nettype none
`include "edp_symbols.vh"

module edp_blanking (
    input wire       clk_i,
    input wire       rst_i,
    input wire [2:0] lanes_i,
    input wire       enhanced_framing_i,

    input wire       opening_i,         // a line starts, and the next four describe it
    input wire       vertical_blank_i,
    input wire       no_video_i,
    input wire       attributes_i,
    input wire [7:0] mvid_i,
    input wire       closing_i,
    input wire       odd_i,

    output reg        may_start_o,         // a pulse in each idle pattern, from the sixth on
    output reg        attributes_start_o,  // a pulse when the way is clear for the MSA
    output reg [17:0] symbols_o
);
  // A script holds an octal digit for each symbol, the first on the right.
  localparam [2:0] START = 3'd1, BF = 3'd2, VB_ID = 3'd3, MVID = 3'd4;
  localparam [11:0] ENHANCED_START = {START, BF, BF, START};
  localparam [8:0] HEADER = {3'd0, MVID, VB_ID};
  localparam [7:0] IDLE_VB_ID = 8'h09;
  localparam [2:0] IDLE_PATTERNS = 3'd6;  // begun, so five are whole before any video

  function [47:0] script(input [2:0] lanes, input enhanced);
    reg [35:0] headers;
    begin
      headers = {lanes == 1 ? {2{HEADER}} : 18'd0, lanes != 4 ? HEADER : 9'd0, HEADER};
      script  = enhanced ? {headers, ENHANCED_START} : {9'd0, headers, START};
    end
  endfunction

  reg [53:0] script_q;
  reg [11:0] clocks_q;  // since BS
  reg [8:0] starts_q;  // since SR
  reg [2:0] idle_patterns_q;
  reg [7:0] vb_id_q, mvid_q;
  reg odd_q, idle_q, idle_due_q, resets_scrambler_q, attributes_q, attributes_due_q;

  function [8:0] symbol(input [2:0] digit);
    case (digit)
      START: symbol = resets_scrambler_q ? `EDP_SR : `EDP_BS;
      BF: symbol = `EDP_BF;
      VB_ID: symbol = {1'b0, vb_id_q};
      MVID: symbol = {1'b0, mvid_q};
      default: symbol = 0;
    endcase
  endfunction

  always @(posedge clk_i) clocks_q <= rst_i || closing_i || idle_due_q ? 12'd0 : clocks_q + 12'd1;

  // While there is video, the rest moves only as a line starts and ends.
  wire calm_clk = `ifdef PANELBENCH_CALM_CLOCK `PANELBENCH_CALM_CLOCK `else clk_i `endif;

  always @(posedge calm_clk) begin
    idle_due_q <= clocks_q == 4094 && idle_q;
    may_start_o <= clocks_q == 12 && idle_patterns_q == IDLE_PATTERNS;
    attributes_start_o <= clocks_q == 11 && attributes_due_q;
    if (attributes_start_o) attributes_due_q <= 0;
    symbols_o <= {symbol(script_q[5:3]), symbol(script_q[2:0])};
    script_q  <= script_q >> 6;

    if (opening_i) begin
      vb_id_q <= no_video_i ? IDLE_VB_ID : {7'd0, vertical_blank_i};
      mvid_q <= no_video_i ? 8'd0 : mvid_i;
      attributes_q <= attributes_i;
      idle_q <= 0;
    end
    if (closing_i || idle_due_q) begin
      if (closing_i ? odd_i : odd_q) script_q <= {3'd0, script(lanes_i, enhanced_framing_i), 3'd0};
      else script_q <= {script(lanes_i, enhanced_framing_i), 6'd0};
      starts_q <= starts_q + 9'd1;
      resets_scrambler_q <= starts_q == 0;
      attributes_due_q <= closing_i && attributes_q;
      if (closing_i) odd_q <= odd_i;
      idle_q <= vb_id_q == IDLE_VB_ID;
      if (idle_patterns_q != IDLE_PATTERNS) idle_patterns_q <= idle_patterns_q + 3'd1;
    end

    if (rst_i) begin
      script_q <= 0;
      starts_q <= 0;
      idle_patterns_q <= 0;
      vb_id_q <= IDLE_VB_ID;
      mvid_q <= 0;
      odd_q <= 0;
      idle_due_q <= 1;
      attributes_due_q <= 0;
    end
  end
endmodule

`default_nettype wire
