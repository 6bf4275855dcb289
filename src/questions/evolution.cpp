// The differential evolution of Storn and Price, in Zhang and Sanderson's form current-to-pbest. It compares
// points and never takes a slope, so whole numbers and risks that move in steps do not mislead it. A
// generation is judged as one batch. A trial that would cost more than its parent even if it never ran is not
// judged at all, which spares about half.
#include "questions/evolution.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract.hpp"

namespace windtail::questions {
namespace {

/// The chance that a coordinate moves. Nearly all do, as the cheapest points lie along a slanted edge.
constexpr double kCrossover = 0.9;
/// Without a gain for so many generations, a search has stalled.
constexpr int kPatience = 15;

Values rounded(Values genes, const std::vector<Span>& box) {
  for (std::size_t i = 0; i < genes.size(); ++i) genes[i] = box[i].nearest(genes[i]);
  return genes;
}

}  // namespace

double Span::nearest(double value) const {
  if (value <= from) return from;
  if (step > 0) {
    const double steps = std::min(std::round((value - from) / step), std::floor((to - from) / step + 1e-9));
    return from + steps * step;
  }
  // What is far too small to matter becomes the lower end, and a narrow span gets more digits.
  if (value - from < 1e-7 * (to - from)) return from;
  const double power = 3 - std::floor(std::log10(std::min(value, 10 * (to - from))));
  const double unit = std::pow(10, std::abs(power));
  return std::clamp(power > 0 ? std::round(value * unit) / unit : std::round(value / unit) * unit, from, to);
}

bool is_better(const Verdict& one, const Verdict& other, double target) {
  const double own_excess = std::max(one.risk.value, target);
  const double other_excess = std::max(other.risk.value, target);
  return own_excess != other_excess ? own_excess < other_excess : one.cost < other.cost;
}

Evolution::Evolution(Judge judge, LeastCost least_cost, std::uint64_t seed)
    : judge_(std::move(judge)),
      least_cost_(std::move(least_cost)),
      uniforms_({seed, lanes::Purpose::kMoves}, 0) {}

void Evolution::judge_new(const std::vector<Values>& points) {
  std::vector<Values> fresh;
  for (const Values& point : points) {
    if (!archive_.contains(point) && std::ranges::count(fresh, point) == 0) fresh.push_back(point);
  }
  if (fresh.empty()) return;
  const std::vector<Verdict> verdicts = judge_(fresh);
  WINDTAIL_ENSURE(verdicts.size() == fresh.size());
  for (std::size_t i = 0; i < fresh.size(); ++i) archive_.emplace(fresh[i], verdicts[i]);
}

Candidate Evolution::judged(const Values& values) {
  judge_new({values});
  return {values, archive_.at(values)};
}

std::optional<Candidate> Evolution::best(double target) const {
  const auto found = std::ranges::min_element(archive_, [&](const auto& one, const auto& other) {
    return is_better(one.second, other.second, target);
  });
  return found == archive_.end() ? std::nullopt : std::optional(Candidate{found->first, found->second});
}

std::size_t Evolution::any_below(std::size_t count) {
  return static_cast<std::size_t>(uniforms_.next() * static_cast<double>(count));
}

/// parent + F × (one of the best quarter - parent) + F × (one - another)
Values Evolution::trial_for(const std::vector<Member>& ranked, std::size_t parent,
                            const std::vector<Span>& box) {
  const Values& leader = ranked[any_below(std::max<std::size_t>(ranked.size() / 4, 2))].genes;
  const std::size_t one = any_below(ranked.size());
  const std::size_t another = (one + 1 + any_below(ranked.size() - 1)) % ranked.size();
  const double factor = 0.5 + 0.5 * uniforms_.next();
  Values trial = ranked[parent].genes;
  for (std::size_t i = 0; i < trial.size(); ++i) {
    if (uniforms_.next() > kCrossover) continue;
    const double moved =
        trial[i] + factor * (leader[i] - trial[i] + ranked[one].genes[i] - ranked[another].genes[i]);
    const double held = std::clamp(moved, box[i].from, box[i].to);
    // If all that cross a bound stopped on it, the whole population could get stuck there.
    trial[i] = held == moved || uniforms_.next() < 0.3 ? held : (held + trial[i]) / 2;
  }
  return trial;
}

Candidate Evolution::minimise(const std::vector<Span>& box, const std::vector<Span>& around,
                              std::vector<Values> starts, double target, const SearchEffort& effort) {
  WINDTAIL_EXPECT(effort.population >= 4 && box.size() == around.size());
  while (starts.size() < effort.population) {
    for (Values& drawn = starts.emplace_back(); const Span& span : around)
      drawn.push_back(std::lerp(span.from, span.to, uniforms_.next()));
  }
  std::vector<Values> points;
  for (const Values& start : starts) points.push_back(rounded(start, box));
  judge_new(points);
  std::vector<Member> members;
  for (std::size_t i = 0; i < starts.size(); ++i) members.push_back({starts[i], archive_.at(points[i])});

  const auto meets = [&](const Verdict& verdict) { return verdict.risk.value <= target; };
  Verdict milestone = members.front().verdict;
  for (int generation = 0, stalled = 0;; ++generation, ++stalled) {
    std::ranges::stable_sort(members, [&](const Member& one, const Member& other) {
      return is_better(one.verdict, other.verdict, target);
    });
    const Verdict& best = members.front().verdict;
    const Verdict& typical = members[2 * members.size() / 3].verdict;
    const Verdict worthwhile{milestone.cost * (1 - effort.tolerance),
                             {milestone.risk.value * (meets(milestone) ? 1 : 0.99)}};
    if (is_better(best, worthwhile, target)) std::tie(milestone, stalled) = std::pair(best, 0);
    if (generation == effort.most_generations || stalled == kPatience ||
        (meets(typical) && typical.cost <= best.cost * (1 + effort.tolerance)))
      return {rounded(members.front().genes, box), best};

    std::vector<std::pair<std::size_t, Values>> trials;
    points.clear();
    for (std::size_t parent = 0; parent < members.size(); ++parent) {
      Values trial = trial_for(members, parent, box);
      Values point = rounded(trial, box);
      if (meets(members[parent].verdict) && least_cost_(point) > members[parent].verdict.cost) continue;
      trials.emplace_back(parent, std::move(trial));
      points.push_back(std::move(point));
    }
    judge_new(points);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      Member& parent = members[trials[i].first];
      if (const Verdict& verdict = archive_.at(points[i]); !is_better(parent.verdict, verdict, target))
        parent = {std::move(trials[i].second), verdict};
    }
  }
}

}  // namespace windtail::questions
