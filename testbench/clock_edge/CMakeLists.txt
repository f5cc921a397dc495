# Otherwise there is no shortcut to test.
if(NOT Python3_FOUND OR NOT verilator_VERSION STREQUAL 5.006)
  return()
endif()

add_test(NAME clock_edge.UnknownCodeIsRefused
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/refusals_test.py)
set_tests_properties(clock_edge.UnknownCodeIsRefused PROPERTIES
  LABELS clock_edge ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/sim/verilated/clock_edge)

panelbench_verilate(VAwkward TOP awkward SOURCES awkward.v RESTLESS count_q)
panelbench_verilate(VBothEdges TOP both_edges SOURCES both_edges.v)

set(models VLvdsSingle VLvdsDual VEdp VAwkward VBothEdges)
panelbench_test_suite(clock_edge LIBRARIES ${models})
# These tests compare every variable of a model on every clock.
target_compile_options(clock_edge_test PRIVATE -O1)
target_include_directories(clock_edge_test SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
foreach(model ${models})
  set(folder ${PROJECT_BINARY_DIR}/verilated/${model})
  add_custom_command(
    OUTPUT ${model}_variables.h
    COMMAND ${CMAKE_COMMAND} -DMODEL=${model} -DFOLDER=${folder}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/ListVariables.cmake
    DEPENDS ${model} ListVariables.cmake
    VERBATIM)
  target_sources(clock_edge_test PRIVATE ${model}_variables.h)
endforeach()
