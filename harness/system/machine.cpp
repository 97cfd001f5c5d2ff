#include "harness/system/machine.hpp"

#include <sched.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "generators/files/line_reader.hpp"

namespace nearmatch {
namespace {

/// What follows the colon on the first line that starts with `label`.
std::string labelled_value(const char* path, std::string_view label) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(label))
      return std::string(trimmed(std::string_view(line).substr(line.find(':') + 1)));
  }
  return "";
}

}  // namespace

std::string cpu_model() {
  const auto value = [](std::string_view label) { return labelled_value("/proc/cpuinfo", label); };
  // Virtual machines often give a bare brand for a name.
  return fmt::format("{} (family {}, model {})", value("model name"), value("cpu family"), value("model\t"));
}

std::vector<int> usable_cpus() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return {0};
  std::vector<int> cpus;
  for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
    if (CPU_ISSET(cpu, &allowed)) cpus.push_back(cpu);
  }
  return cpus;
}

std::size_t resident_bytes(pid_t process) {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> resident;
  return resident * sysconf(_SC_PAGESIZE);
}

std::size_t resident_bytes_of_followers(pid_t leader) {
  std::size_t total = 0;
  std::error_code vanished;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", vanished)) {
    const auto process = static_cast<pid_t>(std::strtol(entry.path().filename().c_str(), nullptr, 10));
    if (process > 0 && process != leader && getpgid(process) == leader) total += resident_bytes(process);
  }
  return total;
}

std::size_t own_peak_resident_bytes() {
  return std::stoull(labelled_value("/proc/self/status", "VmHWM")) * 1024;
}

}  // namespace nearmatch
