// Which instruction set the vector kernels use. They all give the same answers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nearmatch {

/// Those that both this build and this processor have, widest first; the last is plain scalar code.
std::vector<std::string> vector_targets();
/// The one in use: the widest, unless another was chosen.
std::string vector_target();
bool uses_vectors();
/// Throws InputError for a name that is not among `vector_targets()`.
void use_vector_target(std::string_view name);

}  // namespace nearmatch
