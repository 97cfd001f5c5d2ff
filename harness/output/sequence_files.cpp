#include "harness/output/sequence_files.hpp"

#include <fmt/format.h>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t fasta_line_length = 70;

void require(bool fits) {
  if (!fits) throw InputError("these symbols cannot be written as letters; use --format integers");
}

}  // namespace

bool is_printable(const Sequences& sequences) {
  return sequences.alphabet() == Alphabet::dna ||
         std::ranges::all_of(sequences.distinct_symbols(), [](Symbol symbol) {
           return symbol > ' ' && symbol <= '~' &&
                  std::string_view(">;@+").find(static_cast<char>(symbol)) == std::string_view::npos;
         });
}

void write_fasta(const Sequences& sequences, OutputFile& out) {
  require(is_printable(sequences));
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    out.print(">{}\n", sequences.name(record));
    const std::string letters = sequences.letters(record);
    for (std::size_t done = 0; done < letters.size(); done += fasta_line_length) {
      out.write(std::string_view(letters).substr(done, fasta_line_length));
      out.write("\n");
    }
  }
}

void write_fastq(const Sequences& sequences, OutputFile& out) {
  require(is_printable(sequences));
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    out.print("@{}\n{}\n+\n{}\n", sequences.name(record), sequences.letters(record),
              std::string(sequences.length(record), 'I'));
  }
}

void write_plain(const Sequences& sequences, OutputFile& out) {
  require(!sequences.is_wide());
  for (std::size_t record = 0; record < sequences.records(); ++record)
    out.print("{}\n", sequences.letters(record));
}

void write_integers(const Sequences& sequences, OutputFile& out) {
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    out.print("{}\n", fmt::join(sequences.symbols(record), " "));
  }
}

}  // namespace nearmatch
