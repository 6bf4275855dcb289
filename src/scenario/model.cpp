// Hands a scenario to its own model.
#include "scenario/model.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"

namespace windtail::scenario {
namespace {

/// The unit in which a key's name ends, as people write it.
std::string unit_of(std::string_view key) {
  constexpr std::array<std::pair<std::string_view, const char*>, 16> kUnits{{{"_w", "W"},
                                                                             {"_kw", "kW"},
                                                                             {"_mw", "MW"},
                                                                             {"_wh", "Wh"},
                                                                             {"_kwh", "kWh"},
                                                                             {"_mwh", "MWh"},
                                                                             {"_mva", "MVA"},
                                                                             {"_per_h", "per hour"},
                                                                             {"_h", "h"},
                                                                             {"_minutes", "min"},
                                                                             {"_m_s", "m/s"},
                                                                             {"_m", "m"},
                                                                             {"_l", "l"},
                                                                             {"_days", "days"},
                                                                             {"_deg", "degrees"},
                                                                             {"_c", "°C"}}};
  if (key.ends_with("_l_per_kwh")) return "l";
  if (key.starts_with("costs.")) return key.ends_with("_years") ? "years" : "";  // money has no unit
  const auto* const found =
      std::ranges::find_if(kUnits, [&](const auto& unit) { return key.ends_with(unit.first); });
  return found == kUnits.end() ? "" : found->second;
}

}  // namespace

Keys tables(Scenario& scenario) {
  return std::visit([](auto& given) { return tables_of(given); }, scenario);
}

Keys keys_at(Scenario& scenario, const std::string& path) {
  Keys found = tables(scenario);
  const Names names = split_outside_brackets(lower_case(path), '.');
  for (std::size_t depth = 0; depth < names.size(); ++depth) {
    if (depth > 0) found = found.empty() ? Keys{} : found.front().inner();
    std::erase_if(found, [&](const Key& key) { return !same_key(key.name, names[depth]); });
  }
  return found;
}

void check(const Scenario& scenario) {
  std::visit([](const auto& given) { check_model(given); }, scenario);
}

sheet::Group describe(const Scenario& scenario) {
  const char* model = std::visit([](const auto& given) { return given.kModel; }, scenario);
  return sheet::Group{{"model", model}} + echo(listed_for(scenario, tables));
}

sheet::Term term_of(Scenario scenario, const std::string& key) {
  const Keys found = keys_at(scenario, key);
  if (found.empty()) return {key};
  const std::string_view label = found.front().help.substr(0, found.front().help.find(':'));
  return {lower_case(label.substr(0, 1)).append(label.substr(1)), unit_of(lower_case(key))};
}

}  // namespace windtail::scenario
