// The ACS distance (see acs.hpp) between every two records of the text. An answer's rows are (a, b, distance)
// for a < b, with the distance in billionths, rounded to the nearest, as a signed number in two's complement.
#pragma once

#include "algorithms/distances/acs.hpp"

namespace nearmatch {

struct Distances {
  static constexpr const char* name = "distances";
  /// In an answer, for a distance that is not defined.
  static constexpr std::uint64_t undefined = std::uint64_t{1} << 63;

  struct Input {
    const Sequences& sequences;
    std::size_t k;
    Metric metric;
  };
  using Output = std::vector<PairDistance>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& pairs);
};

}  // namespace nearmatch
