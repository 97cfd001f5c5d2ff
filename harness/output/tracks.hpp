// Mappability tracks.
#pragma once

#include <cstdint>
#include <span>

#include "algorithms/text/sequences.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {

/// Frequencies for some consecutive records of a genome.
struct Track {
  const Sequences& genome;
  std::span<const std::uint32_t> frequencies;  ///< by position in `genome`
  std::size_t first_record;
  std::size_t end_record;
  bool as_mappability;  ///< show 1 / frequency

  /// Calls `visit(begin, end, frequency)` on each run of one non-zero value, counting from the record's
  /// start.
  template <class Visit>
  void for_each_run(std::size_t record, Visit visit) const {
    const auto values = frequencies.subspan(genome.start(record), genome.length(record));
    for (std::size_t begin = 0, end = 0; begin < values.size(); begin = end) {
      while (end < values.size() && values[end] == values[begin]) ++end;
      if (values[begin] != 0) visit(begin, end, values[begin]);
    }
  }
};

void write_bedgraph(const Track& track, OutputFile& out);
void write_wig(const Track& track, OutputFile& out);
void write_txt(const Track& track, OutputFile& out);
/// Saturates at 65,535, and returns how many values were above it.
std::size_t write_raw16(const Track& track, OutputFile& out);
void write_raw32(const Track& track, OutputFile& out);
/// Throws InputError for a record of 2^32 letters or more.
void write_bigwig(const Track& track, OutputFile& out);

}  // namespace nearmatch
