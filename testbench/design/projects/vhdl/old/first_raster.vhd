-- An old copy, which must not be taken.
entity vhdl_raster is
  port (words : out bit);
end entity;
