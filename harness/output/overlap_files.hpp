// Overlaps as a table or as PAF.
#pragma once

#include "algorithms/overlaps/problem.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {

/// The reads as given, to which it adds on request their reverse complements, in the same order.
class OrientedReads {
 public:
  OrientedReads(Sequences& reads, bool both_strands);

  [[nodiscard]] const Sequences& all() const { return all_; }
  [[nodiscard]] bool has_both_strands() const { return all_.records() > given_; }
  [[nodiscard]] bool is_reverse(std::size_t record) const { return record >= given_; }
  /// The read as given that a record stands for.
  [[nodiscard]] std::size_t read(std::size_t record) const { return record % given_; }

 private:
  const Sequences& all_;
  std::size_t given_;
};

/// With both strands, two more columns give each read's strand, and y counts along a's.
void write_overlap_table(const Overlaps::Output& overlaps, const OrientedReads& reads, OutputFile& out);

/// Read a is the query and read b the target, with a cheapest alignment in the tags NM and cg.
void write_paf(const Overlaps::Output& overlaps, const OrientedReads& reads, Metric metric, OutputFile& out);

}  // namespace nearmatch
