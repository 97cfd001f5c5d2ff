// What the file-in, file-out commands share: their flags, the chosen plug-in, and the output's format.
#pragma once

#include <memory>

#include "algorithms/core/plugin.hpp"
#include "harness/cli/command.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {

struct Format {
  std::string name;
  std::vector<std::string> extensions;  ///< with the dot, in lower case; the first names new files
};

/// --format, whose default is the first format unless the output's extension tells another.
Flag format_flag(const std::vector<Format>& formats);
const Format& chosen_format(const Arguments& arguments, const std::vector<Format>& formats);

/// --alphabet, by default dna.
Flag alphabet_flag();
/// -t THREADS, by default every processor that we may use.
Flag threads_flag();
/// `own`, followed by --alphabet, --algorithm, --option, --plugin, --threads, --quiet and --output.
std::vector<Flag> file_command_flags(std::vector<Flag> own);

/// Throws InputError if `output` is one of the inputs, or if two of them are standard input.
void protect_inputs(const std::vector<std::string>& inputs, const std::string& output);

/// The plug-in that a file command was asked to use, ready to run.
class ChosenAlgorithm {
 public:
  /// Checks the parameters and sets the thread count. Parameters that `given` lacks come from the flags
  /// of the same name, or take their defaults. Throws InputError.
  ChosenAlgorithm(const Arguments& arguments, std::string_view problem, Settings given = {});

  [[nodiscard]] const Plugin& plugin() const { return plugin_; }
  [[nodiscard]] const Settings& parameters() const { return parameters_; }
  [[nodiscard]] Alphabet alphabet() const { return alphabet_; }
  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] ProgressBar& progress() { return progress_; }

  /// Throws InputError if the plug-in cannot take the instance.
  void require_support(const Instance& instance) const;

  /// Both phases, on an instance that carries `parameters()`.
  template <class P>
  typename P::Output solve(const Instance& instance) {
    require_support(instance);
    const typename P::Input input = P::read(instance);
    const auto solver = make_solver<P>(plugin_);
    solver->build(input, context_);
    return solver->query(input, context_);
  }

 private:
  const Plugin& plugin_;
  Settings parameters_;
  Alphabet alphabet_;
  ProgressBar progress_;
  Context context_;
};

}  // namespace nearmatch
