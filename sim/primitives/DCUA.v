// Model of the transmit half of the ECP5's dual SERDES, in the raw 10-bit mode with 1:2 gearing.
// Its pads are not ports of a top module, so the symbols go to the bench by name. The analogue
// settings are accepted and have no effect.
`default_nettype none
`timescale 1fs / 1fs

module DCUA #(
    parameter D_REFCK_MODE = "0b000", D_TX_VCO_CK_DIV = "0b000",
    D_MACROPDB = "0b0", D_IB_PWDNB = "0b0", D_TXPLL_PWDNB = "0b0",
    D_BITCLK_LOCAL_EN = "0b0", D_SYNC_LOCAL_EN = "0b0", D_CMUSETI4CPP = "0b0",
    D_CMUSETI4CPZ = "0b0", D_CMUSETICP4P = "0b0", D_CMUSETICP4Z = "0b0",
    D_SETIRPOLY_AUX = "0b0", D_SETICONST_AUX = "0b0", D_SETIRPOLY_CH = "0b0",
    D_SETICONST_CH = "0b0", D_SETPLLRC = "0b0", D_REQ_ISET = "0b0",
    D_PD_ISET = "0b0", CH0_TPWDNB = "0b0", CH1_TPWDNB = "0b0",
    CH0_UC_MODE = "0b0", CH1_UC_MODE = "0b0", CH0_ENC_BYPASS = "0b0",
    CH1_ENC_BYPASS = "0b0", CH0_TX_GEAR_MODE = "0b0", CH1_TX_GEAR_MODE = "0b0",
    CH0_FF_TX_H_CLK_EN = "0b0", CH1_FF_TX_H_CLK_EN = "0b0", CH0_FF_TX_F_CLK_DIS = "0b0",
    CH1_FF_TX_F_CLK_DIS = "0b0", CH0_RTERM_TX = "0b0", CH1_RTERM_TX = "0b0",
    CH0_TDRV_SLICE0_CUR = "0b0", CH1_TDRV_SLICE0_CUR = "0b0", CH0_TDRV_SLICE0_SEL = "0b0",
    CH1_TDRV_SLICE0_SEL = "0b0", CH0_TDRV_SLICE2_CUR = "0b0", CH1_TDRV_SLICE2_CUR = "0b0",
    CH0_TDRV_SLICE2_SEL = "0b0", CH1_TDRV_SLICE2_SEL = "0b0", CH0_TDRV_SLICE3_CUR = "0b0",
    CH1_TDRV_SLICE3_CUR = "0b0", CH0_TDRV_SLICE3_SEL = "0b0", CH1_TDRV_SLICE3_SEL = "0b0"
) (
    input  wire D_REFCLKI, D_FFC_MACROPDB, D_FFC_MACRO_RST, D_FFC_DUAL_RST, D_FFC_TRST,
    input  wire D_FFC_SYNC_TOGGLE,
    input  wire CH0_FF_TXI_CLK, CH0_FFC_TXPWDNB, CH0_FFC_LANE_TX_RST, CH0_FFC_EI_EN,
    input  wire CH0_FF_TX_D_0, CH0_FF_TX_D_1, CH0_FF_TX_D_2, CH0_FF_TX_D_3, CH0_FF_TX_D_4,
    input  wire CH0_FF_TX_D_5, CH0_FF_TX_D_6, CH0_FF_TX_D_7, CH0_FF_TX_D_8, CH0_FF_TX_D_9,
    input  wire CH0_FF_TX_D_12, CH0_FF_TX_D_13, CH0_FF_TX_D_14, CH0_FF_TX_D_15, CH0_FF_TX_D_16,
    input  wire CH0_FF_TX_D_17, CH0_FF_TX_D_18, CH0_FF_TX_D_19, CH0_FF_TX_D_20, CH0_FF_TX_D_21,
    input  wire CH1_FF_TXI_CLK, CH1_FFC_TXPWDNB, CH1_FFC_LANE_TX_RST, CH1_FFC_EI_EN,
    input  wire CH1_FF_TX_D_0, CH1_FF_TX_D_1, CH1_FF_TX_D_2, CH1_FF_TX_D_3, CH1_FF_TX_D_4,
    input  wire CH1_FF_TX_D_5, CH1_FF_TX_D_6, CH1_FF_TX_D_7, CH1_FF_TX_D_8, CH1_FF_TX_D_9,
    input  wire CH1_FF_TX_D_12, CH1_FF_TX_D_13, CH1_FF_TX_D_14, CH1_FF_TX_D_15, CH1_FF_TX_D_16,
    input  wire CH1_FF_TX_D_17, CH1_FF_TX_D_18, CH1_FF_TX_D_19, CH1_FF_TX_D_20, CH1_FF_TX_D_21,
    output wire CH0_FF_TX_PCLK, D_FFS_PLOL
);
  localparam POWERED = D_MACROPDB == "0b1" && D_TXPLL_PWDNB == "0b1" && D_BITCLK_LOCAL_EN == "0b1";
  localparam integer MULTIPLIER =
      D_REFCK_MODE == "0b000" ? 20 : D_REFCK_MODE == "0b001" ? 10 :
      D_REFCK_MODE == "0b010" ? 16 : D_REFCK_MODE == "0b011" ? 8 : 25;
  localparam integer DIVIDER = D_TX_VCO_CK_DIV == "0b000" ? 1 : D_TX_VCO_CK_DIV == "0b010" ? 2 : 4;
  localparam CH0_RAW = CH0_TPWDNB == "0b1" && CH0_UC_MODE == "0b1" && CH0_ENC_BYPASS == "0b1" &&
      CH0_TX_GEAR_MODE == "0b1" && CH0_FF_TX_H_CLK_EN == "0b1";
  localparam CH1_RAW = CH1_TPWDNB == "0b1" && CH1_UC_MODE == "0b1" && CH1_ENC_BYPASS == "0b1" &&
      CH1_TX_GEAR_MODE == "0b1" && CH1_FF_TX_H_CLK_EN == "0b1";

  wire locked;
  wire word_clock;
  assign D_FFS_PLOL = !locked;
  assign CH0_FF_TX_PCLK = word_clock && CH0_RAW;

  model_pll #(
      .MULTIPLIER      (MULTIPLIER),
      .OUTPUT_DIVIDER  (20 * DIVIDER),
      .DETECTOR_MIN_MHZ(50.0),
      .DETECTOR_MAX_MHZ(320.0),
      .VCO_MIN_MHZ     (1600.0),
      .VCO_MAX_MHZ     (5000.0)
  ) pll (
      .reference_i(D_REFCLKI),
      .reset_i(!POWERED || !D_FFC_MACROPDB || D_FFC_MACRO_RST || D_FFC_DUAL_RST || D_FFC_TRST),
      .clock_o(word_clock),
      .locked_o(locked)
  );

  wire [20:0] line0, line1;
  model_serdes_lane lane0 (
      .clock_i(CH0_FF_TXI_CLK),
      .locked_i(locked),
      .reset_i(CH0_FFC_LANE_TX_RST),
      .driven_i(CH0_RAW && CH0_FFC_TXPWDNB && !CH0_FFC_EI_EN),
      .symbols_i({
        CH0_FF_TX_D_21, CH0_FF_TX_D_20, CH0_FF_TX_D_19, CH0_FF_TX_D_18, CH0_FF_TX_D_17,
        CH0_FF_TX_D_16, CH0_FF_TX_D_15, CH0_FF_TX_D_14, CH0_FF_TX_D_13, CH0_FF_TX_D_12,
        CH0_FF_TX_D_9, CH0_FF_TX_D_8, CH0_FF_TX_D_7, CH0_FF_TX_D_6, CH0_FF_TX_D_5,
        CH0_FF_TX_D_4, CH0_FF_TX_D_3, CH0_FF_TX_D_2, CH0_FF_TX_D_1, CH0_FF_TX_D_0
      }),
      .line_o(line0)
  );
  model_serdes_lane lane1 (
      .clock_i(CH1_FF_TXI_CLK),
      .locked_i(locked),
      .reset_i(CH1_FFC_LANE_TX_RST),
      .driven_i(CH1_RAW && CH1_FFC_TXPWDNB && !CH1_FFC_EI_EN),
      .symbols_i({
        CH1_FF_TX_D_21, CH1_FF_TX_D_20, CH1_FF_TX_D_19, CH1_FF_TX_D_18, CH1_FF_TX_D_17,
        CH1_FF_TX_D_16, CH1_FF_TX_D_15, CH1_FF_TX_D_14, CH1_FF_TX_D_13, CH1_FF_TX_D_12,
        CH1_FF_TX_D_9, CH1_FF_TX_D_8, CH1_FF_TX_D_7, CH1_FF_TX_D_6, CH1_FF_TX_D_5,
        CH1_FF_TX_D_4, CH1_FF_TX_D_3, CH1_FF_TX_D_2, CH1_FF_TX_D_1, CH1_FF_TX_D_0
      }),
      .line_o(line1)
  );

  assign board_bench.serdes_lines = {word_clock, line1, line0};
endmodule

`default_nettype wire
