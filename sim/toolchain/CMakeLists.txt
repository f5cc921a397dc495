# A program that is not installed finds the RTL in its checkout, and keeps its cache beside itself.
set_source_files_properties(data_folder.cpp TARGET_DIRECTORY panelbench_io PROPERTIES
  COMPILE_DEFINITIONS
  "PANELBENCH_CHECKOUT=\"${PROJECT_SOURCE_DIR}\";PANELBENCH_BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\"")
target_link_libraries(panelbench_io PRIVATE ${CMAKE_DL_LIBS})
