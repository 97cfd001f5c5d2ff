#include "generators/system/process.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>
#include <sstream>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

constexpr int channel_number = 3;
constexpr int could_not_start = 127;

bool redirect(const char* path, int flags, int target) {
  const int descriptor = open(path, flags | O_CLOEXEC, 0666);
  return descriptor >= 0 && dup2(descriptor, target) >= 0;
}

/// Runs between fork and exec, so it must not allocate.
bool prepare_child(const Launch& launch, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) return false;
  if (launch.own_group) setpgid(0, 0);
  signal(SIGPIPE, SIG_DFL);
  if (!launch.cpus.empty()) {
    cpu_set_t cpus;
    CPU_ZERO(&cpus);
    for (const int cpu : launch.cpus) CPU_SET(cpu, &cpus);
    sched_setaffinity(0, sizeof cpus, &cpus);
  }
  constexpr int fresh_file = O_WRONLY | O_CREAT | O_TRUNC | O_APPEND;
  return redirect("/dev/null", O_RDONLY, STDIN_FILENO) &&
         (launch.output.empty() || redirect(launch.output.c_str(), fresh_file, STDOUT_FILENO)) &&
         (launch.errors.empty() || redirect(launch.errors.c_str(), fresh_file, STDERR_FILENO)) &&
         (launch.channel < 0 ||
          (dup2(launch.channel, channel_number) >= 0 && fcntl(channel_number, F_SETFD, 0) == 0)) &&
         (launch.folder.empty() || chdir(launch.folder.c_str()) == 0);
}

}  // namespace

std::string Ending::describe() const {
  return signal != 0 ? fmt::format("signal {} ({})", signal, strsignal(signal))
                     : fmt::format("exit status {}", code);
}

Process::Process(const Launch& launch) : own_group_(launch.own_group) {
  const auto program = find_program(launch.arguments.at(0));
  if (!program) throw SystemError("{} is not on PATH", launch.arguments[0]);
  std::vector<char*> arguments;
  arguments.reserve(launch.arguments.size() + 1);
  for (const std::string& argument : launch.arguments)
    arguments.push_back(const_cast<char*>(argument.c_str()));
  arguments.push_back(nullptr);

  const pid_t parent = getpid();
  id_ = fork();
  if (id_ < 0) throw SystemError("cannot start {}: {}", launch.arguments[0], std::strerror(errno));
  if (id_ == 0) {
    if (prepare_child(launch, parent)) execv(program->c_str(), arguments.data());
    _exit(could_not_start);
  }
  if (own_group_) setpgid(id_, id_);
}

Process::~Process() { kill(); }

bool Process::has_ended() const {
  siginfo_t info{};
  return ending_ || waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

Ending Process::wait() {
  if (ending_) return *ending_;
  // Until it is reaped its number cannot be reused, so this is the moment to end what it left running.
  siginfo_t info{};
  while (waitid(P_PID, id_, &info, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  if (own_group_) ::kill(-id_, SIGKILL);
  int status = 0;
  rusage usage{};
  wait4(id_, &status, 0, &usage);
  ending_ = Ending{.code = WIFEXITED(status) ? WEXITSTATUS(status) : 0,
                   .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0,
                   .peak_rss_bytes = static_cast<std::size_t>(usage.ru_maxrss) * 1024};
  return *ending_;
}

Ending Process::kill() {
  if (!ending_) ::kill(id_, SIGKILL);
  return wait();
}

std::optional<fs::path> find_program(const std::string& name) {
  const auto runnable = [](const fs::path& path) {
    std::error_code unreachable;
    return fs::is_regular_file(path, unreachable) && access(path.c_str(), X_OK) == 0;
  };
  if (name.find('/') != std::string::npos)
    return runnable(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "/usr/bin:/bin" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (const fs::path candidate = fs::path(folder) / name; runnable(candidate))
      return fs::absolute(candidate);
  }
  return std::nullopt;
}

std::string log_tail(const fs::path& log) {
  constexpr std::streamoff tail_bytes = 400;
  std::ifstream file(log, std::ios::ate);
  if (!file) return "";
  file.seekg(std::max<std::streamoff>(0, file.tellg() - tail_bytes));
  std::string tail;
  for (std::string word; file >> word;) tail += (tail.empty() ? "" : " ") + word;
  return tail;
}

}  // namespace nearmatch
