panelbench_test_suite(split_tester LIBRARIES panelbench_bench VLvdsSingle VLvdsDual VEdp)
# These tests record every clock.
target_compile_options(split_tester_test PRIVATE -O1)
