// What the PLL models share. Out of reset it measures its reference, runs a fifth too slow for
// LOCK_US, and then locks at reference x MULTIPLIER / (REFERENCE_DIVIDER x OUTPUT_DIVIDER). With
// the phase detector or the VCO out of range it stays slow and never locks.
// It measures once: it has no jitter, and does not follow a reference that changes or stops.
`default_nettype none
`timescale 1fs / 1fs

module model_pll #(
    parameter integer REFERENCE_DIVIDER = 1,
    parameter integer MULTIPLIER        = 1,
    parameter integer OUTPUT_DIVIDER    = 1,
    parameter real    DETECTOR_MIN_MHZ  = 10.0,
    parameter real    DETECTOR_MAX_MHZ  = 400.0,
    parameter real    VCO_MIN_MHZ       = 400.0,
    parameter real    VCO_MAX_MHZ       = 800.0,
    parameter real    LOCK_US           = 100.0
) (
    input  wire reference_i,
    input  wire reset_i,
    output wire clock_o,
    output reg  locked_o
);
  localparam integer MEASURED_CYCLES = 256;
  localparam real ROUNDING = 1.0e-6;

  integer cycles = 0;
  time started = 0;
  real detector_mhz = 0.0;
  reg [63:0] half_period_fs = 64'd0;
  initial locked_o = 1'b0;

  function in_range(input real value, input real least, input real most);
    in_range = value >= least * (1.0 - ROUNDING) && value <= most * (1.0 + ROUNDING);
  endfunction

  function [63:0] half_period_at(input real detector);
    half_period_at = $realtobits(0.5e9 * OUTPUT_DIVIDER / (detector * MULTIPLIER));
  endfunction

  always @(posedge reference_i or posedge reset_i) begin
    if (reset_i) begin
      cycles <= 0;
      half_period_fs <= 64'd0;
      locked_o <= 1'b0;
    end else if (!locked_o) begin
      if (cycles <= MEASURED_CYCLES + 1) cycles <= cycles + 1;
      // The first edge may come at once after the reset, and so be no true edge.
      if (cycles == 1) started <= $time;
      if (cycles == MEASURED_CYCLES + 1) begin
        detector_mhz <= 1.0e9 * MEASURED_CYCLES / REFERENCE_DIVIDER / ($time - started);
      end
      if (cycles > MEASURED_CYCLES + 1) begin
        if ($time - started > LOCK_US * 1.0e9 &&
            in_range(detector_mhz, DETECTOR_MIN_MHZ, DETECTOR_MAX_MHZ) &&
            in_range(detector_mhz * MULTIPLIER, VCO_MIN_MHZ, VCO_MAX_MHZ)) begin
          half_period_fs <= half_period_at(detector_mhz);
          locked_o <= 1'b1;
        end else begin
          half_period_fs <= half_period_at(0.8 * detector_mhz);
        end
      end
    end
  end

  model_clock time_base (
      .half_period_fs_i(half_period_fs),
      .clock_o         (clock_o)
  );
endmodule

`default_nettype wire
