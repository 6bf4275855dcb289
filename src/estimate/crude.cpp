// Grows the count in rounds.
#include "estimate/crude.hpp"

#include <algorithm>

#include "core/contract.hpp"
#include "core/share.hpp"
#include "core/statistics.hpp"

namespace windtail::estimate {

namespace {

/// What a checkpoint keeps of a count.
struct CrudeTally {
  std::uint64_t paths = 0;
  std::uint64_t hits = 0;
  double seconds = 0;
  CauseCounts causes;

  static auto fields(auto& self) { return std::tie(self.paths, self.hits, self.seconds, self.causes); }
};

/// Runs one batch of at most `wanted` plain paths, and adds their hits to `causes`.
Count count_batch(const Samplers& samplers, const Budget& budget, std::uint64_t seed,
                  std::uint64_t first_path, std::uint64_t wanted, CauseCounts& causes) {
  const auto count = [&](std::size_t worker, std::uint64_t first, std::uint32_t paths) {
    CauseCounts own;
    for (std::uint32_t cause = 0;
         const std::uint64_t hits : samplers[worker]->count_hits({seed, Purpose::kPaths}, first, paths, 1)) {
      if (hits > 0) own[cause] = hits;
      ++cause;
    }
    return packed(own);
  };
  Count batch;
  for (const Piece& piece :
       share(budget, batch_sizes_of(samplers, [](const Sampler& each) { return each.batch_size().paths; }),
             first_path, wanted, count)) {
    batch.paths += piece.units;
    for (const auto& [cause, hits] : unpacked<CauseCounts>(piece.numbers)) {
      causes[cause] += hits;
      batch.hits += hits;
    }
  }
  WINDTAIL_ENSURE(batch.hits <= batch.paths && batch.paths <= wanted);
  return batch;
}

}  // namespace

void Crude::resume(const Numbers& tally, std::uint64_t most_paths) {
  const auto kept = unpacked<CrudeTally>(tally);
  if (kept.paths <= paths_ || kept.paths > most_paths) return;
  budget_.spend((kept.paths - paths_) * samplers_.front()->steps_per_path());
  budget_.credit(kept.seconds);
  paths_ = kept.paths;
  hits_ = kept.hits;
  causes_ = kept.causes;
}

bool Crude::extend(std::uint64_t paths, double goal) {
  const std::uint64_t steps = samplers_.front()->steps_per_path();
  const std::uint64_t last = std::min(paths, paths_ + (budget_.steps_left() + steps - 1) / steps);
  const std::string name = "hits on the way to " + std::to_string(paths) + " paths";
  const double began = budget_.seconds_worked();
  if (const Numbers* tally = budget_.recall(name)) resume(*tally, last);
  while (paths_ < last) {
    if (paths_ > 0 && budget_.cut_short()) break;
    const Count batch = count_batch(samplers_, budget_, seed_, paths_, last - paths_, causes_);
    hits_ += batch.hits;
    paths_ += batch.paths;
    budget_.spend(batch.paths * steps);
    if (Checkpoint* checkpoint = budget_.checkpoint())
      checkpoint->put(name, packed(CrudeTally{paths_, hits_, budget_.seconds_worked() - began, causes_}));
    budget_.show("cmc", probability(), (goal - static_cast<double>(paths_)) * static_cast<double>(steps));
  }
  seconds_ += budget_.seconds_worked() - began;
  return paths_ >= paths;
}

bool Crude::run_to_paths(std::uint64_t paths) { return extend(paths, static_cast<double>(paths)); }

bool Crude::run_to_error(double rel_error) {
  constexpr std::uint64_t kFirstRound = 1024;  // enough for a common event, and over in a moment
  constexpr std::uint64_t kLeastHits = 10;     // fewer say too little of how many paths are needed
  constexpr double kMostGrowth = 4;            // bounds the waste when the hits so far are few by chance
  if (!extend(kFirstRound, 0)) return false;
  while (hits_ < kLeastHits || relative_error(probability()) > rel_error) {
    const auto done = static_cast<double>(paths_);
    const double needed = hits_ > 0 ? crude_paths(static_cast<double>(hits_) / done, rel_error) : 0;
    // A little more than is needed, and at least 5% more than is done, so that the last rounds are few.
    const double next =
        hits_ < kLeastHits ? 2 * done : std::clamp(1.03 * needed, 1.05 * done, kMostGrowth * done);
    if (!extend(static_cast<std::uint64_t>(next), needed)) return false;
  }
  return true;
}

Estimate Crude::probability() const {
  return binomial_estimate(static_cast<double>(hits_), static_cast<double>(paths_));
}

double Crude::steps_for(double probability, double rel_error) const {
  return crude_paths(probability, rel_error) * samplers_.front()->steps_per_path();
}

RiskResult Crude::result(bool finished) const {
  RiskResult result{.method = Method::kCmc,
                    .probability = probability(),
                    .paths = paths_,
                    .lines = shares_of(causes_),
                    .run = budget_.report(finished)};
  // Only the pilots of other techniques can have come before it.
  const std::uint64_t other_steps = budget_.spent() - paths_ * samplers_.front()->steps_per_path();
  if (other_steps > 0) result.set_up = {other_steps, std::max(result.run.seconds - seconds_, 0.0)};
  return result;
}

}  // namespace windtail::estimate
