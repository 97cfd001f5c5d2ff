// Highway's shared library calibrates a benchmark timer whenever it is loaded. We never use that timer;
// calibrating costs every process milliseconds, and ends it under Valgrind where RDTSCP is hidden.
// A definition in the program takes precedence over the library's.
#include <cstdint>

namespace hwy::platform {

std::uint64_t TimerResolution() { return 1; }

}  // namespace hwy::platform
