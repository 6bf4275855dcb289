// Without a target of the user's, a run ends after about a second.
#include "models/adequacy/means.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace windtail::adequacy_model {
namespace {

/// With no shortfall, a path that had one could at worst be short throughout.
void bound_shortfalls(Figures& figures, const Coverage& coverage, std::uint64_t paths) {
  const double chance = binomial_estimate(0, static_cast<double>(paths)).high;
  figures.shortfall_time_fraction.value().high = figures.unserved_fraction.value().high = chance;
  figures.shortfall_hours.value().high = chance * coverage.hours;
  figures.shortfall_events.value().high = chance * std::ceil(coverage.hours / coverage.step_h / 2);
  figures.unserved_kwh.value().high = chance * coverage.demand_kwh;
}

}  // namespace

Estimate mean_of(double sum, double squares, std::uint64_t count) {
  return count > 1 ? positive_mean_estimate(sum, squares, static_cast<double>(count)) : exact(sum);
}

std::uint64_t more_paths(std::uint64_t paths, double excess, bool sparse) {
  return static_cast<std::uint64_t>(static_cast<double>(paths) *
                                    std::clamp(1.1 * excess * excess, sparse ? 2 : 1.25, 4.0));
}

bool run_rounds(const Means& means, const AdequacyOptions& options, std::size_t steps,
                const std::function<bool(std::uint64_t)>& reach) {
  const double target = options.rel_error.value_or(kUsualRelError);
  const std::uint64_t patience = std::max<std::uint64_t>(kLeastPaths, 200'000'000 / steps);
  for (std::uint64_t wanted = options.paths.value_or(kLeastPaths); reach(wanted);) {
    const Figures now = means.figures();
    const double excess =
        std::max(relative_error(now.shortfall_hours.value()), relative_error(now.unserved_kwh.value())) /
        target;
    const bool sparse = means.short_paths() < kEnoughShortPaths;
    if (options.paths || (!sparse && excess <= 1) || (wanted >= patience && (sparse || !options.rel_error)))
      return true;
    wanted = more_paths(wanted, excess, sparse);
  }
  return false;
}

void warn_if_sparse(RunReport& run, std::uint64_t short_paths, std::uint64_t paths, const char* name,
                    bool expects_rough) {
  constexpr std::uint64_t kFewShortPaths = 5;  // which still show how rough
  if (short_paths == 0 || short_paths >= std::min(kEnoughShortPaths, paths)) return;
  if (!expects_rough || short_paths < kFewShortPaths) run.status = std::max(run.status, Status::kUntrusted);
  run.warnings.push_back(
      fmt::format("only {} of the {} {} had a shortfall, so its errors are rough; give more --paths",
                  short_paths, paths, name));
}

void judge_sparse(Adequacy& result, const Means& means, const Coverage& coverage, bool expects_rough) {
  if (means.short_paths() == 0) bound_shortfalls(result.figures, coverage, means.paths());
  warn_if_sparse(result.run, means.short_paths(), means.paths(), "paths", expects_rough);
}

}  // namespace windtail::adequacy_model
