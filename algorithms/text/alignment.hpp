#pragma once

#include <span>
#include <string>

#include "algorithms/text/alphabet.hpp"

namespace nearmatch {

/// The CIGAR, in M, I and D, of a cheapest alignment of the whole pattern to a prefix of the text.
/// Diagonal transitions: O(d m) time at worst for d edits, O(d^2) space.
std::string align_to_prefix(std::span<const Symbol> pattern, std::span<const Symbol> text, Alphabet alphabet);

}  // namespace nearmatch
