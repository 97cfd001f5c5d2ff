#include "harness/output/hit_text.hpp"

#include <charconv>
#include <cstring>

#include "algorithms/core/error.hpp"
#include "algorithms/text/alignment.hpp"
#include "harness/system/build_info.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t longest_read_name = 254;
constexpr std::size_t longest_sam_record = INT32_MAX;
constexpr std::size_t most_digits = 20;
constexpr unsigned reverse_flag = 16;
constexpr unsigned secondary_flag = 256;

/// Appends strings and numbers with one check for room: millions of lines go through here.
template <class... Parts>
void append(std::string& text, const Parts&... parts) {
  const auto room_for = []<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part>) {
      return most_digits;
    } else {
      return std::string_view(part).size();
    }
  };
  const std::size_t start = text.size();
  text.resize(start + (room_for(parts) + ...));
  char* end = text.data() + start;
  const auto put = [&]<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part>) {
      end = std::to_chars(end, end + most_digits, part).ptr;
    } else {
      const std::string_view letters(part);
      end = std::copy(letters.begin(), letters.end(), end);
    }
  };
  (put(parts), ...);
  text.resize(end - text.data());
}

/// SAM allows printable ASCII but for '@'; anything else is written as %XX.
std::string sam_read_name(const std::string& name) {
  std::string allowed;
  for (const char c : name) {
    if (c > ' ' && c <= '~' && c != '@') {
      allowed += c;
    } else {
      allowed += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  if (allowed.size() > longest_read_name) {
    throw InputError("the read name '{:.40}...' is longer than SAM's {} characters; use --format tsv",
                     allowed, longest_read_name);
  }
  return allowed;
}

class SamRead {
 public:
  SamRead(const GenomeIndex& genome, const ReadBatch& batch, std::size_t read)
      : genome_(genome),
        batch_(batch),
        read_(read),
        name_(sam_read_name(batch.reads.name(read))),
        gapless_cigar_(std::to_string(batch.reads.length(read)) + 'M') {}

  void write(std::span<const Hit> hits, Metric metric, std::string& text) {
    if (hits.empty())
      return append(text, name_, "\t4\t*\t0\t0\t*\t*\t0\t0\t", letters_and_qualities(false), "\n");
    const std::string count = "\tNH:i:" + std::to_string(hits.size()) + '\n';
    const auto write_hit = [&](const Hit& hit, unsigned flags, std::string_view sequence) {
      const bool is_gapless = metric == Metric::hamming || hit.distance == 0;
      append(text, name_, "\t", flags | (hit.reverse ? reverse_flag : 0), "\t", genome_.names[hit.record],
             "\t", hit.position + 1, "\t255\t", is_gapless ? gapless_cigar_ : cigar_of(hit), "\t*\t0\t0\t",
             sequence, "\tNM:i:", hit.distance, count);
    };
    const Hit& best = *std::ranges::min_element(hits, {}, &Hit::distance);
    write_hit(best, 0, letters_and_qualities(best.reverse));
    for (const Hit& hit : hits) {
      if (&hit != &best) write_hit(hit, secondary_flag, "*\t*");
    }
  }

 private:
  [[nodiscard]] std::string letters_and_qualities(bool reverse) const {
    const std::size_t start = batch_.reads.start(read_);
    const std::size_t length = batch_.reads.length(read_);
    if (length == 0) return "*\t*";
    const auto codes = batch_.reads.bytes().subspan(start, length);
    const std::string_view qualities =
        batch_.qualities.empty() ? "*" : std::string_view(batch_.qualities).substr(start, length);
    std::string both(length + 1 + qualities.size(), '\t');
    if (reverse) {
      std::transform(codes.rbegin(), codes.rend(), both.begin(),
                     [](std::uint8_t code) { return "TGCAN"[code]; });
      std::ranges::reverse_copy(qualities, &both[length + 1]);
    } else {
      std::ranges::transform(codes, both.begin(), [](std::uint8_t code) { return dna_letters[code]; });
      std::ranges::copy(qualities, &both[length + 1]);
    }
    return both;
  }

  const std::string& cigar_of(const Hit& hit) {
    std::vector<Symbol>& pattern = strands_[hit.reverse ? 1 : 0];
    if (pattern.empty())
      pattern = hit.reverse ? reverse_complement(batch_.reads.symbols(read_)) : batch_.reads.symbols(read_);
    const std::size_t start = genome_.starts[hit.record] + hit.position;
    genome_.unpack(start, std::min(genome_.starts[hit.record + 1], start + pattern.size() + hit.distance),
                   window_);
    return cigar_ = align_to_prefix(pattern, window_, Alphabet::dna);
  }

  const GenomeIndex& genome_;
  const ReadBatch& batch_;
  std::size_t read_;
  std::string name_;
  std::string gapless_cigar_;
  std::string cigar_;
  std::array<std::vector<Symbol>, 2> strands_;
  std::vector<Symbol> window_;
};

}  // namespace

std::string sam_header(const GenomeIndex& genome) {
  if (genome.alphabet != Alphabet::dna) throw InputError("SAM and BAM hold DNA alone; use --format tsv");
  std::string header = "@HD\tVN:1.6\tSO:unsorted\tGO:query\n";
  for (std::size_t record = 0; record < genome.records(); ++record) {
    const std::string& name = genome.names[record];
    const std::size_t length = genome.starts[record + 1] - genome.starts[record];
    if (name.find_first_of("*=") == 0)
      throw InputError("SAM does not allow the record name '{}'; rename it, or use --format tsv", name);
    if (length > longest_sam_record)
      throw InputError("record '{}' is too long for SAM; use --format tsv", name);
    // SAM has no way to list an empty record.
    if (length > 0) append(header, "@SQ\tSN:", name, "\tLN:", length, "\n");
  }
  append(header, "@PG\tID:nearmatch\tPN:nearmatch\tVN:", build_info.version, "\n");
  return header;
}

void append_tsv(const GenomeIndex& genome, const ReadBatch& batch, std::span<const Hit> hits,
                std::string& text) {
  for (const Hit& hit : hits) {
    append(text, batch.reads.name(hit.pattern), "\t", genome.names[hit.record], "\t", hit.position,
           hit.reverse ? "\t-\t" : "\t+\t", hit.distance, "\n");
  }
}

void append_sam(const GenomeIndex& genome, const ReadBatch& batch, std::span<const Hit> hits, Metric metric,
                std::string& text) {
  for (std::size_t read = 0; read < batch.reads.records(); ++read) {
    const std::size_t count = std::ranges::upper_bound(hits, read, {}, &Hit::pattern) - hits.begin();
    SamRead(genome, batch, read).write(hits.first(count), metric, text);
    hits = hits.subspan(count);
  }
}

}  // namespace nearmatch
