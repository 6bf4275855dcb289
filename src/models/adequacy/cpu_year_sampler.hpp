// The CPU's sampler of whole years spreads tiles of paths over threads.
#pragma once

#include <algorithm>
#include <mutex>

#include "models/adequacy/outages/supply.hpp"
#include "models/adequacy/year_sampler.hpp"
#include "questions/device.hpp"

namespace windtail::adequacy_model {

template <class Model, class Real>
class CpuYearSampler final : public YearSampler {
 public:
  using Kernel = void (*)(const Model&, const YearBatch<Real>&);

  /// A path has so many years, and costs as much as `steps` of a site.
  CpuYearSampler(const Model& model, Kernel kernel, std::int32_t years, std::uint64_t steps,
                 const questions::Device& device)
      : model_(model),
        kernel_(kernel),
        years_(static_cast<std::size_t>(years)),
        threads_(device.threads()),
        batch_size_(cpu::paths_per_batch(steps, device.target(), threads_)) {}

  [[nodiscard]] std::uint32_t batch_size() const override { return batch_size_; }

  std::vector<double> run(const lanes::Stream& stream, std::uint64_t first_path,
                          std::uint32_t paths) override {
    std::vector<YearTotals<Real>> totals(paths * years_);
    std::vector<std::uint64_t> counts(static_cast<std::size_t>(kFirstUnitCount + model_.supply.units));
    std::mutex adding;
    threads_.for_each((paths + cpu::kTile - 1) / cpu::kTile, [&](std::size_t tile) {
      const auto done = static_cast<std::uint32_t>(tile * cpu::kTile);
      std::vector<std::uint64_t> own(counts.size());
      std::vector<Row> columns(model_.supply.leg_count > 0 ? model_.supply.kColumnRows : 0);
      std::vector<Outage> outages(cpu::kTile * model_.supply.outages_per_path());
      kernel_(model_, {stream, first_path + done, std::min(cpu::kTile, paths - done), &totals[done * years_],
                       own.data(), columns.data(), outages.data()});
      const std::scoped_lock lock(adding);
      std::ranges::transform(counts, own, counts.begin(), std::plus{});
    });
    return summed_years(counts, totals);
  }

 private:
  /// Room for the widest vector.
  struct alignas(64) Row {
    float lanes[cpu::kTile];
  };

  Model model_;
  Kernel kernel_;
  std::size_t years_;
  Threads threads_;
  std::uint32_t batch_size_;
};

}  // namespace windtail::adequacy_model
