// Words and numbers for people to read.
#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace nearmatch {

/// "0.42 ms", "3.1 s", "12 min"
std::string readable_seconds(double seconds);
/// "512 B", "1.5 MiB"
std::string readable_bytes(double bytes);
/// "500M", "1.5G", "2GiB" or a plain number of bytes; the units are powers of 1024. Throws InputError.
std::size_t parse_bytes(std::string_view typed);

/// Control characters become spaces, so that a name cannot steer a terminal or break a line.
std::string printable(std::string_view text);

/// Rows with their columns lined up.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// On a terminal, a bar on standard error that is redrawn in place. In a log, a line every half minute.
/// Any thread may use it.
class ProgressBar {
 public:
  explicit ProgressBar(bool quiet = false);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  /// Estimates the time left from the pace so far.
  void show(double fraction);
  void show(double fraction, double seconds_left, std::string_view label);
  /// Prints a line that stays.
  void note(std::string_view line);
  void clear();

 private:
  bool quiet_;
  bool on_terminal_;
  bool drawn_ = false;
  double last_shown_ = 0;
  Stopwatch stopwatch_;
  std::recursive_mutex mutex_;
};

}  // namespace nearmatch
