// Models of Xilinx's I/O buffers, output registers and serialisers.
`timescale 1fs / 1fs

`define MODEL_XILINX_PAD \
  parameter IOSTANDARD = "DEFAULT", DIFF_TERM = "FALSE", IBUF_LOW_PWR = "TRUE", SLEW = "SLOW"; \
  parameter DRIVE = 12, CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IFD_DELAY_VALUE = "AUTO";

module IBUF (output wire O, input wire I); `MODEL_XILINX_PAD assign O = I; endmodule
module IBUFG (output wire O, input wire I); `MODEL_XILINX_PAD assign O = I; endmodule
module OBUF (output wire O, input wire I); `MODEL_XILINX_PAD assign O = I; endmodule
module IBUFDS (output wire O, input wire I, IB); `MODEL_XILINX_PAD assign O = I; endmodule
module IBUFGDS (output wire O, input wire I, IB); `MODEL_XILINX_PAD assign O = I; endmodule

module OBUFDS (output wire O, OB, input wire I);
  `MODEL_XILINX_PAD
  assign O = I, OB = !I;
endmodule

module OBUFT (output wire O, input wire I, T);
  `MODEL_XILINX_PAD
  assign O = T ? 1'bz : I;
endmodule

module OBUFTDS (output wire O, OB, input wire I, T);
  `MODEL_XILINX_PAD
  assign O = T ? 1'bz : I, OB = T ? 1'bz : !I;
endmodule

module IOBUF (output wire O, inout wire IO, input wire I, T);
  `MODEL_XILINX_PAD
  assign IO = T ? 1'bz : I, O = IO;
endmodule

module ODDR (output wire Q, input wire C, input tri1 CE, input wire D1, D2, R, S);
  parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", INIT = 1'b0, SRTYPE = "SYNC";
  localparam ASYNC = SRTYPE == "ASYNC";
  model_ddr #(.LATE_SECOND(DDR_CLK_EDGE == "OPPOSITE_EDGE"), .INIT(INIT)) register (
      C, CE || R || S, ASYNC && R, ASYNC && S, !R && (S || D1), !R && (S || D2), Q);
endmodule

module ODDR2 (output wire Q, input wire C0, C1, input tri1 CE, input wire D0, D1, R, S);
  parameter DDR_ALIGNMENT = "NONE", INIT = 1'b0, SRTYPE = "SYNC";
  wire clear = SRTYPE == "ASYNC" && R, set = SRTYPE == "ASYNC" && S;

  // Each clock has a register of its own, since C1 is often C0's inverse and rises a moment after
  // C0 falls. Their sum is the output.
  reg by_c0 = INIT, by_c1 = 1'b0, held_d0 = INIT, held_d1 = INIT;
  always @(posedge C0 or posedge clear or posedge set) begin
    if (R || S) {by_c0, held_d1} <= {!R ^ by_c1, !R};
    else if (CE) {by_c0, held_d1} <= {(DDR_ALIGNMENT == "C1" ? held_d0 : D0) ^ by_c1, D1};
  end
  always @(posedge C1) begin
    if (R || S) {by_c1, held_d0} <= {!R ^ by_c0, !R};
    else if (CE) {by_c1, held_d0} <= {(DDR_ALIGNMENT == "C0" ? held_d1 : D1) ^ by_c0, D0};
  end
  assign Q = by_c0 ^ by_c1;
endmodule

module OSERDESE2 (
    input  wire CLK, CLKDIV, D1, D2, D3, D4, D5, D6, D7, D8, RST, SHIFTIN1, SHIFTIN2,
    input  wire T1, T2, T3, T4, TCE, TBYTEIN,
    input  tri1 OCE,
    output wire OQ, OFB, TQ, TFB, SHIFTOUT1, SHIFTOUT2, TBYTEOUT
);
  parameter DATA_RATE_OQ = "DDR", DATA_WIDTH = 4, SERDES_MODE = "MASTER", DATA_RATE_TQ = "DDR";
  parameter TRISTATE_WIDTH = 4, INIT_OQ = 1'b0, INIT_TQ = 1'b0, SRVAL_OQ = 1'b0, SRVAL_TQ = 1'b0;
  parameter TBYTE_CTL = "FALSE", TBYTE_SRC = "FALSE";
  localparam DDR = DATA_RATE_OQ == "DDR", SLAVE = SERDES_MODE == "SLAVE";

  // Master and slave each send their own bits of the word, and zeros for the other's.
  wire [13:0] word = SLAVE ? {D8, D7, D6, D5, D4, D3, 8'd0} : {D8, D7, D6, D5, D4, D3, D2, D1};
  model_serialiser #(.WIDTH(DATA_WIDTH), .BOTH_EDGES(DDR), .IDLE(SRVAL_OQ)) serialiser (
      CLKDIV, CLK, RST, OCE, word[DATA_WIDTH-1:0], SHIFTOUT1);
  assign OQ = !SLAVE && (SHIFTOUT1 || (DATA_WIDTH > 8 && SHIFTIN1));
  assign OFB = OQ, TQ = T1, TFB = T1, SHIFTOUT2 = 1'b0, TBYTEOUT = 1'b0;

  model_complaint #("DATA_WIDTH must be 2 to 8 for SDR, and 2, 4, 6, 8, 10 or 14 for DDR", 1'b1)
      model_width (DDR ? DATA_WIDTH % 2 != 0 || DATA_WIDTH == 12 : DATA_WIDTH > 8);
endmodule

module OSERDES2 (
    input  wire CLK0, CLK1, CLKDIV, IOCE, D1, D2, D3, D4, RST, TRAIN, T1, T2, T3, T4, TCE,
    input  wire SHIFTIN1, SHIFTIN2, SHIFTIN3, SHIFTIN4,
    input  tri1 OCE,
    output wire OQ, TQ, SHIFTOUT1, SHIFTOUT2, SHIFTOUT3, SHIFTOUT4
);
  parameter DATA_WIDTH = 2, DATA_RATE_OQ = "DDR", DATA_RATE_OT = "DDR", SERDES_MODE = "NONE";
  parameter OUTPUT_MODE = "SINGLE_ENDED", BYPASS_GCLK_FF = "FALSE", TRAIN_PATTERN = 0;
  localparam LEADS = SERDES_MODE == "MASTER" && DATA_WIDTH > 4;

  reg [3:0] word = 4'd0;
  reg [7:0] line = 8'd0;
  reg loading = 1'b0;
  always @(posedge CLKDIV or posedge RST) begin
    word <= RST ? 4'd0 : TRAIN ? TRAIN_PATTERN : {D4, D3, D2, D1};
  end
  wire second_clock = DATA_RATE_OQ == "DDR" && CLK1;
  always @(posedge CLK0 or posedge second_clock or posedge RST) begin
    if (RST) {loading, line} <= 9'd0;
    else if (OCE) {loading, line} <= {IOCE, loading ? {4'd0, word} << (LEADS ? 4 : 0) : line >> 1};
  end
  assign SHIFTOUT1 = line[0], SHIFTOUT3 = line[0], SHIFTOUT2 = 1'b0, SHIFTOUT4 = 1'b0, TQ = T1;
  assign OQ = SERDES_MODE == "SLAVE" ? OUTPUT_MODE == "DIFFERENTIAL" && SHIFTIN1 :
      line[0] || (LEADS && SHIFTIN3);

  model_complaint #("DATA_WIDTH must be 2 to 4, or to 8 with a master and a slave", 1'b1)
      model_width (DATA_WIDTH < 2 || DATA_WIDTH > (SERDES_MODE == "NONE" ? 4 : 8));
endmodule
