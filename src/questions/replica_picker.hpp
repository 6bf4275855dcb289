// Picks replicas in proportion to their estimates, which is how their hits give days with the event.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/contract.hpp"
#include "lanes/uniforms.hpp"
#include "windtail/run.hpp"

namespace windtail::questions {

class ReplicaPicker {
 public:
  ReplicaPicker(std::vector<double> estimates, std::uint64_t seed)
      : sums_(std::move(estimates)), seed_(seed) {
    std::partial_sum(sums_.begin(), sums_.end(), sums_.begin());
  }

  /// If no replica hit, the report says so.
  bool has_any(RunReport& run) const {
    if (!sums_.empty() && sums_.back() > 0) return true;
    run.status = std::max(run.status, Status::kUntrusted);
    run.warnings.emplace_back("no day with the event was found");
    return false;
  }

  [[nodiscard]] std::uint32_t pick(std::uint32_t day) const {
    WINDTAIL_EXPECT(!sums_.empty() && sums_.back() > 0);
    const double uniform = lanes::uniform(lanes::PathNoise{{seed_, lanes::Purpose::kDays, 1}, day});
    return static_cast<std::uint32_t>(std::ranges::upper_bound(sums_, uniform * sums_.back()) -
                                      sums_.begin());
  }

 private:
  std::vector<double> sums_;
  std::uint64_t seed_;
};

}  // namespace windtail::questions
