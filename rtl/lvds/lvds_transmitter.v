// Turns parallel video into the words of one or two LVDS channels, clock lane included.
// The first channel carries x = 0, 2, 4..., which datasheets call odd. Latency: 1 clock.
`default_nettype none

module lvds_transmitter #(
    parameter integer CHANNELS = 1  // 1 or 2
) (
    input wire clk_i,
    input wire off_i,  // asynchronous, so that the words go low even if the clock has died
    input wire drive_i,

    input wire       load_i,     // take the two settings below; raise it between frames
    input wire [1:0] mapping_i,  // 0 jeida-18, 1 jeida-24, 2 vesa-24
    input wire       swap_i,     // exchange the two channels

    input wire                   de_i,
    input wire [   CHANNELS-1:0] hsync_i,
    input wire                   vsync_i,
    input wire [24*CHANNELS-1:0] rgb_i,

    output reg                   driven_o,      // the words are all zero while this is low
    output reg [            6:0] clock_word_o,  // for each channel's clock lane
    output reg [28*CHANNELS-1:0] words_o        // the first channel's lane 0 in bits 6:0
);
  localparam [6:0] CLOCK_WORD = 7'b1100011;

  generate
    if (CHANNELS != 1 && CHANNELS != 2) begin : g_illegal
      CHANNELS_must_be_1_or_2 stop ();
    end
  endgenerate

  reg [1:0] mapping_q;
  reg swap_q;
  wire [28*CHANNELS-1:0] straight, swapped;

  genvar channel;
  generate
    for (channel = 0; channel < CHANNELS; channel = channel + 1) begin : g_channel
      lvds_packer packer (
          .mapping_i(mapping_q), .de_i(de_i), .hsync_i(hsync_i[channel]), .vsync_i(vsync_i),
          .rgb_i(rgb_i[24*channel+:24]), .words_o(straight[28*channel+:28])
      );
      assign swapped[28*(CHANNELS-1-channel)+:28] = straight[28*channel+:28];
    end
  endgenerate

  always @(posedge clk_i) begin
    if (load_i) begin
      mapping_q <= mapping_i;
      swap_q    <= swap_i;
    end
  end

  initial {driven_o, clock_word_o, words_o} = 0;

  always @(posedge clk_i or posedge off_i) begin
    if (off_i) begin
      driven_o     <= 1'b0;
      clock_word_o <= 7'd0;
      words_o      <= 0;
    end else begin
      driven_o     <= drive_i;
      clock_word_o <= drive_i ? CLOCK_WORD : 7'd0;
      words_o      <= !drive_i ? 0 : swap_q ? swapped : straight;
    end
  end
endmodule

`default_nettype wire
