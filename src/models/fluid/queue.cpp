// Checks a generator, and turns each state's net power into a rate of charge.
#include "models/fluid/queue.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "core/statistics.hpp"
#include "markov/factors.hpp"
#include "markov/stationary.hpp"
#include "plant/parts.hpp"

namespace windtail::fluid {
namespace {

constexpr const char* kKey = "chain.generator_per_h";

}  // namespace

markov::SparseRows build_generator(const Chain& chain) {
  const std::size_t states = chain.net_w.size();
  if (states < 1 || states > kMostStates || chain.generator_per_h.size() > kMostRates) {
    refuse("chain.net_w", fmt::format("a chain has from 1 to {} states and at most {} rates, not {} and {}",
                                      kMostStates, kMostRates, states, chain.generator_per_h.size()));
  }
  std::vector<Rate> rates;
  std::vector<double> diagonal(states);
  std::vector<double> leaving(states);
  for (const Rate& rate : chain.generator_per_h) {
    if (std::max(rate.from, rate.to) >= states)
      refuse(kKey, fmt::format("has a state {}, but net_w has {} entries", std::max(rate.from, rate.to) + 1,
                               states));
    require_between(kKey, rate.per_h, -1e12, 1e12);
    if (rate.from != rate.to && rate.per_h < 0)
      refuse(kKey, fmt::format("row {}, column {} is a negative rate, {:g}", rate.from + 1, rate.to + 1,
                               rate.per_h));
    (rate.from == rate.to ? diagonal : leaving)[rate.from] += rate.per_h;
    if (rate.from != rate.to && rate.per_h > 0) rates.push_back(rate);
  }
  for (std::size_t state = 0; state < states; ++state) {
    require_between("chain.net_w", chain.net_w[state], -plant::kMostWatts, plant::kMostWatts);
    if (const double sum = leaving[state] + diagonal[state]; std::abs(sum) > 1e-4 * leaving[state] + 1e-12)
      refuse(kKey, fmt::format("row {} adds up to {:g}, not to 0; its diagonal would be {:g}", state + 1, sum,
                               -leaving[state]));
    rates.push_back({state, state, -leaving[state]});
  }
  return markov::compress(states, rates);
}

Queue::Queue(const Chain& chain, std::vector<double> initial_law, const Battery& battery)
    : generator(build_generator(chain)),
      initial(std::move(initial_law)),
      capacity_wh(plant::usable_wh(battery)) {
  require_between("battery.capacity_wh", capacity_wh, 1e-9, plant::kMostWattHours);
  if (battery.reserve_fraction != 0) refuse("battery.reserve_fraction", "a fluid store has no reserve");
  rate_w = plant::free_rates_w(battery, chain.net_w);

  if (initial.empty()) {
    initial = markov::stationary_law(generator).value_or(initial);
    if (initial.empty())
      refuse("chain.initial",
             "the chain has no unique stationary law, as it has parts that never reach each other; give the "
             "chance of each state at the start");
  }
  if (initial.size() != states())
    refuse("chain.initial",
           fmt::format("has {} entries, but the chain has {} states", initial.size(), states()));
  for (const double chance : initial) require_between("chain.initial", chance, 0, 1);
  const double total = std::reduce(initial.begin(), initial.end());
  if (std::abs(total - 1) > 1e-4) refuse("chain.initial", fmt::format("adds up to {:g}, not to 1", total));
  normalize(initial);
}

}  // namespace windtail::fluid
