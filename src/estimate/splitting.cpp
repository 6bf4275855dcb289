// The three variants differ only in how many trials a stage gets, and in the estimate of its chance.
#include "estimate/splitting.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/contract.hpp"
#include "core/share.hpp"

namespace windtail::estimate {
namespace {

/// Bounds the memory and time of one replica's stage, should the pilot find it nearly impossible.
std::uint32_t most_usual_trials(std::uint32_t successes) { return 50 * std::max(successes, 1000U); }
/// FNS gives up a stage after this many times its usual trials.
constexpr std::uint32_t kFnsPatience = 20;
/// Fixed splitting gives each parent fewer offspring once its population is this many times the usual one.
constexpr std::uint32_t kMostOverUsual = 4;

/// What a trial's step costs with its score, in plain steps.
double step_cost_of(Method method) { return method == Method::kGuided ? 3 : 1.3; }

/// A replica's relative variance is about levels / R by the paper's bound, and in practice three times that.
/// R is chosen so that two rounds of replicas then meet the target. Under 100 they are skewed, and over 1,000
/// a run gains nothing that more replicas would not give.
std::uint32_t successes_for(double rel_error, std::size_t levels) {
  const double successes =
      3 * static_cast<double>(levels) / (2 * kRoundReplicas * std::pow(0.8 * rel_error, 2));
  return static_cast<std::uint32_t>(std::clamp(successes, 100.0, 1000.0));
}

}  // namespace

/// One replica on its way through a stage.
struct Splitting::Population {
  /// The trials still to run: first_trial counts those done, and wanted the successes still missing.
  TrialGroup rest;
  std::uint32_t most_trials = 0;
  std::uint32_t successes = 0;
  Replica replica{.probability = 1};

  [[nodiscard]] bool done() const { return rest.wanted == 0 || rest.first_trial == most_trials; }
};

Splitting::Splitting(Samplers samplers, const RiskOptions& options, Budget& budget)
    : samplers_(std::move(samplers)),
      method_(options.method == Method::kGuided ? Method::kFns : options.method),
      levels_(place_levels(*samplers_.front(), options.run.seed, budget, options.splitting)),
      successes_(static_cast<std::uint32_t>(
          options.splitting.successes.value_or(successes_for(options.rel_error, levels_.size())))),
      seed_(options.run.seed),
      budget_(budget),
      sample_(source(options.method), budget) {}

/// Each stage takes five trials for a success, of about two thirds of a path each.
double Splitting::least_cost(const Sampler& plain, const RiskOptions& options, double probability) {
  const double stages = std::max(std::log(probability) / std::log(0.2), 1.0);
  const double successes = std::max(100.0 * 2 * kRoundReplicas, 2 * stages / std::pow(options.rel_error, 2));
  return step_cost_of(options.method) * 3.3 * stages * successes * plain.steps_per_path();
}

std::uint32_t Splitting::usual_trials(const Level& level) const {
  WINDTAIL_EXPECT(level.chance > 0);
  return static_cast<std::uint32_t>(
      std::min<double>(std::ceil(successes_ / level.chance), most_usual_trials(successes_)));
}

ReplicaSource Splitting::source(Method method) const {
  const std::uint32_t most_trials = usual_trials(*std::ranges::min_element(levels_, {}, &Level::chance));
  return {method,
          batch_sizes_of(
              samplers_,
              [&](const Sampler& each) { return std::max(1U, each.batch_size().paths / most_trials); }),
          [this](std::size_t worker, std::uint32_t first, std::uint32_t count) {
            return run(*samplers_[worker], first, count, nullptr);
          },
          // The first release's "replicas of guided" had another score.
          method == Method::kGuided ? "replicas by the guide's score"
                                    : "replicas of " + std::string(method_name(method)),
          samplers_.front()->batch_size().free_paths / most_trials, step_cost_of(method)};
}

void Splitting::plan(Population& population, const Level& level) const {
  const std::uint32_t usual = usual_trials(level);
  const std::uint32_t parents = population.rest.parents;
  population.most_trials = usual;
  if (method_ == Method::kFns) {
    const std::uint32_t most = most_usual_trials(successes_);
    population.most_trials = usual < most ? std::min(kFnsPatience * usual, 2 * most) : usual;
  } else if (method_ == Method::kFixedSplitting && parents > 0) {
    const std::uint32_t factor = (usual + successes_ / 2) / successes_;
    population.rest.offspring = std::max(1U, std::min(factor, kMostOverUsual * usual / parents));
    population.most_trials = population.rest.offspring * parents;
  }
  if (population.replica.probability == 0) population.most_trials = 0;
  population.rest.wanted = method_ == Method::kFns ? successes_ : population.most_trials;
}

std::uint32_t Splitting::next_trials(const Population& population, const Level& level, double surplus) const {
  const std::uint32_t done = population.rest.first_trial;
  const std::uint32_t left = population.most_trials - done;
  if (method_ != Method::kFns) return left;
  // Trials after the last wanted success are wasted, so the first batch falls short and shows the chance.
  constexpr double kTrustInPilot = 5;  // the pilot's chance counts as this many successes
  const double chance = (population.successes + kTrustInPilot) / (done + kTrustInPilot / level.chance);
  const double wanted = population.rest.wanted;
  constexpr double kFirstShare = 0.6;  // of the wanted successes, so that few first batches overshoot
  const double aim = (done == 0 ? kFirstShare * wanted : wanted) + surplus * std::sqrt(wanted);
  return static_cast<std::uint32_t>(std::min<double>(std::ceil(aim / chance), left));
}

bool Splitting::run_stage(Sampler& sampler, std::vector<Population>& populations, std::uint32_t stage) const {
  const Level& level = levels_[stage];
  for (;;) {
    std::vector<TrialGroup> groups;
    std::vector<Population*> owners;
    std::uint32_t room = sampler.batch_size().paths;
    for (Population& population : populations) {
      if (population.done() || room == 0) continue;
      groups.push_back(population.rest);
      groups.back().trials = std::min(next_trials(population, level, sampler.batch_size().surplus), room);
      room -= groups.back().trials;
      owners.push_back(&population);
    }
    if (groups.empty()) return true;
    if (budget_.cut_short()) return false;

    const std::vector<TrialTally> tallies =
        sampler.run_trials({seed_, Purpose::kSplitting, stage}, level.score, groups);
    WINDTAIL_ENSURE(tallies.size() == groups.size());
    for (std::size_t i = 0; i < owners.size(); ++i) {
      WINDTAIL_ENSURE(tallies[i].trials <= groups[i].trials && tallies[i].successes <= groups[i].wanted);
      owners[i]->rest.first_trial += tallies[i].trials;
      owners[i]->rest.first_survivor += tallies[i].successes;
      owners[i]->rest.wanted -= tallies[i].successes;
      owners[i]->successes += tallies[i].successes;
      owners[i]->replica.steps += tallies[i].steps;
      owners[i]->replica.stages.back().trials += tallies[i].trials;
      owners[i]->replica.stages.back().steps += tallies[i].steps;
    }
  }
}

std::vector<Replica> Splitting::run(Sampler& sampler, std::uint32_t first, std::uint32_t count,
                                    History* history) const {
  std::vector<Population> populations(count);
  for (std::uint32_t stage = 0; stage < levels_.size(); ++stage) {
    std::uint32_t survivors = 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      Population& population = populations[i];
      const std::uint32_t parents = std::exchange(population.successes, 0);
      population.rest = {.replica = first + i,
                         .first_parent = population.rest.first_survivor - parents,
                         .parents = parents,
                         .first_survivor = survivors};
      population.replica.stages.emplace_back();
      plan(population, levels_[stage]);
      survivors += population.rest.wanted;
    }
    sampler.open_stage(survivors);
    if (!run_stage(sampler, populations, stage)) return {};
    if (history != nullptr) history->emplace_back(sampler.survivors()).resize(populations.front().successes);

    for (Population& population : populations) {
      // A count that stops at a success is unbiased only without that last trial.
      const double last = method_ == Method::kFns && population.rest.wanted == 0 ? 1 : 0;
      population.replica.probability *=
          population.successes == 0 ? 0
                                    : (population.successes - last) / (population.rest.first_trial - last);
      WINDTAIL_ENSURE(population.replica.probability >= 0 && population.replica.probability <= 1);
      population.replica.stages.back().reached = population.replica.probability;
    }
  }
  const std::vector<lanes::Entrance> hits = sampler.survivors();
  std::vector<Replica> replicas;
  for (Population& population : populations) {
    for (std::uint32_t i = 1; i <= population.successes; ++i)
      ++population.replica.causes[hits[population.rest.first_survivor - i].cause];
    replicas.push_back(std::move(population.replica));
  }
  return replicas;
}

