# What a panel is and does. Nothing here may use rtl/, sim/ or Verilator.
add_library(panelbench_models STATIC)
panelbench_own_code(panelbench_models)
panelbench_folder_sources(panelbench_models
  . common description edid pasted sources datasheet import
  findings patterns receiver receiver/edp meter power rules)
target_link_libraries(panelbench_models PUBLIC fmt::fmt PRIVATE tomlplusplus::tomlplusplus)
panelbench_add_subfolders()
