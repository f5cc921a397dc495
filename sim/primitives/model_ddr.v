// An output register for both edges. It takes both bits on the rise, and DELAY clocks later shows
// first_i while the clock is high and second_i while it is low. With LATE_SECOND the fall takes
// second_i.
`default_nettype none
`timescale 1fs / 1fs

module model_ddr #(
    parameter integer DELAY       = 0,
    parameter         LATE_SECOND = 1'b0,
    parameter [0:0]   INIT        = 1'b0
) (
    input  wire clock_i,
    input  wire enable_i,
    input  wire clear_i,   // at once; it beats set_i
    input  wire set_i,
    input  wire first_i,
    input  wire second_i,
    output reg  bit_o
);
  reg [DELAY:0] firsts = {DELAY + 1{INIT}}, seconds = {DELAY + 1{INIT}};
  initial bit_o = INIT;

  always @(posedge clock_i or negedge clock_i or posedge clear_i or posedge set_i) begin
    if (clear_i || set_i) begin
      {bit_o, firsts, seconds} <= {2 * DELAY + 3{!clear_i}};
    end else if (enable_i && clock_i) begin
      bit_o   <= DELAY == 0 ? first_i : firsts[DELAY == 0 ? 0 : DELAY-1];
      firsts  <= {firsts, first_i};
      seconds <= {seconds, second_i};
    end else if (enable_i) begin
      bit_o <= LATE_SECOND ? second_i : seconds[DELAY];
    end
  end
endmodule

`default_nettype wire
