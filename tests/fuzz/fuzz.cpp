// libFuzzer's entry point. scripts/fuzz names the target in NEARMATCH_FUZZ_TARGET.
#include <cstdint>
#include <cstdlib>

#include "tests/support/fuzz_targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("NEARMATCH_FUZZ_TARGET");
  nearmatch::fuzz_targets.at(name == nullptr ? "sequences"
                                             : name)({reinterpret_cast<const char*>(data), size});
  return 0;
}
