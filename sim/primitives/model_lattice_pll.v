// What EHXPLLL and EHXPLLJ share. Each packed parameter has 32 bits for each of the outputs P, S,
// S2 and S3, with P lowest.
`default_nettype none
`timescale 1fs / 1fs

module model_lattice_pll #(
    parameter         CELL             = "EHXPLLL",
    parameter integer CLKI_DIV         = 1,
    parameter integer CLKFB_DIV        = 1,
    parameter [ 79:0] FEEDBK_PATH      = "CLKOP",
    parameter [127:0] DIVIDERS         = {4{32'd1}},
    parameter [127:0] EIGHTHS          = 128'd0,  // of a VCO period: 8 x CPHASE + FPHASE
    parameter real    DETECTOR_MIN_MHZ = 10.0,
    parameter real    VCO_MIN_MHZ      = 400.0
) (
    input  wire reference_i,
    input  wire feedback_i,
    input  wire reset_i,
    output wire p_o,
    output wire s_o,
    output wire s2_o,
    output wire s3_o,
    output wire internal_feedback_o,
    output wire locked_o
);
  localparam integer LOOP =
      FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_OS" || FEEDBK_PATH == "INT_DIVB" ? 1 :
      FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_OS2" || FEEDBK_PATH == "INT_DIVC" ? 2 :
      FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_OS3" || FEEDBK_PATH == "INT_DIVD" ? 3 : 0;
  localparam EXTERNAL = FEEDBK_PATH == "CLKOP" || FEEDBK_PATH == "CLKOS" ||
      FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "CLKOS3";

  function real divider(input integer number);
    divider = 1.0 * DIVIDERS[32*number+:32];
  endfunction

  function real delay(input integer number);  // in VCO periods
    delay = EIGHTHS[32*number+:32] / 8.0 - (divider(number) - 1.0);
  endfunction

  // The loop keeps its own output on the reference, so that output's delay advances the others.
  function real phase(input integer number);
    phase = (delay(number) - delay(LOOP)) / divider(number);
  endfunction

  wire [63:0] vco;
  model_vco #(
      .CELL(CELL), .REFERENCE_DIVIDER(CLKI_DIV), .MULTIPLIER(CLKFB_DIV * divider(LOOP)),
      .DETECTOR_MIN_MHZ(DETECTOR_MIN_MHZ), .DETECTOR_MAX_MHZ(400.0), .VCO_MIN_MHZ(VCO_MIN_MHZ),
      .VCO_MAX_MHZ(800.0), .NEEDS_FEEDBACK(EXTERNAL), .LOCK_CYCLES(5)
  ) model_vco (
      .reference_i(reference_i), .reset_i(reset_i), .feedback_i(feedback_i), .tuning_i(24'd0),
      .oscillator_o(vco), .locked_o(locked_o)
  );
  model_clock #(.NUMBER(0), .DIVIDE(divider(0)), .PHASE(phase(0))) p (vco, 4'd0, p_o);
  model_clock #(.NUMBER(1), .DIVIDE(divider(1)), .PHASE(phase(1))) s (vco, 4'd0, s_o);
  model_clock #(.NUMBER(2), .DIVIDE(divider(2)), .PHASE(phase(2))) s2 (vco, 4'd0, s2_o);
  model_clock #(.NUMBER(3), .DIVIDE(divider(3)), .PHASE(phase(3))) s3 (vco, 4'd0, s3_o);
  assign internal_feedback_o = LOOP == 0 ? p_o : LOOP == 1 ? s_o : LOOP == 2 ? s2_o : s3_o;

  model_complaint #("a divider is outside 1 to 128", 1'b1) model_dividers (
      CLKI_DIV < 1 || CLKI_DIV > 128 || CLKFB_DIV < 1 || CLKFB_DIV > 128 || divider(0) > 128.0 ||
      divider(1) > 128.0 || divider(2) > 128.0 || divider(3) > 128.0);
  model_complaint #("the model lacks a divider in the USERCLOCK feedback path") model_path (
      FEEDBK_PATH == "USERCLOCK");
endmodule

`default_nettype wire
