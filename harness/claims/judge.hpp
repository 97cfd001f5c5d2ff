#pragma once

#include "harness/claims/claim.hpp"
#include "harness/results/record.hpp"

namespace nearmatch {

enum class Verdict { holds, fails, inconclusive };

std::string name_of(Verdict verdict);

struct Judgement {
  Verdict verdict;
  std::string evidence;
};

/// A time counts as the range of its samples, and a timeout as anything from the limit up; a case is
/// decided only if its whole range is on one side. Growth is the slope of log measure over log formula,
/// decided only if its 95% interval is. Jobs that disagree are no evidence.
Judgement judge(const Claim& claim, const std::vector<Record>& records);

}  // namespace nearmatch
