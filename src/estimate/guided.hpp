// The guided method: sequential importance sampling with resampling, as in Del Moral and Garnier,
// "Genealogical particle analysis of rare events". A table of h(t, x), the chance still to hit the event, is
// both the potential by which particles are resampled and the source of the shifts of their noise. One
// population is one replica. lanes/guide.hpp and lanes/particle.hpp have the formulas, and docs/methods.md
// shows why it is unbiased.
#pragma once

#include <optional>

#include "estimate/problem.hpp"
#include "estimate/replicas.hpp"

namespace windtail::estimate {

class Guided {
 public:
  /// Solves the table and probes it. A probe that is too noisy gets a finer table and larger populations,
  /// unless the rival would cost less than those.
  Guided(const Particles& problem, const RiskOptions& options, Budget& budget, const Rival& rival = {});
  Guided(const Guided&) = delete;
  Guided& operator=(const Guided&) = delete;

  /// What its shortest run costs, in plain steps.
  static double least_cost(const Sampler& sampler, const RiskOptions& options);

  /// About what it costs for these options, in plain steps. Unlike that of the other methods, it does not
  /// grow with rarity.
  static double usual_work(double steps_per_path, const RiskOptions& options);

  /// The probe has streams of its own, and is no part of the estimate.
  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  [[nodiscard]] ReplicaSample& sample() { return sample_; }

  [[nodiscard]] const lanes::PopulationPlan& plan() const { return plan_; }

 private:
  struct Detail {
    double entries;
    std::uint32_t particles;

    /// Of the table, the probe and one round, in plain steps.
    [[nodiscard]] double least_cost(const Sampler& sampler) const;
  };

  static Detail first_detail(const RiskOptions& options);
  void probe(const Particles& problem, Detail detail, std::uint32_t attempt, Budget& budget);

  lanes::PopulationPlan plan_;
  Forecast forecast_;
  ReplicaSample sample_;
};

/// Replicas of this plan, on the table that the samplers follow.
ReplicaSource populations(const ParticleSamplers& samplers, const lanes::PopulationPlan& plan);

}  // namespace windtail::estimate
