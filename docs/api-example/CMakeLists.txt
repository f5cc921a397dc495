cmake_minimum_required(VERSION 3.25)
project(my_bench LANGUAGES CXX)

find_package(panelbench REQUIRED)
find_package(GTest REQUIRED)
enable_testing()

add_executable(my_bench my_bench.cpp)
target_link_libraries(my_bench PRIVATE panelbench::models GTest::gtest_main)
add_test(NAME my_bench COMMAND my_bench)
