// oneTBB behind a small interface, which keeps its headers out of every algorithm.
#pragma once

#include <cstddef>
#include <functional>

namespace nearmatch {

/// Sets how many threads `parallel_for` uses, for the whole process. The default is 1.
/// Not to be called while a loop runs.
void set_thread_count(std::size_t threads);
std::size_t thread_count();

/// Calls `body(begin, end)` on consecutive pieces of [0, count), each `grain` long but for the last.
/// The pieces do not depend on the thread count. Loops may nest; a thread that waits for an inner loop
/// takes no other piece of the outer one. The first exception is rethrown.
void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& body);

}  // namespace nearmatch
