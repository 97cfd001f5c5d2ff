// Suffixes with a few edits, which are never spelt out: Lemma 2 of Thankachan et al. compares two of them in
// O(k) LCE queries. See universe.hpp for the paper.
#pragma once

#include <array>

#include "algorithms/index/lce.hpp"

namespace nearmatch {

struct Edit {
  enum class Kind : std::uint8_t { substitution, deletion, insertion };

  Index at;       ///< in the edited string
  Symbol letter;  ///< what is written there, unless this is a deletion
  Kind kind;
};

/// Edits are made from left to right, so none moves an earlier one.
struct EditedSuffix {
  static constexpr std::size_t most_edits = 4;

  Index start = 0;    ///< in the joined text
  bool is_x = false;  ///< its letters are the ones that a match counts
  bool is_y = false;  ///< it is looked for among the partners; a suffix can be both
  std::uint8_t cost = 0;
  std::array<Edit, most_edits> storage{};

  [[nodiscard]] std::span<const Edit> edits() const { return std::span(storage).first(cost); }
  [[nodiscard]] bool may_edit(Index at) const {
    return cost == 0 || at >= edits().back().at + (edits().back().kind == Edit::Kind::deletion ? 0 : 1);
  }
  [[nodiscard]] EditedSuffix with(Edit edit) const {
    EditedSuffix edited = *this;
    edited.storage[edited.cost++] = edit;
    return edited;
  }
  /// Deletions less insertions.
  [[nodiscard]] std::ptrdiff_t letters_lost() const;
};

/// The differences that two suffixes' edits stand for: substitutions at one place count once.
std::size_t joint_cost(const EditedSuffix& a, const EditedSuffix& b);

/// Reads edited suffixes. For their order a string ends with its first N or border.
class EditedText {
 public:
  explicit EditedText(JoinedText text);

  [[nodiscard]] const JoinedText& text() const { return lce_.text(); }
  [[nodiscard]] const SuffixArray& suffixes() const { return lce_.suffixes(); }

  [[nodiscard]] Symbol letter(const EditedSuffix& suffix, Index at) const { return piece(suffix, at).first; }
  [[nodiscard]] Index common_prefix(const EditedSuffix& a, const EditedSuffix& b) const {
    return compare(a, b).shared;
  }
  [[nodiscard]] bool less(const EditedSuffix& a, const EditedSuffix& b) const {
    return compare(a, b).is_less;
  }

  /// How many letters of x, before its edits, are matched by those of y. An edit beyond the common prefix can
  /// delete one more letter of x instead, so this exceeds F only by passing the end of x's record.
  [[nodiscard]] std::ptrdiff_t score(const EditedSuffix& x, const EditedSuffix& y) const {
    return common_prefix(x, y) + x.letters_lost();
  }

 private:
  /// Letters up to the next edit; or one written letter, of length 1 and no position.
  struct Piece {
    Symbol first;
    Index position;
    Index length;
  };
  struct Comparison {
    Index shared;
    bool is_less;
  };

  [[nodiscard]] Piece piece(const EditedSuffix& suffix, Index at) const;
  [[nodiscard]] Comparison compare(const EditedSuffix& a, const EditedSuffix& b) const;

  Lce lce_;
  std::vector<Index> letters_ahead_;  ///< up to the next N or border: a position's extension with itself
};

}  // namespace nearmatch
