# GTKWave's FST library, which most versions of Verilator ship as source. Without it, FST files are
# read and written through GTKWave's fst2vcd and vcd2fst, which is slower.
option(PANELBENCH_FST_LIBRARY "Use the FST library in Verilator's folder, if it is there" ON)
set(fst ${VERILATOR_ROOT}/include/gtkwave)
if(NOT PANELBENCH_FST_LIBRARY OR NOT EXISTS ${fst}/fstapi.c)
  message(STATUS "FST files go through fst2vcd and vcd2fst")
  add_library(panelbench_fst INTERFACE)
  target_link_libraries(panelbench_fst INTERFACE ZLIB::ZLIB)
  return()
endif()

add_library(panelbench_fst STATIC ${fst}/fstapi.c ${fst}/fastlz.c ${fst}/lz4.c)
target_include_directories(panelbench_fst SYSTEM PUBLIC ${VERILATOR_ROOT}/include)
target_compile_definitions(panelbench_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h"
                           INTERFACE PANELBENCH_FST_LIBRARY)
# It is not this project's code to mend, and it reads unaligned words on purpose.
target_compile_options(panelbench_fst PRIVATE -w -O1 -fno-sanitize=all)
target_link_libraries(panelbench_fst PUBLIC ZLIB::ZLIB)
