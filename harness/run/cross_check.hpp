// The verdicts that digests alone can give.
#pragma once

#include <span>
#include <vector>

#include "harness/results/record.hpp"

namespace nearmatch {

/// The records of each instance, instances in order of first appearance.
std::vector<std::vector<Record*>> group_by_instance(std::vector<Record>& records);

/// Sets the check of one instance's finished exact jobs. The answer that counts is naive's, or else the one
/// that most algorithms gave. A job agrees if it has that answer and a different algorithm has it too.
/// Returns a job with that answer; after a tie all disagree, and it returns the first.
const Record* cross_check(std::span<Record* const> instance);

}  // namespace nearmatch
