function(formal_test name file)
  add_test(NAME formal.${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/prove ${PROJECT_SOURCE_DIR}/rtl/${file} ${ARGN})
  set_tests_properties(formal.${name} PROPERTIES LABELS formal TIMEOUT 900)
endfunction()

formal_test(TimingAtOnePixel video/timing_generator.v PIXELS 1)
formal_test(TimingAtTwoPixels video/timing_generator.v PIXELS 2)
formal_test(PowerOrder control/power_sequencer.v CLOCKS_PER_MS 4)

# The proofs can fail.
formal_test(ALongLineIsRefuted video/timing_generator.v PIXELS 1 "s/? 13'd2 :/? 13'd1 :/")
formal_test(ASkippedStepIsRefuted control/power_sequencer.v CLOCKS_PER_MS 4
            "s/enter(DARK,/enter(PWM_STOPPED,/")
formal_test(AForgottenOffTimeIsRefuted control/power_sequencer.v CLOCKS_PER_MS 4
            "s/if (reset_i) enter(OFF, off_ms_i)/if (reset_i) enter(OFF, 0)/")
