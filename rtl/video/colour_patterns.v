// The patterns made of whole colours. Latency: 2 clocks; black when none of them is selected.
// x, u and v are as in pattern_lane.
`default_nettype none

module colour_patterns (
    input wire        clk_i,
    input wire [63:0] select_i,
    input wire [23:0] colour_i,

    input wire [12:0] x_i,
    input wire [12:0] y_i,
    input wire [ 7:0] u_i,
    input wire [ 7:0] v_i,

    output reg [23:0] rgb_o
);
  `include "patterns.vh"

  reg [23:0] bars[0:7];
  initial begin
    bars[0] = 24'hffffff;
    bars[1] = 24'hffff00;
    bars[2] = 24'h00ffff;
    bars[3] = 24'h00ff00;
    bars[4] = 24'hff00ff;
    bars[5] = 24'hff0000;
    bars[6] = 24'h0000ff;
    bars[7] = 24'h000000;
  end

  // A colour that only one of the two has is at half its level.
  function [23:0] blend(input [23:0] across, input [23:0] down);
    blend = (across & down) | ((across | down) & 24'h808080);
  endfunction

  function [23:0] sweep(input [10:0] hue);
    case (hue[10:8])
      3'd0: sweep = {8'hff, hue[7:0], 8'h00};
      3'd1: sweep = {~hue[7:0], 8'hff, 8'h00};
      3'd2: sweep = {8'h00, 8'hff, hue[7:0]};
      3'd3: sweep = {8'h00, ~hue[7:0], 8'hff};
      3'd4: sweep = {hue[7:0], 8'h00, 8'hff};
      default: sweep = {8'hff, 8'h00, ~hue[7:0]};
    endcase
  endfunction

  reg [2:0] across_q, down_q, square_q;  // bars
  reg [10:0] hue_q;

  always @(posedge clk_i) begin
    (* parallel_case *)
    case (1'b1)
      select_i[COLOUR_BARS], select_i[MODE_TEXT]: rgb_o <= bars[across_q];
      select_i[WHITE]: rgb_o <= 24'hffffff;
      select_i[RED]: rgb_o <= 24'hff0000;
      select_i[GREEN]: rgb_o <= 24'h00ff00;
      select_i[BLUE]: rgb_o <= 24'h0000ff;
      select_i[SOLID]: rgb_o <= colour_i;
      select_i[TARTAN]: rgb_o <= blend(bars[across_q], bars[down_q]);
      select_i[COLOUR_SWEEP]: rgb_o <= sweep(hue_q);
      select_i[DP_COLOUR_SQUARES]: rgb_o <= bars[square_q];
      default: rgb_o <= 24'h000000;
    endcase

    across_q <= u_i[7:5];
    if (select_i[DP_COLOUR_SQUARES:TARTAN] != 0) begin
      down_q <= v_i[7:5];
      hue_q <= {1'b0, u_i, 2'b00} + {2'b00, u_i, 1'b0};
      // Alternate rows of squares have their seven colours in reverse; black stays last.
      square_q <= y_i[6] ? 3'd6 - x_i[8:6] : x_i[8:6];
    end
  end
endmodule

`default_nettype wire
