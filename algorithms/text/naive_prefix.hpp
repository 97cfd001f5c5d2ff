// F(A, B) as defined, for the naive plug-ins and no others: the largest l <= |A| such that A[0, l) is within
// k of a prefix of B. Under Hamming distance that prefix is equally long; under edits it may be any, even
// empty.
#pragma once

#include <span>

#include "algorithms/text/alphabet.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

/// O(F) time under Hamming distance, O(kF) under edits.
std::size_t naive_prefix(std::span<const Symbol> a, std::span<const Symbol> b, std::size_t k, Metric metric,
                         Alphabet alphabet);

}  // namespace nearmatch
