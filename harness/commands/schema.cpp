// The JSON Schema of a config, made from the same declarations that check one.
#include <cmath>

#include "algorithms/core/spelling.hpp"
#include "generators/generator.hpp"
#include "harness/claims/claim.hpp"
#include "harness/cli/command.hpp"
#include "harness/config/json.hpp"
#include "harness/config/presentation.hpp"
#include "harness/external/conventions.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

Json reference(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }
Json of_type(const char* type) { return {{"type", type}}; }
Json any_of(const Json& choices) { return {{"anyOf", choices}}; }
Json list_of(const Json& item) { return {{"type", "array"}, {"items", item}}; }
Json one_or_many(const Json& item) { return any_of(Json::array({item, list_of(item)})); }

Json value_schema(const Setting& setting, bool sweeps) {
  const bool is_numeric = setting.type == Setting::Type::integer || setting.type == Setting::Type::real;
  Json schema = of_type(setting.type == Setting::Type::flag      ? "boolean"
                        : setting.type == Setting::Type::integer ? "integer"
                        : is_numeric                             ? "number"
                                                                 : "string");
  if (is_numeric) schema["minimum"] = setting.minimum;
  if (is_numeric && std::isfinite(setting.maximum)) schema["maximum"] = setting.maximum;
  if (!setting.choices.empty()) schema["enum"] = setting.choices;
  if (sweeps) schema = one_or_many(is_numeric ? any_of(Json::array({schema, reference("range")})) : schema);
  schema["description"] = setting.help;
  if (setting.fallback) schema["default"] = json_of(*setting.fallback);
  return schema;
}

Json object_schema(const std::vector<Setting>& settings, bool sweeps, Json properties = Json::object(),
                   std::vector<std::string> required = {}) {
  for (const Setting& setting : settings) {
    properties[setting.name] = value_schema(setting, sweeps);
    if (setting.required) required.push_back(setting.name);
  }
  return {{"type", "object"},
          {"properties", properties},
          {"required", required},
          {"additionalProperties", false}};
}

Json input_schema() {
  Json choices;
  for (const Generator* generator : generators()) {
    Json nested{{"generator", {{"const", generator->name}, {"description", generator->summary}}},
                {"queries", one_or_many(reference("input"))}};
    if (generator->takes_source) nested["from"] = one_or_many(reference("input"));
    choices.push_back(object_schema(generator->settings, true, nested, {"generator"}));
  }
  return any_of(choices);
}

Json external_schema() {
  const Json command = list_of({{"type", Json::array({"string", "number"})}});
  const Json tool = object_schema(external_tool_settings(), false,
                                  {{"version", command},
                                   {"build", one_or_many(command)},
                                   {"query", command},
                                   {"supports", of_type("object")},
                                   {"convention", one_or_many({{"enum", convention_names()}})}},
                                  {"query"});
  return object_schema({}, false, {{"name", of_type("string")}, {"external", tool}}, {"name", "external"});
}

/// What `parameters` and `algorithms` may be once the problem is known.
Json problem_rule(const Problem& problem) {
  std::vector<std::string> names = names_of(plugins(problem.name));
  names.emplace_back("all");
  Json algorithms = Json::array({{{"enum", names}}, reference("external")});
  for (const Plugin* plugin : plugins(problem.name)) {
    const Json name{{"const", plugin->name}, {"description", plugin->summary}};
    algorithms.push_back(object_schema(
        {}, false, {{"name", name}, {"options", object_schema(plugin->options, true)}}, {"name"}));
  }
  Json rule;
  rule["if"]["properties"]["problem"]["const"] = problem.name;
  rule["then"]["properties"] = {{"parameters", one_or_many(object_schema(problem.parameters, true))},
                                {"algorithms", one_or_many(any_of(algorithms))}};
  return rule;
}

Json config_schema() {
  const Json fields = one_or_many(of_type("string"));
  const Json where = of_type("object");
  const Json selector{{"type", Json::array({"string", "object"})}};
  const Json formula{{"type", Json::array({"string", "number"})}};
  Json schema = object_schema(
      experiment_settings(), false,
      {
          {"inputs", one_or_many(reference("input"))},
          {"parameters", Json::object()},
          {"algorithms", Json::object()},
          {"threads", value_schema(threads_setting(), true)},
          {"limits", object_schema(limit_settings(), false)},
          {"figures",
           one_or_many(object_schema(figure_settings(), false, {{"facet", fields}, {"where", where}}))},
          {"tables", one_or_many(object_schema(
                         table_settings(), false,
                         {{"rows", fields}, {"values", fields}, {"where", where}, {"published", where}},
                         {"rows", "values"}))},
          {"claims", one_or_many(object_schema(claim_settings(), false,
                                               {{"of", selector},
                                                {"to", selector},
                                                {"where", where},
                                                {"per", fields},
                                                {"at_most", formula},
                                                {"at_least", formula}},
                                               {"of"}))},
          {"scales", {{"type", "object"}, {"additionalProperties", of_type("object")}}},
      });
  schema["$schema"] = "http://json-schema.org/draft-07/schema#";
  schema["title"] = "nearmatch experiment";
  for (const Problem* problem : problems()) schema["allOf"].push_back(problem_rule(*problem));
  const Json number = of_type("number");
  schema["definitions"] = {
      {"range",
       object_schema({}, false, {{"from", number}, {"to", number}, {"step", number}, {"factor", number}},
                     {"from", "to"})},
      {"input", input_schema()},
      {"external", external_schema()},
  };
  return schema;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "schema",
      .summary = "Print the JSON Schema of a config, for editors",
      .flags = {plugin_flag(), output_flag()},
      .epilogue = "Example: nearmatch schema -o schema.json",
      .run =
          [](const Arguments& arguments) {
            write_file(arguments.flags.string("output"), dump(config_schema(), 1) + '\n');
            return ExitStatus::success;
          },
  };
});

}  // namespace
}  // namespace nearmatch
