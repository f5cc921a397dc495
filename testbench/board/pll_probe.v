// Prints what ecp5_pll gives as soon as it runs, and again once it has had time to lock.
`default_nettype none
`timescale 1fs / 1fs

module pll_probe #(
    parameter integer REFERENCE_DIVIDER = 1,
    parameter integer MULTIPLIER = 45
);
  reg osc = 1'b0;
  always #41_666_667 osc = !osc;

  reg enable = 1'b0;
  wire clk, locked;
  ecp5_pll #(.REFERENCE_DIVIDER(REFERENCE_DIVIDER), .MULTIPLIER(MULTIPLIER), .OUTPUT_DIVIDER(10))
      pll (.clk_i(osc), .enable_i(enable), .clk_o(clk), .locked_o(locked));

  time start;
  task report;
    begin
      @(posedge clk) start = $time;
      repeat (10) @(posedge clk);
      $display("locked %0d, %0.2f MHz", locked, 10.0e9 / ($time - start));
    end
  endtask

  initial begin
    #1_000_000_000 enable = 1'b1;
    #2_000_000_000;
    report;
    #(64'd120_000_000_000) report;
    $finish;
  end
endmodule

`default_nettype wire
