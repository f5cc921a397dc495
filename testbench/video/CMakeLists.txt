panelbench_verilate(VVideoSingle TOP video_source PARAMETERS PIXELS=1)
panelbench_verilate(VVideoDual TOP video_source PARAMETERS PIXELS=2)
panelbench_verilate(VVideoEvenPatterns TOP video_source PARAMETERS "PATTERNS=64'h5555555555555555")
panelbench_verilate(VVideoOddPatterns TOP video_source PARAMETERS "PATTERNS=64'haaaaaaaaaaaaaaaa")
panelbench_verilate(VLvdsPacker TOP lvds_packer)
panelbench_verilate(VTiming TOP timing_generator PARAMETERS PIXELS=2)
panelbench_test_suite(video LIBRARIES
  VVideoSingle VVideoDual VVideoEvenPatterns VVideoOddPatterns VLvdsPacker VTiming)
# These tests compare every pixel themselves.
target_compile_options(video_test PRIVATE -O1)
