// Clocks a video domain from inside one eval(), and joins it to video_domain_ports.vh. Each clock is
// a pulse of no width, so that a cycle takes one round of the scheduler. This is no module, since
// the inputs of one would be worked out on every clock.
//
// calm_clk has an edge only where it can change something. The includer defines when that is:
//   STIRS         the calm logic has work at the next edge, and for LINGER edges after it
//   TAKES_LONG    at one of those edges: it has work for up to LONGEST more
// The registers that the control domain reads change only then.
localparam [8:0] LONGEST = 9'd511;  // twice the guard of lvds_tester

reg [8:0] lingering = LONGEST;

always @(posedge calm_clk) begin
  if (`TAKES_LONG) lingering <= LONGEST;
  else if (`STIRS && lingering <= LINGER) lingering <= LINGER;
  else lingering <= lingering - 9'd1;
end

always @* `TO_VIDEO = to_video_i;
always @* if (disturbed_i) lingering = LONGEST;

always @* begin
  if (!(`STIRS) && lingering == 9'd0) begin
    clk = count_o != until_i;
  end else begin
    to_control_o = `TO_CONTROL;
    clk = count_o != until_i && to_control_o == seen_i;
    calm_clk = clk;
  end
end

always @(posedge clk) begin
  clk = 1'b0;
  calm_clk = 1'b0;
end

initial count_o = 32'd0;
always @(posedge clk) count_o <= count_o + 32'd1;
