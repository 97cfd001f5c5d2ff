// Pairwise distances as a table, a matrix or a tree.
#pragma once

#include "algorithms/distances/acs.hpp"
#include "algorithms/distances/tree.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {

/// An undefined distance is NA.
void write_distance_table(const std::vector<PairDistance>& pairs, const std::vector<std::string>& names,
                          OutputFile& out);

/// Distinct names that PHYLIP's programs take: at most ten characters of ASCII, and none of ( ) [ ] : ; , or
/// a quote. Those that already are such stay as they are; the others are cut and, if need be, end in ~1, ~2,
/// ...
std::vector<std::string> phylip_names(const std::vector<std::string>& names);

/// A square matrix, a row to a line. A blank follows each name, so that relaxed readers take it too.
void write_phylip(const DistanceMatrix& matrix, const std::vector<std::string>& names, OutputFile& out);

}  // namespace nearmatch
