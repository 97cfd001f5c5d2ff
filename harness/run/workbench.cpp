#include "harness/run/workbench.hpp"

#include "generators/recipe.hpp"
#include "harness/run/instance_file.hpp"
#include "harness/system/digest.hpp"

namespace nearmatch {

Workbench::Workbench(const Job& job, const std::filesystem::path& scratch)
    : folder_(scratch), instance_file_(folder() / "instance"), input_(*job.recipe) {
  const Instance instance = make_instance(job.experiment->locate(*job.recipe));
  save_instance(instance, instance_file_);

  const auto set = [&](const char* key, std::size_t number) {
    input_[key] = static_cast<std::int64_t>(number);
  };
  const Sequences& text = instance.text;
  set("n", text.size());
  set("records", text.records());
  if (!input_.contains("sigma"))
    set("sigma", text.alphabet() == Alphabet::dna ? 4 : text.distinct_symbols().size());
  std::string sum = checksum(text);
  if (job.experiment->problem->takes_queries) {
    set("queries.n", instance.queries.size());
    sum += checksum(instance.queries);
  }
  input_["alphabet"] = std::string(name_of(text.alphabet()));
  input_["label"] = describe_recipe(*job.recipe);
  input_["series"] = describe_series(*job.recipe);
  input_["checksum"] = sum;
}

Instance Workbench::instance(const Job& job) const { return load_instance(instance_file_, *job.parameters); }

WorkOrder Workbench::order_for(const Job& job) const {
  return {job.experiment->problem, *job.parameters, *job.contender, instance_file_, job.threads};
}

Measurement Workbench::measure(const Job& job, std::vector<int> cpus, std::function<void()> on_tick) const {
  WorkOrder order = order_for(job);
  order.repetitions = job.experiment->repetitions;
  return supervise(order, {job.experiment->limits, folder(), answer_path(job), std::move(cpus),
                           job.experiment->counts_instructions, std::move(on_tick)});
}

std::optional<Answer> Workbench::answer(const Job& job, const std::string& digest) const {
  if (!std::filesystem::exists(answer_path(job))) {
    // It kept its limits once; now it only has to end.
    Limits limits = job.experiment->limits;
    limits.memory_mib.reset();
    if (limits.seconds) *limits.seconds *= 4;
    if (supervise(order_for(job), {limits, folder(), answer_path(job)}).digest != digest) {
      forget_answer(job);
      return std::nullopt;
    }
  }
  return load_answer(answer_path(job));
}

void Workbench::forget_answer(const Job& job) const { std::filesystem::remove(answer_path(job)); }

}  // namespace nearmatch
