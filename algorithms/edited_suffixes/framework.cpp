#include "algorithms/edited_suffixes/framework.hpp"

#include <fmt/core.h>

#include <unordered_map>

namespace nearmatch {
namespace {

/// A string of a part, listed under one subset phi of its substituted positions.
struct Member {
  std::array<Index, EditedSuffix::most_edits> phi;  ///< each position plus 1, then zeros
  std::size_t rank;

  auto operator<=>(const Member&) const = default;
};

/// Cuts parts into sets.
class SetMaker {
 public:
  SetMaker(std::size_t k, const std::function<void(const Framework::Set&)>& visit) : k_(k), visit_(visit) {}

  void cut(const Part& part) {
    members_.clear();
    for (std::size_t rank = 0; rank < part.size(); ++rank) members_.push_back({{}, rank});
    visit_sets(part, members_, 0);

    members_.clear();
    for (std::size_t rank = 0; rank < part.size(); ++rank) list_subsets(part[rank].edits(), {{}, rank}, 0);
    std::ranges::sort(members_);
    for (auto first = members_.begin(), last = first; first != members_.end(); first = last) {
      while (last != members_.end() && last->phi == first->phi) ++last;
      visit_sets(part, {first, last}, first->phi.size() - std::ranges::count(first->phi, 0));
    }
  }

 private:
  /// Each way to add some of `edits` to a phi that has `size` positions.
  void list_subsets(std::span<const Edit> edits, Member member, std::size_t size) {
    for (std::size_t i = 0; i < edits.size(); ++i) {
      if (edits[i].kind != Edit::Kind::substitution) continue;
      member.phi[size] = edits[i].at + 1;
      members_.push_back(member);
      list_subsets(edits.subspan(i + 1), member, size + 1);
    }
  }

  void visit_sets(const Part& part, std::span<const Member> members, std::size_t phi_size) {
    for (std::size_t h = phi_size; h <= k_ && members.size() > 1; ++h) {
      set_.xs.clear();
      set_.ys.clear();
      for (const Member& member : members) {
        const EditedSuffix& suffix = part[member.rank];
        if (suffix.is_x && suffix.cost == h) set_.xs.push_back({&suffix, set_.ys.size()});
        if (suffix.is_y && h + suffix.cost <= k_ + phi_size) set_.ys.push_back(&suffix);
      }
      if (!set_.xs.empty() && !set_.ys.empty()) visit_(set_);
    }
  }

  std::size_t k_;
  const std::function<void(const Framework::Set&)>& visit_;
  std::vector<Member> members_;
  Framework::Set set_;
};

}  // namespace

Plugin edited_suffixes_plugin(std::string summary, std::string_view section, bool reports_pairs) {
  return {
      .name = "edited-suffixes",
      .summary = std::move(summary),
      .source = fmt::format(
          "Thankachan, Aluru, Chockalingam and Aluru, \"Algorithmic framework for approximate matching "
          "under bounded edits with applications to sequence analysis\", section {}",
          section),
      .time =
          reports_pairs ? "O((n log n + P) log^k n) for P matching pairs of suffixes" : "O(n log^(k+1) n)",
      .space = reports_pairs ? "O(n + occ)" : "O(n)",
      .supports = {up_to("k", EditedSuffix::most_edits)},
      .options = {Setting::choice("sorting",
                                  "order each part by merging, as in section 3.3, or by sorting it anew",
                                  {"merging", "comparison"})},
  };
}

Framework::Framework(JoinedText text, std::size_t k, Metric metric, const Choice& is_x, const Choice& is_y)
    : edited_(std::move(text)), k_(k), metric_(metric) {
  const JoinedText& joined = edited_.text();
  for (Index record = 0; record < joined.records(); ++record) {
    for (Index position = joined.start(record); position <= joined.end(record); ++position) {
      records_.push_back(record);
      rests_.push_back(joined.end(record) - position);
    }
  }
  for (const Index start : std::span(edited_.suffixes().position).subspan(1)) {
    const Index record = records_[start];
    const Index offset = start - joined.start(record);
    const Index length = offset + rest(start);
    const EditedSuffix suffix{start, is_x(record, offset, length), is_y(record, offset, length)};
    if (suffix.is_x || suffix.is_y) suffixes_.push_back(suffix);
  }
}

void Framework::for_each_set(Context& context, const std::function<void(const Set&)>& visit) const {
  const bool merges = context.options.string("sorting") == "merging";
  SetMaker sets(k_, visit);
  const Universe::Tally tally =
      Universe(edited_, k_, metric_, merges ? Universe::Sorting::merging : Universe::Sorting::comparison)
          .for_each_part(suffixes_, [&](const Part& part) { sets.cut(part); });
  context.counters["suffixes"] += static_cast<double>(suffixes_.size());
  context.counters["universe"] += static_cast<double>(tally.entries);
  context.counters["parts"] += static_cast<double>(tally.parts);
  context.counters["most_held"] += static_cast<double>(tally.most_held);
  context.counters["comparisons"] += static_cast<double>(tally.comparisons);
}

std::vector<Framework::Pair> Framework::pairs(Context& context, Index length,
                                              const std::function<bool(const Pair&)>& wanted) const {
  std::vector<Pair> found;
  std::unordered_map<std::uint64_t, std::size_t> place_of;
  std::size_t reports = 0;
  const auto try_pair = [&](const EditedSuffix& x, const EditedSuffix& y) {
    const std::ptrdiff_t score = std::min<std::ptrdiff_t>(edited_.score(x, y), rest(x.start));
    if (score < (length == whole ? rest(x.start) : length)) return false;
    ++reports;
    const Index a = records_[x.start];
    const Index b = records_[y.start];
    const Pair pair{a,
                    x.start - edited_.text().start(a),
                    b,
                    y.start - edited_.text().start(b),
                    static_cast<Index>(score),
                    static_cast<Index>(joint_cost(x, y))};
    if (!wanted(pair)) return true;
    const auto [entry, is_new] = place_of.try_emplace(std::uint64_t{x.start} << 32 | y.start, found.size());
    if (is_new) found.push_back(pair);
    Pair& best = found[entry->second];
    best.length = std::max(best.length, pair.length);
    best.cost = std::min(best.cost, pair.cost);
    return true;
  };
  // A score only falls with distance in sorted order.
  for_each_set(context, [&](const Set& set) {
    for (const Set::X& x : set.xs) {
      for (std::size_t y = x.next_y; y < set.ys.size() && try_pair(*x.suffix, *set.ys[y]);) ++y;
      for (std::size_t y = x.next_y; y > 0 && try_pair(*x.suffix, *set.ys[y - 1]);) --y;
    }
  });
  context.counters["reports"] += static_cast<double>(reports);
  return found;
}

}  // namespace nearmatch
