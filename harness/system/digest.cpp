#include "harness/system/digest.hpp"

#include <xxhash.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "algorithms/core/error.hpp"
#include "algorithms/core/large_vector.hpp"

namespace nearmatch {

std::string digest(std::string_view bytes) {
  return fmt::format("{:016x}", XXH3_64bits(bytes.data(), bytes.size()));
}

std::string digest(const Answer& answer) {
  const XXH128_hash_t hash = XXH3_128bits(answer.cells.data(), bytes_of(answer.cells));
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string digest_of_file(const std::filesystem::path& path) { return digest(read_file(path)); }

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes(file ? std::filesystem::file_size(path) : 0, '\0');
  if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
    throw SystemError("cannot read {}: {}", path.string(), std::strerror(errno));
  }
  return bytes;
}

}  // namespace nearmatch
