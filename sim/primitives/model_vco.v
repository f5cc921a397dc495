// What the PLL models share. It measures its reference, and out of reset runs at reference x
// MULTIPLIER / REFERENCE_DIVIDER, rising with the reference. A model_clock makes each output.
// It follows a reference that changes, but not one that stops, and has no jitter.
//
// A bench that defines PANELBENCH_WORST_CASE gets the worst that a data sheet allows: the PLL runs
// a fifth too slow for STRICT_LOCK_US, and for ever if it is out of range. It then measures only
// as it starts.
`ifdef PANELBENCH_CLOCKS
`begin_keywords "1800-2012"
`endif
`default_nettype none
`timescale 1fs / 1fs

module model_vco #(
    parameter         CELL              = "PLL",
    parameter real    STATED_MHZ        = 0.0,    // the reference that the cell's parameters name
    parameter real    REFERENCE_DIVIDER = 1.0,
    parameter real    MULTIPLIER        = 1.0,
    parameter real    DETECTOR_MIN_MHZ  = 0.0,
    parameter real    DETECTOR_MAX_MHZ  = 0.0,    // 0 where no limit is known
    parameter real    VCO_MIN_MHZ       = 0.0,
    parameter real    VCO_MAX_MHZ       = 0.0,
    parameter         NEEDS_FEEDBACK    = 1'b0,   // feedback_i must follow one of the outputs
    parameter real    START_US          = 0.0,    // the outputs are low this long after a reset
    parameter integer LOCK_CYCLES       = 0,      // of the reference, from the outputs' start
    parameter real    STRICT_LOCK_US    = 100.0
) (
    input  wire        reference_i,
    input  wire        reset_i,
    input  wire        feedback_i,
    // 0, or three more factors of 8 bits: a divider of the reference, a multiplier, and a divider
    // that follows the VCO inside the loop.
    input  wire [23:0] tuning_i,
    output reg  [63:0] oscillator_o,
    output reg         locked_o
);
`ifdef PANELBENCH_WORST_CASE
  localparam STRICT = 1'b1;
`else
  localparam STRICT = 1'b0;
`endif
  localparam integer WAITING = 0, IN_RESET = 1, OPEN_LOOP = 2, RUNNING = 3, LOCKED = 4;
  localparam integer MEASURED_CYCLES = 3;
  localparam real ROUNDING = 1.0e-6;

`ifdef PANELBENCH_CLOCKS
  import "DPI-C" function int panelbench_add_oscillator();
  import "DPI-C" function void panelbench_run_oscillator(
      input int oscillator, input real period_fs, input real wait_fs);
  import "DPI-C" function void panelbench_hold_oscillator(input int oscillator, input int level);
  import "DPI-C" function real panelbench_exact_span(input real measured_fs);
  import "DPI-C" function void panelbench_add_pll(
      input int oscillator, input string path, input string kind, input real stated_mhz,
      input real detector_least, input real detector_most, input real vco_least,
      input real vco_most);
  import "DPI-C" function void panelbench_pll_reference(input int oscillator, input real mhz);
  import "DPI-C" function void panelbench_pll_tuned(
      input int oscillator, input real detector_mhz, input real vco_mhz);
  import "DPI-C" function void panelbench_pll_state(input int oscillator, input int state);

  wire [31:0] id = oscillator_o[31:0];
  initial begin
    oscillator_o = {32'd0, panelbench_add_oscillator()};
    panelbench_add_pll(oscillator_o[31:0], $sformatf("%m"), $sformatf("%0s", CELL), STATED_MHZ,
                       DETECTOR_MIN_MHZ, DETECTOR_MAX_MHZ, VCO_MIN_MHZ, VCO_MAX_MHZ);
  end
`else
  initial oscillator_o = 64'd0;
`endif

  integer state = WAITING;
  integer cycles = 0;  // of the reference, in this state
  time entered = 0;
  reg [23:0] tuning = 24'd0;
  reg loop_closed = 1'b0;
  initial locked_o = 1'b0;

  integer steady_cycles = 0;
  time last_edge = 0, steady_from = 0, shortest = 0, longest = 0;
  real reference_fs = 0.0;
  wire steady = steady_cycles > MEASURED_CYCLES;

  function real exact_period(input [63:0] span);
`ifdef PANELBENCH_CLOCKS
    exact_period = panelbench_exact_span(1.0 * span) / MEASURED_CYCLES;
