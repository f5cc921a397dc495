// For cells whose parameters are text. Include it inside a module.

// The number at the start of "25.2 MHz" or "-1984", or 0.
function real number_in(input [255:0] text);
  integer at;
  real scale, sign;
  reg [7:0] letter;
  reg in_fraction, ended;
  begin
    number_in = 0.0;
    scale = 1.0;
    sign = 1.0;
    in_fraction = 1'b0;
    ended = 1'b0;
    for (at = 31; at >= 0; at = at - 1) begin
      letter = text[8*at+:8];
      if (letter > "9") ended = 1'b1;
      if (!ended && letter == "-") sign = -1.0;
      if (!ended && letter == ".") in_fraction = 1'b1;
      if (!ended && letter >= "0") begin
        number_in = 10.0 * number_in + letter[3:0];
        if (in_fraction) scale = 10.0 * scale;
      end
    end
    number_in = sign * number_in / scale;
  end
endfunction

// Whether the text holds `part`, which is of `length` letters, in either case.
function has_part(input [255:0] text, input [255:0] part, input integer length);
  integer at;
  begin
    has_part = 1'b0;
    for (at = 0; at < 32; at = at + 1) begin
      if (((((text >> 8 * at) ^ part) & {32{8'hdf}}) << 8 * (32 - length)) == 256'd0) begin
        has_part = 1'b1;
      end
    end
  end
endfunction

// Vendors' tools take "TRUE", "true" and 1 alike.
function is_true(input [255:0] text);
  is_true = text == 256'd1 || has_part(text, "true", 4);
endfunction
