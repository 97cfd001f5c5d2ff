#include "harness/output/overlap_files.hpp"

#include <charconv>

#include "algorithms/core/parallel.hpp"
#include "algorithms/text/alignment.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t lines_per_task = 4096;
constexpr int unknown_quality = 255;

struct Alignment {
  std::size_t target_length = 0;
  std::size_t columns = 0;
  std::size_t matches = 0;
  std::string cigar;
};

/// PAF's CIGAR runs along the target's forward strand, so it is turned round if that is `reversed`.
Alignment align(std::span<const Symbol> query, std::span<const Symbol> target, Alphabet alphabet,
                Metric metric, bool reversed) {
  const std::string cigar =
      metric == Metric::edit ? align_to_prefix(query, target, alphabet) : std::to_string(query.size()) + 'M';
  Alignment alignment;
  std::size_t in_query = 0;
  for (const char *run = cigar.data(), *end = run + cigar.size(); run != end;) {
    std::size_t length = 0;
    const char* operation = std::from_chars(run, end, length).ptr;
    for (std::size_t i = 0; *operation == 'M' && i < length; ++i)
      alignment.matches +=
          matches(alphabet, query[in_query + i], target[alignment.target_length + i]) ? 1 : 0;
    in_query += *operation == 'D' ? 0 : length;
    alignment.target_length += *operation == 'I' ? 0 : length;
    alignment.columns += length;
    alignment.cigar.insert(reversed ? 0 : alignment.cigar.size(), run, operation + 1 - run);
    run = operation + 1;
  }
  return alignment;
}

void add_paf_line(const Overlap& overlap, const OrientedReads& reads, Metric metric, std::string& text) {
  const Sequences& all = reads.all();
  const std::vector<Symbol> a = all.symbols(overlap.a);
  const std::vector<Symbol> b = all.symbols(overlap.b);
  const bool a_reversed = reads.is_reverse(overlap.a);
  const bool b_reversed = reads.is_reverse(overlap.b);
  const std::span suffix = std::span(a).subspan(overlap.y);
  const Alignment alignment = align(suffix, b, all.alphabet(), metric, b_reversed);
  const std::size_t a_start = a_reversed ? 0 : overlap.y;
  const std::size_t b_start = b_reversed ? b.size() - alignment.target_length : 0;
  fmt::format_to(std::back_inserter(text),
                 "{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\tNM:i:{}\tcg:Z:{}\n", all.name(overlap.a),
                 a.size(), a_start, a_start + suffix.size(), a_reversed == b_reversed ? '+' : '-',
                 all.name(overlap.b), b.size(), b_start, b_start + alignment.target_length, alignment.matches,
                 alignment.columns, unknown_quality, alignment.columns - alignment.matches, alignment.cigar);
}

}  // namespace

OrientedReads::OrientedReads(Sequences& reads, bool both_strands) : all_(reads), given_(reads.records()) {
  for (std::size_t read = 0; both_strands && read < given_; ++read)
    reads.add_record(reads.name(read), reverse_complement(reads.symbols(read)));
}

void write_overlap_table(const Overlaps::Output& overlaps, const OrientedReads& reads, OutputFile& out) {
  const auto strand = [&](std::size_t record) { return reads.is_reverse(record) ? '-' : '+'; };
  out.write(reads.has_both_strands() ? "#a\tb\ty\ta_strand\tb_strand\n" : "#a\tb\ty\n");
  for (const Overlap& overlap : overlaps) {
    out.print("{}\t{}\t{}", reads.all().name(overlap.a), reads.all().name(overlap.b), overlap.y);
    if (reads.has_both_strands()) out.print("\t{}\t{}", strand(overlap.a), strand(overlap.b));
    out.write("\n");
  }
}

void write_paf(const Overlaps::Output& overlaps, const OrientedReads& reads, Metric metric, OutputFile& out) {
  std::vector<std::string> texts(4 * thread_count());
  const std::size_t lines_per_round = texts.size() * lines_per_task;
  for (std::size_t first = 0; first < overlaps.size(); first += lines_per_round) {
    parallel_for(std::min(lines_per_round, overlaps.size() - first), lines_per_task,
                 [&](std::size_t begin, std::size_t end) {
                   for (std::size_t i = begin; i < end; ++i)
                     add_paf_line(overlaps[first + i], reads, metric, texts[begin / lines_per_task]);
                 });
    for (std::string& text : texts) {
      out.write(text);
      text.clear();
    }
  }
}

}  // namespace nearmatch
