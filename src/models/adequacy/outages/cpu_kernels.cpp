// The records in each lane, with outages of its own. Built once for each instruction set.
#include "cpu/path_kernel.hpp"
#include "models/adequacy/cpu_counter.hpp"
#include "models/adequacy/outages/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using adequacy_model::RecordedPath;
using adequacy_model::YearTotals;

/// Hands each path its totals of the next year.
struct YearTaker {
  YearTotals<double>*& next;
  std::ptrdiff_t years;
  int paths;

  WINDTAIL_INLINE void operator()(const YearTotals<Doubles>& totals) const {
    for (int lane = 0; lane < paths; ++lane) copy_lane(totals, lane, next[lane * years]);
    ++next;
  }
};

inline void sum_paths(const RecordedPath& shared, const adequacy_model::YearBatch<double>& batch) {
  const RecordedPath model = shared;  // which no store to a column can change, so it stays in registers
  Noise noise(batch.stream);
  for (std::uint32_t done = 0; done < batch.paths; done += kDoubleLanes) {
    const std::uint64_t first = batch.first_path + done;
    const int paths = lanes::min(assign_paths(noise, batch.stream, first, batch.first_path + batch.paths),
                                 std::int32_t{kDoubleLanes});
    adequacy_model::OutageSupply<Doubles, double> supply(
        model.supply, {static_cast<Doubles*>(batch.columns), static_cast<plant::Outage*>(batch.outages), 1},
        batch.stream.seed, first, paths);
    const ShortStepCounter<double> counter(batch.counts, model.plant.tie_w, paths);
    adequacy_model::YearMeter<Doubles> meter{{model.start_charge}};
    YearTotals<double>* next = batch.totals + std::ptrdiff_t{done} * model.years;
    supply.start();
    for (std::int32_t leg = 0; leg < model.supply.leg_count; ++leg)
      model.run_leg<Floats>(leg, meter, supply, noise, counter, YearTaker{next, model.years, paths});
  }
}

template <>
const adequacy_model::OutageKernel& kernels() {
  static constexpr adequacy_model::OutageKernel kTable{sum_paths};
  return kTable;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
