# The body of a panelbench_add_test() test: `panelbench sim`, with the tools that CMake found.
cmake_minimum_required(VERSION 3.25)

foreach(tool IN ITEMS ${COMPILER} ${VERILATOR})
  cmake_path(GET tool PARENT_PATH folder)
  set(ENV{PATH} "${folder}:$ENV{PATH}")
endforeach()
if(NOT DEFINED ENV{PANELBENCH_CACHE})
  set(ENV{PANELBENCH_CACHE} "${MODELS}")
endif()
file(REMOVE ${FOLDER}/picture.png)
file(MAKE_DIRECTORY ${FOLDER})

execute_process(COMMAND ${PANELBENCH} sim ${SIM} RESULT_VARIABLE verdict)
if(verdict EQUAL 1)
  message(FATAL_ERROR "The panel would be driven out of specification.")
elseif(NOT verdict EQUAL 0)
  message(FATAL_ERROR "The design could not be judged.")
endif()
