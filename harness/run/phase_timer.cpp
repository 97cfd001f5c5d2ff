#include "harness/run/phase_timer.hpp"

#include <benchmark/benchmark.h>

#include <exception>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

class Collector final : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    time = {runs.front().real_accumulated_time, runs.front().cpu_accumulated_time};
  }

  std::optional<PhaseTime> time;
};

}  // namespace

PhaseTime time_phase(const std::function<void()>& phase) {
  // The library aborts on an exception, so it is carried round.
  std::exception_ptr failure;
  const auto body = [&](benchmark::State& state) {
    for ([[maybe_unused]] auto iteration : state) {
      try {
        phase();
      } catch (...) {
        failure = std::current_exception();
      }
    }
  };
  // A fixed count keeps it from calibrating, which would run the phase again.
  benchmark::RegisterBenchmark("phase", body)
      ->Iterations(1)
      ->Repetitions(1)
      ->UseRealTime()
      ->MeasureProcessCPUTime();
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector, "phase");
  benchmark::ClearRegisteredBenchmarks();
  if (failure) std::rethrow_exception(failure);
  if (!collector.time) throw SystemError("Google Benchmark ran nothing; is a BENCHMARK_ variable set?");
  return *collector.time;
}

}  // namespace nearmatch
