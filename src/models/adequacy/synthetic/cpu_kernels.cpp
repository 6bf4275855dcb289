// A year in each lane. Built once for each instruction set.
#include "cpu/sampler_kernels.hpp"
#include "models/adequacy/cpu_counter.hpp"
#include "models/adequacy/synthetic/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using adequacy_model::YearBatch;

template <bool HasOutages>
void sum_years(const synthetic::Year& model, const YearBatch<float>& batch) {
  Noise noise(batch.stream);
  const std::uint64_t end = batch.first_path + batch.paths;
  adequacy_model::YearTotals<float>* out = batch.totals;
  for (std::uint64_t first = batch.first_path; first < end; first += kLanes) {
    const int paths = assign_paths(noise, batch.stream, first, end);
    const ShortStepCounter<float> counter(batch.counts, model.plant.tie_w, paths);
    adequacy_model::YearTotals<Floats> totals{};
    if constexpr (HasOutages) {
      adequacy_model::OutageSupply<Floats, float> supply(
          model.supply, {static_cast<Floats*>(batch.columns), static_cast<plant::Outage*>(batch.outages), 1},
          batch.stream.seed, first, paths);
      totals = synthetic::sum_year<Floats>(model, supply, counter, noise);
    } else {
      adequacy_model::NoOutages supply;
      totals = synthetic::sum_year<Floats>(model, supply, counter, noise);
    }
    for (int lane = 0; lane < paths; ++lane) copy_lane(totals, lane, *out++);
  }
}

template <>
const synthetic::YearKernel& kernels() {
  static constexpr synthetic::YearKernel kTable{sum_years<false>, sum_years<true>};
  return kTable;
}

template <>
const SamplerKernels<synthetic::Year>& kernels() {
  return kSamplerKernels<synthetic::Year>;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
