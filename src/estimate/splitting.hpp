// Splitting with a fixed number of successes (FNS), a fixed effort or a fixed splitting factor.
#pragma once

#include "estimate/levels.hpp"
#include "estimate/replicas.hpp"

namespace windtail::estimate {

class Splitting {
 public:
  /// Each stage aims at `successes`; FNS gets exactly that many.
  Splitting(Sampler& sampler, Method method, std::vector<Level> levels, std::uint32_t successes,
            std::uint64_t seed, const Budget& budget);

  /// Runs these replicas side by side, level by level. Returns none if it was cut short.
  std::vector<Replica> run(std::uint32_t first, std::uint32_t count);

  [[nodiscard]] std::uint32_t batch() const;

 private:
  struct Population;

  [[nodiscard]] std::uint32_t usual_trials(const Level& level) const;
  void plan(Population& population, const Level& level) const;
  [[nodiscard]] std::uint32_t next_trials(const Population& population, const Level& level) const;
  bool run_stage(std::vector<Population>& populations, std::uint32_t stage);

  Sampler& sampler_;
  Method method_;
  std::vector<Level> levels_;
  std::uint32_t successes_;
  std::uint64_t seed_;
  const Budget& budget_;
};

/// The pilot, then replicas of the options' method.
RiskResult run_splitting(Sampler& sampler, const RiskOptions& options, Budget& budget);

}  // namespace windtail::estimate
