// One output of a model_vco or a model_oscillator. Under Verilator its edges come from the bench's
// driver (time_base.h), which is many times faster than delays, through the 32-bit input that the
// bench names in the macro PANELBENCH_CLOCKS.
`ifdef PANELBENCH_CLOCKS
`begin_keywords "1800-2012"
`endif
`default_nettype none
`timescale 1fs / 1fs

module model_clock #(
    parameter integer NUMBER   = 0,    // different for each output of one oscillator
    parameter real    DIVIDE   = 1.0,
    parameter real    PHASE    = 0.0,  // a delay, in periods of this output
    parameter real    SHIFT_PS = 0.0,  // a further delay
    parameter real    DUTY     = 0.5
) (
    input  wire [63:0] oscillator_i,
    input  wire [ 3:0] lag_i,         // a further delay, in sixteenths of a period
    output wire        clock_o
);
`ifdef PANELBENCH_CLOCKS
  // A pure function is not called if nothing uses its result, so an open output never runs.
  import "DPI-C" pure function int panelbench_clock_bit(
      input int oscillator, input int number, input real divide, input real phase,
      input real shift_fs, input real duty);
  wire [31:0] source = panelbench_clock_bit(
      oscillator_i[31:0], NUMBER, DIVIDE, PHASE + lag_i / 16.0, SHIFT_PS * 1000.0, DUTY);
  assign clock_o = `PANELBENCH_CLOCKS[source[4:0]];
`else
  // Here oscillator_i is a level, 0 or 1, or else a period that starts now, through $realtobits.
  reg level = 1'b0;
  real period, rise;
  assign clock_o = level;

  always @(oscillator_i) disable running;
  always begin : running
    level = oscillator_i === 64'd1;
    wait (oscillator_i > 64'd1);
    period = $bitstoreal(oscillator_i) * DIVIDE;
    rise   = PHASE + lag_i / 16.0 + SHIFT_PS * 1000.0 / period;
    rise   = $realtime + (rise - $floor(rise)) * period;
    forever begin
      #(rise - $realtime) level = 1'b1;
      #(rise + DUTY * period - $realtime) level = 1'b0;
      rise = rise + period;
    end
  end
`endif
endmodule

`default_nettype wire
`ifdef PANELBENCH_CLOCKS
`end_keywords
`endif
