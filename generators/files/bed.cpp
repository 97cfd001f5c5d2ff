#include "generators/files/bed.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>

#include "generators/files/line_reader.hpp"

namespace nearmatch {
namespace {

std::size_t take_coordinate(std::string_view& line, const LineReader& lines) {
  const std::string_view word = take_word(line);
  if (word.empty())
    throw lines.error("a BED line needs a name, a start and an end, separated by tabs or spaces");
  std::size_t coordinate = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), coordinate);
  if (error != std::errc{} || end != word.end()) {
    throw lines.error(fmt::format("'{:.40}' is not a position: expected digits alone", word));
  }
  return coordinate;
}

std::vector<Region> joined(std::vector<Region> regions) {
  std::ranges::sort(regions, {}, &Region::begin);
  std::vector<Region> result;
  for (const Region& region : regions) {
    if (result.empty() || region.begin > result.back().end) {
      result.push_back(region);
    } else {
      result.back().end = std::max(result.back().end, region.end);
    }
  }
  return result;
}

}  // namespace

std::vector<Region> read_bed(const std::string& path, const Sequences& genome) {
  std::unordered_multimap<std::string_view, std::size_t> records;
  for (std::size_t record = 0; record < genome.records(); ++record)
    records.emplace(genome.name(record), record);

  LineReader lines(path);
  std::vector<Region> regions;
  while (auto line = lines.next()) {
    if (looks_like_web_page(*line)) throw lines.error("this is an HTML page, not BED; did a download fail?");
    const std::string_view name = take_word(*line);
    const auto [first, last] = records.equal_range(name);
    const bool is_header = name.empty() || name.starts_with('#') || name == "track" || name == "browser";
    if (first == last && is_header) continue;
    const std::size_t begin = take_coordinate(*line, lines);
    const std::size_t end = take_coordinate(*line, lines);
    if (first == last) {
      throw lines.error(
          fmt::format("the genome has no record '{:.80}'; its first is '{}'", name, genome.name(0)));
    }
    if (begin > end) throw lines.error(fmt::format("the start {} lies after the end {}", begin, end));

    std::size_t longest = 0;
    for (auto entry = first; entry != last; ++entry) {
      const std::size_t length = genome.length(entry->second);
      const std::size_t start = genome.start(entry->second);
      regions.push_back({start + std::min(begin, length), start + std::min(end, length)});
      longest = std::max(longest, length);
    }
    if (end > longest)
      throw lines.error(fmt::format("the end {} lies past '{}', of length {}", end, name, longest));
  }
  if (regions.empty()) throw InputError("{} is empty: it holds no regions", lines.name());
  return joined(std::move(regions));
}

}  // namespace nearmatch
