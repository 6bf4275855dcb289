// The two are judged at the last time alone. Of many times, one would lie outside its interval by chance.
#include "models/fluid/replay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/farm/observations.hpp"

namespace windtail::fluid {
namespace {

farm::Output checked_output(const FluidScenario& scenario, const FarmRecords& records) {
  const auto* supply = std::get_if<FarmSupply>(&scenario.source);
  if (supply == nullptr) refuse("records", "are for a fitted farm, and this scenario has a chain");
  if (!scenario.initial.empty())
    refuse("records", "start in any weather, so they cannot go with chain.initial");
  if (records.power_kw.size() != supply->farm.turbines) {
    throw InputError({records.file}, "",
                     fmt::format("has {} turbines, and the farm was fitted to {}; --columns chooses them",
                                 records.power_kw.size(), supply->farm.turbines));
  }
  farm::check_powers(records, supply->farm.rated_kw);
  return farm::total_of(records);
}

}  // namespace

RecordsCheck::RecordsCheck(const FluidScenario& scenario, const FarmRecords& records)
    : records_(records),
      horizon_h_(scenario.horizon_h.value()),
      output_(checked_output(scenario, records)),
      replay_(output_, std::get<FarmSupply>(scenario.source).demand_w.value_or(0), scenario.battery.value(),
              horizon_h_) {
  if (replay_.separate_windows() >= farm::StoreReplay::kLeastSeparate) return;
  throw InputError({records.file}, "",
                   fmt::format("has {} stretches of {:g} h without a gap, and a replay takes {}",
                               replay_.separate_windows(), horizon_h_, farm::StoreReplay::kLeastSeparate));
}

void RecordsCheck::add_to(Passage& result, const PassageOptions& options) const {
  add_doubts(result.run, records_.warnings);
  if (result.times_h.empty()) return;
  PassageReplay& replay = result.replay.emplace(PassageReplay{
      replay_.windows(), replay_.separate_windows(), replay_.empty_by(result.times_h, result.initial_wh)});
  const auto judge = [&](const std::string& when, double chance, double error, const Estimate& measured) {
    const auto [least, most] = replay_.tolerated(measured);
    if (chance + error >= least && chance - error <= most) return;
    replay.agrees = false;
    result.run.status = std::max(result.run.status, Status::kUntrusted);
    result.run.warnings.push_back(fmt::format(
        "the model is too {}: {} the store runs empty with a chance of {:.3g}, and on the records with "
        "{:.3g} (95% interval {:.2g} to {:.2g}); `fit farm --demand-kw` tries other models",
        chance < measured.value ? "hopeful" : "gloomy", when, chance, measured.value, measured.low,
        measured.high));
  };
  const auto last =
      static_cast<std::size_t>(std::ranges::max_element(result.times_h) - result.times_h.begin());
  judge(fmt::format("by {:g} h", result.times_h[last]), result.empty_probability[last],
        result.empty_probability_error[last], replay.empty_probability[last]);
  if (!result.minimum || !result.minimum->target_met) return;
  replay.from_minimum = replay_.empty_by({horizon_h_}, result.minimum->initial_wh).front();
  // The model's chance there is at most the target, and may be far less where its law jumps.
  if (replay.from_minimum->value > options.target.value())
    judge("from the least charge", *options.target, 0, *replay.from_minimum);
}

}  // namespace windtail::fluid
