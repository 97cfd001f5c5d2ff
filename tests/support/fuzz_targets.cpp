#include "tests/support/fuzz_targets.hpp"

#include <fstream>

#include "algorithms/search/mapper/mapper.hpp"
#include "generators/files/bed.hpp"
#include "generators/files/sequence_reader.hpp"
#include "generators/system/resources.hpp"
#include "harness/compare/comparison.hpp"
#include "harness/output/index_file.hpp"
#include "harness/results/exports.hpp"
#include "harness/run/counterexample.hpp"
#include "harness/run/cross_check.hpp"
#include "harness/run/plan.hpp"

namespace nearmatch {
namespace {

std::filesystem::path stored(std::string_view bytes, const char* name) {
  static const ScratchFolder scratch;
  std::ofstream(scratch.path() / name, std::ios::binary) << bytes;
  return scratch.path() / name;
}

template <class Action>
bool accepts(Action action) {
  try {
    action();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void require(bool holds) {
  if (!holds) throw std::logic_error("a parser accepted something inconsistent");
}

bool sequences(std::string_view bytes) {
  const std::string path = stored(bytes, "sequences");
  bool accepted = accepts([&] { read_sequences(path, {Alphabet::text, Layout::integers}); });
  accepted |= accepts([&] { read_reference(path, Alphabet::text); });
  return accepted | accepts([&] {
           SequenceReader reader(path, {.headerless = Layout::lines});
           Sequences reads(Alphabet::dna);
           std::string qualities;
           while (reader.read(reads, &qualities))
             require(qualities.size() == (reader.layout() == Layout::fastq ? reads.size() : 0));
           require(std::ranges::all_of(reads.bytes(), [](Symbol code) { return code <= dna_n; }));
         });
}

bool bed(std::string_view bytes) {
  const Sequences genome(Alphabet::dna, {"ACGTACGTAC", "", "ACGTA"});
  return accepts([&] {
    std::size_t covered = 0;
    for (const Region& region : read_bed(stored(bytes, "regions"), genome)) {
      require(covered <= region.begin && region.begin <= region.end && region.end <= genome.size());
      covered = region.end;
    }
  });
}

bool config(std::string_view bytes) {
  return accepts([&] {
    const Plan plan(load_experiments(stored(bytes, "config.json"), ""));
    require(!plan.jobs().back().id().empty());
  });
}

bool index(std::string_view bytes) {
  std::vector<std::uint64_t> aligned(bytes.size() / 8 + 1);
  std::ranges::copy(bytes, reinterpret_cast<char*>(aligned.data()));
  return accepts([&] {
    const GenomeIndex genome =
        read_index(std::as_bytes(std::span(aligned)).first(bytes.size()), nullptr, "index");
    const Sequences reads(genome.alphabet,
                          {"ACGTACGTTGCA", "A", "NNTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTT"});
    std::vector<Hit> hits;
    for (const Metric metric : {Metric::hamming, Metric::edit})
      Mapper(genome, 2, metric, genome.alphabet == Alphabet::dna).map(reads, 0, 3, hits);
    for (const Hit& hit : hits)
      require(genome.starts.at(hit.record) + hit.position < genome.starts.at(hit.record + 1));
    require(genome.text().size() == genome.size());
  });
}

/// A counterexample; or a manifest, a form feed, and the records.
bool results(std::string_view bytes) {
  const std::size_t cut = std::min(bytes.find('\f'), bytes.size());
  const std::filesystem::path manifest = stored(bytes.substr(0, cut), "manifest.json");
  stored(bytes.substr(std::min(cut + 1, bytes.size())), "results.jsonl");
  return accepts([&] { load_counterexample(manifest); }) || accepts([&] {
           Results run = read_results(manifest.parent_path());
           for (const auto& instance : group_by_instance(run.records)) cross_check(instance);
           write_exports(run);
           compare(run, run, {});
         });
}

}  // namespace

const std::map<std::string, bool (*)(std::string_view)> fuzz_targets{
    {"sequences", sequences}, {"bed", bed}, {"config", config}, {"index", index}, {"results", results}};

}  // namespace nearmatch