std::vector<Lineage> Splitting::trace(std::uint32_t replica) {
  History history;
  if (run(*samplers_.front(), replica, 1, &history).empty()) return {};
  WINDTAIL_ENSURE(history.size() == levels_.size());
  std::vector<Lineage> lineages;
  for (const lanes::Entrance& hit : history.back()) {
    Lineage& lineage = lineages.emplace_back(history.size(), hit);
    for (auto stage = static_cast<std::uint32_t>(history.size() - 1); stage > 0; --stage) {
      const TrialGroup group{.parents = static_cast<std::uint32_t>(history[stage - 1].size())};
      lineage[stage - 1] =
          history[stage - 1]
                 [group.parent_of({{seed_, Purpose::kSplitting, stage}, lineage[stage].trial, replica})];
    }
  }
  return lineages;
}

RiskResult Splitting::finish(const RiskOptions& options) {
  RiskResult result = sample_.finish(options);
  for (std::size_t i = 0; i + 1 < levels_.size(); ++i) result.levels.push_back(levels_[i].score);
  result.successes = successes_;
  auto before = static_cast<double>(result.replicas);
  for (std::size_t i = 0; const auto& [reached, trials, steps] : sample_.stages()) {
    result.stages.push_back({i < result.levels.size() ? std::optional(result.levels[i]) : std::nullopt,
                             before > 0 ? reached / before : 0, trials, steps});
    before = reached;
    ++i;
  }
  if (method_ == Method::kFns && result.replicas > 0) {
    const double squared = std::pow(1 + 1.0 / (successes_ - 2), levels_.size()) - 1;  // the paper's (24)
    result.ideal_rel_error = std::sqrt(squared / static_cast<double>(result.replicas));
  }
  return result;
}

}  // namespace windtail::estimate
