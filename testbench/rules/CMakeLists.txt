panelbench_test_suite(rules UNIT)
