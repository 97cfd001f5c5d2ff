#include "generators/datasets/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

namespace nearmatch {
namespace {

struct Strain {
  const char* species;
  const char* name;
  const char* checksum;
};

constexpr std::array strains{
    Strain{"E.Coli", "DH1", "00144928f41e67bd"},
    Strain{"E.Coli", "MG1655-K12", "c8f9c46c12079db7"},
    Strain{"H.Pylori", "ELS37", "346259fd9005f193"},
    Strain{"H.Pylori", "G27", "086b346cf2c9a4d6"},
    Strain{"H.Pylori", "Gambia94_24", "b8c05cf2d4e95979"},
    Strain{"H.Pylori", "Puno120", "990f6cc1e4f81bab"},
    Strain{"H.Pylori", "SJM180", "ca6121359d8c4f2c"},
    Strain{"S.Aureus", "COL", "555097c1c9f13fc9"},
    Strain{"S.Aureus", "JKD6008", "2623894900d6a073"},
    Strain{"S.Aureus", "N315", "2781a9676dfd4a45"},
    Strain{"S.Aureus", "RF122", "20a64ab6fcc082de"},
    Strain{"S.Aureus", "USA300_FPR3757", "74befa9b7985544f"},
    Strain{"V.Cholerae", "H1", "24b66d49782244dc"},
    Strain{"V.Cholerae", "O1_Inaba", "be7767b2ac1d1238"},
    Strain{"V.Cholerae", "O1_biovar", "bf8788a0fe9b5dd0"},
    Strain{"V.Cholerae", "O395", "7e76d34ac5fdf6a6"},
};

/// "H.Pylori" gives "h-pylori".
std::string plain_name(std::string name) {
  for (char& c : name) c = std::isalnum(c) != 0 ? static_cast<char>(std::tolower(c)) : '-';
  return name;
}

std::vector<Dataset> list_datasets() {
  const DataFile chrx{"smalt-examples", "usr/share/doc/smalt/test/data/hs37chrXtrunc.fa.gz",
                      "1f179397a63b48ee"};
  std::vector<Dataset> all{
      {"lambda", {{"", "data/lambda.fa.gz", "b024cebf5c9511ad"}}},
      {"ecoli",
       {{"bowtie-examples", "usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz", "f23322aaa6fd19b6"}}},
      {"plasmodium",
       {{"smalt-examples", "usr/share/doc/smalt/test/data/genome_1.fa.gz", "ea2693ff4c832424"}}},
      {"chrx", {chrx}},
      {"chrx-10m", {chrx}, 20'000'000, 30'000'000},
  };
  Dataset every_strain{"strains"};
  std::vector<Dataset> by_species;
  for (const Strain& strain : strains) {
    const DataFile file{
        "ragout-examples",
        fmt::format("usr/share/doc/ragout/examples/{}/references/{}.fasta.gz", strain.species, strain.name),
        strain.checksum};
    const std::string species = plain_name(strain.species);
    if (by_species.empty() || by_species.back().name != species) by_species.push_back({species});
    by_species.back().files.push_back(file);
    every_strain.files.push_back(file);
    all.push_back({species + "-" + plain_name(strain.name), {file}});
  }
  all.insert(all.end(), by_species.begin(), by_species.end());
  all.push_back(every_strain);
  const auto file_of = [&](std::string_view name) {
    return std::ranges::find(all, name, &Dataset::name)->files.front();
  };
  all.push_back({"h-pylori-pair", {file_of("h-pylori-g27"), file_of("h-pylori-sjm180")}});
  return all;
}

}  // namespace

const std::vector<Dataset>& datasets() {
  static const std::vector<Dataset> all = list_datasets();
  return all;
}

}  // namespace nearmatch
