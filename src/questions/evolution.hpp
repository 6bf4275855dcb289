// Finds the cheapest point of a box whose risk meets a target. It knows nothing of scenarios.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "lanes/uniforms.hpp"
#include "windtail/estimate.hpp"

namespace windtail::questions {

using Values = std::vector<double>;

/// The values that one coordinate may take.
struct Span {
  double from = 0;
  double to = 0;
  double step = 0;  ///< 0 if it is continuous.

  /// The nearest of them. A continuous one has four significant digits, as people would order it.
  [[nodiscard]] double nearest(double value) const;
};

struct Verdict {
  double cost = 0;
  Estimate risk;
};

struct Candidate {
  Values values;
  Verdict verdict;
};

/// Deb's rule: one that meets the target beats one that does not. Then the cheaper wins, or the safer.
bool is_better(const Verdict& one, const Verdict& other, double target);

struct SearchEffort {
  std::size_t population = 0;
  /// It ends once most of them cost within this share of the best, or the best stops gaining as much.
  double tolerance = 0;
  int most_generations = 0;
};

class Evolution {
 public:
  /// Judges a batch. It may throw to end the search.
  using Judge = std::function<std::vector<Verdict>(const std::vector<Values>&)>;
  /// A cost that a point cannot undercut, and that is known without judging it.
  using LeastCost = std::function<double(const Values&)>;

  Evolution(Judge judge, LeastCost least_cost, std::uint64_t seed);

  /// Starts from the `starts`, and from points that are drawn within `around`, which lies in the box.
  Candidate minimise(const std::vector<Span>& box, const std::vector<Span>& around,
                     std::vector<Values> starts, double target, const SearchEffort& effort);

  /// Each point is judged once.
  Candidate judged(const Values& values);
  [[nodiscard]] const std::map<Values, Verdict>& archive() const { return archive_; }
  [[nodiscard]] std::optional<Candidate> best(double target) const;
  /// For when the judge has changed.
  void forget() { archive_.clear(); }

 private:
  /// A point before it is rounded to the values of the box, so that small moves add up.
  struct Member {
    Values genes;
    Verdict verdict;
  };

  void judge_new(const std::vector<Values>& points);
  Values trial_for(const std::vector<Member>& ranked, std::size_t parent, const std::vector<Span>& box);
  std::size_t any_below(std::size_t count);

  Judge judge_;
  LeastCost least_cost_;
  lanes::Uniforms uniforms_;
  std::map<Values, Verdict> archive_;
};

}  // namespace windtail::questions
