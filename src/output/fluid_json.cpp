// A fluid scenario as JSON, with the keys that input/fluid_reader.cpp reads.
#include "output/listed_keys.hpp"

namespace windtail::output {
namespace {

Json chain_json(const Chain& chain) {
  constexpr std::size_t kMostWritten = 1000;  // states; only a caller of the library has more without a file
  const std::size_t states = chain.net_w.size();
  Json generator = chain.generator_file.empty() ? Json() : Json(chain.generator_file);
  if (chain.generator_file.empty() && states <= kMostWritten) {
    Rows rows(states, std::vector<double>(states));
    for (const Rate& rate : chain.generator_per_h) rows.at(rate.from).at(rate.to) += rate.per_h;
    generator = rows;
  }
  return Json::object({{"generator_per_h", generator},
                       {"net_w", chain.net_file.empty() ? Json(chain.net_w) : Json(chain.net_file)}});
}

}  // namespace

Json table_json(const Farm& farm) {
  return Json::object({{"kind", std::string(farm_kind_name(farm.kind))},
                       {"turbines", farm.turbines},
                       {"rated_kw", farm.rated_kw},
                       {"step_h", farm.step_h},
                       {"hidden_initial", farm.hidden_initial},
                       {"hidden_transitions", farm.hidden_transitions},
                       {"level_transitions", farm.level_transitions}});
}

Json table_json(const FluidScenario& store) {
  const auto* supply = std::get_if<FarmSupply>(&store.source);
  Json chain = supply != nullptr ? Json::object({}) : chain_json(std::get<Chain>(store.source));
  return Json::object(
      {{"time", store.horizon_h ? Json::object({{"horizon_h", store.horizon_h}}) : Json()},
       {"chain", chain.add({{"initial", store.initial.empty() ? Json("stationary") : Json(store.initial)}})},
       {"farm", supply != nullptr ? table_json(supply->farm) : Json()},
       {"demand",
        supply != nullptr && supply->demand_w ? Json::object({{"constant_w", supply->demand_w}}) : Json()},
       {"battery", table_json(store.battery)}});
}

}  // namespace windtail::output
