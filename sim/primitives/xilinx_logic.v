// Models of Xilinx's flip-flops and small logic cells.
`timescale 1fs / 1fs

module model_flip_flop #(
    parameter [0:0] INIT = 1'b0
) (
    input  wire clock_i, enable_i, clear_i, preset_i, reset_i, set_i, data_i,
    output reg  data_o
);
  initial data_o = INIT;
  always @(posedge clock_i or posedge clear_i or posedge preset_i) begin
    if (clear_i) data_o <= 1'b0;
    else if (preset_i) data_o <= 1'b1;
    else if (reset_i || set_i || enable_i) data_o <= !reset_i && (set_i || data_i);
  end
endmodule

// Each control is a port or a constant.
`define MODEL_FD(START, CLOCK, CE, CLR, PRE, R, S) \
  parameter INIT = START; \
  model_flip_flop #(INIT) flip_flop (CLOCK, CE, CLR, PRE, R, S, D, Q);

module FD (output wire Q, input wire C, D);
  `MODEL_FD(1'b0, C, 1'b1, 1'b0, 1'b0, 1'b0, 1'b0)
endmodule
module FD_1 (output wire Q, input wire C, D);
  `MODEL_FD(1'b0, !C, 1'b1, 1'b0, 1'b0, 1'b0, 1'b0)
