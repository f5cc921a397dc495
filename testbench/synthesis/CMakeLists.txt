foreach(design "lvds_tester;CHANNELS;2" "edp_tester;LANES;2" "lvds_serialiser;LANES;4")
  list(GET design 0 top)
  add_test(NAME synthesis.${top} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/no_latches ${design})
endforeach()
