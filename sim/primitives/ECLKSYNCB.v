// Model of the ECP5's edge-clock gate. STOP takes effect on the fourth falling edge, and in the
// boards' benches on the second.
`default_nettype none
`timescale 1fs / 1fs

module ECLKSYNCB (
    input  wire ECLKI,
    input  wire STOP,
    output wire ECLKO
);
`ifdef PANELBENCH_WORST_CASE
  reg [1:0] stopping = 2'b00;
  always @(negedge ECLKI) stopping <= {stopping[0], STOP};
  assign ECLKO = ECLKI && !stopping[1];
`else
  reg [3:0] running = 4'd0;
  always @(negedge ECLKI) running <= {running[2:0], !STOP};
  assign ECLKO = ECLKI && running[3];
`endif
endmodule

`default_nettype wire
