#include "harness/system/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace nearmatch {
namespace {

std::array<std::atomic<const char*>, 1024> unfinished_files{};
std::atomic<bool> deferring = false;
std::atomic<int> pending = 0;

void on_signal(int number) {
  if (deferring && pending.exchange(number) == 0) return;
  for (const auto& file : unfinished_files) {
    if (const char* path = file.load()) unlink(path);
  }
  die_of(number);
}

}  // namespace

void install_signal_handlers() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // nohup asks for a signal to stay ignored.
    if (std::signal(number, on_signal) == SIG_IGN && number == SIGHUP) std::signal(number, SIG_IGN);
  }
}

RemovedOnSignal::RemovedOnSignal(std::string path) : path_(std::move(path)) {
  for (; slot_ < unfinished_files.size(); ++slot_) {
    const char* vacant = nullptr;
    if (unfinished_files[slot_].compare_exchange_strong(vacant, path_.c_str())) break;
  }
}

RemovedOnSignal::~RemovedOnSignal() {
  if (slot_ < unfinished_files.size()) unfinished_files[slot_] = nullptr;
}

void defer_interrupts() { deferring = true; }

void throw_if_interrupted() {
  if (pending != 0) throw Interrupted(pending);
}

void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  sigprocmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  _exit(128 + signal);
}

}  // namespace nearmatch
