// Paths of whole years on one device: synthetic ones, or the records with drawn outages.
#pragma once

#include <memory>
#include <vector>

#include "models/adequacy/year_meter.hpp"

namespace windtail::adequacy_model {

class YearSampler {
 public:
  YearSampler() = default;
  YearSampler(const YearSampler&) = delete;
  YearSampler& operator=(const YearSampler&) = delete;
  virtual ~YearSampler() = default;

  /// How many paths suit one call. No result depends on it.
  [[nodiscard]] virtual std::uint32_t batch_size() const = 0;
  /// Returns summed_years().
  virtual std::vector<double> run(const lanes::Stream& stream, std::uint64_t first_path,
                                  std::uint32_t paths) = 0;
};

/// One for each GPU, or one for the CPU.
using YearSamplers = std::vector<std::unique_ptr<YearSampler>>;

/// What a YearBatch got, as ranks exchange it: the counts, and then the totals.
template <class Real>
std::vector<double> summed_years(const std::vector<std::uint64_t>& counts,
                                 const std::vector<YearTotals<Real>>& totals) {
  std::vector<double> numbers;
  numbers.reserve(counts.size() + totals.size() * kYearSums);
  for (const std::uint64_t count : counts) numbers.push_back(static_cast<double>(count));
  for (const YearTotals<Real>& year : totals) numbers.insert(numbers.end(), year.sums, year.sums + kYearSums);
  return numbers;
}

}  // namespace windtail::adequacy_model
