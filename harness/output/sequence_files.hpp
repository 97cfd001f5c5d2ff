#pragma once

#include "algorithms/text/sequences.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {

/// Whether every symbol is a character that can stand in a FASTA line.
bool is_printable(const Sequences& sequences);

/// These two throw InputError unless `is_printable`.
void write_fasta(const Sequences& sequences, OutputFile& out);
/// Every quality is 'I'.
void write_fastq(const Sequences& sequences, OutputFile& out);

/// A line for each record. Throws InputError for symbols past 255.
void write_plain(const Sequences& sequences, OutputFile& out);
/// A line of numbers for each record.
void write_integers(const Sequences& sequences, OutputFile& out);

}  // namespace nearmatch
