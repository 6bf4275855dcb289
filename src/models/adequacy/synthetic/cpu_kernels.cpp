// A year in each lane. Built once for each instruction set.
#include "cpu/sampler_kernels.hpp"
#include "models/adequacy/synthetic/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

struct CauseCounter {
  std::uint32_t* causes;
  float tie_w;
  std::uint64_t lanes_in_use;

  WINDTAIL_INLINE void operator()(std::int32_t cell, const Floats& shortfall_w, const Floats& charge) const {
    const std::uint64_t is_short = lane_bits(shortfall_w > 0.0F) & lanes_in_use;
    if (is_short == 0) return;
    const std::uint64_t has_charge = lane_bits(charge > tie_w);
    causes[cell] += static_cast<std::uint32_t>(__builtin_popcountll(is_short & ~has_charge));
    causes[synthetic::kCells + cell] +=
        static_cast<std::uint32_t>(__builtin_popcountll(is_short & has_charge));
  }
};

inline void sum_years(const synthetic::Year& model, const synthetic::YearBatch& batch) {
  Noise noise(batch.stream);
  const std::uint64_t end = batch.first_path + batch.paths;
  synthetic::YearTotals<float>* out = batch.totals;
  for (std::uint64_t first = batch.first_path; first < end; first += kLanes) {
    const int used = assign_paths(noise, batch.stream, first, end);
    CauseCounter counter{batch.causes, model.plant.tie_w, ~std::uint64_t{0} >> (64 - used)};
    const synthetic::YearTotals<Floats> totals =
        synthetic::YearMeter<Floats, CauseCounter>(model, counter).run(noise);
    for (int lane = 0; lane < used; ++lane, ++out) {
      for (int sum = 0; sum < totals.kCount; ++sum) out->sums[sum] = get_lane(totals.sums[sum], lane);
    }
  }
}

template <>
const synthetic::YearKernel& kernels() {
  static constexpr synthetic::YearKernel kTable{sum_years};
  return kTable;
}

template <>
const SamplerKernels<synthetic::Year>& kernels() {
  return kSamplerKernels<synthetic::Year>;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
