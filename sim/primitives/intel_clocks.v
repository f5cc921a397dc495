// Models of Intel's PLLs. A frequency that is left at 0 counts as not stated.
`timescale 1fs / 1fs

`define MODEL_ALTPLL_OUTPUT(N) \
  parameter clk``N``_multiply_by = 1, clk``N``_divide_by = 1, clk``N``_phase_shift = "0"; \
  parameter clk``N``_duty_cycle = 50, port_clk``N = "", c``N``_high = 0, c``N``_low = 0; \
  parameter c``N``_mode = "", c``N``_initial = 1, c``N``_ph = 0, clk``N``_counter = ""; \
  localparam real COUNT``N = has_part(c``N``_mode, "bypass", 6) ? 1 : c``N``_high + c``N``_low; \
  wire clock``N; \
  model_clock #( \
      .NUMBER(N), .DUTY(clk``N``_duty_cycle / 100.0), .SHIFT_PS(number_in(clk``N``_phase_shift)), \
      .DIVIDE(m != 0 && COUNT``N > 0.0 ? COUNT``N : 1.0 * clk``N``_divide_by / clk``N``_multiply_by) \
  ) out``N (vco, 4'd0, clock``N); \
  assign clocks[N] = port_clk``N != "PORT_UNUSED" && clock``N;

module altpll (
    inclk, areset, clk, locked, activeclock, clkbad, clkena, clkloss, clkswitch, configupdate,
    enable0, enable1, extclk, extclkena, fbin, fbmimicbidir, fbout, fref, icdrclk, pfdena,
    phasecounterselect, phasedone, phasestep, phaseupdown, pllena, scanaclr, scanclk, scanclkena,
    scandata, scandataout, scandone, scanread, scanwrite, sclkout0, sclkout1, vcooverrange,
    vcounderrange
);
  parameter inclk0_input_frequency = 0, width_clock = 6, m = 0, n = 1, intended_device_family = "",
      width_phasecounterselect = 4, inclk1_input_frequency = 0, m_initial = 0, m_ph = 0,
      vco_post_scale = 0, valid_lock_multiplier = 0, invalid_lock_multiplier = 0,
      charge_pump_current_bits = 0, loop_filter_c_bits = 0, loop_filter_r_bits = 0,
      bandwidth_type = "", compensate_clock = "", gate_lock_signal = "", lpm_hint = "",
      lpm_type = "", operation_mode = "", pll_type = "", primary_clock = "",
      self_reset_on_loss_lock = "";
  parameter port_activeclock = "", port_areset = "", port_clkbad0 = "", port_clkbad1 = "",
      port_clkloss = "", port_clkswitch = "", port_configupdate = "", port_enable0 = "",
      port_enable1 = "", port_extclk0 = "", port_extclk1 = "", port_extclk2 = "", port_extclk3 = "",
      port_extclkena0 = "", port_extclkena1 = "", port_extclkena2 = "", port_extclkena3 = "",
      port_fbin = "", port_fbout = "", port_inclk0 = "", port_inclk1 = "", port_locked = "",
      port_pfdena = "", port_phasecounterselect = "", port_phasedone = "", port_phasestep = "",
      port_phaseupdown = "", port_pllena = "", port_scanaclr = "", port_scanclk = "",
      port_scanclkena = "", port_scandata = "", port_scandataout = "", port_scandone = "",
      port_scanread = "", port_scanwrite = "", port_sclkout0 = "", port_sclkout1 = "",
      port_vcooverrange = "", port_vcounderrange = "", port_clkena0 = "", port_clkena1 = "",
      port_clkena2 = "", port_clkena3 = "", port_clkena4 = "", port_clkena5 = "";

  input wire [1:0] inclk;
  input wire [5:0] clkena;
  input wire [3:0] extclkena;
  input wire [width_phasecounterselect-1:0] phasecounterselect;
  input wire areset, clkswitch, configupdate, fbin, pfdena, phasestep, phaseupdown, scanaclr;
  input wire scanclk, scanclkena, scandata, scanread, scanwrite;
  input tri1 pllena;
  output wire [width_clock-1:0] clk;
  output wire [3:0] extclk;
  output wire [1:0] clkbad;
  output wire locked, activeclock, clkloss, enable0, enable1, fbmimicbidir, fbout, fref, icdrclk;
  output wire phasedone, scandataout, scandone, sclkout0, sclkout1, vcooverrange, vcounderrange;

  `include "model_text.vh"
  // Unless m is given, the tools choose the VCO, and only the outputs' ratios are known.
  localparam LIMITED = m != 0 && has_part(intended_device_family, "Cyclone IV", 10);
  wire [63:0] vco;
  wire [9:0] clocks;
  model_vco #(
      .CELL("altpll"),
      .STATED_MHZ(inclk0_input_frequency > 0 ? 1.0e6 / inclk0_input_frequency : 0.0),
      .REFERENCE_DIVIDER(m != 0 ? n : 1), .MULTIPLIER(m != 0 ? m : 1), .DETECTOR_MIN_MHZ(5.0),
      .DETECTOR_MAX_MHZ(LIMITED ? 325.0 : 0.0), .VCO_MIN_MHZ(vco_post_scale == 2 ? 300.0 : 600.0),
      .VCO_MAX_MHZ(!LIMITED ? 0.0 : vco_post_scale == 2 ? 650.0 : 1300.0)
  ) model_vco (inclk[0], areset || !pllena, 1'b0, 24'd0, vco, locked);
  `MODEL_ALTPLL_OUTPUT(0)
  `MODEL_ALTPLL_OUTPUT(1)
  `MODEL_ALTPLL_OUTPUT(2)
  `MODEL_ALTPLL_OUTPUT(3)
  `MODEL_ALTPLL_OUTPUT(4)
  `MODEL_ALTPLL_OUTPUT(5)
  `MODEL_ALTPLL_OUTPUT(6)
  `MODEL_ALTPLL_OUTPUT(7)
  `MODEL_ALTPLL_OUTPUT(8)
  `MODEL_ALTPLL_OUTPUT(9)
  assign clk = clocks[width_clock-1:0];
  assign {extclk, clkbad, activeclock, clkloss, enable0, enable1, fbmimicbidir, fbout} = 12'd0;
  assign {fref, icdrclk, scandataout, scandone, sclkout0, sclkout1} = 6'd0;
  assign {phasedone, vcooverrange, vcounderrange} = 3'b100;

  model_complaint #("the model lacks changes at run time and the second input") model_changes (
      configupdate || clkswitch || port_phasestep == "PORT_USED");
  model_complaint #("with m given, the model takes counter N for output N, at no phase") model_m (
      m != 0 && (c0_ph + c1_ph + c2_ph + c3_ph + c4_ph != 0 ||
                 c0_initial + c1_initial + c2_initial + c3_initial + c4_initial != 5));
endmodule

module altera_pll (refclk, rst, fbclk, outclk, locked, fboutclk);
  parameter reference_clock_frequency = "0 MHz", number_of_clocks = 1,
      fractional_vco_multiplier = "", operation_mode = "", pll_type = "", pll_subtype = "";
  parameter output_clock_frequency0 = "0 MHz", output_clock_frequency1 = "0 MHz",
      output_clock_frequency2 = "0 MHz", output_clock_frequency3 = "0 MHz",
      output_clock_frequency4 = "0 MHz", output_clock_frequency5 = "0 MHz",
      output_clock_frequency6 = "0 MHz", output_clock_frequency7 = "0 MHz",
      output_clock_frequency8 = "0 MHz", output_clock_frequency9 = "0 MHz",
      output_clock_frequency10 = "0 MHz", output_clock_frequency11 = "0 MHz",
      output_clock_frequency12 = "0 MHz", output_clock_frequency13 = "0 MHz",
      output_clock_frequency14 = "0 MHz", output_clock_frequency15 = "0 MHz",
      output_clock_frequency16 = "0 MHz", output_clock_frequency17 = "0 MHz";
  parameter phase_shift0 = "0 ps", phase_shift1 = "0 ps", phase_shift2 = "0 ps",
      phase_shift3 = "0 ps", phase_shift4 = "0 ps", phase_shift5 = "0 ps", phase_shift6 = "0 ps",
      phase_shift7 = "0 ps", phase_shift8 = "0 ps", phase_shift9 = "0 ps", phase_shift10 = "0 ps",
      phase_shift11 = "0 ps", phase_shift12 = "0 ps", phase_shift13 = "0 ps",
      phase_shift14 = "0 ps", phase_shift15 = "0 ps", phase_shift16 = "0 ps",
      phase_shift17 = "0 ps";
  parameter duty_cycle0 = 50, duty_cycle1 = 50, duty_cycle2 = 50, duty_cycle3 = 50,
      duty_cycle4 = 50, duty_cycle5 = 50, duty_cycle6 = 50, duty_cycle7 = 50, duty_cycle8 = 50,
      duty_cycle9 = 50, duty_cycle10 = 50, duty_cycle11 = 50, duty_cycle12 = 50, duty_cycle13 = 50,
      duty_cycle14 = 50, duty_cycle15 = 50, duty_cycle16 = 50, duty_cycle17 = 50;

  input wire refclk, rst, fbclk;
  output wire [number_of_clocks-1:0] outclk;
  output wire locked, fboutclk;

  `include "model_text.vh"
  function [255:0] text(input [255:0] value);
    text = value;
  endfunction

  // Output 0 is lowest.
  localparam [18*256-1:0] RATES = {text(output_clock_frequency17), text(output_clock_frequency16),
      text(output_clock_frequency15), text(output_clock_frequency14),
      text(output_clock_frequency13), text(output_clock_frequency12),
      text(output_clock_frequency11), text(output_clock_frequency10), text(output_clock_frequency9),
      text(output_clock_frequency8), text(output_clock_frequency7), text(output_clock_frequency6),
      text(output_clock_frequency5), text(output_clock_frequency4), text(output_clock_frequency3),
      text(output_clock_frequency2), text(output_clock_frequency1), text(output_clock_frequency0)};
  localparam [18*256-1:0] SHIFTS = {text(phase_shift17), text(phase_shift16), text(phase_shift15),
      text(phase_shift14), text(phase_shift13), text(phase_shift12), text(phase_shift11),
      text(phase_shift10), text(phase_shift9), text(phase_shift8), text(phase_shift7),
      text(phase_shift6), text(phase_shift5), text(phase_shift4), text(phase_shift3),
      text(phase_shift2), text(phase_shift1), text(phase_shift0)};
  localparam [18*256-1:0] DUTIES = {text(duty_cycle17), text(duty_cycle16), text(duty_cycle15),
      text(duty_cycle14), text(duty_cycle13), text(duty_cycle12), text(duty_cycle11),
      text(duty_cycle10), text(duty_cycle9), text(duty_cycle8), text(duty_cycle7),
      text(duty_cycle6), text(duty_cycle5), text(duty_cycle4), text(duty_cycle3), text(duty_cycle2),
      text(duty_cycle1), text(duty_cycle0)};

  function real megahertz(input [255:0] rate);
    if (has_part(rate, "ps", 2)) megahertz = number_in(rate) > 0.0 ? 1.0e6 / number_in(rate) : 0.0;
    else megahertz = number_in(rate) / (has_part(rate, "kHz", 3) ? 1000.0 : 1.0);
  endfunction

  // The texts are rounded, but outputs of one VCO keep a ratio of whole numbers.
  function real tidy(input real ratio);
    integer under;
    real error;
    begin
      tidy = ratio;
      for (under = 56; under > 0; under = under - 1) begin
        error = $rtoi(ratio * under + 0.5) / (ratio * under) - 1.0;
        if (error < 1.0e-6 && error > -1.0e-6) tidy = 1.0 * $rtoi(ratio * under + 0.5) / under;
      end
    end
  endfunction

  localparam real STATED = megahertz(reference_clock_frequency), FIRST = megahertz(RATES[255:0]);
  wire [63:0] vco;
  model_vco #(.CELL("altera_pll"), .STATED_MHZ(STATED)) model_vco (
      refclk, rst, 1'b0, 24'd0, vco, locked);
  assign fboutclk = 1'b0;

  genvar number;
  generate
    for (number = 0; number < number_of_clocks; number = number + 1) begin : g_output
      localparam real RATE = megahertz(RATES[256*number+:256]);
      model_clock #(
          .NUMBER(number), .DIVIDE(RATE > 0.0 ? tidy(STATED / FIRST) * tidy(FIRST / RATE) : 1.0),
          .SHIFT_PS(number_in(SHIFTS[256*number+:256])), .DUTY(DUTIES[256*number+:32] / 100.0)
      ) out (vco, 4'd0, outclk[number]);
    end
  endgenerate
endmodule
