// Packs one pixel into the 7-bit words of an LVDS channel. Bit 6 of each leaves first.
// No state. jeida-18 is jeida-24 with lane 3 held low.
`default_nettype none

module lvds_packer (
    input wire [ 1:0] mapping_i,  // 0 jeida-18, 1 jeida-24, 2 vesa-24
    input wire        de_i,
    input wire        hsync_i,
    input wire        vsync_i,
    input wire [23:0] rgb_i,

    output wire [27:0] words_o  // lane 0 in bits 6:0
);
  // Six bits of each colour run across lanes 0 to 2, and the other two go to lane 3.
  wire [17:0] low_sixes = {rgb_i[5:0], rgb_i[13:8], rgb_i[21:16]};
  wire [17:0] high_sixes = {rgb_i[7:2], rgb_i[15:10], rgb_i[23:18]};
  wire [5:0] low_twos = {rgb_i[1:0], rgb_i[9:8], rgb_i[17:16]};
  wire [5:0] high_twos = {rgb_i[7:6], rgb_i[15:14], rgb_i[23:22]};

  wire [27:0] colours = mapping_i[1] ? {1'b0, high_twos, 3'd0, low_sixes} :
                        mapping_i[0] ? {1'b0, low_twos, 3'd0, high_sixes} : {10'd0, high_sixes};

  assign words_o = colours | {7'd0, de_i, vsync_i, hsync_i, 18'd0};
endmodule

`default_nettype wire
