// The file that `nearmatch index` writes. docs/formats.md has its layout.
#pragma once

#include <span>
#include <string>

#include "algorithms/search/mapper/genome_index.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {

void write_index(const GenomeIndex& index, OutputFile& out);

/// Whether a file is meant to be an index, by how it begins. Reads nothing from a pipe.
bool is_index_file(const std::string& path);

/// Maps the file into memory and checks all of it. Throws InputError if it is truncated, damaged or newer.
GenomeIndex open_index(const std::string& path);
/// The same for bytes, aligned to 8, that `owner` keeps alive. `name` is for messages.
GenomeIndex read_index(std::span<const std::byte> bytes, std::shared_ptr<const void> owner,
                       const std::string& name);

}  // namespace nearmatch
