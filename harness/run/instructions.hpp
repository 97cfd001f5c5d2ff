// Counting the user-space instructions of a job's two phases: a measure that other load cannot disturb.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace nearmatch {

bool has_hardware_counters();

/// In a worker: runs `phases`. Returns their count if the hardware has counters; under Valgrind the count
/// goes to a file instead. Valgrind's covers the calling thread alone.
std::optional<std::size_t> count_instructions(const std::function<void()>& phases);

/// What to put before a worker's command line, where the hardware has no counters.
std::vector<std::string> valgrind_arguments();
/// The count that such a worker left in its folder.
std::size_t read_valgrind_count(const std::filesystem::path& folder);

}  // namespace nearmatch
