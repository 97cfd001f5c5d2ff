// Algorithms that go wrong on purpose, to prove that the runner notices. They exist only in tests.
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "algorithms/mappability/problem.hpp"

namespace nearmatch {
namespace {

/// A second problem, whose answer is a set: the positions of a letter that repeats the one before it.
struct Doubles {
  static constexpr const char* name = "doubles";
  using Input = std::reference_wrapper<const Sequences>;
  using Output = std::vector<std::uint64_t>;
  static Input read(const Instance& instance) { return instance.text; }
  static Answer tabulate(const Input& /*text*/, const Output& positions) { return {1, positions}; }
};

const ProblemRegistrar<Doubles> doubles({.summary = "doubled letters", .columns = {"position"}});

enum class Twist { none, backwards, duplicate, drop_half };

template <Twist twist>
class FindDoubles final : public Solver<Doubles> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& text = input;
    Output found;
    for (std::size_t i = 1; i < text.size(); ++i) {
      if (text[i] == text[i - 1]) found.push_back(i);
    }
    if (twist == Twist::backwards) std::ranges::reverse(found);
    if (twist == Twist::duplicate && !found.empty()) found.push_back(found.front());
    if (twist == Twist::drop_half) found.resize(found.size() / 2);
    return found;
  }
};

const Registrar<FindDoubles<Twist::none>> plain({.name = "naive"});
const Registrar<FindDoubles<Twist::backwards>> backwards({.name = "backwards"});
const Registrar<FindDoubles<Twist::duplicate>> duplicate({.name = "duplicate"});
const Registrar<FindDoubles<Twist::drop_half>> heuristic({.name = "heuristic", .exact = false});

using Fault = void (*)(const Mappability::Input&, Mappability::Output&);

/// The right answer, and then the fault.
template <Fault fault>
class Faulty final : public Solver<Mappability> {
  Output query(const Input& input, Context& context) override {
    const auto solver = make_solver<Mappability>(find_plugin(Mappability::name, "block-extension"));
    solver->build(input, context);
    Output counts = solver->query(input, context);
    fault(input, counts);
    return counts;
  }
};

void miscount_after_gat(const Mappability::Input& input, Mappability::Output& counts) {
  for (std::size_t i = 0; i + 2 < counts.size(); ++i) {
    if (input.text[i] == 'G' && input.text[i + 1] == 'A' && input.text[i + 2] == 'T') ++counts[i];
  }
}

void crash(const Mappability::Input& /*input*/, Mappability::Output& /*counts*/) { std::abort(); }
void quit(const Mappability::Input& /*input*/, Mappability::Output& /*counts*/) { _exit(0); }
void throw_up(const Mappability::Input& /*input*/, Mappability::Output& /*counts*/) {
  throw std::runtime_error("no luck");
}

void hang_if_large(const Mappability::Input& input, Mappability::Output& /*counts*/) {
  if (input.text.size() < 200) return;
  if (const char* path = std::getenv("FAULTY_PID_FILE")) std::ofstream(path) << getpid() << std::endl;
  for (;;) pause();
}

/// Stops at 2 GiB, so that a broken limit fails a test and not the machine.
void eat_memory(const Mappability::Input& /*input*/, Mappability::Output& counts) {
  std::vector<std::vector<char>> hoard;
  while (hoard.size() < 2048) hoard.emplace_back(std::size_t{1} << 20, 1);
  counts[0] += hoard.back().back();
}

/// Takes known times in each phase, holds a known index, and works as hard as FAULTY_EFFORT says.
class Calibrated final : public Solver<Mappability> {
  void build(const Input& /*input*/, Context& context) override {
    index_.assign(context.options.integer("mib") << 20, 1);
    std::this_thread::sleep_for(std::chrono::milliseconds(context.options.integer("build_ms")));
  }
  Output query(const Input& input, Context& context) override {
    const char* effort = std::getenv("FAULTY_EFFORT");
    const std::size_t steps =
        context.options.integer("steps") * (effort == nullptr ? 100 : std::stoul(effort)) / 100;
    std::uint64_t state = 1;
    for (std::size_t step = 0; step < steps; ++step) {
      state = state * 6364136223846793005 + 1;
      asm volatile("" : "+r"(state));
    }
    context.counters["queries"] += 1;
    return make_solver<Mappability>(find_plugin(Mappability::name, "naive"))->query(input, context);
  }
  [[nodiscard]] std::size_t index_bytes() const override { return index_.size(); }

  std::vector<char> index_;
};

const Registrar<Faulty<miscount_after_gat>> wrong({.name = "wrong"});
const Registrar<Faulty<miscount_after_gat>> rough({.name = "rough", .exact = false});
const Registrar<Faulty<crash>> crashing({.name = "crashing"});
const Registrar<Faulty<quit>> quitting({.name = "quitting"});
const Registrar<Faulty<throw_up>> throwing({.name = "throwing"});
const Registrar<Faulty<hang_if_large>> hanging({.name = "hanging"});
const Registrar<Faulty<eat_memory>> hungry({.name = "hungry"});
const Registrar<Calibrated> calibrated({
    .name = "calibrated",
    .options = {Setting::integer("mib", "").by_default(0), Setting::integer("build_ms", "").by_default(0),
                Setting::integer("steps", "").by_default(0)},
});

}  // namespace
}  // namespace nearmatch
