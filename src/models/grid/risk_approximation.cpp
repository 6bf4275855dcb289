// Takes the rate of overloads at a few times, and lets it change exponentially between them.
#include "models/grid/risk_approximation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/grid/failure_modes.hpp"

namespace windtail::grid {
namespace {

constexpr std::array kSharesOfHorizon{0.25, 0.5, 1.0};
/// Laws take about 5 kB for each bus and capacity.
constexpr std::size_t kMostKnown = 20'000;
constexpr double kLeastRate = 1e-200;

/// The mean of an exponential curve between these two values.
double logarithmic_mean(double a, double b) {
  const double log_ratio = std::log(b / a);
  return std::abs(log_ratio) < 1e-6 ? a : (b - a) / log_ratio;
}

}  // namespace

double RiskApproximation::of(const GridModel& model, const Threads& threads) {
  const std::vector<BusModel>& buses = model.buses();
  std::array times = kSharesOfHorizon;
  for (double& time : times) time *= model.step().steps;

  if (known_.size() > kMostKnown) known_.clear();
  std::vector<std::vector<std::vector<Atom>>*> by_bus;
  std::vector<std::size_t> unknown;
  for (std::size_t bus = 0; bus < buses.size(); ++bus) {
    by_bus.push_back(&known_[{bus, buses[bus].battery.capacity}]);
    if (by_bus.back()->empty()) unknown.push_back(bus);
  }
  threads.for_each(unknown.size(), [&](std::size_t i) {
    const BusModel& bus = buses[unknown[i]];
    *by_bus[unknown[i]] = residual_laws(bus, times, cells_for(bus));
  });

  double overloads = 0;
  double last_rate = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    std::vector<std::vector<Atom>> laws;
    laws.reserve(by_bus.size());
    for (const auto* of_bus : by_bus) laws.push_back((*of_bus)[i]);
    double rate = kLeastRate;
    for (const FailureMode& mode : find_failure_modes(model, laws, threads))
      rate += std::exp(mode.log_overloads);
    overloads +=
        i == 0 ? rate * times.front() : logarithmic_mean(last_rate, rate) * (times.at(i) - times.at(i - 1));
    last_rate = rate;
  }
  return -std::expm1(-overloads);
}

}  // namespace windtail::grid
