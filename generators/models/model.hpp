// What the random models share: their common keys, and turning letter ranks into records.
#pragma once

#include "generators/generator.hpp"

namespace nearmatch {

/// `n`, `sigma`, `records` and `seed`, followed by a model's own keys.
std::vector<Setting> model_settings(std::vector<Setting> own = {});

/// Throws InputError if the alphabet has fewer than sigma letters.
void require_room_in(Alphabet alphabet, std::uint64_t sigma);

/// The symbol for a letter rank below sigma. Small text alphabets are printable, beginning with ACGT and
/// the other amino acids; larger ones are the integers themselves.
Symbol symbol_of_rank(std::uint64_t rank, std::uint64_t sigma, Alphabet alphabet);

/// Collects `n` letters, given by rank, into `records` records of equal length.
class ModelText {
 public:
  /// Throws InputError if DNA is asked for with more than four letters.
  ModelText(const Request& request, std::uint64_t sigma);

  [[nodiscard]] std::size_t missing() const { return total_ - sequences_.size(); }
  /// Does nothing once the text is full.
  void add(std::uint64_t rank);
  Generated finish() &&;

 private:
  void open_record();

  Sequences sequences_;
  std::uint64_t sigma_;
  std::size_t total_;
  std::size_t records_;
  std::size_t record_end_ = 0;
};

}  // namespace nearmatch
