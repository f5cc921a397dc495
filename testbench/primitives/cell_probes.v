// What the vendors' benches share. Each probe prints "ok NAME" or "WRONG NAME: ...".
`timescale 1ns / 1fs

`define EXPECT(NAME, CONDITION) \
  if ((CONDITION) === 1'b1) $display("ok %0s", NAME); else $display("WRONG %0s", NAME);

// It rises at every multiple of NS.
module steady_clock #(parameter real NS = 20.0) (output reg clock);
  initial begin
    clock = 1'b0;
    #(NS) forever begin
      clock = !clock;
      #(NS / 2);
    end
  end
endmodule

// From 6 us on. LAG_NS, unless negative, is from the last rise of a clock of GRID_NS.
module expect_clock #(
    parameter NAME = "",
    parameter real MHZ = 1.0,
    parameter real DUTY = 0.5,
    parameter real LAG_NS = -1.0,
    parameter real GRID_NS = 20.0
) (input wire clock);
  real rose, high, period, lag;
  reg done = 1'b0;
  function near(input real value, input real wanted);
    near = value > wanted - 1.0e-4 && value < wanted + 1.0e-4;
  endfunction
  initial begin
    #6000 @(posedge clock) rose = $realtime;
    @(negedge clock) high = $realtime - rose;
    @(posedge clock) period = $realtime - rose;
    lag = rose - GRID_NS * $floor(rose / GRID_NS + 1.0e-6);
    done = 1'b1;
    if (near(period, 1000.0 / MHZ) && near(high / period, DUTY) && (LAG_NS < 0 || near(lag, LAG_NS)))
      $display("ok %0s", NAME);
    else $display("WRONG %0s: %f MHz, duty %f, lag %f", NAME, 1000.0 / period, high / period, lag);
  end
  initial #7900 if (!done) $display("WRONG %0s: no clock", NAME);
endmodule

// Offers one word among zeros. Its bit 0 must leave LATENCY bit times of 2 ns after the rise that
// takes it, and the others after it in order.
module expect_word #(
    parameter NAME = "",
    parameter integer WIDTH = 7,
    parameter integer LATENCY = 0
) (input wire word_clock, output reg [13:0] word, input wire serial);
  localparam [13:0] WORD = 14'b10_0111_0100_1101 & ((1 << WIDTH) - 1);
  reg [39:0] sent;
  integer at;
  initial begin
    word = 0;
    #2000 @(posedge word_clock) #0.5 word = WORD;
    @(posedge word_clock) #0.5 word = 0;
    for (at = 0; at < 40; at = at + 1) begin
      sent[at] = serial;
      #2;
    end
    if (sent === {26'd0, WORD} << LATENCY) $display("ok %0s", NAME);
    else $display("WRONG %0s: %b", NAME, sent);
  end
endmodule
