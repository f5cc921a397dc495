library ieee;
use ieee.std_logic_1164.all;
library unisim;
use unisim.vcomponents.all;

entity vhdl_lvds is
  port (
    Board_Clk, Reset : in std_logic;
    CK1IN, RXIN0, RXIN1, RXIN2 : out std_logic);
end entity;

architecture rtl of vhdl_lvds is
  signal feedback, bit_clk, locked, pll_reset : std_logic;
  signal slot : integer range 0 to 6 := 0;
  signal next_word : std_logic;
  signal output : std_logic_vector(0 to 27);
begin
  pll_reset <= not Reset;
  clocks : MMCME2_BASE
    generic map (CLKIN1_PERIOD => 20.0, CLKFBOUT_MULT_F => 24.5, CLKOUT0_DIVIDE_F => 2.5,
                 STARTUP_WAIT => false)
    port map (CLKIN1 => Board_Clk, CLKFBIN => feedback, CLKFBOUT => feedback, CLKOUT0 => bit_clk,
              RST => pll_reset, PWRDWN => '0', LOCKED => locked);

  next_word <= '1' when slot = 6 else '0';
  raster : entity work.vhdl_raster port map (bit_clk, next_word, output);

  process (bit_clk) begin
    if rising_edge(bit_clk) then
      case slot is
        when 6 => slot <= 0;
        when others => slot <= slot + 1;
      end case;
      CK1IN <= output(slot) and locked;
      RXIN2 <= output(7 + slot);
      RXIN1 <= output(14 + slot);
      RXIN0 <= output(21 + slot);
    end if;
  end process;
end architecture;
