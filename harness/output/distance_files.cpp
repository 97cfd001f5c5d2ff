#include "harness/output/distance_files.hpp"

#include <fmt/format.h>

#include <map>

namespace nearmatch {
namespace {

constexpr std::size_t phylip_name_length = 10;

std::string cut_for_phylip(const std::string& name) {
  std::string cut = name.substr(0, phylip_name_length);
  for (char& c : cut) {
    if (c <= ' ' || c > '~' || std::string_view("()[]:;,'\"").find(c) != std::string_view::npos) c = '_';
  }
  return cut;
}

}  // namespace

void write_distance_table(const std::vector<PairDistance>& pairs, const std::vector<std::string>& names,
                          OutputFile& out) {
  out.write("#a\tb\tdistance\n");
  for (const PairDistance& pair : pairs)
    out.print("{}\t{}\t{}\n", names[pair.a], names[pair.b],
              pair.distance ? fmt::format("{:.9f}", *pair.distance) : "NA");
}

std::vector<std::string> phylip_names(const std::vector<std::string>& names) {
  std::vector<std::string> cuts(names.size());
  std::ranges::transform(names, cuts.begin(), cut_for_phylip);
  std::map<std::string, std::size_t> uses;
  for (const std::string& cut : cuts) ++uses[cut];

  std::size_t serial = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (cuts[i] == names[i] || uses[cuts[i]] == 1) continue;
    const std::string stem = cuts[i];
    do {
      const std::string ending = fmt::format("~{}", ++serial);
      cuts[i] = stem.substr(0, phylip_name_length - ending.size()) + ending;
    } while (!uses.emplace(cuts[i], 1).second);
  }
  return cuts;
}

void write_phylip(const DistanceMatrix& matrix, const std::vector<std::string>& names, OutputFile& out) {
  out.print("{:5}\n", names.size());
  for (std::size_t row = 0; row < names.size(); ++row)
    out.print("{:{}} {:.9f}\n", names[row], phylip_name_length, fmt::join(matrix[row], " "));
}

}  // namespace nearmatch
