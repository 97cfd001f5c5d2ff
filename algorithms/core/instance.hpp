#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "algorithms/core/settings.hpp"
#include "algorithms/text/sequences.hpp"

namespace nearmatch {

/// Where a simulated read was cut from its source, and what was done to it.
struct Origin {
  std::uint64_t record = 0;
  std::uint64_t position = 0;  ///< leftmost letter, on the forward strand
  std::uint64_t reverse = 0;   ///< 1 if the read is the reverse complement
  std::uint64_t substitutions = 0;
  std::uint64_t indels = 0;
};

/// What a generator knows about its output. Answers are judged against it; plug-ins never see it.
struct Truth {
  std::vector<Origin> origins;  ///< one per query, or none
  std::string tree;             ///< Newick, if the text's records evolved along a tree
};

/// One case of any problem. The shape is shared so that storing, shrinking and property tests are too.
struct Instance {
  Sequences text;
  Sequences queries;  ///< patterns, or a second sequence; no records if the problem takes none
  Settings parameters;
  Truth truth;
};

}  // namespace nearmatch
