// Guided populations, each whole on one thread. Include it only from a cpu_kernels.cpp.
#pragma once

#include "cpu/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class Model>
class Population {
 public:
  Population(const Model& model, const lanes::Guide& guide, const lanes::PopulationPlan& plan,
             std::uint32_t replica, const PopulationSpace& space)
      : noise_(plan.stream),
        model_(model),
        guide_(guide),
        plan_(plan),
        space_(space),
        replica_(replica),
        now_(space.rows),
        next_(space.rows + std::size_t{kCarriedRows} * plan.particles),
        mass_(next_ + std::size_t{kCarriedRows} * plan.particles),
        absorbed_(mass_ + plan.particles) {}

  void start() {
    for (std::uint32_t first = 0; first < plan_.particles; first += kLanes) {
      Floats state[Model::kWords];
      assign_lanes(first);
      put(next_, first, state, guide_.start(model_, state, noise_));
      store(absorbed_ + first, Floats(0.0F));
    }
  }

  /// Returns its steps.
  template <int Form>
  std::uint64_t run_leg(std::int32_t block) {
    return resample(block) ? advance<Form>(block) : 0;
  }

  [[nodiscard]] float absorbed() const {
    float sum = 0;
    for (std::uint32_t slot = 0; slot < plan_.particles; ++slot) sum += absorbed_[slot];
    return sum;
  }

 private:
  /// Rows of one word for every particle: the state's, and the log weight.
  static constexpr int kCarriedRows = Model::kWords + 1;

  float* row(float* rows, int word) const { return rows + static_cast<std::size_t>(word) * plan_.particles; }

  WINDTAIL_INLINE Floats get(float* rows, std::uint32_t first, Floats* state) const {
    for (int word = 0; word < Model::kWords; ++word) state[word] = load(row(rows, word) + first);
    return load(row(rows, Model::kWords) + first);
  }

  WINDTAIL_INLINE void put(float* rows, std::uint32_t first, const Floats* state,
                           const Floats& log_weight) const {
    for (int word = 0; word < Model::kWords; ++word) store(row(rows, word) + first, state[word]);
    store(row(rows, Model::kWords) + first, log_weight);
  }

  void assign_lanes(std::uint32_t first) { noise_.assign_all({plan_.stream, first, replica_}); }

  /// Turns mass_ into integer masses, and returns their sum.
  std::uint32_t weigh(std::int32_t block) {
    Floats largest = lanes::kGone;
    for (std::uint32_t first = 0; first < plan_.particles; first += kLanes) {
      Floats state[Model::kWords];
      const Floats log_weight = get(next_, first, state);
      const Floats log_mass = log_weight + guide_.log_chance_from(model_, state, block * lanes::kBlockSteps);
      store(mass_ + first, log_mass);
      largest = max(largest, log_mass);
    }
    float top = lanes::kGone;
    for (int lane = 0; lane < kLanes; ++lane) top = lanes::max(top, get_lane(largest, lane));
    Ints sums = 0;
    for (std::uint32_t first = 0; first < plan_.particles; first += kLanes) {
      const Ints mass = lanes::mass_of(load(mass_ + first), top);
      store(mass_ + first, to_float(mass));
      sums = sums + mass;
    }
    std::int32_t total = 0;
    for (int lane = 0; lane < kLanes; ++lane) total += get_lane(sums, lane);
    return static_cast<std::uint32_t>(total);
  }

  /// From next_ to now_. Returns false if every particle has left.
  bool resample(std::int32_t block) {
    const std::uint32_t total = weigh(block);
    if (total == 0) return false;
    const lanes::SystematicResampling resampling =
        lanes::SystematicResampling::draw(plan_, replica_, block, total);
    float* log_weights = row(next_, Model::kWords);
    for (std::uint32_t first = 0; first < plan_.particles; first += kLanes) {
      store(log_weights + first,
            resampling.log_weight_of_copy(load(log_weights + first), max(load(mass_ + first), 1.0F)));
    }
    const std::int32_t* ancestors = find_ancestors(resampling);
    const std::size_t particles = plan_.particles;
    float* __restrict to = now_;
    for (std::size_t slot = 0; slot < particles; ++slot) {
      const float* from = next_ + ancestors[slot];
      for (std::size_t word = 0; word < kCarriedRows; ++word)
        to[word * particles + slot] = from[word * particles];
    }
    if (space_.ancestors != nullptr)
      memcpy(space_.ancestors + history(block), ancestors, particles * sizeof *ancestors);
    return true;
  }

