#pragma once

#include <functional>
#include <string>

namespace nearmatch {

/// A piece of work that gives some output.
using Task = std::function<std::string()>;

/// Takes tasks from `next` until it gives an empty one, runs them on all threads, and hands their output to
/// `write` in order. `next` and `write` each run on one thread at a time, beside the tasks. Only a few
/// outputs wait at once, so memory does not grow with their number.
void run_in_order(const std::function<Task()>& next, const std::function<void(std::string)>& write);

}  // namespace nearmatch
