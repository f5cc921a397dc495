package ice40_timing;
  localparam int HTotal = 96, VTotal = 24;
  typedef struct packed {logic [5:0] red, green, blue;} colour_t;
endpackage
