#include <gmock/gmock.h>

// SystemC's library refers to this, but its main() is not used: a bench starts the kernel itself.
extern "C" int sc_main(int /*argc*/, char** /*argv*/) { return 1; }

int main(int argc, char** argv) {
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
