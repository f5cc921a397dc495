// The count of seven edges inside each ECP5 7:1 gearbox and clock divider. It starts anywhere.
// Reset reaches the cells at different times, so it lines them up only if the edge clock stands
// still as it ends; otherwise each cell is left at a phase of its own.
`default_nettype none
`timescale 1fs / 1fs

module model_gear_phase (
    input  wire       edge_clock_i,
    input  wire       reset_i,
    output reg  [2:0] phase_o
);
  localparam time RESET_SKEW_FS = 64'd20_000_000;

  reg [31:0] chance;
  reg in_reset = 1'b0;
  time last_event = 0;
  initial begin
    chance  = {$random} % 7;
    phase_o = chance[2:0];
  end

  always @(posedge edge_clock_i or negedge edge_clock_i or posedge reset_i) begin
    if (reset_i) begin
      phase_o <= 3'd0;
      in_reset <= 1'b1;
      last_event <= $time;
    end else if (in_reset) begin
      phase_o  <= $time - last_event < RESET_SKEW_FS ? chance[2:0] : 3'd1;
      in_reset <= 1'b0;
    end else begin
      phase_o <= phase_o == 3'd6 ? 3'd0 : phase_o + 3'd1;
    end
  end
endmodule

`default_nettype wire
