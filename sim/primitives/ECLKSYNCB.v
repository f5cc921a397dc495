// Model of the ECP5's edge-clock gate. STOP takes effect on the second falling edge.
`default_nettype none
`timescale 1fs / 1fs

module ECLKSYNCB (
    input  wire ECLKI,
    input  wire STOP,
    output wire ECLKO
);
  reg [1:0] stopping = 2'b00;
  always @(negedge ECLKI) stopping <= {stopping[0], STOP};
  assign ECLKO = ECLKI && !stopping[1];
endmodule

`default_nettype wire
