# What another project gets, by FetchContent or from an installation.
add_executable(panelbench::panelbench ALIAS panelbench)
include(${CMAKE_CURRENT_LIST_DIR}/AddTest.cmake)
if(NOT PROJECT_IS_TOP_LEVEL)
  set(panelbench_RTL_DIR ${PROJECT_SOURCE_DIR}/rtl CACHE INTERNAL "panelbench's Verilog")
endif()

option(PANELBENCH_INSTALL "Make the rules that install panelbench" ${PROJECT_IS_TOP_LEVEL})
if(NOT PANELBENCH_INSTALL)
  return()
endif()

# The program finds its data at ../share/panelbench, laid out as in the checkout, so these two
# folders are not GNUInstallDirs' to move.
set(data share/panelbench)
set_property(TARGET panelbench PROPERTY INTERFACE_INCLUDE_DIRECTORIES "")
install(TARGETS panelbench EXPORT panelbenchTargets RUNTIME DESTINATION bin)
install(TARGETS panelbench_api EXPORT panelbenchTargets LIBRARY DESTINATION lib)
install(DIRECTORY sim/api/include/ DESTINATION include)
install(DIRECTORY rtl DESTINATION ${data})
install(DIRECTORY sim/board/driver DESTINATION ${data}/sim/board)
install(DIRECTORY sim/design/driver DESTINATION ${data}/sim/design)
install(DIRECTORY sim/primitives sim/timers DESTINATION ${data}/sim)
install(PROGRAMS scripts/ecp5-tools DESTINATION ${data}/scripts)
install(FILES cmake/AddTest.cmake cmake/RunDesignTest.cmake DESTINATION ${data}/cmake)
install(FILES panelbench.core DESTINATION ${data})
install(DIRECTORY docs DESTINATION share/doc/panelbench)
install(FILES README.md DESTINATION share/doc/panelbench OPTIONAL)

include(CMakePackageConfigHelpers)
set(package lib/cmake/panelbench)
configure_package_config_file(cmake/panelbenchConfig.cmake.in package/panelbenchConfig.cmake
                              INSTALL_DESTINATION ${package} PATH_VARS data)
# A project of any word size can use the program.
write_basic_package_version_file(package/panelbenchConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package})
install(EXPORT panelbenchTargets NAMESPACE panelbench:: DESTINATION ${package})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The panelbench project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Simulates a Verilog test-pattern generator, or reads a waveform of any other,
and judges the LVDS, eDP or parallel video against a panel's datasheet.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # `run` and `check` need none of these; `sim`, `build` and --window do.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "verilator (>= 5.006), g++, make, yosys, nextpnr-ice40, fpga-icestorm, python3-venv, openfpgaloader, libsdl2-2.0-0")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.25), gtkwave, ghdl, poppler-utils, device-tree-compiler")
  include(CPack)
endif()
