#pragma once

#include <cstdint>
#include <string_view>

namespace nearmatch {

enum class Alphabet : std::uint8_t {
  dna,   ///< codes 0 to 4 for A, C, G, T and N. N mismatches everything, N included.
  text,  ///< bytes or integers, equal or not; one strand
};

using Symbol = std::uint32_t;

constexpr Symbol dna_n = 4;
constexpr std::string_view dna_letters = "ACGTN";
/// What `encode_dna` gives for a character that is no IUPAC nucleotide code.
constexpr std::uint8_t not_dna = 0x80;

constexpr std::uint8_t encode_dna(char letter) {
  const char upper = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  if (const auto code = dna_letters.find(upper == 'U' ? 'T' : upper); code != std::string_view::npos) {
    return static_cast<std::uint8_t>(code);
  }
  return std::string_view("RYSWKMBDHV").find(upper) == std::string_view::npos ? not_dna : dna_n;
}

constexpr Symbol complement(Symbol base) { return base == dna_n ? dna_n : 3 - base; }

constexpr bool matches(Alphabet alphabet, Symbol a, Symbol b) {
  return a == b && (alphabet == Alphabet::text || a != dna_n);
}

constexpr std::string_view name_of(Alphabet alphabet) { return alphabet == Alphabet::dna ? "dna" : "text"; }
constexpr Alphabet alphabet_named(std::string_view name) {
  return name == "dna" ? Alphabet::dna : Alphabet::text;
}

}  // namespace nearmatch
