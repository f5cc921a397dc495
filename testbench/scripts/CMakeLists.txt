foreach(name LayoutFaultsAreNamed SkipsAreExplained ADisabledTestFailsTheRun
             SetupNamesWhatIsMissing CmakeNamesWhatIsMissing)
  add_test(NAME scripts.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/script_tests ${name})
  set_tests_properties(scripts.${name} PROPERTIES LABELS scripts)
endforeach()
