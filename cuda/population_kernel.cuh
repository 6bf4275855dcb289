// One block of threads for each guided population, which it resamples without leaving the kernel.
#pragma once

#include <cub/block/block_reduce.cuh>
#include <cub/block/block_scan.cuh>

#include "lanes/forms.hpp"
#include "lanes/particle.hpp"
#include "pace.cuh"

namespace windtail::cuda {

/// A batch of populations in device memory. Each has rows of one word for every particle.
template <class Model>
struct Populations {
  /// Twice the state and the log weight; then the log mass, the running sum of masses, and what was absorbed.
  static constexpr int kCarriedRows = Model::kWords + 1;
  static constexpr int kRows = 2 * kCarriedRows + 3;

  lanes::PopulationPlan plan;
  std::uint32_t first_replica;
  float* rows;
  lanes::PopulationTally* tallies;  ///< Zeroed before the first launch.

  [[nodiscard]] __device__ float* row(int index) const {
    return rows + (std::size_t{blockIdx.x} * kRows + index) * plan.particles;
  }
  [[nodiscard]] __device__ int carried(std::int32_t leg) const { return leg % 2 * kCarriedRows; }
  [[nodiscard]] __device__ float* log_mass() const { return row(kRows - 3); }
  [[nodiscard]] __device__ std::uint32_t* mass_so_far() const {
    return reinterpret_cast<std::uint32_t*>(row(kRows - 2));
  }
  [[nodiscard]] __device__ float* absorbed() const { return row(kRows - 1); }
  [[nodiscard]] __device__ lanes::PathNoise noise(std::uint32_t slot) const {
    return {plan.stream, slot, first_replica + blockIdx.x};
  }

  /// Stores a particle that is about to be resampled for `leg`.
  __device__ void put(const Model& model, const lanes::Guide& guide, std::int32_t leg, std::uint32_t slot,
                      const float* state, float log_weight) const {
    WINDTAIL_UNROLL
    for (int word = 0; word < Model::kWords; ++word) row(carried(leg) + word)[slot] = state[word];
    row(carried(leg) + Model::kWords)[slot] = log_weight;
    const std::int32_t block = leg * plan.leg_blocks;
    if (block < model.blocks())
      log_mass()[slot] = log_weight + guide.log_chance_from(model, state, block * lanes::kBlockSteps);
  }

  /// Fills in the running sums of the masses, and returns the total to every thread.
  __device__ std::uint32_t weigh() const {
    using Reduce = cub::BlockReduce<float, kBlockThreads>;
    using Scan = cub::BlockScan<std::uint32_t, kBlockThreads, cub::BLOCK_SCAN_WARP_SCANS>;
    __shared__ typename Reduce::TempStorage reduce_space;
    __shared__ typename Scan::TempStorage scan_space;
    __shared__ float top;

    float largest = lanes::kGone;
    for (unsigned slot = threadIdx.x; slot < plan.particles; slot += kBlockThreads)
      largest = lanes::max(largest, log_mass()[slot]);
    largest = Reduce(reduce_space).Reduce(largest, [](float a, float b) { return lanes::max(a, b); });
    if (threadIdx.x == 0) top = largest;
    __syncthreads();

    std::uint32_t total = 0;
    for (unsigned slot = threadIdx.x; slot < plan.particles; slot += kBlockThreads) {
      auto sum = static_cast<std::uint32_t>(lanes::mass_of(log_mass()[slot], top));
      std::uint32_t tile = 0;
      Scan(scan_space).InclusiveSum(sum, sum, tile);
      mass_so_far()[slot] = total + sum;
      total += tile;
      __syncthreads();
    }
    return total;
  }

  /// Loads the copy of its ancestor that a slot gets, and returns its log weight.
  __device__ float inherit(const lanes::SystematicResampling& resampling, std::int32_t leg,
                           std::uint32_t slot, float* state) const {
    std::uint32_t ancestor = 0;
    for (std::uint32_t half = plan.particles / 2; half > 0; half /= 2) {
      if (resampling.passes(slot, mass_so_far()[ancestor + half - 1])) ancestor += half;
    }
    WINDTAIL_UNROLL
    for (int word = 0; word < Model::kWords; ++word) state[word] = row(carried(leg) + word)[ancestor];
    const std::uint32_t mass = mass_so_far()[ancestor] - (ancestor > 0 ? mass_so_far()[ancestor - 1] : 0);
    return resampling.log_weight_of_copy(row(carried(leg) + Model::kWords)[ancestor],
                                         static_cast<float>(mass));
  }
};

/// The slice of time is whole legs.
template <class Model, int Form>
__global__ void __launch_bounds__(kBlockThreads, kResidentBlocks)
    populations_kernel(Model model, lanes::Guide guide, Populations<Model> batch, TimeSlice slice) {
  lanes::assume_form<Form>(model);
  guide.assume_form<Form>(model);
  const lanes::PopulationPlan& plan = batch.plan;
  float state[Model::kWords];
  for (unsigned slot = threadIdx.x; slice.first_block == 0 && slot < plan.particles; slot += kBlockThreads) {
    batch.put(model, guide, 0, slot, state, guide.start(model, state, batch.noise(slot)));
    batch.absorbed()[slot] = 0;
  }

  unsigned long long steps = 0;
  for (std::int32_t leg = slice.first_block / plan.leg_blocks; leg * plan.leg_blocks < slice.end_block;
       ++leg) {
    const std::uint32_t total = batch.weigh();
    if (total == 0) break;
    const std::int32_t block = leg * plan.leg_blocks;
    const lanes::SystematicResampling resampling =
        lanes::SystematicResampling::draw(plan, batch.first_replica + blockIdx.x, block, total);
    for (unsigned slot = threadIdx.x; slot < plan.particles; slot += kBlockThreads) {
      const float log_weight = batch.inherit(resampling, leg, slot, state);
      const lanes::Leg<float> done =
          lanes::run_leg(model, guide, state, log_weight, batch.noise(slot), block, plan.leg_blocks);
      batch.put(model, guide, leg + 1, slot, state, done.carried_log_weight());
      batch.absorbed()[slot] += done.absorbed();
      steps += static_cast<unsigned>(done.steps);
    }
  }

  lanes::PopulationTally& tally = batch.tallies[blockIdx.x];
  atomicAdd(reinterpret_cast<unsigned long long*>(&tally.steps), steps);
  __syncthreads();
  if (threadIdx.x > 0) return;
  float absorbed = 0;
  for (unsigned slot = 0; slot < plan.particles; ++slot)
    absorbed += batch.absorbed()[slot];  // in the CPU's order
  tally.absorbed = absorbed;
}

}  // namespace windtail::cuda
