#include <bigWig.h>
#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <fstream>
#include <memory>

#include "algorithms/core/error.hpp"
#include "harness/output/tracks.hpp"

namespace nearmatch {
namespace {

constexpr int zoom_levels = 10;

/// Loaded on first use: it needs libcurl and some thirty more libraries, which would double the time that
/// every command and worker takes to start.
class Library {
  void* handle_ = dlopen("libBigWig.so.0", RTLD_LAZY);

  template <class Function>
  Function* find(const char* name) {
    void* address = handle_ == nullptr ? nullptr : dlsym(handle_, name);
    if (address == nullptr) throw SystemError("writing bigWig needs libBigWig: {}", dlerror());
    return reinterpret_cast<Function*>(address);
  }

 public:
  decltype(&bwOpen) open = find<decltype(bwOpen)>("bwOpen");
  decltype(&bwCreateHdr) create_header = find<decltype(bwCreateHdr)>("bwCreateHdr");
  decltype(&bwCreateChromList) list_records = find<decltype(bwCreateChromList)>("bwCreateChromList");
  decltype(&bwWriteHdr) write_header = find<decltype(bwWriteHdr)>("bwWriteHdr");
  decltype(&bwAddIntervals) add = find<decltype(bwAddIntervals)>("bwAddIntervals");
  decltype(&bwAppendIntervals) append = find<decltype(bwAppendIntervals)>("bwAppendIntervals");
  decltype(&bwClose) close = find<decltype(bwClose)>("bwClose");
};

/// False if the library failed.
bool write_runs(const Library& library, const Track& track, bigWigFile_t& file) {
  std::vector<const char*> names;
  std::vector<std::uint32_t> lengths;
  for (std::size_t record = track.first_record; record < track.end_record; ++record) {
    if (track.genome.length(record) > UINT32_MAX) {
      throw InputError("record '{}' is too long for bigWig; use bedgraph", track.genome.name(record));
    }
    names.push_back(track.genome.name(record).c_str());
    lengths.push_back(static_cast<std::uint32_t>(track.genome.length(record)));
  }
  if (library.create_header(&file, zoom_levels) != 0) return false;
  file.cl = library.list_records(names.data(), lengths.data(), static_cast<std::int64_t>(names.size()));
  bool ok = file.cl != nullptr && library.write_header(&file) == 0;

  for (std::size_t i = 0; i < names.size() && ok; ++i) {
    bool is_first = true;
    track.for_each_run(
        track.first_record + i, [&](std::uint32_t begin, std::uint32_t end, std::uint32_t frequency) {
          const auto value = static_cast<float>(track.as_mappability ? 1.0 / frequency : frequency);
          ok = ok && (is_first ? library.add(&file, &names[i], &begin, &end, &value, 1)
                               : library.append(&file, &begin, &end, &value, 1)) == 0;
          is_first = false;
        });
  }
  return ok;
}

/// The library overruns its buffer when a write fails, so it only gets a file that cannot fill up.
class MemoryFile {
 public:
  explicit MemoryFile(const Track& track) : descriptor_(memfd_create("bigwig", MFD_CLOEXEC)) {
    if (descriptor_ < 0) throw SystemError("cannot make a file in memory: {}", std::strerror(errno));
    if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < most_bytes(track)) {
      close(descriptor_);
      throw SystemError("cannot write bigWig under a file size limit of {} bytes", limit.rlim_cur);
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  [[nodiscard]] std::string path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

 private:
  static std::size_t most_bytes(const Track& track) {
    constexpr std::size_t bytes_per_run = 64;
    constexpr std::size_t bytes_per_record = 4096;
    std::size_t bytes = 0;
    for (std::size_t record = track.first_record; record < track.end_record; ++record) {
      bytes += bytes_per_record;
      track.for_each_run(record, [&](std::size_t, std::size_t, std::uint32_t) { bytes += bytes_per_run; });
    }
    return bytes;
  }

  int descriptor_;
};

}  // namespace

void write_bigwig(const Track& track, OutputFile& out) {
  const Library library;
  const MemoryFile memory(track);
  const std::string path = memory.path();
  std::unique_ptr<bigWigFile_t, decltype(&bwClose)> library_file(library.open(path.c_str(), nullptr, "w"),
                                                                 library.close);
  if (!library_file || !write_runs(library, track, *library_file))
    throw SystemError("cannot build the bigWig for {}", out.name());
  library_file.reset();

  std::ifstream file(path, std::ios::binary);
  for (std::array<char, 1 << 16> chunk{}; file.read(chunk.data(), chunk.size()).gcount() > 0;) {
    out.write({chunk.data(), static_cast<std::size_t>(file.gcount())});
  }
}

}  // namespace nearmatch
