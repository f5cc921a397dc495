cmake_minimum_required(VERSION 3.25)
project(panelbench VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Laptop-panel test-pattern generator and the virtual panel that judges it")

option(PANELBENCH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PANELBENCH_WERROR "Treat the compiler's and Verilator's warnings as errors" OFF)
option(PANELBENCH_UNITY "Compile each folder as one unit: quicker from clean" ON)
option(PANELBENCH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Fst.cmake)
include(cmake/Verilate.cmake)

add_subdirectory(models)
add_subdirectory(sim)
include(cmake/Install.cmake OPTIONAL)

if(PANELBENCH_TESTS)
  enable_testing()
  add_subdirectory(testbench)
endif()
