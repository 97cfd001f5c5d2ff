#include <malloc.h>

#include <atomic>

#include "algorithms/core/parallel.hpp"
#include "algorithms/search/mapper/mapper.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/output/bam_writer.hpp"
#include "harness/output/hit_text.hpp"
#include "harness/output/index_file.hpp"
#include "harness/system/ordered_pipeline.hpp"

namespace nearmatch {
namespace {

const std::vector<Format> formats{{"sam", {".sam"}}, {"bam", {".bam"}}, {"tsv", {".tsv"}}};

/// Batches start small, so that a few slow reads are shared among threads too, and grow to this size.
constexpr std::size_t most_reads_in_a_batch = 512;
constexpr std::size_t most_letters_in_a_batch = std::size_t{1} << 17;

constexpr std::size_t usual_line_bytes = 96;

class SearchCommand {
 public:
  explicit SearchCommand(const Arguments& arguments)
      : algorithm_(arguments, Search::name),
        out_(arguments.flags.string("output")),
        instance_{.parameters = algorithm_.parameters()},
        genome_(load_genome(arguments.operand("GENOME"))),
        reader_(arguments.operand("READS"), {.alphabet = genome_.alphabet, .headerless = Layout::lines}),
        format_(format_for(arguments)) {}

  void run() {
    const std::string header = format_ == "tsv" ? std::string(hits_tsv_header) : sam_header(genome_);
    if (format_ == "bam" && out_.name().ends_with(".gz"))
      throw InputError("BAM is compressed already; drop the .gz");
    // Read first, so that a bad file gives no output at all.
    auto batch = read_batch(algorithm_.plugin().name == "auto" ? 1 : SIZE_MAX);
    format_ == "bam" ? void(bam_.emplace(out_, header, thread_count())) : out_.write(header);
    algorithm_.plugin().name == "auto" ? stream(std::move(batch)) : solve_at_once(*batch);
    if (bam_) bam_->finish();
    out_.commit();
    algorithm_.progress().note(fmt::format("{} reads, {} with a hit.", reads_, mapped_.load()));
  }

 private:
  GenomeIndex load_genome(const std::string& path) {
    if (!is_index_file(path)) {
      instance_.text = read_reference(path, algorithm_.alphabet());
      return GenomeIndex::build(instance_.text);
    }
    GenomeIndex index = open_index(path);
    if (index.alphabet != algorithm_.alphabet())
      throw InputError("{} was made with --alphabet {}", path, name_of(index.alphabet));
    instance_.text = algorithm_.plugin().name == "auto" ? Sequences(index.alphabet) : index.text();
    return index;
  }

  [[nodiscard]] std::string format_for(const Arguments& arguments) const {
    // SAM cannot hold other alphabets, so for them the default moves on.
    return chosen_format(arguments, genome_.alphabet == Alphabet::dna
                                        ? formats
                                        : std::vector(formats.rbegin(), formats.rend()))
        .name;
  }

  std::shared_ptr<ReadBatch> read_batch(std::size_t most_reads) {
    auto batch = std::make_shared<ReadBatch>(ReadBatch{Sequences(genome_.alphabet)});
    while (batch->reads.records() < most_reads &&
           (most_reads == SIZE_MAX || batch->reads.size() < most_letters_in_a_batch) &&
           reader_.read(batch->reads, &batch->qualities)) {
      ++reads_;
    }
    return batch;
  }

  void stream(std::shared_ptr<ReadBatch> first) {
    // Each batch frees what the next one needs; handing it back to the system would cost page faults.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
    const Search::Input input = Search::read(instance_);
    const auto next = [&]() -> Task {
      const auto batch = first ? std::exchange(first, nullptr)
                               : read_batch(std::min(reads_ / 16 + 1, most_reads_in_a_batch));
      if (batch->reads.records() == 0) return {};
      return [this, &input, batch] {
        std::vector<Hit> hits;
        Mapper(genome_, input.k, input.metric, input.both_strands)
            .map(batch->reads, 0, batch->reads.records(), hits);
        return spell(*batch, hits);
      };
    };
    run_in_order(next, [&](std::string text) { write(std::move(text)); });
  }

  /// Other algorithms may shape their index by the reads, and so get them all together.
  void solve_at_once(const ReadBatch& batch) {
    instance_.queries = batch.reads;
    std::vector<Hit> hits = algorithm_.solve<Search>(instance_);
    std::ranges::sort(hits, {}, [](const Hit& hit) {
      return std::tuple(hit.pattern, hit.reverse, hit.record, hit.position);
    });
    write(spell(batch, hits));
  }

  std::string spell(const ReadBatch& batch, std::vector<Hit>& hits) {
    const Metric metric = metric_of(instance_.parameters);
    std::size_t mapped = 0;
    for (std::size_t i = 0; i < hits.size(); ++i)
      mapped += i == 0 || hits[i].pattern != hits[i - 1].pattern ? 1 : 0;
    mapped_ += mapped;
    std::string text;
    text.reserve(usual_line_bytes * (hits.size() + batch.reads.records()) + 2 * batch.reads.size());
    if (format_ == "tsv") {
      append_tsv(genome_, batch, hits, text);
    } else {
      if (metric == Metric::edit) keep_local_bests(hits);
      append_sam(genome_, batch, hits, metric, text);
    }
    return text;
  }

  void write(std::string text) { bam_ ? bam_->write(std::move(text)) : out_.write(text); }

  ChosenAlgorithm algorithm_;
  OutputFile out_;
  Instance instance_;
  GenomeIndex genome_;
  SequenceReader reader_;
  std::string format_;
  std::optional<BamWriter> bam_;
  std::size_t reads_ = 0;
  std::atomic<std::size_t> mapped_ = 0;
};

const CommandRegistrar registrar([] {
  return Command{
      .name = "search",
      .summary = "Find every hit of every read",
      .operands = {{"GENOME", "FASTA, or an index from 'nearmatch index'"},
                   {"READS", "FASTQ, FASTA or a read on each line; - is standard input"}},
      .flags = file_command_flags({
          Setting::integer("k", "differences allowed"),
          metric_parameter(),
          Setting::flag("forward_only", "leave out the reverse strand"),
          format_flag(formats),
      }),
      .epilogue =
          "Under edits, tsv lists every start; SAM and BAM keep one record for each local best.\n"
          "Example: nearmatch search genome.nmi reads.fq.gz -k 3 -o hits.bam",
      .run =
          [](const Arguments& arguments) {
            protect_inputs({arguments.operand("GENOME"), arguments.operand("READS")},
                           arguments.flags.string("output"));
            SearchCommand(arguments).run();
            return ExitStatus::success;
          },
  };
});

}  // namespace
}  // namespace nearmatch
