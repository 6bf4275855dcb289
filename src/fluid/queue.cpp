// Checks a generator, and finds its stationary law.
#include "fluid/queue.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "core/statistics.hpp"
#include "cpu/cpu.hpp"
#include "fluid/factors.hpp"
#include "model/parts.hpp"

namespace windtail::fluid {
namespace {

constexpr const char* kKey = "chain.generator_per_h";

/// Marks every state from which `root` can be reached. `into` is the transposed generator.
void mark_sources(const model::SparseRows& into, std::size_t root, std::vector<bool>& marked) {
  marked[root] = true;
  for (std::vector<std::size_t> open{root}; !open.empty();) {
    const std::size_t state = open.back();
    open.pop_back();
    for (std::size_t k = into.begin(state); k < into.end(state); ++k) {
      if (into.values[k] <= 0 || marked[into.column(k)]) continue;
      marked[into.column(k)] = true;
      open.push_back(into.column(k));
    }
  }
}

/// A state that every state can reach. If there is one, the last that no earlier search has marked is one.
std::optional<std::size_t> common_destination(const model::SparseRows& into) {
  std::vector<bool> marked(into.size());
  std::size_t root = 0;
  for (std::size_t state = 0; state < into.size(); ++state) {
    if (!marked[state]) mark_sources(into, root = state, marked);
  }
  marked.assign(into.size(), false);
  mark_sources(into, root, marked);
  return std::find(marked.begin(), marked.end(), false) == marked.end() ? std::optional(root) : std::nullopt;
}

/// Solves the balance of every state but `root`, whose chance is held at 1, and then normalises.
std::vector<double> balance(model::SparseRows into, std::size_t root) {
  for (std::size_t k = into.begin(root); k < into.end(root); ++k)
    into.values[k] = into.column(k) == root ? 1 : 0;
  std::vector<double> law(into.size());
  law[root] = 1;
  cpu::solve(factorise(into), law);
  for (double& chance : law) chance = std::isfinite(chance) ? std::abs(chance) : 1e300;
  normalize(law);
  return law;
}

}  // namespace

model::SparseRows build_generator(const Chain& chain) {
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
    require_between("chain.net_w", chain.net_w[state], -model::kMostWatts, model::kMostWatts);
    if (const double sum = leaving[state] + diagonal[state]; std::abs(sum) > 1e-4 * leaving[state] + 1e-12)
      refuse(kKey, fmt::format("row {} adds up to {:g}, not to 0; its diagonal would be {:g}", state + 1, sum,
                               -leaving[state]));
    rates.push_back({state, state, -leaving[state]});
  }
  return compress(states, rates);
}

std::optional<std::vector<double>> stationary_law(const model::SparseRows& generator) {
  std::vector<Rate> reversed;
  for (std::size_t state = 0; state < generator.size(); ++state) {
    for (std::size_t k = generator.begin(state); k < generator.end(state); ++k)
      reversed.push_back({generator.column(k), state, generator.values[k]});
  }
  const model::SparseRows into = compress(generator.size(), reversed);
  const std::optional<std::size_t> root = common_destination(into);
  if (!root) return {};
  std::vector<double> law = balance(into, *root);
  // A rare state makes a badly conditioned anchor.
  if (law[*root] < 1e-7)
    law = balance(into, static_cast<std::size_t>(std::ranges::max_element(law) - law.begin()));
  return law;
}

Queue::Queue(const Chain& chain, std::vector<double> initial_law, const Battery& battery)
    : generator(build_generator(chain)), initial(std::move(initial_law)), capacity_wh(battery.capacity_wh) {
  require_between("battery.capacity_wh", capacity_wh, 1e-9, model::kMostWattHours);
  if (battery.reserve_fraction != 0) refuse("battery.reserve_fraction", "a fluid store has no reserve");
  // What a battery that is far from both ends takes in an hour.
  auto endless = model::build_battery<double>(battery, {}, 1);
  endless.capacity = endless.ordinary_capacity = model::kHuge;
  for (const double net_w : chain.net_w) {
    double charge = model::kHuge / 2;
    const model::BatteryFlows<double> flows = endless.step(charge, net_w);
    const double rate = net_w - flows.residual - flows.lost;
    rate_w.push_back(std::abs(rate) > 1e-12 * std::abs(net_w) ? rate : 0);
  }

  if (initial.empty()) {
    initial = stationary_law(generator).value_or(initial);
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
