#pragma once

#include <functional>

#include "algorithms/core/problem.hpp"

namespace nearmatch {

/// Delta debugging: drops records, then letters, then lowers integer parameters, for as long as
/// `still_fails` holds of the result, until nothing more goes or `seconds` have passed. The text and the
/// queries each keep a letter. Truth is dropped.
Instance shrink(Instance instance, const Problem& problem,
                const std::function<bool(const Instance&)>& still_fails, double seconds);

}  // namespace nearmatch
