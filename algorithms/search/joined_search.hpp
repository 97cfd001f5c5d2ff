// What the papers' indexes share: they see the records as one JoinedText, and one strand of one pattern at
// a time. All of them count `searches`, so that their other counters can be read per search.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "algorithms/search/problem.hpp"
#include "algorithms/text/joined_text.hpp"

namespace nearmatch {

/// The papers, for a registration.
std::string crochemore_langiu_rahman(std::string_view part);
std::string crochemore_tischler(std::string_view part);
std::string chen_wu(std::string_view part);

/// For the `refuses` of an index that is built for one pattern length.
std::optional<std::string> refuse_mixed_lengths(const Instance& instance, const Settings& options);

class JoinedSearch : public Solver<Search> {
 public:
  void build(const Input& input, Context& context) final;
  Output query(const Input& input, Context& context) final;

 protected:
  /// One strand of one pattern, and where its results go.
  class Query {
   public:
    Query(const JoinedSearch& search, const Input& input, Hit strand, std::span<const Symbol> letters,
          Output& hits, Counters& counters);

    /// In the joined text's letters; never empty.
    [[nodiscard]] std::span<const Symbol> pattern() const { return pattern_; }
    [[nodiscard]] Index m() const { return static_cast<Index>(pattern_.size()); }
    /// At most m.
    [[nodiscard]] Index k() const { return std::min<std::size_t>(input_.k, m()); }
    [[nodiscard]] bool reports(Index distance) const { return input_.reports(distance); }

    /// Drops a window that is not inside one record, and a distance that was not asked for.
    void report(std::size_t start, Index distance);
    /// The same for a window that starts at `start` in the reversed text.
    void report_reversed(std::size_t start, Index distance);
    void count(const char* counter, std::size_t amount) { counters_[counter] += static_cast<double>(amount); }

   private:
    const std::vector<Index>& starts_;
    const Input& input_;
    Hit strand_;
    std::vector<Symbol> pattern_;
    Output& hits_;
    Counters& counters_;
  };

  virtual void index(JoinedText text, Context& context) = 0;
  /// Follows `index`, and is called again before a pattern of another length.
  virtual void fit(Index /*m*/, Index /*k*/) {}
  virtual void find(Query& query) = 0;

 private:
  void fit_to(std::size_t m, std::size_t k);

  /// Each symbol once. It encodes patterns, so that a self-index need not keep the text.
  JoinedText alphabet_;
  std::vector<Index> starts_;  ///< of each record, then of the sentinel
  std::pair<Index, Index> fitted_;
};

}  // namespace nearmatch
