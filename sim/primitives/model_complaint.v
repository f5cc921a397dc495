// Tells the bench, once, of a setting that the cell does not have (ILLEGAL), or of a use in which
// the model may differ from the cell.
`ifdef PANELBENCH_CLOCKS
`begin_keywords "1800-2012"
`endif
`default_nettype none
`timescale 1fs / 1fs

module model_complaint #(
    parameter TEXT    = "",
    parameter ILLEGAL = 1'b0
) (
    input wire when_i
);
`ifdef PANELBENCH_CLOCKS
  import "DPI-C" function void panelbench_complain(
      input string path, input string text, input int is_illegal);
`endif

  // With an input that is tied low, nothing of this is left to run.
`ifdef PANELBENCH_CLOCKS
  reg told = 1'b0;
  always_latch begin
    if (when_i && !told) begin
      told = 1'b1;
      panelbench_complain($sformatf("%m"), $sformatf("%0s", TEXT), {31'd0, ILLEGAL});
    end
  end
`else
  initial wait (when_i) $display("%m: %0s", TEXT);
`endif
endmodule

`default_nettype wire
`ifdef PANELBENCH_CLOCKS
`end_keywords
`endif
