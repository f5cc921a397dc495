# Everything that `import` reads: models/import, and the readers in sources and datasheet.
panelbench_test_suite(import UNIT)
target_sources(import_test PRIVATE ../description/samples.cpp)
