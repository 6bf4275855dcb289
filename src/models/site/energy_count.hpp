// Mean powers, and a count of hits, from the same plain paths through one or more sites.
#pragma once

#include <array>
#include <vector>

#include "core/budget.hpp"
#include "estimate/crude.hpp"
#include "models/site/energy_sampler.hpp"
#include "windtail/averages.hpp"

namespace windtail::site {

class EnergyCount {
 public:
  /// `steps` has the length of each site's paths.
  EnergyCount(EnergySamplers samplers, const std::vector<std::uint32_t>& steps, std::uint64_t seed,
              Budget& budget);

  /// Each returns false if the budget ran out first.
  bool run_to_paths(std::uint64_t paths);
  /// For the first site's mean of this kind, or for each of its means that is not negligible.
  bool run_to_error(double rel_error, std::optional<std::size_t> kind = {});

  [[nodiscard]] estimate::Count count(std::size_t site) const { return {sites_[site].hits, paths_}; }
  [[nodiscard]] Estimate mean(std::size_t site, std::size_t kind) const;
  [[nodiscard]] MeanPowers means(std::size_t site) const;

  /// Whether so few paths carry a mean that its error bar says little.
  [[nodiscard]] bool is_sparse(std::size_t site, std::size_t kind) const;

 private:
  struct Sums {
    double sum = 0;
    double squares = 0;
    std::uint64_t nonzero = 0;

    static auto fields(auto& self) { return std::tie(self.sum, self.squares, self.nonzero); }
  };
  struct SiteSums {
    double steps = 0;
    std::uint64_t hits = 0;
    std::array<Sums, Energy<float>::kKinds> sums;

    /// The steps follow from the scenario, and are not stored.
    static auto fields(auto& self) { return std::tie(self.hits, self.sums); }
  };

  void run_batch(std::uint64_t wanted);
  [[nodiscard]] Numbers tally() const;
  void resume(const Numbers& tally, std::uint64_t most_paths);

  EnergySamplers samplers_;
  std::uint64_t seed_;
  Budget& budget_;
  std::vector<SiteSums> sites_;
  std::uint64_t steps_per_path_ = 0;
  std::uint64_t paths_ = 0;
};

}  // namespace windtail::site
