# Verilator's run-time library, built once and shared by every model.
set(verilator_include ${VERILATOR_ROOT}/include)
add_library(panelbench_verilated STATIC
  ${verilator_include}/verilated.cpp
  ${verilator_include}/verilated_threads.cpp)
target_include_directories(panelbench_verilated SYSTEM PUBLIC
  ${verilator_include} ${verilator_include}/vltstd)
target_link_libraries(panelbench_verilated PUBLIC Threads::Threads)

set(PANELBENCH_RTL_DIR ${PROJECT_SOURCE_DIR}/rtl CACHE PATH "The RTL that the models are made from")
set(PANELBENCH_VERILATOR_FLAGS "" CACHE STRING "More flags for every Verilator run")
mark_as_advanced(PANELBENCH_RTL_DIR PANELBENCH_VERILATOR_FLAGS)

# panelbench_verilate(<class> TOP <module> [SYSTEMC] [SOURCES <file>...] [PARAMETERS <NAME=value>...]
#                     [RESTLESS <regex>...])
#
# Makes the library <class>, with the header <class>.h. Modules are found by file name under rtl/.
# Unlike verilate(), this runs at build time only and compiles a model as one unit, so that the C++
# compiler can inline the whole of a clock edge.
#
# A model without SYSTEMC gets clock_edge(); see sim/verilated/clock_edge/. RESTLESS names the
# signals that change on most clocks, so that the other logic can rest. It affects only speed.
function(panelbench_verilate class)
  cmake_parse_arguments(arg "SYSTEMC" "TOP" "SOURCES;PARAMETERS;RESTLESS" ${ARGN})
  set(folder ${PROJECT_BINARY_DIR}/verilated/${class})
  file(GLOB rtl CONFIGURE_DEPENDS ${PANELBENCH_RTL_DIR}/*/*.v ${PANELBENCH_RTL_DIR}/*/*.vh)
  set(flags --cc ${PANELBENCH_RTL_DIR}/waivers.vlt)
  if(arg_SYSTEMC)
    list(TRANSFORM flags REPLACE "^--cc$" --sc)
  endif()
  foreach(part video lvds edp control)
    list(APPEND flags -y ${PANELBENCH_RTL_DIR}/${part})
  endforeach()
  list(TRANSFORM arg_PARAMETERS PREPEND -G)
  if(NOT arg_SOURCES)
    set(arg_SOURCES ${arg_TOP}.v)
  else()
    list(TRANSFORM arg_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ REGEX "^[^/]")
    list(APPEND rtl ${arg_SOURCES})
  endif()
  list(APPEND flags ${PANELBENCH_VERILATOR_FLAGS} ${arg_PARAMETERS} ${arg_SOURCES})
  set(clock_edge ${PROJECT_SOURCE_DIR}/sim/verilated/clock_edge)
  file(GLOB clock_edge_sources ${clock_edge}/*.py)
  add_custom_command(
    OUTPUT ${folder}/stamp
    BYPRODUCTS ${folder}/model.cpp ${folder}/${class}.h ${folder}/${class}___024root.h
    COMMAND ${CMAKE_COMMAND} -DVERILATOR=${VERILATOR_BIN} -DVERILATOR_ROOT=${VERILATOR_ROOT}
            -DCLASS=${class} -DTOP=${arg_TOP} -DFOLDER=${folder} "-DFLAGS=${flags}"
            -DVERSION=${verilator_VERSION} -DPYTHON=$<$<BOOL:${Python3_FOUND}>:${Python3_EXECUTABLE}>
            -DCLOCK_EDGE=${clock_edge} "-DRESTLESS=${arg_RESTLESS}"
            -P ${PROJECT_SOURCE_DIR}/cmake/RunVerilator.cmake
    DEPENDS ${rtl} ${PROJECT_SOURCE_DIR}/cmake/RunVerilator.cmake ${clock_edge_sources}
    COMMENT "Verilating ${arg_TOP} as ${class}"
    VERBATIM)
  add_library(${class} STATIC ${folder}/stamp ${folder}/model.cpp)
  # Vector stores to a model's one-byte registers stall the loads that follow them.
  target_compile_options(${class} PRIVATE -fno-tree-vectorize)
  target_include_directories(${class} SYSTEM PUBLIC ${folder})
  target_link_libraries(${class} PUBLIC panelbench_verilated
                        $<$<BOOL:${arg_SYSTEMC}>:PkgConfig::SystemC>)
endfunction()
