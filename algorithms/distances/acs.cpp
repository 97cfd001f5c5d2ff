#include "algorithms/distances/acs.hpp"

#include <cmath>
#include <mutex>
#include <numeric>

#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

double sum_of(const MatchingStatistics::Output& lengths) {
  return static_cast<double>(std::accumulate(lengths.begin(), lengths.end(), std::uint64_t{0}));
}

double sum_against_itself(const Sequences& genome) {
  std::uint64_t sum = 0;
  for (std::size_t record = 0; record < genome.records(); ++record)
    sum += genome.length(record) * (genome.length(record) + 1) / 2;
  return static_cast<double>(sum);
}

/// ln|Y| / ACS(X, Y)
double term(const Sequences& x, const Sequences& y, double sum) {
  return std::log(static_cast<double>(y.size())) * static_cast<double>(x.size()) / sum;
}

}  // namespace

std::optional<double> acs_distance(const Sequences& x, const Sequences& y, const MatchLengths& lengths) {
  const double of_x = sum_of(lengths.of_x);
  const double of_y = sum_of(lengths.of_y);
  if (of_x == 0 || of_y == 0) return std::nullopt;
  return (term(x, y, of_x) + term(y, x, of_y)) / 2 -
         (term(x, x, sum_against_itself(x)) + term(y, y, sum_against_itself(y))) / 2;
}

MatchLengths fastest_exact_method(const MatchingStatistics::Input& input, Context& context) {
  return match_lengths(input, Directions::both, context);
}

std::vector<PairDistance> pairwise_distances(const std::vector<Sequences>& genomes, std::size_t k,
                                             Metric metric, const PairMethod& method, Context& context) {
  std::vector<PairDistance> pairs;
  for (std::size_t a = 0; a < genomes.size(); ++a) {
    for (std::size_t b = a + 1; b < genomes.size(); ++b) pairs.push_back({a, b});
  }
  std::mutex mutex;
  double done = 0;
  parallel_for(pairs.size(), 1, [&](std::size_t index, std::size_t /*end*/) {
    PairDistance& pair = pairs[index];
    Context own{.options = context.options};
    if (pairs.size() == 1) own.progress = context.progress;
    const MatchingStatistics::Input input{genomes[pair.a], genomes[pair.b], k, metric};
    pair.distance = acs_distance(input.x, input.y, method(input, own));

    const std::scoped_lock lock(mutex);
    for (const auto& [name, count] : own.counters) context.counters[name] += count;
    context.progress(++done / static_cast<double>(pairs.size()));
  });
  return pairs;
}

std::vector<Sequences> separate_records(const Sequences& sequences) {
  std::vector<Sequences> genomes(sequences.records(), Sequences(sequences.alphabet()));
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    genomes[record].add_record(sequences.name(record));
    genomes[record].append(sequences, sequences.start(record), sequences.end(record));
  }
  return genomes;
}

}  // namespace nearmatch
