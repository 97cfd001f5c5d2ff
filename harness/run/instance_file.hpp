// Scratch files between the runner and its workers. They never outlive a run, so they have no version.
#pragma once

#include <filesystem>

#include "algorithms/core/answer.hpp"
#include "algorithms/core/instance.hpp"

namespace nearmatch {

/// Leaves out the parameters and the records' names.
void save_instance(const Instance& instance, const std::filesystem::path& path);
Instance load_instance(const std::filesystem::path& path, const Settings& parameters);

void save_answer(const Answer& answer, const std::filesystem::path& path);
Answer load_answer(const std::filesystem::path& path);

}  // namespace nearmatch
