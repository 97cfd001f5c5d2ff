#include <bigWig.h>

#include <array>
#include <fstream>
#include <memory>

#include "algorithms/core/error.hpp"
#include "generators/system/resources.hpp"
#include "harness/output/tracks.hpp"

namespace nearmatch {
namespace {

constexpr int zoom_levels = 10;

/// False if the library failed.
bool write_runs(const Track& track, bigWigFile_t& file) {
  std::vector<const char*> names;
  std::vector<std::uint32_t> lengths;
  for (std::size_t record = track.first_record; record < track.end_record; ++record) {
    if (track.genome.length(record) > UINT32_MAX) {
      throw InputError("record '{}' is too long for bigWig; use bedgraph", track.genome.name(record));
    }
    names.push_back(track.genome.name(record).c_str());
    lengths.push_back(static_cast<std::uint32_t>(track.genome.length(record)));
  }
  if (bwCreateHdr(&file, zoom_levels) != 0) return false;
  file.cl = bwCreateChromList(names.data(), lengths.data(), static_cast<std::int64_t>(names.size()));
  bool ok = file.cl != nullptr && bwWriteHdr(&file) == 0;

  for (std::size_t i = 0; i < names.size() && ok; ++i) {
    bool is_first = true;
    track.for_each_run(
        track.first_record + i, [&](std::uint32_t begin, std::uint32_t end, std::uint32_t frequency) {
          const auto value = static_cast<float>(track.as_mappability ? 1.0 / frequency : frequency);
          ok = ok && (is_first ? bwAddIntervals(&file, &names[i], &begin, &end, &value, 1)
                               : bwAppendIntervals(&file, &begin, &end, &value, 1)) == 0;
          is_first = false;
        });
  }
  return ok;
}

/// Closing reports no error, but the signature is the last thing that it writes.
bool ends_with_signature(std::ifstream& file) {
  std::uint32_t last_word = 0;
  file.seekg(-static_cast<std::streamoff>(sizeof last_word), std::ios::end);
  return file.read(reinterpret_cast<char*>(&last_word), sizeof last_word) && last_word == BIGWIG_MAGIC;
}

}  // namespace

void write_bigwig(const Track& track, OutputFile& out) {
  // The library seeks and reads back, so it gets a file of its own even when the output is a pipe.
  const ScratchFolder scratch;
  const std::string path = scratch.path() / "track.bw";
  const RemovedOnSignal removal(path);
  std::unique_ptr<bigWigFile_t, decltype(&bwClose)> library_file(bwOpen(path.c_str(), nullptr, "w"), bwClose);
  const bool written = library_file && write_runs(track, *library_file);
  library_file.reset();

  std::ifstream file(path, std::ios::binary);
  if (!written || !ends_with_signature(file)) {
    throw SystemError("cannot build the bigWig in {}; is that disk full?",
                      scratch.path().parent_path().string());
  }
  file.seekg(0);
  for (std::array<char, 1 << 16> chunk{}; file.read(chunk.data(), chunk.size()).gcount() > 0;) {
    out.write({chunk.data(), static_cast<std::size_t>(file.gcount())});
  }
}

}  // namespace nearmatch