`else
    exact_period = 1.0 * span / MEASURED_CYCLES;
`endif
  endfunction

  always @(posedge reference_i) begin
    if (!STRICT || (state < RUNNING && !reset_i)) begin
      last_edge <= $time;
      if ($time - last_edge < shortest || $time - last_edge > longest) begin
        shortest <= $time - last_edge - ($time - last_edge) / 256;
        longest <= $time - last_edge + ($time - last_edge) / 256;
        steady_from <= $time;
        steady_cycles <= 1;
      end else if (!steady) begin
        steady_cycles <= steady_cycles + 1;
        if (steady_cycles == MEASURED_CYCLES) begin
          reference_fs <= exact_period($time - steady_from);
`ifdef PANELBENCH_CLOCKS
          panelbench_pll_reference(id, 1.0e9 / exact_period($time - steady_from));
`endif
        end
      end
    end
  end

  function real factor(input [7:0] field);
    factor = field == 8'd0 ? 1.0 : 1.0 * field;
  endfunction

  function real detector_mhz(input [23:0] factors);
    detector_mhz = 1.0e9 / reference_fs / REFERENCE_DIVIDER / factor(factors[23:16]);
  endfunction

  function real vco_mhz(input [23:0] factors);
    vco_mhz = detector_mhz(factors) * MULTIPLIER * factor(factors[15:8]) * factor(factors[7:0]);
  endfunction

  function in_range(input real value, input real least, input real most);
    in_range = most == 0.0 ||
        (value >= least * (1.0 - ROUNDING) && value <= most * (1.0 + ROUNDING));
  endfunction

  task enter(input integer next);
    begin
      state <= next;
      cycles <= 0;
      entered <= $time;
      locked_o <= next == LOCKED;
`ifdef PANELBENCH_CLOCKS
      panelbench_pll_state(id, next);
`endif
    end
  endtask

  task hold(input level);
`ifdef PANELBENCH_CLOCKS
    panelbench_hold_oscillator(id, {31'd0, level});
`else
    oscillator_o <= {63'd0, level};
`endif
  endtask

  task run(input real speed);
`ifdef PANELBENCH_CLOCKS
    begin
      panelbench_pll_tuned(id, detector_mhz(tuning_i), vco_mhz(tuning_i));
      panelbench_run_oscillator(
          id, 1.0e9 * factor(tuning_i[7:0]) / vco_mhz(tuning_i) / speed, reference_fs);
    end
`else
    oscillator_o <= #(reference_fs) $realtobits(
        1.0e9 * factor(tuning_i[7:0]) / vco_mhz(tuning_i) / speed);
`endif
  endtask

  always @(posedge reference_i or posedge reset_i) begin
    if (reset_i) begin
      if (state != IN_RESET) begin
        hold(1'b0);
        enter(IN_RESET);
      end
    end else if (!STRICT && state >= RUNNING && (!steady || tuning != tuning_i)) begin
      hold(1'b0);
      enter(WAITING);
    end else if (!locked_o) begin
      cycles <= cycles + 1;
      if (state == IN_RESET) begin
        enter(WAITING);
      end else if (state == RUNNING) begin
        if (!STRICT) begin
          if (cycles >= LOCK_CYCLES) enter(LOCKED);
        end else if ($time - entered > STRICT_LOCK_US * 1.0e9 &&
                     in_range(detector_mhz(tuning), DETECTOR_MIN_MHZ, DETECTOR_MAX_MHZ) &&
                     in_range(vco_mhz(tuning), VCO_MIN_MHZ, VCO_MAX_MHZ)) begin
          run(1.0);
          enter(LOCKED);
        end
      end else if (NEEDS_FEEDBACK && cycles < 3) begin
        // One pulse on every output shows whether the loop is closed, at no cost afterwards.
        hold(cycles == 0);
        if (cycles == 1) loop_closed <= feedback_i;
        if (cycles == 2 && (loop_closed !== 1'b1 || feedback_i)) enter(OPEN_LOOP);
      end else if (steady && cycles > 1 && $time - entered >= START_US * 1.0e9) begin
        tuning <= tuning_i;
        run(STRICT ? 0.8 : 1.0);
        enter(RUNNING);
      end
    end
  end
endmodule

`default_nettype wire
`ifdef PANELBENCH_CLOCKS
`end_keywords
`endif
