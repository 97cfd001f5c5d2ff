#pragma once

#include "generators/system/resources.hpp"
#include "harness/run/plan.hpp"
#include "harness/run/supervisor.hpp"

namespace nearmatch {

/// One input on disk, and the answers that jobs have given for it.
class Workbench {
 public:
  /// Generates the job's input.
  Workbench(const Job& job, const std::filesystem::path& scratch);

  /// As `Record::input` has it.
  [[nodiscard]] const Settings& input() const { return input_; }
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_.path(); }
  [[nodiscard]] Instance instance(const Job& job) const;

  /// Any thread may call it.
  [[nodiscard]] Measurement measure(const Job& job, std::vector<int> cpus,
                                    std::function<void()> on_tick) const;
  /// Runs the job again if its answer is not at hand, as after resuming. None if it then has another digest.
  [[nodiscard]] std::optional<Answer> answer(const Job& job, const std::string& digest) const;
  void forget_answer(const Job& job) const;

 private:
  [[nodiscard]] WorkOrder order_for(const Job& job) const;
  [[nodiscard]] std::filesystem::path answer_path(const Job& job) const { return folder() / job.id(); }

  ScratchFolder folder_;
  std::filesystem::path instance_file_;
  Settings input_;
};

}  // namespace nearmatch
