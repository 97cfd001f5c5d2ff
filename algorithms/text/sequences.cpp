#include "algorithms/text/sequences.hpp"

#include <array>

#include "algorithms/core/error.hpp"

namespace nearmatch {

Sequences::Sequences(Alphabet alphabet, std::initializer_list<std::string_view> records)
    : alphabet_(alphabet) {
  for (const std::string_view record : records) {
    add_record(std::to_string(names_.size()));
    for (const char letter : record) {
      if (alphabet == Alphabet::dna && encode_dna(letter) == not_dna)
        throw InputError("'{}' is not DNA", letter);
      push_back(alphabet == Alphabet::dna ? encode_dna(letter) : static_cast<std::uint8_t>(letter));
    }
  }
}

std::vector<Symbol> Sequences::symbols(std::size_t record) const {
  if (is_wide()) return {wide_.data() + start(record), wide_.data() + end(record)};
  return {bytes_.data() + start(record), bytes_.data() + end(record)};
}

std::string Sequences::letters(std::size_t record) const {
  std::string letters(bytes_.data() + start(record), bytes_.data() + end(record));
  if (alphabet_ == Alphabet::dna) {
    for (char& letter : letters) letter = dna_letters[letter];
  }
  return letters;
}

std::vector<Symbol> Sequences::distinct_symbols() const {
  std::vector<Symbol> symbols = wide_;
  std::ranges::sort(symbols);
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());

  std::array<bool, 256> seen{};
  for (const std::uint8_t byte : bytes_) seen[byte] = true;
  for (Symbol byte = 0; byte < seen.size(); ++byte) {
    if (seen[byte]) symbols.push_back(byte);
  }
  return symbols;
}

void Sequences::add_record(std::string name) {
  names_.push_back(std::move(name));
  starts_.push_back(size());
}

void Sequences::add_record(std::string name, std::span<const Symbol> symbols) {
  add_record(std::move(name));
  for (const Symbol symbol : symbols) push_back(symbol);
}

void Sequences::push_back(Symbol symbol) {
  if (symbol <= UINT8_MAX && !is_wide()) {
    bytes_.push_back(static_cast<std::uint8_t>(symbol));
  } else {
    if (!is_wide()) {
      wide_.assign(bytes_.begin(), bytes_.end());
      bytes_ = LargeVector<std::uint8_t>();
    }
    wide_.push_back(symbol);
  }
  ++starts_.back();
}

void Sequences::append(const Sequences& other, std::size_t begin, std::size_t end) {
  if (is_wide() || other.is_wide()) {
    for (std::size_t position = begin; position < end; ++position) push_back(other[position]);
  } else {
    const auto room = grow(end - begin);
    std::ranges::copy(other.bytes().subspan(begin, end - begin), room.begin());
  }
}

std::span<std::uint8_t> Sequences::grow(std::size_t count) {
  bytes_.resize(bytes_.size() + count);
  starts_.back() += count;
  return std::span(bytes_).last(count);
}

std::vector<Symbol> reverse_complement(std::span<const Symbol> bases) {
  std::vector<Symbol> result(bases.size());
  std::transform(bases.rbegin(), bases.rend(), result.begin(), complement);
  return result;
}

}  // namespace nearmatch
