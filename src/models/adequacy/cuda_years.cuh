// What the GPU's samplers of whole years share: the counts of short steps, and the memory of a batch.
#pragma once

#include "buffer.cuh"
#include "models/adequacy/outages/supply.hpp"
#include "models/adequacy/year_sampler.hpp"

namespace windtail::cuda {

using adequacy_model::SupplyModel;
using adequacy_model::YearBatch;
using adequacy_model::YearTotals;

/// Sums of whole numbers, which do not depend on the order of the threads.
template <class Real>
struct ShortStepCounter {
  std::uint64_t* counts;
  Real tie_w;

  WINDTAIL_INLINE void add([[maybe_unused]] std::int32_t place, [[maybe_unused]] std::uint32_t steps) const {
#ifdef __CUDA_ARCH__
    atomicAdd(reinterpret_cast<unsigned long long*>(counts + place), static_cast<unsigned long long>(steps));
#endif
  }

  WINDTAIL_INLINE void operator()(std::int32_t cell, Real shortfall_w, Real charge) const {
    if (shortfall_w > 0) add(cell + (charge > tie_w ? adequacy_model::kCells : 0), 1);
  }
};

/// Neighbouring threads use neighbouring addresses.
template <class Real>
__device__ adequacy_model::OutageSupply<Real, Real> supply_of(const SupplyModel<Real>& model,
                                                              const YearBatch<Real>& batch, unsigned path) {
  return {model,
          {static_cast<Real*>(batch.columns) + path, static_cast<plant::Outage*>(batch.outages) + path,
           batch.paths},
          batch.stream.seed,
          batch.first_path + path,
          1};
}

template <class Real>
class YearBuffers {
 public:
  YearBuffers(const Processor& gpu, const SupplyModel<Real>& supply, std::int32_t years)
      : years_(static_cast<std::size_t>(years)),
        column_rows_(supply.leg_count > 0 ? supply.kColumnRows : 0),
        outages_per_path_(supply.outages_per_path()),
        places_(static_cast<std::size_t>(adequacy_model::kFirstUnitCount + supply.units)),
        totals_(gpu),
        counts_(gpu),
        columns_(gpu),
        outages_(gpu) {}

  /// Totals count four times, so that their copies on the host stay small too.
  [[nodiscard]] std::size_t bytes_per_path() const {
    return 4 * years_ * sizeof(YearTotals<double>) + column_rows_ * sizeof(Real) +
           outages_per_path_ * sizeof(plant::Outage);
  }

  YearBatch<Real> batch(const lanes::Stream& stream, std::uint64_t first_path, std::uint32_t paths) {
    return {stream,
            first_path,
            paths,
            totals_.reserve(paths * years_),
            counts_.zeroed(places_),
            columns_.reserve(paths * column_rows_),
            outages_.reserve(paths * outages_per_path_)};
  }

  [[nodiscard]] std::vector<double> download(std::uint32_t paths) const {
    return adequacy_model::summed_years(counts_.download(places_), totals_.download(paths * years_));
  }

 private:
  std::size_t years_;
  std::size_t column_rows_;
  std::size_t outages_per_path_;
  std::size_t places_;
  Buffer<YearTotals<Real>> totals_;
  Buffer<std::uint64_t> counts_;
  Buffer<Real> columns_;
  Buffer<plant::Outage> outages_;
};

}  // namespace windtail::cuda
