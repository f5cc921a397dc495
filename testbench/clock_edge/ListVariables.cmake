# Writes <MODEL>_variables.h, whose for_each_variable() visits every port, wire, register and memory
# of a Verilated model. Verilator's own variables are left out.
file(READ ${FOLDER}/${MODEL}___024root.h header)
string(REPLACE ";" "" header "${header}")
string(REGEX REPLACE "VL_(IN|OUT)[0-9W]*\\(([a-z0-9_]+),([0-9]+),([0-9]+)[^\n]*" "/*\\3:\\4*/ \\2"
       header "${header}")
string(REGEX MATCHALL "/\\*[0-9]+:[0-9]+\\*/(, [0-9]+>)? [a-z][A-Za-z0-9_]*" variables "${header}")
list(TRANSFORM variables REPLACE "/\\*([0-9]+):([0-9]+).* ([A-Za-z0-9_]+)"
     "  visit(\"\\3\", root.\\3, \\1 - \\2 + 1)")
list(JOIN variables ";\n" visits)
file(WRITE ${MODEL}_variables.h "#pragma once
#include \"${MODEL}.h\"
#include \"${MODEL}___024root.h\"
template <typename Visit>
void for_each_variable(${MODEL}___024root& root, Visit& visit) {
${visits};
}
")
