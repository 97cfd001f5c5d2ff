#include "harness/config/experiment.hpp"

#include <set>

#include "algorithms/core/spelling.hpp"
#include "generators/files/sequence_reader.hpp"
#include "generators/recipe.hpp"
#include "harness/config/presentation.hpp"
#include "harness/config/sweep.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

const std::vector<std::string> structured_keys{"inputs", "parameters", "algorithms", "threads",
                                               "limits", "figures",    "tables",     "claims"};

Sweep read_recipes(const Node& list, bool may_have_queries) {
  return sweep_each(list, [&](const Node& input) {
    const std::string name = input["generator"].string();
    const Generator& generator = *input["generator"].blame([&] { return &find_generator(name); });
    std::vector<std::string> nested{"generator"};
    if (generator.takes_source) nested.emplace_back("from");
    if (may_have_queries) nested.emplace_back("queries");

    Sweep sweep = sweep_object(input, generator.settings, nested);
    for (Settings& recipe : sweep) {
      recipe = complete(generator.settings, recipe, "key");
      recipe["generator"] = name;
    }
    if (input.has("from")) sweep = combine(sweep, read_recipes(input["from"], false), "from.", input);
    if (may_have_queries) sweep = combine(sweep, read_recipes(input["queries"], false), "queries.", input);
    return sweep;
  });
}

Sweep read_parameters(const Node& list, const Problem& problem) {
  return sweep_each(list, [&](const Node& object) {
    Sweep sweep = sweep_object(object, problem.parameters);
    for (Settings& parameters : sweep) {
      parameters = complete(problem.parameters, parameters, "parameter");
      object.blame([&] { problem.validate(parameters); });
    }
    return sweep;
  });
}

template <class Item, class Describe>
void refuse_repeats(const std::vector<Item>& items, const Node& place, Describe describe) {
  std::set<std::string> seen;
  for (const Item& item : items) {
    if (!seen.insert(describe(item)).second)
      throw place.error(fmt::format("{} is listed twice", describe(item)));
  }
}

/// The config with the keys of one of its `scales` in place of its own.
Json apply_scale(const Node& config, const std::string& scale) {
  Json applied = config.json();
  if (!config.has("scales")) {
    if (!scale.empty()) throw config.error(fmt::format("there are no scales, so none named '{}'", scale));
    return applied;
  }
  std::vector<std::string> keys = names_of(experiment_settings());
  keys.insert(keys.end(), structured_keys.begin(), structured_keys.end());
  std::vector<std::string> names;
  for (const auto& [name, overrides] : config["scales"].members()) {
    overrides.allow_only(keys);
    names.push_back(name);
  }
  const std::string& chosen = scale.empty() && !names.empty() ? names.front() : scale;
  if (!config["scales"].has(chosen)) throw config["scales"].error(unknown_name("scale", chosen, names));
  applied.erase("scales");
  applied.update(config["scales"][chosen].json());
  return applied;
}

Experiment load_experiment(const fs::path& file, const std::string& scale) {
  const Json written = read_json(file, largest_config_bytes);
  const Json applied = apply_scale(Node(written, file), scale);
  const Node config(applied, file.string() + (scale.empty() ? "" : " at scale " + scale));
  Experiment experiment = read_experiment(config, file);
  for (const Node& input : config["inputs"].elements()) {
    for (const Settings& recipe : read_recipes(input, experiment.problem->takes_queries)) {
      input.blame([&] { validate_recipe(experiment.locate(recipe)); });
    }
  }
  return experiment;
}

}  // namespace

std::vector<Setting> experiment_settings() {
  Setting problem = Setting::string("problem", "what the algorithms solve");
  problem.choices = names_of(problems());
  return {
      Setting::string("$schema", "for editors").optional(),
      Setting::string("name", "by default the file's").optional(),
      Setting::string("description", "shown in the report").optional(),
      problem,
      Setting::integer("repetitions", "samples for each job").at_least(1).at_most(1e5).by_default(3),
      Setting::choice("measure", "instructions are counted in addition to time", {"time", "instructions"}),
  };
}

