target_link_libraries(panelbench_bench PRIVATE ${CMAKE_DL_LIBS})

# bitstream-<board> builds PANELBENCH_PANEL for that board, into bitstreams/ in the build folder.
set(PANELBENCH_PANEL B156XTN02.0 CACHE STRING "The panel that the bitstream-<board> targets drive")
file(GLOB board_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/boards/*/board.toml)
foreach(board_file ${board_files})
  cmake_path(GET board_file PARENT_PATH board_folder)
  cmake_path(GET board_folder FILENAME board)
  add_custom_target(bitstream-${board}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/bitstreams
    COMMAND panelbench build ${PANELBENCH_PANEL} --board ${board} -o ${PROJECT_BINARY_DIR}/bitstreams
    USES_TERMINAL VERBATIM)
endforeach()
