#include "harness/run/instructions.hpp"

#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <fstream>

#include "algorithms/core/error.hpp"

/// Valgrind counts while this function runs, and finds it by name.
extern "C" [[gnu::noinline]] void nearmatch_counted(const std::function<void()>& phases) {
  phases();
  asm volatile("");  // A tail call would leave the function early.
}

namespace nearmatch {
namespace {

constexpr const char* valgrind_file = "callgrind.out";

/// Counts from now, threads started later included.
class HardwareCounter {
 public:
  HardwareCounter() {
    perf_event_attr event{};
    event.size = sizeof event;
    event.type = PERF_TYPE_HARDWARE;
    event.config = PERF_COUNT_HW_INSTRUCTIONS;
    event.exclude_kernel = event.exclude_hv = event.inherit = event.pinned = 1;
    descriptor_ = static_cast<int>(syscall(SYS_perf_event_open, &event, 0, -1, -1, PERF_FLAG_FD_CLOEXEC));
  }
  HardwareCounter(const HardwareCounter&) = delete;
  HardwareCounter& operator=(const HardwareCounter&) = delete;
  ~HardwareCounter() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  /// Some virtual machines offer a counter that stays at 0.
  [[nodiscard]] std::optional<std::size_t> value() const {
    std::uint64_t count = 0;
    if (descriptor_ < 0 || read(descriptor_, &count, sizeof count) != sizeof count || count == 0)
      return std::nullopt;
    return count;
  }

 private:
  int descriptor_;
};

}  // namespace

bool has_hardware_counters() {
  return std::getenv("NEARMATCH_USE_VALGRIND") == nullptr && HardwareCounter().value();
}

std::optional<std::size_t> count_instructions(const std::function<void()>& phases) {
  const HardwareCounter counter;
  nearmatch_counted(phases);
  return counter.value();
}

std::vector<std::string> valgrind_arguments() {
  return {"valgrind", "--tool=callgrind", "--quiet", "--toggle-collect=nearmatch_counted",
          std::string("--callgrind-out-file=") + valgrind_file};
}

std::size_t read_valgrind_count(const std::filesystem::path& folder) {
  constexpr std::string_view label = "totals:";
  std::ifstream file(folder / valgrind_file);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(label)) continue;
    if (const std::size_t count = std::stoull(line.substr(label.size())); count > 0) return count;
  }
  throw SystemError("Valgrind counted no instructions; the program must keep its symbols");
}

}  // namespace nearmatch
