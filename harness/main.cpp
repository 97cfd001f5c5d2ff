#include <cstdio>
#include <cstdlib>
#include <new>

#include "algorithms/core/error.hpp"
#include "algorithms/core/vector_width.hpp"
#include "harness/cli/command.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/terminal.hpp"

namespace {

int fail(nearmatch::ExitStatus status, const char* message) {
  std::fprintf(stderr, "nearmatch: %s\n", nearmatch::printable(message).c_str());
  return static_cast<int>(status);
}

}  // namespace

int main(int argc, char** argv) {
  using namespace nearmatch;
  install_signal_handlers();
  try {
    if (const char* target = std::getenv("NEARMATCH_VECTOR_TARGET")) use_vector_target(target);
    return static_cast<int>(run_command_line(argc, argv));
  } catch (const Interrupted& interruption) {
    fail(ExitStatus::failure, "interrupted; the same command resumes");
    die_of(interruption.signal);
  } catch (const InputError& error) {
    return fail(ExitStatus::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitStatus::failure, "out of memory");
  } catch (const std::exception& error) {
    return fail(ExitStatus::failure, error.what());
  }
}
