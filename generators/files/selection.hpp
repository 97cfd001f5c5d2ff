// Taking part of a real input, for scaling runs.
#pragma once

#include "generators/generator.hpp"

namespace nearmatch {

/// `own`, followed by the keys that `select` reads.
std::vector<Setting> selection_settings(std::vector<Setting> own);

/// The letters [begin, end), keeping the records that they touch.
Sequences slice(const Sequences& sequences, std::size_t begin, std::size_t end);

/// Throws InputError if the settings ask for more than there is; `source` names the input.
Sequences select(Sequences sequences, const Settings& settings, std::string_view source);

}  // namespace nearmatch
