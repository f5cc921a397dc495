find_package(pugixml REQUIRED)

add_library(panelbench_design STATIC)
panelbench_own_code(panelbench_design)
panelbench_folder_sources(panelbench_design ../design)
target_link_libraries(panelbench_design PUBLIC panelbench_io PRIVATE pugixml::pugixml)
target_link_libraries(panelbench PRIVATE panelbench_design)
