entity vhdl_lvds_tb is
end entity;

architecture bench of vhdl_lvds_tb is
begin
  design : entity work.vhdl_lvds port map ('0', '0', open, open, open, open);
end architecture;
