#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "algorithms/core/answer.hpp"

namespace nearmatch {

/// XXH3, as 16 hex digits.
std::string digest(std::string_view bytes);
/// XXH3-128 of the cells as little-endian 64-bit integers, as 32 hex digits.
std::string digest(const Answer& answer);
std::string digest_of_file(const std::filesystem::path& path);

/// A file's bytes as they are. Throws SystemError.
std::string read_file(const std::filesystem::path& path);

}  // namespace nearmatch
