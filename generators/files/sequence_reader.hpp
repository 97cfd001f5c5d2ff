#pragma once

#include <optional>
#include <string>

#include "algorithms/text/sequences.hpp"
#include "generators/files/line_reader.hpp"

namespace nearmatch {

enum class Layout {
  fasta,
  fastq,
  plain,     ///< the whole file is one record; in the text alphabet its line ends are letters
  lines,     ///< each line is a record
  integers,  ///< each line is a record of blank-separated numbers
};

struct ReadOptions {
  Alphabet alphabet = Alphabet::dna;
  /// If unset, the first line decides between FASTA, FASTQ and `headerless`.
  std::optional<Layout> layout;
  Layout headerless = Layout::plain;
};

/// Streams the records of a sequence file. A name is its header's first word; a record without one is
/// named by its number, from 1. Throws InputError, naming the file and the line.
class SequenceReader {
 public:
  SequenceReader(const std::string& path, const ReadOptions& options);

  /// Adds the next record to `sequences`; false if there is none. FASTQ qualities are appended to
  /// `qualities`, one per letter.
  bool read(Sequences& sequences, std::string* qualities = nullptr);

  [[nodiscard]] Layout layout() const { return layout_; }
  [[nodiscard]] const std::string& name() const { return lines_.name(); }
  /// Where the last record began.
  [[nodiscard]] std::size_t record_line() const { return record_line_; }

 private:
  void advance() { line_ = lines_.next(); }
  void skip_blank_lines();
  void open_record(std::string_view header, Sequences& sequences);
  void add_letters(std::string_view line, Sequences& sequences);
  void add_word(std::string_view word, Sequences& sequences);
  void add_integers(std::string_view line, Sequences& sequences);
  [[nodiscard]] InputError bad_letter(char letter) const;

  void read_fasta(Sequences& sequences);
  void read_fastq(Sequences& sequences, std::string* qualities);
  void read_plain(Sequences& sequences);

  LineReader lines_;
  Layout layout_ = Layout::plain;
  std::optional<std::string_view> line_;  ///< the first line not yet used
  std::size_t records_ = 0;
  std::size_t record_line_ = 0;
};

/// Every record. Names may repeat, as those of reads do.
Sequences read_sequences(const std::string& path, const ReadOptions& options);

/// Every record of a file whose names will stand in the output, and so must differ. It must hold a letter.
Sequences read_reference(const std::string& path, Alphabet alphabet);

/// A file's name without its folder, compression suffix and extension: "data/chr1.fa.gz" gives "chr1".
std::string stem_of(const std::string& path);

}  // namespace nearmatch
