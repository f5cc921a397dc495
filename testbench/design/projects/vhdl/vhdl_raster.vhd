library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;

entity vhdl_raster is
  port (clk, enable : in std_logic; words : out std_logic_vector(27 downto 0));
end entity;

architecture rtl of vhdl_raster is
  signal x : std_logic_vector(6 downto 0) := (others => '0');
  signal y : std_logic_vector(4 downto 0) := "10100";
  signal de, hsync, vsync : std_logic;
begin
  process (clk) begin
    if clk'event and clk = '1' then
      if enable = '1' then
        x <= x + 1;
        if x = 95 then
          x <= (others => '0');
          y <= y + 1;
          if y = 23 then y <= (others => '0'); end if;
        end if;
      end if;
    end if;
  end process;

  de <= '1' when x < 64 and y < 16 else '0';
  with x(6 downto 3) select hsync <= '0' when "1001", '1' when others;
  with y select vsync <= '0' when "10010" | "10011", '1' when others;
  words <= "1100011" & de & vsync & hsync & not x(5 downto 0) & y(3 downto 0) & "00" & x(5 downto 0);
end architecture;
