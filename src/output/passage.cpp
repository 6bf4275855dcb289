// The output of `passage`.
#include <fmt/format.h>

#include "output/csv.hpp"
#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

/// In the unit that suits the store.
std::string energy_text(double energy_wh, double capacity_wh) {
  const output::Prefix prefix = output::prefix_for(capacity_wh);
  return fmt::format("{:.4g} {}Wh", energy_wh / prefix.factor, prefix.letter);
}

template <class T>
Json unless_zero(T value) {
  return value > 0 ? Json(value) : Json();
}

}  // namespace

std::string to_text(const Passage& result, const Scenario& scenario) {
  const auto& store = std::get<FluidScenario>(scenario);
  const auto energy = [&](double energy_wh) {
    return energy_text(energy_wh, store.battery.value().capacity_wh);
  };
  std::vector<output::Row> chances{{"by", "has run empty"}};
  for (std::size_t i = 0; i < result.times_h.size(); ++i) {
    // No more than six decimals, unless the chance is that small.
    const double chance = result.empty_probability[i];
    const double error = result.empty_probability_error[i];
    chances.push_back({fmt::format("{:g} h", result.times_h[i]),
                       to_text(Estimate{chance, error > 0 ? std::max(error, 1e-5 * chance) : 0})});
  }
  std::vector<output::Row> rows;
  if (const auto& least = result.minimum) {
    rows.push_back({"least charge",
                    least->target_met
                        ? fmt::format("{}, and within its error from {} to {}", energy(least->initial_wh),
                                      energy(least->low_wh), energy(least->high_wh))
                        : "more than the store holds"});
  }
  std::string effort =
      fmt::format("{}, {} states", scheme_name(result.scheme), output::count_text(result.states));
  if (result.cells > 0)
    effort += fmt::format(", {} cells, steps of {:.3g} h", output::count_text(result.cells), result.step_h);
  if (result.paths > 0)
    effort += fmt::format(", {} paths, seed {}", output::count_text(result.paths), result.run.seed);
  rows.push_back({"scheme", effort});
  rows.push_back({"cost", output::duration_text(result.run.seconds) + " on " + result.run.device});
  return fmt::format("A store of {} that starts with {}\n\n{}\n{}", energy(store.battery.value().capacity_wh),
                     energy(result.initial_wh), output::aligned(chances, "rl"), output::aligned(rows, "l"));
}

std::string to_json(const Passage& result, const Scenario& scenario, const PassageOptions& options) {
  Json json = output::envelope("passage");
  json.add({{"scheme", std::string(scheme_name(result.scheme))},
            {"states", result.states},
            {"initial_wh", result.initial_wh},
            {"times_h", result.times_h},
            {"empty_probability", result.empty_probability},
            {"empty_probability_error", result.empty_probability_error},
            {"cells", unless_zero(result.cells)},
            {"step_h", unless_zero(result.step_h)},
            {"paths", unless_zero(result.paths)}});
  if (const auto& least = result.minimum) {
    json.add({{"minimum_initial_wh", least->initial_wh},
              {"minimum_initial_low_wh", least->low_wh},
              {"minimum_initial_high_wh", least->high_wh},
              {"target_met", least->target_met},
              {"empty_probability_when_full", least->probability_when_full}});
  }
  const Json request =
      Json::object({{"scheme", std::string(scheme_name(options.scheme))},
                    {"tolerance", options.cells || options.paths ? Json() : Json(options.tolerance)},
                    {"cells", options.cells},
                    {"paths", options.paths},
                    {"step_h", options.step_h},
                    {"target", options.target}});
  return json.merge(output::run_json(result.run))
      .add({{"request", request}})
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Passage& result) {
  EmptyChances own{result.times_h, {result.initial_wh}};
  for (std::size_t i = 0; i < result.times_h.size(); ++i) {
    own.probability.push_back({result.empty_probability[i]});
    own.error.push_back({result.empty_probability_error[i]});
  }
  const EmptyChances& table = result.surface ? *result.surface : own;
  output::Csv csv;
  csv.headings({"time_h", "initial_wh", "empty_probability", "empty_probability_error"}).end_row();
  for (std::size_t row = 0; row < table.times_h.size(); ++row) {
    for (std::size_t i = 0; i < table.initial_wh.size(); ++i)
      csv.number(table.times_h[row], 12)
          .number(table.initial_wh[i], 12)
          .number(table.probability[row][i], 9)
          .number(table.error[row][i], 3)
          .end_row();
  }
  return csv.content();
}

}  // namespace windtail
