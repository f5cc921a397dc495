// 8b/10b encoder for one lane, two symbols a clock. The low half is the first symbol, and bit "a"
// of a code word is its LSB. The control codes are K28.y and K23.7, K27.7, K29.7 and K30.7.
// Latency: 2 clocks, counting only those with enable_i high.
`default_nettype none

module edp_encoder (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire        restart_i,  // the running disparity is negative after these symbols
    input  wire [17:0] symbols_i,
    output reg  [19:0] code_o
);
  // abcdei at negative running disparity, from D.0 on.
  localparam [191:0] SIX_BIT_CODES = {
    48'b100111_011101_101101_110001_110101_101001_011001_111000,
    48'b111001_100101_010101_110100_001101_101100_011100_010111,
    48'b011011_100011_010011_110010_001011_101010_011010_111010,
    48'b110011_100110_010110_110110_001110_101110_011110_101011
  };
  localparam [5:0] K28 = 6'b001111;
  // fghj at positive running disparity, from D.x.0 on.
  localparam [31:0] FOUR_BIT_CODES = 32'b0100_1001_0101_0011_0010_1010_0110_0001;
  localparam [3:0] A7 = 4'b1000;

  // A form of a six-bit part is {the disparity is positive after it, x.7 is then A7, its code}.
  function [7:0] six_bit_form(input positive, input control, input [4:0] x);
    reg [5:0] code;
    reg midway;
    begin
      code   = control && x == 28 ? K28 : SIX_BIT_CODES[186-6*x+:6];
      midway = positive ^ ~^code;
      if (positive && (~^code || x == 7)) code = ~code;
      six_bit_form = {
        midway,
        control || (midway ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20),
        code[0], code[1], code[2], code[3], code[4], code[5]
      };
    end
  endfunction

  function [3:0] four_bit_entry(input positive, input alternate, input control, input [2:0] y);
    reg [3:0] code;
    begin
      code = alternate && y == 7 ? A7 : FOUR_BIT_CODES[28-4*y+:4];
      if (!positive && (control || ^code || y == 3)) code = ~code;
      four_bit_entry = {code[0], code[1], code[2], code[3]};
    end
  endfunction

  localparam [7:0] FOUR_BIT_TURNS = 8'b1001_0001;  // x.0, x.4 and x.7

  localparam integer SIX_BIT_TURNS = 7;  // the bit of an entry that says so

  reg [15:0] six_bit_table[0:63];  // the form at positive disparity, and that at negative
  reg [3:0] four_bit_table[0:63];
  integer entry;
  initial begin
    for (entry = 0; entry < 64; entry = entry + 1) begin
      six_bit_table[entry] = {
        six_bit_form(1'b1, entry[5], entry[4:0]), six_bit_form(1'b0, entry[5], entry[4:0])
      };
      four_bit_table[entry] = four_bit_entry(entry[5], entry[4], entry[3], entry[2:0]);
    end
  end

  function [9:0] code_word(input [7:0] form, input [3:0] control_y);
    code_word = {four_bit_table[{form[7:6], control_y}], form[5:0]};
  endfunction

  reg [15:0] first_six_q, second_six_q;
  reg [3:0] first_y_q, second_y_q;
  reg first_turns_q, second_turns_q;  // by their four-bit parts
  reg restart_q;
  reg positive_q;

  wire between = positive_q ^ first_six_q[SIX_BIT_TURNS] ^ first_turns_q;

  always @(posedge clk_i) begin
    if (enable_i) begin
      code_o <= {
        code_word(between ? second_six_q[15:8] : second_six_q[7:0], second_y_q),
        code_word(positive_q ? first_six_q[15:8] : first_six_q[7:0], first_y_q)
      };
      positive_q <= !restart_q && (between ^ second_six_q[SIX_BIT_TURNS] ^ second_turns_q);

      first_six_q <= six_bit_table[{symbols_i[8], symbols_i[4:0]}];
      second_six_q <= six_bit_table[{symbols_i[17], symbols_i[13:9]}];
      first_y_q <= symbols_i[8:5];
      second_y_q <= symbols_i[17:14];
      first_turns_q <= FOUR_BIT_TURNS[symbols_i[7:5]];
      second_turns_q <= FOUR_BIT_TURNS[symbols_i[16:14]];
      restart_q <= restart_i;
    end
  end
endmodule

`default_nettype wire
