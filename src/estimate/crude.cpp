// Grows the count in rounds.
#include "estimate/crude.hpp"

#include <algorithm>

#include "core/statistics.hpp"

namespace windtail::estimate {

bool Crude::extend(std::uint64_t paths, double goal) {
  const std::uint64_t steps = sampler_.steps_per_path();
  const std::uint64_t last = std::min(paths, paths_ + (budget_.steps_left() + steps - 1) / steps);
  while (paths_ < last) {
    if (paths_ > 0 && budget_.cut_short()) return false;
    const auto batch =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(last - paths_, sampler_.appetite().paths));
    const std::vector<std::uint64_t> hits = sampler_.count_hits({seed_, Purpose::kPaths}, paths_, batch);
    for (std::uint32_t cause = 0; cause < hits.size(); ++cause) {
      hits_ += hits[cause];
      if (hits[cause] > 0) causes_[cause] += hits[cause];
    }
    paths_ += batch;
    budget_.spend(batch * steps);
    budget_.show("cmc", probability(), (goal - static_cast<double>(paths_)) * static_cast<double>(steps));
  }
  return paths_ >= paths;
}

bool Crude::run_to_paths(std::uint64_t paths) { return extend(paths, static_cast<double>(paths)); }

bool Crude::run_to_error(double rel_error) {
  constexpr std::uint64_t kFirstRound = 1024;
  constexpr std::uint64_t kLeastHits = 10;
  constexpr double kMostGrowth = 4;
  if (!extend(kFirstRound, 0)) return false;
  while (hits_ < kLeastHits || relative_error(probability()) > rel_error) {
    const auto done = static_cast<double>(paths_);
    const double needed = hits_ > 0 ? crude_paths(static_cast<double>(hits_) / done, rel_error) : 0;
    const double next =
        hits_ < kLeastHits ? 2 * done : std::clamp(1.03 * needed, 1.05 * done, kMostGrowth * done);
    if (!extend(static_cast<std::uint64_t>(next), needed)) return false;
  }
  return true;
}

Estimate Crude::probability() const {
  return binomial_estimate(static_cast<double>(hits_), static_cast<double>(paths_));
}

RiskResult Crude::result(bool finished) const {
  return {.method = Method::kCmc,
          .probability = probability(),
          .paths = paths_,
          .lines = shares_of(causes_),
          .run = budget_.report(finished)};
}

}  // namespace windtail::estimate
