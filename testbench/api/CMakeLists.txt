panelbench_test_suite(api LIBRARIES panelbench::models)
