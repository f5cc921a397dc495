// A 7:1 serialiser that counts the edges of its bit clock from the end of its own reset. Bit 0
// leaves LATENCY bit times after the word clock's rise if that falls on edge WORD_EDGE, modulo 7,
// and up to 6 later if not. At the latest of these the cell takes the word as it changes.
`default_nettype none
`timescale 1fs / 1fs

module model_gearbox #(
    parameter integer LATENCY   = 6,
    parameter [2:0]   WORD_EDGE = 3'd2
) (
    input  wire       word_clock_i,
    input  wire       bit_clock_i,
    input  wire       reset_i,
    input  wire [6:0] word_i,
    output wire       bit_o
);
  localparam [2:0] LOAD_EDGE = WORD_EDGE + 3'd1, UNSTARTED = 3'd7;

  reg [6:0] word = 7'd0;
  reg [2:0] edges = UNSTARTED, clashes = 3'd0;
  reg [LATENCY+5:0] line = 0;
  reg taken = 1'b0, seen = 1'b0;
  always @(posedge word_clock_i) {taken, word} <= {!taken, word_i};

  always @(posedge bit_clock_i or negedge bit_clock_i or posedge reset_i) begin
    if (reset_i) begin
      edges <= UNSTARTED;
      line  <= 0;
    end else if (edges == UNSTARTED) begin
      if (bit_clock_i) edges <= 3'd1;
    end else begin
      edges <= edges == 3'd6 ? 3'd0 : edges + 3'd1;
      line  <= edges == LOAD_EDGE ? {word, line[LATENCY-1:1]} : line >> 1;
      if (seen != taken) clashes <= edges == LOAD_EDGE + 3'd1 ? {clashes[1:0], 1'b1} : 3'd0;
      seen <= taken;
    end
  end
  assign bit_o = line[0];

  model_complaint #(
      "its reset ended at the one phase in seven that corrupts words: reset it with its divider"
  ) model_phase (clashes[2]);
endmodule

`default_nettype wire
