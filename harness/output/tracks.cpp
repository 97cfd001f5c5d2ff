#include "harness/output/tracks.hpp"

#include <fmt/format.h>

namespace nearmatch {
namespace {

/// Spells each frequency once: a genome has few different ones, and printing a fraction is slow.
class Spellings {
 public:
  explicit Spellings(bool as_mappability) : as_mappability_(as_mappability) {}

  const std::string& operator()(std::uint32_t frequency) {
    auto& [known, text] = cache_[frequency % cache_.size()];
    if (known != frequency || text.empty()) {
      known = frequency;
      text =
          as_mappability_ && frequency > 0 ? fmt::format("{:g}", 1.0 / frequency) : std::to_string(frequency);
    }
    return text;
  }

 private:
  bool as_mappability_;
  std::vector<std::pair<std::uint32_t, std::string>> cache_{std::size_t{1} << 12};
};

std::span<const std::uint32_t> all_values(const Track& track) {
  const std::size_t begin = track.genome.start(track.first_record);
  return track.frequencies.subspan(begin, track.genome.end(track.end_record - 1) - begin);
}

}  // namespace

void write_bedgraph(const Track& track, OutputFile& out) {
  Spellings spell(track.as_mappability);
  for (std::size_t record = track.first_record; record < track.end_record; ++record) {
    track.for_each_run(record, [&](std::size_t begin, std::size_t end, std::uint32_t frequency) {
      out.print("{}\t{}\t{}\t{}\n", track.genome.name(record), begin, end, spell(frequency));
    });
  }
}

void write_wig(const Track& track, OutputFile& out) {
  Spellings spell(track.as_mappability);
  for (std::size_t record = track.first_record; record < track.end_record; ++record) {
    std::size_t span = 0;
    track.for_each_run(record, [&](std::size_t begin, std::size_t end, std::uint32_t frequency) {
      if (end - begin != span)
        out.print("variableStep chrom={} span={}\n", track.genome.name(record), end - begin);
      span = end - begin;
      out.print("{} {}\n", begin + 1, spell(frequency));
    });
  }
}

void write_txt(const Track& track, OutputFile& out) {
  Spellings spell(track.as_mappability);
  for (std::size_t record = track.first_record; record < track.end_record; ++record) {
    out.print(">{}\n", track.genome.name(record));
    for (std::size_t position = track.genome.start(record); position < track.genome.end(record); ++position) {
      if (position > track.genome.start(record)) out.write(" ");
      out.write(spell(track.frequencies[position]));
    }
    out.write("\n");
  }
}

std::size_t write_raw16(const Track& track, OutputFile& out) {
  std::vector<std::uint16_t> chunk(std::size_t{1} << 17);
  std::size_t saturated = 0;
  for (auto values = all_values(track); !values.empty();) {
    const std::size_t count = std::min(values.size(), chunk.size());
    std::uint32_t above = 0;
    for (std::size_t i = 0; i < count; ++i) {
      chunk[i] = static_cast<std::uint16_t>(std::min<std::uint32_t>(values[i], UINT16_MAX));
      above += values[i] > UINT16_MAX ? 1 : 0;
    }
    out.write_raw(std::span<const std::uint16_t>(chunk).first(count));
    saturated += above;
    values = values.subspan(count);
  }
  return saturated;
}

void write_raw32(const Track& track, OutputFile& out) { out.write_raw(all_values(track)); }

}  // namespace nearmatch
