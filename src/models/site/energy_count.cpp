// Adds the paths' sums in the order of their numbers, so batches do not change the rounding.
#include "models/site/energy_count.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/share.hpp"
#include "core/statistics.hpp"

namespace windtail::site {

using PathEnergy = Energy<float>;

EnergyCount::EnergyCount(EnergySamplers samplers, const std::vector<std::uint32_t>& steps, std::uint64_t seed,
                         Budget& budget)
    : samplers_(std::move(samplers)), seed_(seed), budget_(budget) {
  for (const std::uint32_t each : steps) {
    sites_.push_back({.steps = static_cast<double>(each)});
    steps_per_path_ += each;
  }
}

void EnergyCount::run_batch(std::uint64_t wanted) {
  const auto run = [&](std::size_t worker, std::uint64_t first, std::uint32_t paths) {
    Numbers numbers;
    for (const PathEnergy& path : samplers_[worker]->run({seed_, Purpose::kPaths}, first, paths)) {
      append(numbers, path.worst_margin_w >= 0);
      append_all(numbers, path.watt_steps);
    }
    return numbers;
  };
  for (const Piece& piece : share(budget_, batch_sizes_of(samplers_, std::mem_fn(&EnergySampler::batch_size)),
                                  paths_, wanted, run)) {
    NumberReader next(piece.numbers);
    for (SiteSums& site : sites_) {
      for (std::uint32_t path = 0; path < piece.units; ++path) {
        site.hits += next.take<std::uint64_t>();
        for (Sums& sums : site.sums) {
          const double mean_w = next.take() / site.steps;
          sums.sum += mean_w;
          sums.squares += mean_w * mean_w;
          sums.nonzero += mean_w != 0 ? 1U : 0U;
        }
      }
    }
    paths_ += piece.units;
    budget_.spend(piece.units * steps_per_path_);
  }
}

Numbers EnergyCount::tally() const {
  Numbers numbers = packed(paths_);
  append_all(numbers, sites_);
  return numbers;
}

void EnergyCount::resume(const Numbers& tally, std::uint64_t most_paths) {
  NumberReader next(tally);
  const auto paths = next.take<std::uint64_t>();
  if (paths <= paths_ || paths > most_paths) return;
  budget_.spend((paths - std::exchange(paths_, paths)) * steps_per_path_);
  next.read_all(sites_);
}

bool EnergyCount::run_to_paths(std::uint64_t paths) {
  const std::uint64_t affordable = paths_ + (budget_.steps_left() + steps_per_path_ - 1) / steps_per_path_;
  const std::uint64_t last = std::min(paths, std::max<std::uint64_t>(affordable, 2));  // a spread needs two
  const std::string name = "energy on the way to " + std::to_string(paths) + " paths";
  if (const Numbers* kept = budget_.recall(name)) resume(*kept, last);
  while (paths_ < last) {
    if (paths_ > 0 && budget_.cut_short()) return false;
    run_batch(last - paths_);
    if (Checkpoint* checkpoint = budget_.checkpoint()) checkpoint->put(name, tally());
    budget_.show("mean spill in W", mean(0, PathEnergy::kSpill),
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
    for (std::size_t each = 0; each < PathEnergy::kKinds; ++each) {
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
  return positive_mean_estimate(sums.sum, sums.squares, static_cast<double>(paths_));
}

MeanPowers EnergyCount::means(std::size_t site) const {
  return {mean(site, PathEnergy::kSpill), mean(site, PathEnergy::kUnserved), mean(site, PathEnergy::kDumped),
          mean(site, PathEnergy::kLoss)};
}

bool EnergyCount::is_sparse(std::size_t site, std::size_t kind) const {
  constexpr std::uint64_t kEnough = 30;
  const std::uint64_t nonzero = sites_[site].sums[kind].nonzero;
  return nonzero > 0 && nonzero < kEnough;
}

}  // namespace windtail::site
