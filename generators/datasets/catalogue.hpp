// The named real data sets. All but lambda come out of Debian packages, on first use.
#pragma once

#include <string>
#include <vector>

namespace nearmatch {

struct DataFile {
  std::string package;   ///< empty if shipped with the program
  std::string path;      ///< inside the package, or among the program's resources
  std::string checksum;  ///< of its sequences as DNA
};

struct Dataset {
  std::string name;
  std::vector<DataFile> files;
  /// The part of the letters that counts; all of them if `end` is 0.
  std::size_t begin = 0;
  std::size_t end = 0;
};

const std::vector<Dataset>& datasets();

}  // namespace nearmatch
