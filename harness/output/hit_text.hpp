// Hits as lines of SAM or TSV.
#pragma once

#include <string>

#include "algorithms/search/mapper/genome_index.hpp"
#include "algorithms/search/problem.hpp"

namespace nearmatch {

struct ReadBatch {
  Sequences reads;
  std::string qualities;  ///< one for each letter, or none
};

constexpr std::string_view hits_tsv_header = "#read\trecord\tposition\tstrand\tdistance\n";

/// Throws InputError for a genome that SAM cannot describe.
std::string sam_header(const GenomeIndex& genome);

/// These take hits in the mapper's order, and append to `text`.
void append_tsv(const GenomeIndex& genome, const ReadBatch& batch, std::span<const Hit> hits,
                std::string& text);

/// Each read gets a primary record, its best hit or an unmapped one, and then its other hits
/// as secondary records without SEQ and QUAL. Throws InputError for a name too long for SAM.
void append_sam(const GenomeIndex& genome, const ReadBatch& batch, std::span<const Hit> hits, Metric metric,
                std::string& text);

}  // namespace nearmatch
