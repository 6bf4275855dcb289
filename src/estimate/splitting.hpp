// Multilevel splitting. Levels of an importance function cut the way to the event into stages, and the
// probability is the product of the stages' chances. Each stage restarts trials from the states in which the
// stage before reached its level, which are its entrance states.
//
//   fns              runs trials until R succeed, and after N estimates (R - 1) / (N - 1). It is from
//                    Amrein and Künsch, "A variant of importance splitting for rare event estimation: fixed
//                    number of successes".
//   fixed-effort     runs a fixed number of trials from random parents, and estimates successes / trials.
//   fixed-splitting  gives every parent the same number of trials, with the same estimate.
//
// The last two are as in Garvels, "The splitting method in rare event simulation". Each product is unbiased,
// and is one replica. "The paper" is the one that docs/papers.md names.
#pragma once

#include "estimate/levels.hpp"
#include "estimate/replicas.hpp"

namespace windtail::estimate {

/// How a hit came about: where each stage's trial ended, and which trial that was.
using Lineage = std::vector<lanes::Entrance>;

class Splitting {
 public:
  /// Runs the pilot, for the options' method. Method::kGuided is FNS, on a sampler whose score is a guide's.
  Splitting(Samplers samplers, const RiskOptions& options, Budget& budget);
  Splitting(const Splitting&) = delete;
  Splitting& operator=(const Splitting&) = delete;

  [[nodiscard]] ReplicaSample& sample() { return sample_; }
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }

  /// About what it costs on a score that sees the event coming, in plain steps.
  static double least_cost(const Sampler& plain, const RiskOptions& options, double probability);

  /// As ReplicaSample::finish(), with the stages and the paper's bound.
  RiskResult finish(const RiskOptions& options);

  /// Runs one replica again, and traces each of its hits back to the start. Returns none if it was cut short.
  std::vector<Lineage> trace(std::uint32_t replica);

 private:
  struct Population;
  using History = std::vector<std::vector<lanes::Entrance>>;

  /// Runs these replicas side by side, level by level. Returns none if it was cut short.
  /// `history` gets the first one's survivors of each stage.
  std::vector<Replica> run(Sampler& sampler, std::uint32_t first, std::uint32_t count,
                           History* history) const;
  [[nodiscard]] ReplicaSource source(Method method) const;
  [[nodiscard]] std::uint32_t usual_trials(const Level& level) const;
  void plan(Population& population, const Level& level) const;
  [[nodiscard]] std::uint32_t next_trials(const Population& population, const Level& level,
                                          double surplus) const;
  bool run_stage(Sampler& sampler, std::vector<Population>& populations, std::uint32_t stage) const;

  Samplers samplers_;
  Method method_;
  std::vector<Level> levels_;
  /// Each stage aims at this many; FNS gets exactly that.
  std::uint32_t successes_;
  std::uint64_t seed_;
  const Budget& budget_;
  ReplicaSample sample_;
};

}  // namespace windtail::estimate
