#include "harness/claims/claim.hpp"

#include "harness/config/json.hpp"

namespace nearmatch {
namespace {

/// An object of fields, or an algorithm's name.
Selector read_selector(const Node& claim, const std::string& key) {
  if (!claim.has(key)) return {};
  if (claim[key].json().is_string()) return {{"algorithm", {claim[key].value()}}};
  Selector selector;
  for (const auto& [field, values] : claim[key].members()) {
    if (values.elements().empty()) throw values.error("the list is empty");
    for (const Node& value : values.elements()) selector[field].push_back(value.value());
  }
  return selector;
}

std::optional<Formula> read_formula(const Node& claim, const std::string& key) {
  if (!claim.has(key)) return std::nullopt;
  const std::string text = to_string(claim[key].value());
  return claim[key].blame([&] { return Formula(text); });
}

}  // namespace

std::vector<Setting> claim_settings() {
  return {
      Setting::string("claim", "the statement, in words"),
      Setting::string("source", "where it was made").by_default(""),
      Setting::string("measure", "a formula over a job's fields").by_default("seconds"),
      Setting::string("when", "a formula; only jobs for which it is not 0 count").optional(),
      Setting::flag("somewhere", "one case within the bounds is enough"),
      Setting::string("grows_as", "a formula that the measure grows no faster than").optional(),
      Setting::flag("tight", "the measure grows no slower than grows_as either"),
      Setting::real("tolerance", "how far the fitted exponent may be from 1").by_default(0.1),
  };
}

Claim read_claim(const Node& node) {
  const Settings plain = node.read(claim_settings(), {"of", "to", "where", "at_least", "at_most", "per"});
  const bool is_growth = node.has("grows_as");
  const bool has_bounds = node.has("at_least") || node.has("at_most");
  if (!node.has("of")) throw node.error("missing key 'of' (the algorithm that the claim is about)");
  if (is_growth == has_bounds) throw node.error("a claim has either grows_as, or at_least or at_most");
  for (const char* key :
       is_growth ? std::vector{"to", "somewhere"} : std::vector{"per", "tight", "tolerance"}) {
    if (node.has(key))
      throw node[key].error(is_growth ? "does not go with grows_as" : "goes only with grows_as");
  }
  Claim claim{
      .statement = plain.string("claim"),
      .source = plain.string("source"),
      .kind = is_growth        ? Claim::Kind::growth
              : node.has("to") ? Claim::Kind::ratio
                               : Claim::Kind::bound,
      .measure = node.has("measure") ? *read_formula(node, "measure") : Formula(plain.string("measure")),
      .of = read_selector(node, "of"),
      .to = read_selector(node, "to"),
      .where = read_selector(node, "where"),
      .when = read_formula(node, "when"),
      .at_least = read_formula(node, "at_least"),
      .at_most = read_formula(node, "at_most"),
      .somewhere = plain.flag("somewhere"),
      .as = read_formula(node, "grows_as"),
      .tight = plain.flag("tight"),
      .tolerance = plain.real("tolerance"),
  };
  for (const Node& field : node.elements_of("per")) claim.per.push_back(field.string());
  return claim;
}

std::vector<std::string> Claim::fields() const {
  std::vector<std::string> all = per;
  for (const std::optional<Formula>& formula : {std::optional(measure), when, at_least, at_most, as}) {
    if (formula) all.insert(all.end(), formula->variables().begin(), formula->variables().end());
  }
  for (const Selector* selector : {&of, &to, &where}) {
    for (const auto& [field, values] : *selector) all.push_back(field);
  }
  return all;
}

}  // namespace nearmatch
