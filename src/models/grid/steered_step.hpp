// A grid whose noise is steered toward an overload: importance sampling from a mixture of exponential tilts.
//
// Without batteries a line's loading F is linear in the injections, and so normal. With them, an overload
// also needs the batteries on its way to be full or empty, which takes energy in the steps before. Let H be
// the loading that each bus's recent energy would give, in place of its power. An aim is a line, a step and
// two tilts λ and μ, and its law is the true one times
//
//     exp(λ F + μ H - Var(λ F + μ H) / 2),
//
// which only moves the mean of every normal before that step. A path draws one aim, with the chance q. Its
// weight is 1 / Σ q exp(...), over all aims and not only its own, so it does not matter which of them made an
// overload. steering.cpp chooses the aims.
#pragma once

#include "models/grid/step.hpp"

namespace windtail::grid {

/// A bus's recent energy E follows its process x as E' = E + rate × (x - this × E). So it looks back three
/// times as far as the process remembers.
inline constexpr float kEnergyFading = 1.0F / 3;

struct alignas(16) Aim {
  float flow_tilt;    ///< λ
  float energy_tilt;  ///< μ
  float log_factor;   ///< log q - Var / 2
  /// The chances of all aims before it, in units of 2^-32.
  std::uint32_t chance_before;
};

/// Every pointer is into the memory of the device that runs the model.
struct GridSteering {
  std::int32_t lines = 0;        ///< Those that have aims.
  std::int32_t aims_each = 0;    ///< For each of them and each step.
  const float* per_w = nullptr;  ///< By line and bus: the loading of a watt.
  const Aim* aims = nullptr;     ///< By step, line and aim.
  /// A path has no aim with this chance, which bounds every weight. It comes before those of the aims.
  float plain_chance = 0;
  /// By bus and lag, in pairs: what a watt more of a process adds to it and to its recent energy, so many
  /// steps later.
  const float* responses = nullptr;
  /// The transpose of the grid's own, with the same slots.
  LinearMap correlation_back;
};

template <class Members>
struct SteeredGridOn {
  using Team = Members;
  static constexpr bool kWeighted = true;

  GridOn<Team> grid;
  GridSteering steering;
  std::int32_t steps = grid.steps;

  template <class Other>
  [[nodiscard]] SteeredGridOn<Other> on() const {
    return {grid.template on<Other>(), steering};
  }

  /// The state: the path's aim, each bus's recent energy, each line's part of the density, and then the
  /// grid's own.
  [[nodiscard]] WINDTAIL_INLINE std::int32_t words() const { return own_words() + grid.words(); }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t space() const {
    return own_words() + grid.space() + 2 * kBlockSteps * grid.bus_count;
  }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t sources() const { return grid.sources(); }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t blocks() const { return grid.blocks(); }

  [[nodiscard]] Effort effort() const {
    const Effort plain = grid.effort();
    return {plain.instructions_per_step + grid.bus_count * (30.0 + 4 * steering.lines) +
                20.0 * steering.lines * steering.aims_each,
            2 * plain.barriers};
  }

  template <class F>
  WINDTAIL_INLINE F cause(const F* state) const {
    return grid.cause(state + own_words());
  }

  template <class F>
  WINDTAIL_INLINE void aim(F* state, int lane, const PathNoise& noise) const {
    if (Team::rank() != 0) return;
    const std::uint32_t drawn = noise.bits(0, kChoiceBlock).x;
    std::int32_t found = 0;
    for (std::int32_t count = steps * steering.lines * steering.aims_each; count > 1; count -= count / 2) {
      if (steering.aims[found + count / 2].chance_before <= drawn) found += count / 2;
    }
    const Aim chosen = drawn < steering.aims[0].chance_before ? Aim{} : steering.aims[found];
    set_lane(state[kLine], lane, to_float(found / steering.aims_each % steering.lines));
    set_lane(state[kStep], lane, to_float(found / steering.aims_each / steering.lines));
    set_lane(state[kFlowTilt], lane, chosen.flow_tilt);
    set_lane(state[kEnergyTilt], lane, chosen.energy_tilt);
  }

  template <class F, class Noise>
  WINDTAIL_INLINE void start(F* state, const Noise& noise) const {
    for (std::int32_t word = kAimWords + Team::rank(); word < own_words(); word += Team::size())
      state[word] = 0.0F;
    Team::sync();
    // The start is start_factor times its normals, so its pulls reach them through the transpose.
    Slot<F>* pulls = features_of(state);
    Slot<F>* shifts = shifts_of(state);
    for (std::int32_t bus = Team::rank(); bus < grid.bus_count; bus += Team::size())
      pulls[bus].step[0] =
          pull(state, bus, state[kStep]) * (tilted_per_w(state, bus) * grid.buses[bus].injection.start_std);
    Team::sync();
    for (std::int32_t bus = Team::rank(); bus < grid.bus_count; bus += Team::size()) {
      F shift = grid.start_factor == nullptr ? pulls[bus].step[0] : F(0.0F);
      for (std::int32_t other = 0; grid.start_factor != nullptr && other < grid.bus_count; ++other)
        shift = fma(pulls[other].step[0], grid.start_factor[bus * grid.bus_count + other], shift);
      shifts[bus] = {{shift, 0.0F, 0.0F, 0.0F}};
    }
    grid.start(state + own_words(), Shifted<F, Noise>{noise, shifts});
  }

