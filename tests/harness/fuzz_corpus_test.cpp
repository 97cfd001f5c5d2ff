// Replays the fuzzers' seeds, which must be accepted, and their past findings, which must do no harm.
#include <gmock/gmock.h>

#include "harness/system/digest.hpp"
#include "tests/support/fuzz_targets.hpp"

namespace nearmatch {
namespace {

TEST(FuzzCorpus, SeedsAreAcceptedAndFindingsStayFixed) {
  for (const auto& [name, target] : fuzz_targets) {
    std::size_t seeds = 0;
    for (const auto& file : std::filesystem::directory_iterator(std::filesystem::path(FUZZ_CORPUS) / name)) {
      SCOPED_TRACE(file.path());
      const bool is_seed = file.path().filename().string().starts_with("seed");
      EXPECT_TRUE(target(read_file(file.path())) || !is_seed);
      seeds += is_seed ? 1 : 0;
    }
    EXPECT_GT(seeds, 0U) << name;
  }
}

}  // namespace
}  // namespace nearmatch
