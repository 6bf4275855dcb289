// Adds the paths' sums in the order of their numbers, so batches do not change the rounding.
#include "estimate/energy.hpp"

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"

namespace windtail::estimate {

using Energy = model::Energy<float>;

EnergyCount::EnergyCount(EnergySampler& sampler, const std::vector<std::uint32_t>& steps, std::uint64_t seed,
                         Budget& budget)
    : sampler_(sampler), seed_(seed), budget_(budget) {
  for (const std::uint32_t each : steps) {
    sites_.push_back({.steps = static_cast<double>(each)});
    steps_per_path_ += each;
  }
}

bool EnergyCount::run_to_paths(std::uint64_t paths) {
  const std::uint64_t affordable = paths_ + (budget_.steps_left() + steps_per_path_ - 1) / steps_per_path_;
  const std::uint64_t last = std::min(paths, std::max<std::uint64_t>(affordable, 2));  // a spread needs two
  while (paths_ < last) {
    if (paths_ > 0 && budget_.cut_short()) return false;
    const auto batch =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(last - paths_, sampler_.appetite()));
    const std::vector<Energy> results = sampler_.run({seed_, Purpose::kPaths}, paths_, batch);
    for (std::size_t i = 0; i < results.size(); ++i) {
      Site& site = sites_[i / batch];
      site.hits += results[i].worst_margin_w >= 0 ? 1U : 0U;
      for (std::size_t kind = 0; kind < site.sums.size(); ++kind) {
        const double mean_w = results[i].watt_steps[kind] / site.steps;
        site.sums[kind].sum += mean_w;
        site.sums[kind].squares += mean_w * mean_w;
        site.sums[kind].nonzero += mean_w != 0 ? 1U : 0U;
      }
    }
    paths_ += batch;
    budget_.spend(batch * steps_per_path_);
    budget_.show("mean spill in W", mean(0, Energy::kSpill),
                 static_cast<double>(paths - paths_) * static_cast<double>(steps_per_path_));
  }
  return paths_ >= paths;
}

bool EnergyCount::run_to_error(double rel_error, std::optional<std::size_t> kind) {
  constexpr double kMostGrowth = 8;
  for (double next = 4096; run_to_paths(static_cast<std::uint64_t>(next));) {
    double largest = 0;
    for (const Sums& sums : sites_[0].sums) largest = std::max(largest, sums.sum);
    double miss = 0;
    for (std::size_t each = 0; each < Energy::kKinds; ++each) {
      const double sum = sites_[0].sums[each].sum;
      if (sum > 0 && (kind ? each == *kind : sum >= largest / 100))
        miss = std::max(miss, relative_error(mean(0, each)) / rel_error);
    }
    if (miss <= 1) return true;
    next *= std::min(std::pow(miss / 0.8, 2), kMostGrowth);
  }
  return false;
}

Estimate EnergyCount::mean(std::size_t site, std::size_t kind) const {
  const Sums& sums = sites_[site].sums[kind];
  Estimate estimate = mean_estimate(sums.sum, sums.squares, static_cast<double>(paths_));
  estimate.low = std::clamp(0.0, estimate.low, estimate.value);
  return estimate;
}

MeanPowers EnergyCount::means(std::size_t site) const {
  return {mean(site, Energy::kSpill), mean(site, Energy::kUnserved), mean(site, Energy::kDumped),
          mean(site, Energy::kLoss)};
}

bool EnergyCount::is_sparse(std::size_t site, std::size_t kind) const {
  constexpr std::uint64_t kEnough = 30;
  const std::uint64_t nonzero = sites_[site].sums[kind].nonzero;
  return nonzero > 0 && nonzero < kEnough;
}

}  // namespace windtail::estimate
