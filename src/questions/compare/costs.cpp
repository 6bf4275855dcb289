// A run seldom ends at just its target: a method has a least effort, and grows in rounds. The variance of a
// mean falls as 1 / effort, so the sampling is scaled by (error reached / target)². The set-up is paid once.
#include "questions/compare/costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "estimate/crude.hpp"

namespace windtail::questions {
namespace {

Spread spread_of(std::vector<double> values) {
  std::ranges::sort(values);
  return {(values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2, values.front(), values.back()};
}

/// The mean of a method's runs, with the error that they claim.
Estimate claimed_mean(const std::vector<RiskResult>& runs) {
  if (runs.size() == 1) return runs.front().probability;
  const auto count = static_cast<double>(runs.size());
  Estimate mean;
  for (const RiskResult& run : runs) {
    mean.value += run.probability.value / count;
    mean.std_error = std::hypot(mean.std_error, run.probability.std_error / count);
  }
  return normal_estimate(mean.value, mean.std_error);
}

/// A run that stops at a target is biased upward by about its squared relative error, so the mean of many is
/// known no better than that.
Estimate with_stopping_bias(const Estimate& mean, std::size_t runs) {
  if (runs == 1 || mean.value == 0) return mean;
  const double bias = static_cast<double>(runs) * mean.std_error * relative_error(mean);
  return normal_estimate(mean.value, std::hypot(mean.std_error, bias));
}

bool is_trusted(const MethodRuns& method) {
  return 2 * std::ranges::count(method.runs, Status::kUntrusted,
                                [](const RiskResult& run) { return run.run.status; }) <=
         std::ssize(method.runs);
}

/// The weights are 1 / relative error². With absolute errors, a method that is too low would take the lead.
std::optional<Estimate> pool(const std::vector<MethodRuns>& methods) {
  const bool any_trusted = std::ranges::any_of(methods, [](const MethodRuns& method) {
    return is_trusted(method) && claimed_mean(method.runs).value > 0;
  });
  double weights = 0;
  double sum = 0;
  for (const MethodRuns& method : methods) {
    if (any_trusted && !is_trusted(method)) continue;
    const Estimate mean = claimed_mean(method.runs);
    const double weight = 1 / std::pow(std::max(relative_error(mean), 1e-9), 2);
    weights += weight;
    sum += weight * mean.value;
  }
  if (weights == 0) return {};
  return normal_estimate(sum / weights, sum / weights / std::sqrt(weights));
}

class Pricer {
 public:
  Pricer(const std::optional<Estimate>& pooled, double steps_per_path, double rel_error)
      : pooled_(pooled.value_or(Estimate{}).value), steps_per_path_(steps_per_path), rel_error_(rel_error) {}

  [[nodiscard]] MethodCost cost_of(const MethodRuns& method) const {
    MethodCost cost{.risk = method.runs.front(), .projected = method.projected};
    std::vector<double> seconds;
    std::vector<double> steps;
    for (const RiskResult& run : method.runs) {
      const std::optional<double> factor = factor_to_target(run);
      if (!factor) continue;
      seconds.push_back(std::lerp(run.set_up.seconds, run.run.seconds, *factor));
      steps.push_back(std::lerp(static_cast<double>(run.set_up.path_steps),
                                static_cast<double>(run.run.path_steps), *factor));
    }
    if (method.runs.size() > 1) cost.repeats = repeats_of(method.runs);
    if (seconds.empty()) return cost;
    cost.seconds_at_target = spread_of(seconds).median;
    cost.path_steps_at_target = spread_of(steps).median;
    if (cost.repeats) cost.repeats->seconds_at_target = spread_of(seconds);
    if (cost.projected) {
      cost.projected_seconds = cost.seconds_at_target;
      cost.projected_path_steps = cost.path_steps_at_target;
    }
    return cost;
  }

 private:
  /// How much more sampling it would take to end at the target.
  [[nodiscard]] std::optional<double> factor_to_target(const RiskResult& run) const {
    if (pooled_ <= 0 || pooled_ >= 1 || run.run.path_steps == 0) return {};
    // A count that was cut has too few hits to know its own error, which follows from the probability.
    if (run.method == Method::kCmc && run.run.status != Status::kConverged)
      return estimate::crude_paths(pooled_, rel_error_) * steps_per_path_ /
             static_cast<double>(run.run.path_steps);
    if (run.probability.value <= 0 || run.probability.std_error <= 0) return {};
    return std::pow(relative_error(run.probability) / rel_error_, 2);
  }

  [[nodiscard]] Repeats repeats_of(const std::vector<RiskResult>& runs) const {
    Repeats repeats;
    std::vector<Estimate> by_bound;
    std::vector<double> seconds;
    std::vector<double> set_up_seconds;
    double sum = 0;
    double squares = 0;
    for (const RiskResult& run : runs) {
      const double value = repeats.values.emplace_back(run.probability).value;
      sum += value;
      squares += value * value;
      if (run.ideal_rel_error) by_bound.push_back(normal_estimate(value, value * *run.ideal_rel_error));
      seconds.push_back(run.run.seconds);
      set_up_seconds.push_back(run.set_up.seconds);
    }
    repeats.mean = sum > 0 ? positive_mean_estimate(sum, squares, static_cast<double>(runs.size()))
                           : runs.front().probability;
    repeats.seconds = spread_of(seconds);
    repeats.set_up_seconds = spread_of(set_up_seconds);
    repeats.claimed = check_errors(repeats.values, repeats.mean);
    if (by_bound.size() == runs.size()) repeats.bound = check_errors(by_bound, repeats.mean);
    return repeats;
  }

  [[nodiscard]] ErrorCheck check_errors(const std::vector<Estimate>& values, const Estimate& mean) const {
    const auto count = static_cast<double>(values.size());
    double variance = 0;
    for (const Estimate& each : values) variance += each.std_error * each.std_error / count;
    const auto holding = std::ranges::count_if(
        values, [&](const Estimate& each) { return each.low <= pooled_ && pooled_ <= each.high; });
    const double coverage = static_cast<double>(holding) / count;
    if (mean.value == 0 || variance == 0) return {.coverage = coverage};
    return {std::sqrt(variance) / mean.value, mean.std_error * std::sqrt(count / variance), coverage};
  }

  double pooled_;
  double steps_per_path_;
  double rel_error_;
};

void warn_of_disagreement(const std::vector<MethodRuns>& methods, RunReport& report) {
  for (const MethodRuns& low : methods) {
    for (const MethodRuns& high : methods) {
      const Estimate lower = with_stopping_bias(claimed_mean(low.runs), low.runs.size());
      const Estimate higher = with_stopping_bias(claimed_mean(high.runs), high.runs.size());
      if (lower.value == 0 || !is_trusted(low) || !is_trusted(high) || !is_clearly_below(lower, higher))
        continue;
      report.status = Status::kUntrusted;
      report.warnings.push_back(
          fmt::format("{} finds {:.3g} and {} finds {:.3g}, which their errors do not explain; a method that "
                      "fails is usually too low",
                      method_name(low.runs.front().method), lower.value,
                      method_name(high.runs.front().method), higher.value));
      break;
    }
  }
}

}  // namespace

Comparison price(const std::vector<MethodRuns>& methods, const MethodRuns& crude, double steps_per_path,
                 double rel_error) {
  Comparison comparison{.rel_error = rel_error, .pooled = pool(methods)};
  const Pricer pricer(comparison.pooled, steps_per_path, rel_error);
  const MethodCost of_crude = crude.runs.empty() ? MethodCost{} : pricer.cost_of(crude);
  const auto ratio = [](const std::optional<double>& over, const std::optional<double>& under) {
    return over && under && *under > 0 ? std::optional(*over / *under) : std::nullopt;
  };
  for (const MethodRuns& method : methods) {
    MethodCost& cost = comparison.methods.emplace_back(pricer.cost_of(method));
    cost.speedup = ratio(of_crude.seconds_at_target, cost.seconds_at_target);
    cost.step_ratio = ratio(of_crude.path_steps_at_target, cost.path_steps_at_target);
  }
  warn_of_disagreement(methods, comparison.run);
  return comparison;
}

}  // namespace windtail::questions
