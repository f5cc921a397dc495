// Model of the iCE40's I/O cell. PIN_TYPE[5:4] is 00 for no output, 01 for always, 10 for an enable
// and 11 for a registered one. [3:2] is 00 for both clock edges, 01 for registered, 10 for direct
// and 11 for registered and inverted. [0] is 1 for a direct input, and [1] adds its latch.
`timescale 1fs / 1fs

module SB_IO #(
    parameter [5:0] PIN_TYPE    = 6'b000000,
    parameter [0:0] PULLUP      = 1'b0,
    parameter [0:0] NEG_TRIGGER = 1'b0,
    parameter       IO_STANDARD = "SB_LVCMOS"
) (
    inout  wire PACKAGE_PIN,
    input  wire LATCH_INPUT_VALUE,
    input  tri1 CLOCK_ENABLE,
    input  wire INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1,
    output wire D_IN_0, D_IN_1
);
  wire out_clock = OUTPUT_CLK ^ NEG_TRIGGER;
  wire in_clock = INPUT_CLK ^ NEG_TRIGGER;

  // `shown` changes with the registers, so that the pin has no glitch between the clock and them.
  reg on_rise = 1'b0, on_fall = 1'b0, enabled = 1'b0, rises = 1'b0, falls = 1'b0;
  always @(posedge out_clock) begin
    rises <= !falls;
    if (CLOCK_ENABLE) {enabled, on_rise} <= {OUTPUT_ENABLE, D_OUT_0};
  end
  always @(negedge out_clock) begin
    falls <= rises;
    if (CLOCK_ENABLE) on_fall <= D_OUT_1;
  end
  wire shown = rises != falls ? on_rise : on_fall;
  wire level = PIN_TYPE[3] ? (PIN_TYPE[2] ? !on_rise : D_OUT_0) : (PIN_TYPE[2] ? on_rise : shown);

  generate
    if (PIN_TYPE[5]) begin : g_enabled
      assign PACKAGE_PIN = (PIN_TYPE[4] ? enabled : OUTPUT_ENABLE) ? level : 1'bz;
    end else if (PIN_TYPE[4]) begin : g_driven
      assign PACKAGE_PIN = level;
    end
  endgenerate

  reg in_rise = 1'b0, in_fall = 1'b0;
  always @(posedge in_clock) if (CLOCK_ENABLE) in_rise <= PACKAGE_PIN;
  always @(negedge in_clock) if (CLOCK_ENABLE) in_fall <= PACKAGE_PIN;
  assign D_IN_0 = PIN_TYPE[0] ? PACKAGE_PIN : in_rise;
  assign D_IN_1 = in_fall;

  model_complaint #("the model lacks the input latch") model_latch (
      PIN_TYPE[1] && LATCH_INPUT_VALUE);
endmodule
