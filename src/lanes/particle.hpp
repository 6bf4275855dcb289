// What a weighted particle of the guided method does, on any device and for any steerable model.
//
// A population runs in legs. Before each it is resampled in proportion to weight × the guide's chance to hit,
// on integer masses so that every device picks the same ancestors. A particle that hits is absorbed: it
// leaves, and its weight is added to the estimate.
#pragma once

#include "lanes/guide.hpp"
#include "lanes/trial.hpp"

namespace windtail::lanes {

/// Populations are powers of two within these bounds, which keeps the sum of their masses in 31 bits.
inline constexpr std::uint32_t kLeastParticles = 128;
inline constexpr std::uint32_t kMostParticles = 8192;
inline constexpr float kFullMass = 131072;

/// The log weight of a particle that has left.
inline constexpr float kGone = -kHuge;

struct PopulationPlan {
  Stream stream;
  std::uint32_t particles = kLeastParticles;
  std::int32_t leg_blocks = 1;
};

/// One population's estimate is absorbed / particles.
struct PopulationTally {
  float absorbed;
  std::uint64_t steps;
};

template <class F>
struct Leg {
  F log_weight;  ///< At the leg's end, or at the hit.
  F alive;       ///< 1, or 0 after a hit.
  F steps;

  [[nodiscard]] WINDTAIL_INLINE F absorbed() const { return select(alive > 0.0F, 0.0F, exp(log_weight)); }
  [[nodiscard]] WINDTAIL_INLINE F carried_log_weight() const {
    return select(alive > 0.0F, log_weight, kGone);
  }
};

/// Importance sampling: shifts a particle's noise until it hits, and sums the log of the likelihood ratio.
/// Shifts after that would only add noise to its weight.
template <class F, class Model>
struct Steering {
  const Guide& guide;
  F alive = 1.0F;
  F log_ratio = 0.0F;

  template <class View>
  WINDTAIL_INLINE void operator()(const View& now) {
    alive = select(now.worst_margin >= 0.0F, 0.0F, alive);
    log_ratio = log_ratio + guide.steer<Model>(now, alive);
  }
};

template <class F, class Model, class Noise>
WINDTAIL_INLINE Leg<F> run_leg(const Model& model, const Guide& guide, F* state, F log_weight,
                               const Noise& noise, std::int32_t first_block, std::int32_t blocks) {
  Steering<F, Model> steering{guide};
  F steps = 0.0F;
  for (std::int32_t block = first_block; block < min(first_block + blocks, model.blocks()); ++block) {
    steps = fma(steering.alive, static_cast<float>(steps_between(model, block, block + 1)), steps);
    model.advance(state, noise, block, steering);
  }
  return {log_weight + steering.log_ratio, steering.alive, steps};
}

/// At least 1 for a particle that is still there, so that each can be picked.
template <class F>
WINDTAIL_INLINE auto mass_of(F log_mass, float largest_log_mass) {
  return nearest(select(log_mass > kGone / 2, fma(exp(log_mass - largest_log_mass), kFullMass, 1.0F), 0.0F));
}

/// The particles' masses are laid end to end, and N evenly spaced points with one random offset are laid over
/// them: point j is at (j × total + offset) / N. Slot j descends from the particle on which point j falls. So
/// a particle has N × mass / total copies, rounded up or down, and exactly that many on average.
struct SystematicResampling {
  std::uint32_t total = 0;
  std::uint32_t particles = 0;
  std::uint32_t offset = 0;

  static WINDTAIL_INLINE SystematicResampling draw(const PopulationPlan& plan, std::uint32_t replica,
                                                   std::int32_t block, std::uint32_t total) {
    return {total, plan.particles,
            PathNoise{plan.stream, static_cast<std::uint32_t>(block), replica}.choose(total)};
  }

  /// Whether point `slot` lies beyond a running sum of masses.
  [[nodiscard]] WINDTAIL_INLINE bool passes(std::uint32_t slot, std::uint32_t mass_so_far) const {
    return multiply_low(slot, total) + offset >= multiply_low(mass_so_far, particles);
  }

  /// The first slot that passes it. A quotient of such small numbers never rounds across a whole one.
  [[nodiscard]] WINDTAIL_INLINE std::int32_t first_passing(std::int32_t mass_so_far) const {
    return static_cast<std::int32_t>((1.0 * mass_so_far * particles + (total - 1.0 - offset)) / total);
  }

  /// A particle has particles × mass / total copies on average, so each gets that much less weight.
  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F log_weight_of_copy(F log_weight, F mass) const {
    return log_weight + log(static_cast<float>(total) / (mass * static_cast<float>(particles)));
  }
};

}  // namespace windtail::lanes
