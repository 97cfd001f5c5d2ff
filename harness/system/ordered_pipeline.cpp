#include "harness/system/ordered_pipeline.hpp"

#include <condition_variable>
#include <map>
#include <mutex>

#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

class Pipeline {
 public:
  Pipeline(const std::function<Task()>& next, const std::function<void(std::string)>& write)
      : next_(next), write_(write) {}

  void work() {
    try {
      while (step()) {
      }
    } catch (...) {
      const std::lock_guard lock(output_mutex_);
      has_failed_ = true;
      room_.notify_all();
      throw;
    }
  }

 private:
  bool step() {
    std::unique_lock reading(input_mutex_);
    const std::size_t number = taken_++;
    std::unique_lock writing(output_mutex_);
    room_.wait(writing, [&] { return has_failed_ || has_ended_ || number < written_ + 4 * thread_count(); });
    if (has_failed_ || has_ended_) return false;
    writing.unlock();
    // Stays set if `next` throws, so that nobody reads on from a broken input.
    has_ended_ = true;
    const Task task = next_();
    has_ended_ = !task;
    reading.unlock();
    if (!task) return false;

    std::string output = task();
    writing.lock();
    waiting_[number] = std::move(output);
    // Whoever holds the next output writes it; `written_` moves on only afterwards, which keeps others out.
    while (auto due = waiting_.extract(written_)) {
      writing.unlock();
      write_(std::move(due.mapped()));
      writing.lock();
      ++written_;
      room_.notify_all();
    }
    return true;
  }

  const std::function<Task()>& next_;
  const std::function<void(std::string)>& write_;
  std::mutex input_mutex_;
  std::size_t taken_ = 0;
  bool has_ended_ = false;
  std::mutex output_mutex_;
  std::condition_variable room_;
  std::map<std::size_t, std::string> waiting_;
  std::size_t written_ = 0;
  bool has_failed_ = false;
};

}  // namespace

void run_in_order(const std::function<Task()>& next, const std::function<void(std::string)>& write) {
  Pipeline pipeline(next, write);
  parallel_for(thread_count(), 1, [&](std::size_t, std::size_t) { pipeline.work(); });
}

}  // namespace nearmatch
