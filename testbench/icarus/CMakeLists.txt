find_program(IVERILOG iverilog)
if(IVERILOG)
  panelbench_test_suite(icarus LIBRARIES panelbench_bench VLvdsSingle VLvdsDual VEdp)
endif()
