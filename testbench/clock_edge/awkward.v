// What a shortcut through a clock edge could get wrong, in one module.
`default_nettype none

module awkward (
    input wire       first_clk_i,
    input wire       second_clk_i,
    input wire       swap_i,
    input wire [2:0] choice_i,

    output reg  [ 7:0] left_o,
    output reg  [ 7:0] right_o,
    output reg  [99:0] wide_o,
    output reg  [ 7:0] crossed_o,
    output reg  [ 7:0] cleared_o,
    output reg  [ 7:0] recalled_o,
    output wire [ 7:0] mixed_o,
    output reg  [11:0] spread_o
);
  reg [7:0] count_q, slow_q, memory_q[0:7];
  reg tick_q, clear_q;

  always @(posedge first_clk_i) begin
    count_q <= count_q + 8'd1;
    tick_q  <= count_q == 8'd100;
    if (tick_q) begin
      // Each reads the old value of a register that has already been assigned.
      if (swap_i) begin
        left_o  <= right_o + 8'd1;
        right_o <= left_o;
      end
      slow_q <= slow_q + 8'd1;
      if (slow_q[0]) slow_q[7:6] <= slow_q[2:1];
      wide_o <= {wide_o[91:0], wide_o[99:92] ^ slow_q};
      memory_q[slow_q[2:0]] <= left_o;
    end
    recalled_o <= memory_q[choice_i];
    spread_o   <= {{4{slow_q[0]}}, {4{!slow_q[2]}}, {4{slow_q[1] ^ slow_q[0]}}};
    clear_q    <= slow_q[1:0] == 2'd3 && (^left_o || $signed(right_o) < $signed(slow_q));
  end

  // The other clock changes what these read, and resets one of them without an edge of their own.
  always @(posedge second_clk_i) crossed_o <= slow_q;

  always @(posedge second_clk_i or posedge clear_q) begin
    if (clear_q) cleared_o <= 8'd0;
    else cleared_o <= right_o;
  end

  assign mixed_o = crossed_o + {7'd0, tick_q} + left_o;
endmodule

`default_nettype wire
