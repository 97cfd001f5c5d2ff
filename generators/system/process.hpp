#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace nearmatch {

/// How to start a program. Arguments are passed as they are, never through a shell.
struct Launch {
  std::vector<std::string> arguments;  ///< the first is looked up on PATH
  std::filesystem::path folder;        ///< where it runs; empty for here
  std::filesystem::path output;        ///< takes its standard output; empty to share ours
  std::filesystem::path errors;        ///< the same for standard error; may equal `output`
  int channel = -1;                    ///< a descriptor that it gets as number 3
  std::vector<int> cpus;               ///< the processors to pin it to, if any
  bool own_group = false;              ///< out of the terminal's reach, and killed with all its children
};

struct Ending {
  int code = 0;
  int signal = 0;
  std::size_t peak_rss_bytes = 0;  ///< the kernel's figure, never below this process's size at the start

  [[nodiscard]] bool succeeded() const { return code == 0 && signal == 0; }
  /// "exit status 2", "signal 11 (Segmentation fault)"
  [[nodiscard]] std::string describe() const;
};

/// A running program. It is killed when this goes out of scope or the starting thread dies, however that
/// happens.
class Process {
 public:
  /// Throws SystemError if the program is not found.
  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }
  [[nodiscard]] bool has_ended() const;
  Ending wait();
  Ending kill();

 private:
  pid_t id_ = -1;
  bool own_group_;
  std::optional<Ending> ending_;
};

inline Ending run_program(const Launch& launch) { return Process(launch).wait(); }

/// Where PATH has a program. A name with a slash is taken as it is.
std::optional<std::filesystem::path> find_program(const std::string& name);

/// The last few lines of a program's log, on one line, for a message.
std::string log_tail(const std::filesystem::path& log);

}  // namespace nearmatch