  /// Each particle marks the slot at which its copies begin. Walking the points instead would take a branch
  /// for each slot that no processor can predict.
  const std::int32_t* find_ancestors(const lanes::SystematicResampling resampling) const {
    const auto particles = static_cast<std::int32_t>(plan_.particles);
    std::int32_t* ends = space_.slots;
    std::int32_t* ancestors = ends + particles;
    for (std::int32_t i = 0, sum = 0; i < particles; ++i) ends[i] = sum += lanes::truncate(mass_[i]);
    for (std::int32_t i = 0; i < particles; ++i) ends[i] = resampling.first_passing(ends[i]);
    memset(ancestors, 0, plan_.particles * sizeof *ancestors);
    for (std::int32_t i = 0; i < particles; ++i) ancestors[ends[i]] = i + 1;
    for (std::int32_t slot = 0, last = 0; slot < particles; ++slot)
      ancestors[slot] = last = last > ancestors[slot] ? last : ancestors[slot];
    return ancestors;
  }

  /// From now_ to next_.
  template <int Form>
  std::uint64_t advance(std::int32_t block) {
    Model model = model_;
    lanes::assume_form<Form>(model);
    lanes::Guide guide = guide_;
    guide.assume_form<Form>(model);
    Ints steps = 0;
    for (std::uint32_t first = 0; first < plan_.particles; first += kLanes) {
      Floats state[Model::kWords];
      assign_lanes(first);
      const Floats log_weight = get(now_, first, state);
      const lanes::Leg<Floats> leg =
          lanes::run_leg(model, guide, state, log_weight, noise_, block, plan_.leg_blocks);
      put(next_, first, state, leg.carried_log_weight());
      const Floats absorbed = leg.absorbed();
      store(absorbed_ + first, load(absorbed_ + first) + absorbed);
      if (space_.absorbed != nullptr) store(space_.absorbed + history(block) + first, absorbed);
      steps = steps + nearest(leg.steps);
    }
    std::uint64_t total = 0;
    for (int lane = 0; lane < kLanes; ++lane) total += static_cast<std::uint32_t>(get_lane(steps, lane));
    return total;
  }

  [[nodiscard]] std::size_t history(std::int32_t block) const {
    return static_cast<std::size_t>(block / plan_.leg_blocks) * plan_.particles;
  }

  Noise noise_;
  const Model& model_;
  const lanes::Guide& guide_;
  const lanes::PopulationPlan& plan_;
  PopulationSpace space_;
  std::uint32_t replica_;
  float* now_;
  float* next_;
  float* mass_;
  float* absorbed_;
};

/// They take each leg in turn, so that all but the first find the table's slice in the cache.
template <class Model, int Form>
void run_populations(const Model& model, const lanes::Guide& guide, const lanes::PopulationPlan& plan,
                     std::uint32_t first, std::uint32_t count, const PopulationSpace& space,
                     lanes::PopulationTally* tallies) {
  const auto population = [&](std::uint32_t i) {
    return Population<Model>(model, guide, plan, first + i,
                             {space.rows + i * population_rows<Model>() * plan.particles, space.slots,
                              space.ancestors, space.absorbed});
  };
  for (std::uint32_t i = 0; i < count; ++i) population(i).start();
  for (std::int32_t block = 0; block < model.blocks(); block += plan.leg_blocks) {
    for (std::uint32_t i = 0; i < count; ++i) tallies[i].steps += population(i).template run_leg<Form>(block);
  }
  for (std::uint32_t i = 0; i < count; ++i) tallies[i].absorbed = population(i).absorbed();
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
