// The runs of a comparison: every method, on every seed, for one design on one device.
#pragma once

#include <map>

#include "questions/compare/costs.hpp"
#include "questions/experiment.hpp"

namespace windtail::questions {

/// Refuses options that are out of range, or that none of the methods would use.
void check(const CompareOptions& options);

class Contest {
 public:
  Contest(const Scenario& scenario, const Device& device)
      : experiment_(scenario, device), device_name_(device.name()) {}

  /// It may be called again with other options of splitting, and then keeps the runs of the other methods.
  /// Each `point` has seeds of its own. The report counts only the new work.
  Comparison run(const CompareOptions& options, std::uint64_t point = 0);

 private:
  /// Adds one run. CMC stops after `crude_steps`.
  void run_once(MethodRuns& method, RiskOptions options, std::uint64_t crude_steps) const;

  Experiment experiment_;
  std::string device_name_;
  std::map<Method, MethodRuns> done_;
};

}  // namespace windtail::questions
