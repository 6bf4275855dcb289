// Each cause's share of a risk, with its error.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "windtail/risk.hpp"

namespace windtail::estimate {

/// How many hits each cause had. Causes without any are left out.
using CauseCounts = std::map<std::uint32_t, std::uint64_t>;

/// From independent paths. The names are left to whoever knows the model.
std::vector<LineShare> shares_of(const CauseCounts& hits);

/// From independent replicas, as the ratio of two of their means.
class ReplicaShares {
 public:
  void add(double probability, const CauseCounts& hits);
  [[nodiscard]] std::vector<LineShare> shares() const;

 private:
  /// Of a cause's part of each replica's estimate.
  struct Sums {
    double parts = 0;
    double squares = 0;
    double products = 0;  ///< With the whole estimate.
    double largest = 0;
  };

  std::map<std::uint32_t, Sums> causes_;
  Sums whole_;
  double replicas_ = 0;
};

}  // namespace windtail::estimate
