# scripts/bench builds and runs this; it is no test.
add_executable(engine_speed EXCLUDE_FROM_ALL engine_speed.cpp)
panelbench_own_code(engine_speed)
target_link_libraries(engine_speed PRIVATE panelbench_bench panelbench_test_support VLvdsDual VEdp)
