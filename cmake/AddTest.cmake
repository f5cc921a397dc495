# panelbench_add_test(NAME <test> SOURCES <file>... TOP <module> PANEL <panel> [<option>...])
#
# Adds a test that runs `panelbench sim`. docs/sim.md describes the options.
function(panelbench_add_test)
  set(singles NAME TOP PANEL LINK MAPPING PATTERN FRAMES DURATION_MS)
  set(lists SOURCES INCLUDE_DIRS DEFINES PARAMETERS CLOCKS RESETS INPUTS SIGNALS VERILATOR_ARGS
            CHECK_ARGS)
  cmake_parse_arguments(PARSE_ARGV 0 arg "STRICT" "${singles}" "${lists}")
  # A module that is named TOP has been taken for the keyword.
  if(NOT DEFINED arg_TOP AND ";${ARGV};" MATCHES ";TOP;TOP;")
    set(arg_TOP TOP)
  endif()
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "panelbench_add_test: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  foreach(required NAME SOURCES TOP PANEL)
    if(NOT DEFINED arg_${required})
      message(FATAL_ERROR "panelbench_add_test: ${required} is missing")
    endif()
  endforeach()

  foreach(paths SOURCES INCLUDE_DIRS)
    list(TRANSFORM arg_${paths} PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ REGEX "^[^/$]")
  endforeach()
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${arg_PANEL})
    set(arg_PANEL ${CMAKE_CURRENT_SOURCE_DIR}/${arg_PANEL})
  endif()
  if(NOT arg_LINK)
    set(arg_LINK auto)
  endif()
  if(NOT arg_FRAMES)
    set(arg_FRAMES 1)
  endif()
  math(EXPR arg_FRAMES "${arg_FRAMES} + 2")

  # The top's own nets are offered beside its ports, or as many levels as --trace-depth asks for.
  set(depth 1)
  if("${arg_VERILATOR_ARGS}" MATCHES "--trace-depth;([0-9]+)")
    set(depth ${CMAKE_MATCH_1})
    string(REGEX REPLACE "--trace-depth;[0-9]+;?" "" arg_VERILATOR_ARGS "${arg_VERILATOR_ARGS}")
  endif()

  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${arg_NAME}.panelbench)
  set(sim ${arg_PANEL} ${arg_SOURCES} --as-simulator --depth=${depth} --png=${folder}/picture.png)
  set(options TOP LINK MAPPING PATTERN FRAMES DURATION_MS CLOCKS RESETS INPUTS PARAMETERS DEFINES
              SIGNALS VERILATOR_ARGS)
  set(flags top link mapping pattern frames duration-ms clock reset input param define signal
            verilator-arg)
  foreach(option flag IN ZIP_LISTS options flags)
    foreach(value ${arg_${option}})
      list(APPEND sim "--${flag}=${value}")
    endforeach()
  endforeach()
  list(TRANSFORM arg_INCLUDE_DIRS PREPEND --verilator-arg=-I)
  list(APPEND sim ${arg_INCLUDE_DIRS} ${arg_CHECK_ARGS})
  if(arg_STRICT)
    list(APPEND sim --strict)
  endif()

  find_program(PANELBENCH_VERILATOR verilator HINTS ENV VERILATOR_ROOT PATH_SUFFIXES bin REQUIRED)
  add_test(NAME ${arg_NAME} COMMAND ${CMAKE_COMMAND}
    -DPANELBENCH=$<TARGET_FILE:panelbench::panelbench> -DVERILATOR=${PANELBENCH_VERILATOR}
    -DCOMPILER=${CMAKE_CXX_COMPILER} -DMODELS=${CMAKE_BINARY_DIR}/panelbench-runtime
    -DFOLDER=${folder} "-DSIM=${sim}" -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/RunDesignTest.cmake)
endfunction()
