// What happens on Ctrl-C, SIGTERM and SIGHUP.
#pragma once

#include <exception>
#include <string>

namespace nearmatch {

/// From here on those signals remove unfinished output files before they end the process, and a closed
/// pipe or a file-size limit is a write error like any other.
void install_signal_handlers();

/// Has a signal remove a file, for as long as this lives.
class RemovedOnSignal {
 public:
  explicit RemovedOnSignal(std::string path);
  RemovedOnSignal(const RemovedOnSignal&) = delete;
  RemovedOnSignal& operator=(const RemovedOnSignal&) = delete;
  ~RemovedOnSignal();

 private:
  std::string path_;
  std::size_t slot_ = 0;
};

struct Interrupted : std::exception {
  explicit Interrupted(int number) : signal(number) {}
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
  int signal;
};

/// From here on the first signal only makes `throw_if_interrupted` throw, so that a run can tidy up.
void defer_interrupts();
void throw_if_interrupted();

/// Ends the process as the signal would have.
[[noreturn]] void die_of(int signal);

}  // namespace nearmatch
