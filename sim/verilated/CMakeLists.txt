# The models of the RTL that the engines drive.
set(restless ms_clocks_q prescaler_q transmitter.timer_q ddc.timer_q pwm.*phase
    pwm.position_q g_lane rgb_o)
set(restless_lvds ${restless} timing.column_q timing.x_q packer words_o)
set(restless_edp ${restless} source.clocks_q lanes_o pixel_q
    "main_link.*(lanes|scrambl|packer|queue|unit|shared|pixel|byte|deal|clocks_q|phase_q|closing)")
panelbench_verilate(VLvdsSingle TOP lvds_tester PARAMETERS CHANNELS=1 RESTLESS ${restless_lvds})
panelbench_verilate(VLvdsDual TOP lvds_tester PARAMETERS CHANNELS=2 RESTLESS ${restless_lvds})
panelbench_verilate(VLvdsSinglePins SYSTEMC TOP lvds_tester PARAMETERS CHANNELS=1)
panelbench_verilate(VLvdsDualPins SYSTEMC TOP lvds_tester PARAMETERS CHANNELS=2)
panelbench_verilate(VLvdsSerialiser SYSTEMC TOP lvds_serialiser PARAMETERS LANES=5)
panelbench_verilate(VEdp TOP edp_tester RESTLESS ${restless_edp})
panelbench_verilate(VEdpPins SYSTEMC TOP edp_tester)
target_link_libraries(panelbench_bench PRIVATE
  VLvdsSingle VLvdsDual VLvdsSinglePins VLvdsDualPins VLvdsSerialiser VEdp VEdpPins)
