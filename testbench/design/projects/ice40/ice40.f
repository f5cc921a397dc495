// Parallel video in SystemVerilog, which starts late and takes its colours from a file.
+define+START_BITS=17
rtl/ice40_top.sv
rtl/ice40_timing.sv
ice40.pcf
