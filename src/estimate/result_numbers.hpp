// A finished estimate, as a checkpoint keeps it. The public structs may grow, so the stored ones are apart.
#pragma once

#include "core/numbers.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

struct StoredEstimate : Estimate {
  static auto fields(auto& self) { return std::tie(self.value, self.std_error, self.low, self.high); }
};

struct StoredLineShare {
  std::size_t index = 0;
  StoredEstimate share;

  static auto fields(auto& self) { return std::tie(self.index, self.share); }
};

struct StoredRisk {
  Method method = Method::kCmc;
  std::uint64_t paths = 0;
  std::uint64_t replicas = 0;
  double ideal_rel_error = 0;  ///< 0 if there is none.
  std::vector<double> levels;
  StoredEstimate probability;
  Tail<StoredLineShare> lines;

  static auto fields(auto& self) {
    return std::tie(self.method, self.paths, self.replicas, self.ideal_rel_error, self.levels,
                    self.probability, self.lines);
  }
};

struct StoredCandidate {
  Technique technique = Technique::kCount;
  Verdict verdict = Verdict::kTaken;
  double cost_steps = 0;  ///< -1 if there is none.

  static auto fields(auto& self) { return std::tie(self.technique, self.verdict, self.cost_steps); }
};

struct StoredStage {
  double chance = 0;
  std::uint64_t trials = 0;
  std::uint64_t path_steps = 0;

  static auto fields(auto& self) { return std::tie(self.chance, self.trials, self.path_steps); }
};

/// What results of the first release lack. It has a tally of its own.
struct StoredDetails {
  SetUp set_up;
  std::uint64_t successes = 0;
  std::vector<StoredStage> stages;
  std::vector<StoredCandidate> candidates;

  static auto fields(auto& self) {
    return std::tie(self.set_up.path_steps, self.set_up.seconds, self.successes, self.stages,
                    self.candidates);
  }
};

inline Numbers details_of(const RiskResult& result) {
  StoredDetails stored{result.set_up, result.successes};
  for (const Stage& stage : result.stages)
    stored.stages.push_back({stage.chance, stage.trials, stage.path_steps});
  for (const auto& [technique, verdict, cost_steps] : result.candidates)
    stored.candidates.push_back({technique, verdict, cost_steps.value_or(-1)});
  return packed(stored);
}

inline void add_details(RiskResult& result, const Numbers& numbers) {
  const auto stored = unpacked<StoredDetails>(numbers);
  result.set_up = stored.set_up;
  result.successes = stored.successes;
  for (const auto& [chance, trials, path_steps] : stored.stages) {
    const std::size_t index = result.stages.size();
    result.stages.push_back(
        {index < result.levels.size() ? std::optional(result.levels[index]) : std::nullopt, chance, trials,
         path_steps});
  }
  for (const auto& [technique, verdict, cost_steps] : stored.candidates) {
    if (technique < Technique::kCount || technique > Technique::kSplitting || verdict < Verdict::kTaken ||
        verdict > Verdict::kTooLow)
      throw RunError("a tally of the checkpoint names an unknown technique or verdict");
    result.candidates.push_back(
        {technique, verdict, cost_steps < 0 ? std::nullopt : std::optional(cost_steps)});
  }
}

inline Numbers to_numbers(const RiskResult& result) {
  StoredRisk stored{result.method, result.paths,        result.replicas, result.ideal_rel_error.value_or(0),
                    result.levels, {result.probability}};
  for (const LineShare& line : result.lines) stored.lines.items.push_back({line.index, {line.share}});
  return packed(stored);
}

inline RiskResult from_numbers(const Numbers& numbers, const RunReport& run) {
  const auto stored = unpacked<StoredRisk>(numbers);
  RiskResult result{.method = stored.method,
                    .probability = stored.probability,
                    .paths = stored.paths,
                    .replicas = stored.replicas,
                    .levels = stored.levels,
                    .run = run};
  if (stored.ideal_rel_error > 0) result.ideal_rel_error = stored.ideal_rel_error;
  for (const StoredLineShare& line : stored.lines.items) result.lines.push_back({line.index, "", line.share});
  return result;
}

}  // namespace windtail::estimate