  template <class F, class Noise>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, std::int32_t block) const {
    Slot<F>* slots = grid.slots_of(state + own_words());
    for (std::int32_t bus = Team::rank(); bus < grid.bus_count; bus += Team::size()) {
      const F size = tilted_per_w(state, bus) * grid.buses[bus].injection.noise;
      WINDTAIL_UNROLL
      for (int i = 0; i < kBlockSteps; ++i) {
        const F lag =
            state[kStep] - to_float(block * kBlockSteps + i + 1);  // a normal first moves the next step
        slots[bus].step[i] = select(lag >= 0.0F, pull(state, bus, max(lag, 0.0F)) * size, 0.0F);
      }
    }
    if (steering.correlation_back.levels > 0) steering.correlation_back.template apply<Team>(slots);
    Recorder<F> recorder{{}, grid.buses, state + kAimWords, features_of(state)};
    const F margin =
        grid.advance(state + own_words(), Shifted<F, Noise>{noise, shifts_of(state)}, block, recorder);
    for (std::int32_t line = Team::rank(); line < steering.lines; line += Team::size())
      add_density(state, line, block);
    Team::sync();
    return margin;
  }

  /// The lines are added in their order, so that any team gives the same bits.
  template <class F>
  WINDTAIL_INLINE F weight(const F* state) const {
    F density = steering.plain_chance;
    for (std::int32_t line = 0; line < steering.lines; ++line) density = density + state[density_word(line)];
    return 1.0F / density;
  }

 private:
  enum Word : int { kLine, kStep, kFlowTilt, kEnergyTilt, kAimWords };

  /// Adds a shift to each bus's normals. The shift may lie where they go.
  template <class F, class Noise>
  struct Shifted {
    const Noise& noise;
    const Slot<F>* shifts;

    WINDTAIL_INLINE void draw(int bus, std::int32_t block, Normals<F>& z) const {
      Normals<F> plain;
      noise.draw(bus, block, plain);
      WINDTAIL_UNROLL
      for (int i = 0; i < kBlockSteps; ++i) z.step[i] = plain.step[i] + shifts[bus].step[i];
    }
  };

  /// Keeps two slots for each bus: how far its process is from its mean, and its recent energy.
  template <class F>
  struct Recorder : GridOn<Team>::NoWatcher {
    const BusModel* buses;
    F* energies;
    Slot<F>* features;

    WINDTAIL_INLINE void process(std::int32_t bus, int step, F process_w) const {
      const Reverting& injection = buses[bus].injection;
      const F away_w = process_w - injection.start_mean;
      Slot<F>* own = features + std::ptrdiff_t{2} * bus;
      own[0].step[step] = away_w;
      own[1].step[step] = energies[bus];
      energies[bus] = fma(fma(energies[bus], -kEnergyFading, away_w), injection.rate, energies[bus]);
    }
  };

  [[nodiscard]] WINDTAIL_INLINE std::int32_t density_word(std::int32_t line) const {
    return kAimWords + grid.bus_count + line;
  }
  /// Whole slots, so that the grid's stay aligned.
  [[nodiscard]] WINDTAIL_INLINE std::int32_t own_words() const {
    return (density_word(steering.lines) + kBlockSteps - 1) & -kBlockSteps;
  }

  template <class F>
  WINDTAIL_INLINE Slot<F>* features_of(F* state) const {
    return reinterpret_cast<Slot<F>*>(state + own_words() + grid.space());
  }

  /// Where the correlation leaves its results.
  template <class F>
  WINDTAIL_INLINE Slot<F>* shifts_of(F* state) const {
    return grid.slots_of(state + own_words()) + grid.noise_slot;
  }

  /// Of the line that the path aims at.
  template <class F>
  WINDTAIL_INLINE F tilted_per_w(const F* state, std::int32_t bus) const {
    return gather(steering.per_w + bus, nearest(state[kLine] * to_float(grid.bus_count)));
  }

  /// What a watt more at a bus adds to λ F + μ H, so many steps before the aim, for each unit of its per_w.
  template <class F>
  WINDTAIL_INLINE F pull(const F* state, std::int32_t bus, F lag) const {
    F of_flow;
    F of_energy;
    gather_pair(steering.responses + std::ptrdiff_t{2} * bus * steps, nearest(lag + lag), of_flow, of_energy);
    return fma(state[kFlowTilt], of_flow, state[kEnergyTilt] * of_energy);
  }

  /// Adds the terms of one line's aims in this block.
  template <class F>
  WINDTAIL_INLINE void add_density(F* state, std::int32_t line, std::int32_t block) const {
    const Slot<F>* features = features_of(state);
    const float* per_w = steering.per_w + std::ptrdiff_t{line} * grid.bus_count;
    F density = state[density_word(line)];
    for (int i = 0; i < min(kBlockSteps, steps - block * kBlockSteps); ++i) {
      F flow = 0.0F;
      F energy = 0.0F;
      for (std::ptrdiff_t bus = 0; bus < grid.bus_count; ++bus) {
        flow = fma(features[2 * bus].step[i], per_w[bus], flow);
        energy = fma(features[2 * bus + 1].step[i], per_w[bus], energy);
      }
      const Aim* aims = steering.aims + (std::ptrdiff_t{block * kBlockSteps + i} * steering.lines + line) *
                                            steering.aims_each;
      WINDTAIL_FEW_TURNS
      for (std::int32_t k = 0; k < steering.aims_each; ++k) {
        const Aim each = aims[k];
        if (each.log_factor > -kHuge)
          density = density + exp(fma(flow, each.flow_tilt, fma(energy, each.energy_tilt, each.log_factor)));
      }
    }
    state[density_word(line)] = density;
  }
};

using SteeredGrid = SteeredGridOn<Solo>;

}  // namespace windtail::grid
