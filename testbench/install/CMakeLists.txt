panelbench_test_suite(install PROGRAM)
target_compile_definitions(install_test PRIVATE PANELBENCH_BUILD_FOLDER="${PROJECT_BINARY_DIR}")
add_dependencies(install_test panelbench_api)