endmodule
module FDE (output wire Q, input wire C, input tri1 CE, input wire D);
  `MODEL_FD(1'b0, C, CE, 1'b0, 1'b0, 1'b0, 1'b0)
endmodule
module FDE_1 (output wire Q, input wire C, input tri1 CE, input wire D);
  `MODEL_FD(1'b0, !C, CE, 1'b0, 1'b0, 1'b0, 1'b0)
endmodule
module FDC (output wire Q, input wire C, CLR, D);
  `MODEL_FD(1'b0, C, 1'b1, CLR, 1'b0, 1'b0, 1'b0)
endmodule
module FDC_1 (output wire Q, input wire C, CLR, D);
  `MODEL_FD(1'b0, !C, 1'b1, CLR, 1'b0, 1'b0, 1'b0)
endmodule
module FDCE (output wire Q, input wire C, input tri1 CE, input wire CLR, D);
  `MODEL_FD(1'b0, C, CE, CLR, 1'b0, 1'b0, 1'b0)
endmodule
module FDCE_1 (output wire Q, input wire C, input tri1 CE, input wire CLR, D);
  `MODEL_FD(1'b0, !C, CE, CLR, 1'b0, 1'b0, 1'b0)
endmodule
module FDP (output wire Q, input wire C, D, PRE);
  `MODEL_FD(1'b1, C, 1'b1, 1'b0, PRE, 1'b0, 1'b0)
endmodule
module FDP_1 (output wire Q, input wire C, D, PRE);
  `MODEL_FD(1'b1, !C, 1'b1, 1'b0, PRE, 1'b0, 1'b0)
endmodule
module FDPE (output wire Q, input wire C, input tri1 CE, input wire D, PRE);
  `MODEL_FD(1'b1, C, CE, 1'b0, PRE, 1'b0, 1'b0)
endmodule
module FDPE_1 (output wire Q, input wire C, input tri1 CE, input wire D, PRE);
  `MODEL_FD(1'b1, !C, CE, 1'b0, PRE, 1'b0, 1'b0)
endmodule
module FDCP (output wire Q, input wire C, CLR, D, PRE);
  `MODEL_FD(1'b0, C, 1'b1, CLR, PRE, 1'b0, 1'b0)
endmodule
module FDCP_1 (output wire Q, input wire C, CLR, D, PRE);
  `MODEL_FD(1'b0, !C, 1'b1, CLR, PRE, 1'b0, 1'b0)
endmodule
module FDCPE (output wire Q, input wire C, input tri1 CE, input wire CLR, D, PRE);
  `MODEL_FD(1'b0, C, CE, CLR, PRE, 1'b0, 1'b0)
endmodule
module FDCPE_1 (output wire Q, input wire C, input tri1 CE, input wire CLR, D, PRE);
  `MODEL_FD(1'b0, !C, CE, CLR, PRE, 1'b0, 1'b0)
endmodule
module FDR (output wire Q, input wire C, D, R);
  `MODEL_FD(1'b0, C, 1'b1, 1'b0, 1'b0, R, 1'b0)
endmodule
module FDR_1 (output wire Q, input wire C, D, R);
  `MODEL_FD(1'b0, !C, 1'b1, 1'b0, 1'b0, R, 1'b0)
endmodule
module FDRE (output wire Q, input wire C, input tri1 CE, input wire D, R);
  `MODEL_FD(1'b0, C, CE, 1'b0, 1'b0, R, 1'b0)
endmodule
module FDRE_1 (output wire Q, input wire C, input tri1 CE, input wire D, R);
  `MODEL_FD(1'b0, !C, CE, 1'b0, 1'b0, R, 1'b0)
endmodule
module FDS (output wire Q, input wire C, D, S);
  `MODEL_FD(1'b1, C, 1'b1, 1'b0, 1'b0, 1'b0, S)
endmodule
module FDS_1 (output wire Q, input wire C, D, S);
  `MODEL_FD(1'b1, !C, 1'b1, 1'b0, 1'b0, 1'b0, S)
endmodule
module FDSE (output wire Q, input wire C, input tri1 CE, input wire D, S);
  `MODEL_FD(1'b1, C, CE, 1'b0, 1'b0, 1'b0, S)
endmodule
module FDSE_1 (output wire Q, input wire C, input tri1 CE, input wire D, S);
  `MODEL_FD(1'b1, !C, CE, 1'b0, 1'b0, 1'b0, S)
endmodule
module FDRS (output wire Q, input wire C, D, R, S);
  `MODEL_FD(1'b0, C, 1'b1, 1'b0, 1'b0, R, S)
endmodule
module FDRS_1 (output wire Q, input wire C, D, R, S);
  `MODEL_FD(1'b0, !C, 1'b1, 1'b0, 1'b0, R, S)
endmodule
module FDRSE (output wire Q, input wire C, input tri1 CE, input wire D, R, S);
  `MODEL_FD(1'b0, C, CE, 1'b0, 1'b0, R, S)
endmodule
module FDRSE_1 (output wire Q, input wire C, input tri1 CE, input wire D, R, S);
  `MODEL_FD(1'b0, !C, CE, 1'b0, 1'b0, R, S)
endmodule

module INV (output wire O, input wire I); assign O = !I; endmodule
module BUF (output wire O, input wire I); assign O = I; endmodule
module GND (output wire G); assign G = 1'b0; endmodule
module VCC (output wire P); assign P = 1'b1; endmodule

module SRL16E (output wire Q, input wire A0, A1, A2, A3, input tri1 CE, input wire CLK, D);
  parameter [15:0] INIT = 16'd0;
  reg [15:0] bits = INIT;
  always @(posedge CLK) if (CE) bits <= {bits[14:0], D};
  assign Q = bits[{A3, A2, A1, A0}];
endmodule

module SRL16 (output wire Q, input wire A0, A1, A2, A3, CLK, D);
  parameter [15:0] INIT = 16'd0;
  SRL16E #(INIT) register (Q, A0, A1, A2, A3, 1'b1, CLK, D);
endmodule

module RAM16X1D (
    output wire DPO, SPO,
    input  wire A0, A1, A2, A3, D, DPRA0, DPRA1, DPRA2, DPRA3, WCLK, WE
);
  parameter [15:0] INIT = 16'd0;
  reg [15:0] bits = INIT;
  always @(posedge WCLK) if (WE) bits[{A3, A2, A1, A0}] <= D;
  assign SPO = bits[{A3, A2, A1, A0}], DPO = bits[{DPRA3, DPRA2, DPRA1, DPRA0}];
endmodule
