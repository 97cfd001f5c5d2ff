#include "algorithms/core/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>
#include <vector>

namespace nearmatch {
namespace {

struct Pool {
  explicit Pool(std::size_t threads)
      : limit(tbb::global_control::max_allowed_parallelism, threads), arena(static_cast<int>(threads)) {}
  tbb::global_control limit;
  tbb::task_arena arena;
};

std::size_t threads_in_use = 1;
std::unique_ptr<Pool> pool;

void run_on_each_thread(std::size_t threads, const std::function<void()>& work) {
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see how an uninstrumented oneTBB synchronises, and would cry wolf.
  std::vector<std::jthread> team;
  for (std::size_t i = 0; i < threads; ++i) team.emplace_back(work);
#else
  pool->arena.execute([&] {
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(
          std::size_t{0}, threads, [&](std::size_t) { work(); }, tbb::simple_partitioner());
    });
  });
#endif
}

}  // namespace

void set_thread_count(std::size_t threads) {
  threads_in_use = std::max<std::size_t>(threads, 1);
  pool.reset();
  if (threads_in_use > 1) pool = std::make_unique<Pool>(threads_in_use);
}

std::size_t thread_count() { return threads_in_use; }

void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& body) {
  // Pieces are handed out in order, one at a time, because their costs differ wildly on repeats.
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t begin = 0; (begin = next.fetch_add(grain, std::memory_order_relaxed)) < count;) {
      body(begin, std::min(count, begin + grain));
    }
  };
  const std::size_t threads = std::min(threads_in_use, (count + grain - 1) / grain);
  if (threads <= 1) {
    work();
  } else {
    run_on_each_thread(threads, work);
  }
}

}  // namespace nearmatch
