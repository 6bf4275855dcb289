// How likely is the event within the horizon?
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "windtail/estimate.hpp"
#include "windtail/importance.hpp"
#include "windtail/run.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

enum class Method { kAuto, kCmc, kFns, kFixedEffort, kFixedSplitting, kGuided };

/// The name that --method takes, and back. An unknown name is an InputError.
std::string_view method_name(Method method);
Method parse_method(std::string_view name);

/// For fns, fixed-effort and fixed-splitting. With any of them given, Method::kAuto is FNS.
struct SplittingOptions {
  Importance importance;
  /// Rising values of the importance function, before the event. Without them a pilot places the levels.
  std::vector<double> levels;
  /// The chance at which the pilot places each level, given the one before (0.2032).
  std::optional<double> level_chance;
  /// The successes of a replica in each stage (100 to 1,000, by the target error).
  std::optional<std::uint64_t> successes;
  /// The same for the pilot (50).
  std::optional<std::uint64_t> pilot_successes;
};

struct RiskOptions {
  Method method = Method::kAuto;
  /// The target for standard error / value.
  double rel_error = 0.05;
  /// A fixed effort instead of the target: paths for CMC, or at least 30 replicas for the others.
  std::optional<std::uint64_t> paths;
  std::optional<std::uint64_t> replicas;
  RunOptions run;
  SplittingOptions splitting;
};

/// The share of a grid's overloads in which this line is the first to reach its limit.
struct LineShare {
  std::size_t index = 0;  ///< Among the network's lines.
  std::string line;
  Estimate share;
};

/// What a method does on one model. `guided` is one of the three in the middle.
enum class Technique { kCount, kParticles, kSteering, kGuidedSplitting, kSplitting };

enum class Verdict {
  kTaken,
  kDearer,    ///< Than the one that was taken, by its pilot or its first replicas.
  kNotTried,  ///< Even its shortest run would cost more than another's.
  kUneven,    ///< A few weights carried its pilot.
  kTooLow,    ///< It found less than another's pilot, so it misses a part of the event.
};

/// One of the techniques that `auto`, or `guided` on a grid, chose among.
struct Candidate {
  Technique technique = Technique::kCount;
  Verdict verdict = Verdict::kTaken;
  /// Its work for the target error, in steps of a plain path. If it was not tried, the least.
  std::optional<double> cost_steps;

  bool operator==(const Candidate&) const = default;
};

/// The way from one level of splitting to the next, over all replicas.
struct Stage {
  /// Where it ends. The last stage has none, as it ends in the event.
  std::optional<double> level;
  /// Of getting there from the level before. The chances of all stages multiply to the estimate.
  double chance = 0;
  std::uint64_t trials = 0;
  std::uint64_t path_steps = 0;

  bool operator==(const Stage&) const = default;
};

/// The part of a run that does not grow as its target gets tighter: pilots, probes and tables.
struct SetUp {
  std::uint64_t path_steps = 0;
  double seconds = 0;
};

struct RiskResult {
  Method method = Method::kCmc;  ///< Never kAuto.
  Estimate probability;
  std::uint64_t paths = 0;     ///< Of CMC.
  std::uint64_t replicas = 0;  ///< Of the other methods.
  /// The levels of the importance function that a splitting method crossed before the event.
  std::vector<double> levels;
  /// FNS: the relative error if entrance states did not matter. A diagnostic, mostly too low.
  std::optional<double> ideal_rel_error;
  /// For a grid, the lines that were seen to overload, the largest share first.
  std::vector<LineShare> lines;
  RunReport run;
  /// Empty if there was no choice. The one that was taken comes first.
  std::vector<Candidate> candidates;
  /// It is a part of `run`.
  SetUp set_up;
  /// For splitting: its stages, the successes that a replica aimed at in each, and the function that was cut.
  std::vector<Stage> stages;
  std::uint64_t successes = 0;
  std::string importance;
};

RiskResult risk(const Scenario& scenario, const RiskOptions& options = {});
/// For a site, its page draws sample_days().
Sheet to_sheet(const RiskResult& result, const Scenario& scenario, const RiskOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
