// A serialiser that keeps step with its word clock. Bit 0 leaves LATENCY bit times after the rise
// that took the word.
`default_nettype none
`timescale 1fs / 1fs

module model_serialiser #(
    parameter integer WIDTH      = 8,
    parameter         BOTH_EDGES = 1'b1,
    parameter integer LATENCY    = WIDTH,
    parameter [0:0]   IDLE       = 1'b0
) (
    input  wire             word_clock_i,
    input  wire             bit_clock_i,
    input  wire             reset_i,
    input  wire             enable_i,
    input  wire [WIDTH-1:0] word_i,
    output wire             bit_o
);
  reg [WIDTH-1:0] word = {WIDTH{IDLE}};
  reg taken = 1'b0, seen = 1'b0;
  always @(posedge word_clock_i or posedge reset_i) begin
    word  <= reset_i ? {WIDTH{IDLE}} : word_i;
    taken <= !taken && !reset_i;
  end

  reg [LATENCY+WIDTH-2:0] line = {LATENCY + WIDTH - 1{IDLE}};
  wire falling_clock = BOTH_EDGES && bit_clock_i;
  always @(posedge bit_clock_i or negedge falling_clock or posedge reset_i) begin
    if (reset_i) begin
      line <= {LATENCY + WIDTH - 1{IDLE}};
      seen <= 1'b0;
    end else if (enable_i) begin
      line <= seen == taken ? line >> 1 : {word, line[LATENCY-1:1]};
      seen <= taken;
    end
  end
  assign bit_o = line[0];
endmodule

`default_nettype wire
