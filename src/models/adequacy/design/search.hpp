// The search for the cheapest plant that meets one target.
#pragma once

#include "models/adequacy/design/judge.hpp"

namespace windtail::adequacy_model {

using questions::Candidate;

class PlantSearch {
 public:
  /// All must outlive it.
  PlantSearch(const PlantSpace& space, PlantJudge& judge, const AdequacyOptions& options,
              const Budget& budget);

  /// The target is infinite if there is none. It throws SearchStopped, after which best() is the plant so
  /// far.
  void run(double target);

  [[nodiscard]] const std::optional<Candidate>& best() const { return best_; }
  /// That on which best() was judged.
  [[nodiscard]] const Trial& trial() const { return trial_; }
  /// By how much its cost rose on fresh years.
  [[nodiscard]] double enlarged_fraction() const { return enlarged_fraction_; }

  /// Of all plants that were judged on exact figures, for any target so far.
  [[nodiscard]] std::optional<Candidate> best_known(double target) const { return evolution_.best(target); }

  /// After run(): a few plants that meet its target for at most 2% more, and differ from it and from each
  /// other.
  std::vector<Candidate> alternatives();

 private:
  [[nodiscard]] bool meets(const Candidate& candidate) const {
    return candidate.verdict.risk.value <= target_;
  }
  [[nodiscard]] questions::SearchEffort effort(std::size_t keys, bool is_local) const;
  [[nodiscard]] std::vector<Span> around(const Candidate& centre, double reach) const;
  [[nodiscard]] Values grown(const Candidate& start, double share) const;
  /// The distance at which another plant counts as unlike this one.
  [[nodiscard]] double least_difference(const Candidate& from) const;

  void use(const Trial& trial);
  void keep(const Candidate& candidate);
  void search_box();
  void search_near(double reach);
  Candidate search_holding(const Candidate& centre, std::size_t key, double held);
  Candidate trimmed(const Candidate& other, const Candidate& winner);
  bool search_beside();
  [[nodiscard]] std::optional<std::uint64_t> next_paths(double rel_error, double most_steps) const;
  void judge_afresh();
  Candidate enlarged(const Candidate& start);
  void remember_near_ones();

  const PlantSpace& space_;
  PlantJudge& judge_;
  const AdequacyOptions& options_;
  const Budget& budget_;
  questions::Evolution evolution_;
  double target_ = 0;
  Trial trial_;
  Trial last_search_trial_;
  std::optional<Candidate> best_;
  /// best_ was judged on another trial, so any plant that is judged next replaces it.
  bool is_stale_ = false;
  double enlarged_fraction_ = 0;
  /// Plants that were nearly as cheap as the best of their time, each with its cost over that one's.
  std::vector<std::pair<Values, double>> near_ones_;
};

}  // namespace windtail::adequacy_model
