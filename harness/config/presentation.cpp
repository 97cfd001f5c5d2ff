#include "harness/config/presentation.hpp"

#include <set>

#include "algorithms/core/spelling.hpp"
#include "harness/claims/claim.hpp"
#include "harness/config/json.hpp"

namespace nearmatch {
namespace {

class Fields {
 public:
  explicit Fields(const Experiment& experiment) {
    const auto add = [&](const Settings& settings) {
      for (const auto& [name, value] : settings) names_.insert(name);
    };
    std::ranges::for_each(experiment.inputs, add);
    add(experiment.parameters.front());
    if (experiment.problem->takes_queries) names_.insert("queries.n");
    for (const Contender& contender : experiment.contenders) add(contender.options);
  }

  void check(const std::string& name, const Node& place) const {
    // These come from the plug-ins, and are known only once they have run.
    for (const char* group : {"counters.", "statistics.", "accuracy."}) {
      if (name.starts_with(group)) return;
    }
    if (!names_.contains(name))
      throw place.error(unknown_name("field", name, {names_.begin(), names_.end()}));
  }

  void check_members(const Node& object, std::initializer_list<const char*> keys) const {
    for (const char* key : keys) {
      for (const Node& field : object.elements_of(key)) check(field.string(), field);
    }
    if (!object.has("where")) return;
    for (const auto& [name, values] : object["where"].members()) {
      check(name, values);
      for (const Node& value : values.elements()) static_cast<void>(value.value());
    }
  }

 private:
  std::set<std::string> names_{"algorithm",
                               "variant",
                               "input",
                               "threads",
                               "n",
                               "records",
                               "sigma",
                               "seconds",
                               "build_seconds",
                               "query_seconds",
                               "peak_rss_bytes",
                               "loaded_rss_bytes",
                               "index_bytes",
                               "instructions"};
};

void check_published(const Node& published) {
  published.allow_only({"source", "header", "rows"});
  static_cast<void>(published["source"].string());
  const std::size_t columns = published["header"].elements().size();
  std::vector<Node> rows = published["rows"].elements();
  rows.push_back(published["header"]);
  for (const Node& row : rows) {
    if (!row.json().is_array() || row.json().size() != columns)
      throw row.error(fmt::format("expected a list of {} cells", columns));
    for (const Node& cell : row.elements()) static_cast<void>(cell.value());
  }
}

}  // namespace

std::vector<Setting> figure_settings() {
  const std::vector<std::string> scales{"auto", "log", "linear"};
  return {
      Setting::string("x", "the field along the horizontal axis"),
      Setting::string("y", "the field along the vertical axis").by_default("seconds"),
      Setting::string("series", "the field that tells lines apart").by_default("algorithm"),
      Setting::string("title", "by default from the fields").optional(),
      Setting::choice("x_scale", "auto is logarithmic if the values span more than a decade", scales),
      Setting::choice("y_scale", "the same for y", scales),
  };
}

std::vector<Setting> table_settings() {
  return {
      Setting::string("title", "shown above the table"),
      Setting::string("columns", "the field that tells columns apart").optional(),
  };
}

void check_presentation(const Node& config, const Experiment& experiment) {
  const Fields fields(experiment);
  for (const Node& figure : config.elements_of("figures")) {
    static_cast<void>(figure.read(figure_settings(), {"facet", "where"}));
    fields.check_members(figure, {"x", "y", "series", "facet"});
  }
  for (const Node& table : config.elements_of("tables")) {
    static_cast<void>(table.read(table_settings(), {"rows", "values", "where", "published"}));
    if (table["rows"].elements().empty() || table["values"].elements().empty())
      throw table.error("rows and values must each name a field");
    fields.check_members(table, {"rows", "columns", "values"});
    if (table.has("published")) check_published(table["published"]);
  }
  for (const Node& node : config.elements_of("claims")) {
    const Claim claim = read_claim(node);
    for (const std::string& name : claim.fields()) fields.check(name, node);
    for (const Selector* selector : {&claim.of, &claim.to}) {
      if (!selector->contains("algorithm")) continue;
      for (const Value& value : selector->at("algorithm")) {
        const std::vector<std::string> names = names_of(experiment.contenders);
        if (std::ranges::count(names, to_string(value)) == 0)
          throw node.error(unknown_name("algorithm", to_string(value), names));
      }
    }
  }
}

}  // namespace nearmatch
