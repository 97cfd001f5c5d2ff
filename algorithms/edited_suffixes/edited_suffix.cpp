#include "algorithms/edited_suffixes/edited_suffix.hpp"

namespace nearmatch {

std::ptrdiff_t EditedSuffix::letters_lost() const {
  return std::ranges::count(edits(), Edit::Kind::deletion, &Edit::kind) -
         std::ranges::count(edits(), Edit::Kind::insertion, &Edit::kind);
}

std::size_t joint_cost(const EditedSuffix& a, const EditedSuffix& b) {
  std::size_t cost = a.cost + b.cost;
  for (const Edit& one : a.edits()) {
    for (const Edit& other : b.edits()) {
      if (one.at == other.at && one.kind == Edit::Kind::substitution && other.kind == one.kind) --cost;
    }
  }
  return cost;
}

EditedText::EditedText(JoinedText text) : lce_(std::move(text)), letters_ahead_(lce_.text().size()) {
  for (Index position = lce_.text().size(); position-- > 0;) {
    if (lce_.text()[position] >= JoinedText::first_letter)
      letters_ahead_[position] = letters_ahead_[position + 1] + 1;
  }
}

EditedText::Piece EditedText::piece(const EditedSuffix& suffix, Index at) const {
  Index position = suffix.start + at;
  for (const Edit& edit : suffix.edits()) {
    if (at < edit.at) return {text()[position], position, edit.at - at};
    if (edit.kind == Edit::Kind::deletion) {
      ++position;
    } else if (at == edit.at) {
      return {edit.letter, 0, 1};
    } else if (edit.kind == Edit::Kind::insertion) {
      --position;
    }
  }
  return {text()[position], position, text().size()};
}

EditedText::Comparison EditedText::compare(const EditedSuffix& a, const EditedSuffix& b) const {
  for (Index shared = 0;;) {
    const Piece one = piece(a, shared);
    const Piece other = piece(b, shared);
    if (!JoinedText::match(one.first, other.first)) return {shared, one.first < other.first};
    const Index room = std::min(one.length, other.length);
    if (room == 1) {
      ++shared;
    } else {
      shared += std::min(room, one.position == other.position ? letters_ahead_[one.position]
                                                              : lce_(one.position, other.position));
    }
  }
}

}  // namespace nearmatch
