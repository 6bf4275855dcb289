// The model's shares come from its stationary law where the chain is small, and from long walks otherwise.
#include "models/farm/quantiles.hpp"

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "markov/factors.hpp"
#include "markov/stationary.hpp"
#include "models/farm/walk.hpp"

namespace windtail::farm {
namespace {

constexpr double kMostExactStates = 1500;

double share_above(const std::vector<double>& values, double bound) {
  return static_cast<double>(std::ranges::count_if(values, [&](double value) { return value > bound; })) /
         static_cast<double>(values.size());
}

bool add_exact_shares(const Farm& farm, std::vector<FarmQuantile>& quantiles) {
  if (chain_states(farm) > kMostExactStates) return false;
  const Chain chain = farm_chain(farm, 0);
  const std::optional<std::vector<double>> law =
      markov::stationary_law(markov::compress(chain.net_w.size(), chain.generator_per_h));
  if (!law) return false;
  for (FarmQuantile& quantile : quantiles) {
    for (std::size_t state = 0; state < law->size(); ++state)
      quantile.modelled += chain.net_w[state] > 1000 * quantile.power_kw * (1 + 1e-12) ? (*law)[state] : 0;
  }
  return true;
}

void add_simulated_shares(const Farm& farm, std::vector<FarmQuantile>& quantiles, std::uint64_t seed,
                          const Threads& threads) {
  constexpr std::size_t kWalks = 32;
  Rows shares(kWalks);
  threads.for_each(kWalks, [&](std::size_t number) {
    Walk walk(farm, seed, static_cast<std::uint32_t>(number));
    std::vector<double> totals_kw(2'000'000 / (movers(farm) + 4));
    for (double& total_kw : totals_kw) {
      walk.step();
      total_kw = walk.total_kw();
    }
    for (const FarmQuantile& quantile : quantiles)
      shares[number].push_back(share_above(totals_kw, quantile.power_kw));
  });
  for (std::size_t i = 0; i < quantiles.size(); ++i) {
    double sum = 0;
    double squares = 0;
    for (const std::vector<double>& walk : shares) {
      sum += walk[i];
      squares += walk[i] * walk[i];
    }
    const Estimate share = mean_estimate(sum, squares, kWalks);
    quantiles[i].modelled = share.value;
    quantiles[i].modelled_std_error = share.std_error;
  }
}

}  // namespace

std::vector<FarmQuantile> compare_quantiles(const Farm& farm, const Observations& seen, std::uint64_t seed,
                                            const Threads& threads) {
  std::vector<double> sorted = seen.measured_kw;
  std::ranges::sort(sorted);
  std::vector<FarmQuantile> quantiles;
  for (const double level : {0.9, 0.95, 0.99}) {
    const double position = level * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    const double power_kw = std::lerp(sorted[below], sorted[below + 1], position - std::floor(position));
    quantiles.push_back(
        {level, power_kw, share_above(sorted, power_kw), share_above(seen.binned_kw, power_kw)});
  }
  if (!add_exact_shares(farm, quantiles)) add_simulated_shares(farm, quantiles, seed, threads);
  return quantiles;
}

}  // namespace windtail::farm