std::vector<Setting> limit_settings() {
  return {Setting::real("seconds", "wall time for each repetition").at_least(1e-3).at_most(1e9).optional(),
          Setting::integer("memory_mib", "resident memory").at_least(1).at_most(1e9).optional()};
}

Setting threads_setting() {
  return Setting::integer("threads", "for each job; 1 by default").at_least(1).at_most(4096);
}

Settings Experiment::locate(const Settings& recipe) const {
  Settings located = recipe;
  for (auto& [key, value] : located) {
    if (key == "path" || key.ends_with(".path")) value = (file.parent_path() / to_string(value)).string();
  }
  return located;
}

Experiment read_experiment(const Node& config, const fs::path& file) {
  std::vector<std::string> nested = structured_keys;
  nested.emplace_back("scales");
  const Settings plain = config.read(experiment_settings(), nested);
  const Problem& problem = find_problem(plain.string("problem"));
  Experiment experiment{
      .name = plain.contains("name") ? plain.string("name") : stem_of(file),
      .file = file,
      .json = dump(config.json()),
      .problem = &problem,
      .inputs = read_recipes(config["inputs"], problem.takes_queries),
      .parameters = read_parameters(config["parameters"], problem),
      .contenders = read_contenders(config["algorithms"], problem, fs::absolute(file).parent_path()),
      .repetitions = plain.integer("repetitions"),
      .counts_instructions = plain.string("measure") == "instructions",
  };
  for (const Value& threads :
       config.has("threads") ? sweep_values(config["threads"], threads_setting()) : std::vector<Value>{1}) {
    experiment.threads.push_back(std::get<std::int64_t>(threads));
  }
  if (config.has("limits")) {
    const Settings limits = config["limits"].read(limit_settings());
    if (limits.contains("seconds")) experiment.limits.seconds = limits.real("seconds");
    if (limits.contains("memory_mib")) experiment.limits.memory_mib = limits.integer("memory_mib");
  }

  double jobs = 1;
  for (const std::size_t axis : {experiment.inputs.size(), experiment.parameters.size(),
                                 experiment.contenders.size(), experiment.threads.size()}) {
    jobs *= static_cast<double>(axis);
  }
  limit_size(jobs, config);
  const auto spelt = [](const Settings& settings) { return to_string(settings); };
  refuse_repeats(experiment.inputs, config["inputs"], spelt);
  refuse_repeats(experiment.parameters, config["parameters"], spelt);
  refuse_repeats(experiment.contenders, config["algorithms"],
                 [](const Contender& one) { return one.variant; });
  refuse_repeats(experiment.threads, config,
                 [](std::size_t threads) { return fmt::format("threads = {}", threads); });
  check_presentation(config, experiment);
  return experiment;
}

std::vector<Experiment> load_experiments(const fs::path& path, const std::string& scale) {
  std::set<fs::path> files;
  if (fs::is_directory(path)) {
    for (const auto& entry : fs::recursive_directory_iterator(path)) {
      if (entry.path().extension() == ".json") files.insert(entry.path());
    }
    if (files.empty()) throw InputError("{} holds no .json config", path.string());
  } else {
    files.insert(path);
  }

  std::vector<Experiment> experiments;
  std::size_t jobs = 0;
  for (const fs::path& file : files) {
    Experiment experiment = load_experiment(file, scale);
    if (const auto twin = std::ranges::find(experiments, experiment.name, &Experiment::name);
        twin != experiments.end()) {
      throw InputError("{} and {} are both named '{}'", twin->file.string(), file.string(), experiment.name);
    }
    if ((jobs += experiment.jobs()) > most_jobs)
      throw InputError("{} has more than the limit of {} jobs", path.string(), most_jobs);
    experiments.push_back(std::move(experiment));
  }
  return experiments;
}

}  // namespace nearmatch
