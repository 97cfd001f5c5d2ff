#include "algorithms/text/alignment.hpp"

#include <algorithm>
#include <vector>

namespace nearmatch {
namespace {

/// How far into the pattern some edits get on one diagonal, and the last of them.
struct Reach {
  std::ptrdiff_t letters = -1;  ///< -1 if they do not get onto it
  std::ptrdiff_t after_edit = 0;
  char edit = 'M';
};

class Aligner {
 public:
  Aligner(std::span<const Symbol> pattern, std::span<const Symbol> text, Alphabet alphabet)
      : pattern_(pattern), text_(text), alphabet_(alphabet) {}

  std::string run() {
    for (std::ptrdiff_t edits = 0;; ++edits) {
      for (std::ptrdiff_t diagonal = -edits; diagonal <= edits; ++diagonal)
        reaches_.push_back(advance(edits, diagonal));
      std::ptrdiff_t best = edits + 1;
      for (std::ptrdiff_t diagonal = -edits; diagonal <= edits; ++diagonal) {
        if (at(edits, diagonal).letters == std::ssize(pattern_) && std::abs(diagonal) < std::abs(best))
          best = diagonal;
      }
      if (best <= edits) return trace_back(edits, best);
    }
  }

 private:
  /// A diagonal is the text's position less the pattern's.
  [[nodiscard]] Reach at(std::ptrdiff_t edits, std::ptrdiff_t diagonal) const {
    return std::abs(diagonal) > edits ? Reach{} : reaches_[edits * edits + edits + diagonal];
  }

  [[nodiscard]] Reach advance(std::ptrdiff_t edits, std::ptrdiff_t diagonal) const {
    Reach reach{edits == 0 ? 0 : -1};
    const auto consider = [&](char edit, std::ptrdiff_t from_diagonal, std::ptrdiff_t letters_used) {
      const std::ptrdiff_t before = at(edits - 1, from_diagonal).letters;
      const std::ptrdiff_t after = before + letters_used;
      if (before >= 0 && after > reach.letters && after + diagonal <= std::ssize(text_))
        reach = {after, after, edit};
    };
    consider('M', diagonal, 1);
    consider('I', diagonal + 1, 1);
    consider('D', diagonal - 1, 0);
    while (reach.letters >= 0 && reach.letters < std::ssize(pattern_) &&
           reach.letters + diagonal < std::ssize(text_) &&
           matches(alphabet_, pattern_[reach.letters], text_[reach.letters + diagonal])) {
      ++reach.letters;
    }
    return reach;
  }

  [[nodiscard]] std::string trace_back(std::ptrdiff_t edits, std::ptrdiff_t diagonal) const {
    std::vector<std::pair<char, std::ptrdiff_t>> runs;
    const auto add = [&](char operation, std::ptrdiff_t length) {
      if (length == 0) return;
      if (runs.empty() || runs.back().first != operation) runs.emplace_back(operation, 0);
      runs.back().second += length;
    };
    for (; edits >= 0; --edits) {
      const Reach reach = at(edits, diagonal);
      add('M', reach.letters - reach.after_edit);
      add(reach.edit, edits > 0 ? 1 : 0);
      diagonal += reach.edit == 'I' ? 1 : reach.edit == 'D' ? -1 : 0;
    }
    std::string cigar;
    std::ranges::reverse(runs);
    for (const auto& [operation, length] : runs) cigar.append(std::to_string(length)).push_back(operation);
    return cigar;
  }

  std::span<const Symbol> pattern_;
  std::span<const Symbol> text_;
  Alphabet alphabet_;
  std::vector<Reach> reaches_;
};

}  // namespace

std::string align_to_prefix(std::span<const Symbol> pattern, std::span<const Symbol> text,
                            Alphabet alphabet) {
  return Aligner(pattern, text, alphabet).run();
}

}  // namespace nearmatch
