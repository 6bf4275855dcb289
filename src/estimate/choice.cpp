// Tries the techniques in the order of what their pilots cost.
#include "estimate/choice.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/guided.hpp"
#include "estimate/splitting.hpp"
#include "estimate/steered.hpp"

namespace windtail::estimate {
namespace {

/// With so many hits, a count knows about what it would cost to go on.
constexpr std::uint64_t kTellingHits = 5;
constexpr double kFirstLookPaths = 1024;

class Choice {
 public:
  Choice(const Problem& problem, const RiskOptions& options, Crude& crude, Budget& budget)
      : problem_(problem), options_(options), crude_(crude), budget_(budget) {}

  RiskResult run() {
    const auto* particles = std::get_if<Particles>(&problem_.guide);
    RiskResult result =
        particles != nullptr ? with_table(*particles) : with_score(std::get<GuidedScore>(problem_.guide));
    if (may_count()) {
      note(Technique::kCount, result.method == Method::kCmc ? Verdict::kTaken : Verdict::kDearer,
           crude_.steps_for(result.probability.value, options_.rel_error));
    }
    std::ranges::stable_partition(candidates_,
                                  [](const Candidate& each) { return each.verdict == Verdict::kTaken; });
    result.candidates = candidates_;
    return result;
  }

 private:
  /// Among a count, guided particles and FNS.
  RiskResult with_table(const Particles& particles) {
    if (count_beats(Technique::kParticles, Guided::least_cost(plain(), options_))) return count();
    Guided guided(particles, options_, budget_, count_as_rival());
    probed_ = guided.forecast().probability;
    const double cost = guided.forecast().cost_for(options_.rel_error);
    if (guided.forecast().variance > 1 && !budget_.exhausted()) {  // the table does not suit this event
      if (std::optional<RiskResult> result = try_fns(cost)) {
        note(Technique::kParticles, Verdict::kDearer, cost);
        return *result;
      }
    }
    return finish_or_count(Technique::kParticles, guided.sample(), cost);
  }

  std::optional<RiskResult> try_fns(double particles_cost) {
    const RiskOptions options = with_method(Method::kFns);
    if (count_beats(Technique::kSplitting, least_splitting_cost(options))) return {};
    Splitting splitting(problem_.samplers, options, budget_);
    splitting.sample().extend(kLeastReplicas);
    const Forecast forecast = splitting.sample().forecast();
    const double cost = forecast.cost_for(options.rel_error);
    // A technique that misses the event's main part looks cheap, and gives itself away by a low value.
    const bool is_low = forecast.probability.high < probed_.value;
    if (is_low || cost >= particles_cost) {
      note(Technique::kSplitting, is_low ? Verdict::kTooLow : Verdict::kDearer, cost);
      return {};
    }
    return finish_splitting(Technique::kSplitting, splitting, count_as_rival(), 0);
  }

  /// Among a count, steering and splitting by the guide's score.
  RiskResult with_score(const GuidedScore& score) {
    const auto count_beats_steering = [&](double step_cost) {
      return count_beats(Technique::kSteering, Steered::least_cost(plain(), step_cost));
    };
    // The aims take a while to set up, and only then is the cost of a step known. It is rarely under 2.
    if (problem_.steered && count_beats_steering(2)) return count();
    const Steering steering = problem_.steered ? problem_.steered() : Steering{};
    if (!steering.samplers.empty()) {
      if (count_beats_steering(steering.step_cost)) return count();
      Steered steered(steering, options_, budget_, count_as_rival());
      probed_ = steered.forecast().probability;
      const double cost = steered.cost_for(options_.rel_error);
      if (steered.is_sound()) return steer_or_split(steered, cost, score);
      note(Technique::kSteering, count_cost(probed_.value) < cost ? Verdict::kDearer : Verdict::kUneven,
           cost);
    }
    if (count_beats(Technique::kGuidedSplitting, least_splitting_cost(with_method(Method::kGuided))))
      return count();
    const std::optional<RiskResult> result = split(score, count_as_rival(), 0);
    return result ? *result : count();
  }

  RiskResult steer_or_split(Steered& steered, double cost, const GuidedScore& score) {
    const Rival best_other = [&](double found) { return std::min(cost, count_cost(found)); };
    // Twice the least, as few scores are that good.
    const bool may_pay = 2 * least_splitting_cost(with_method(Method::kGuided)) < best_other(probed_.value);
    if (problem_.has_fine_steps && may_pay && !options_.replicas) {
      if (std::optional<RiskResult> result = split(score, best_other, probed_.low)) {
        note(Technique::kSteering, Verdict::kDearer, cost);
        return *result;
      }
    }
    return finish_or_count(Technique::kSteering, steered.sample(), cost);
  }

  std::optional<RiskResult> split(const GuidedScore& score, const Rival& rival, double at_least) {
    budget_.show("solving the guide's tables");
    Splitting splitting(score(budget_), with_method(Method::kGuided), budget_);
    return finish_splitting(Technique::kGuidedSplitting, splitting, rival, at_least);
  }

  /// None if it gave way to the rival, or if it finds less than the probability is known to be at least.
  std::optional<RiskResult> finish_splitting(Technique technique, Splitting& splitting, const Rival& rival,
                                             double at_least) {
    splitting.sample().give_way_to(rival);
    const RiskResult result = splitting.finish(options_);
    const Verdict verdict = splitting.sample().gave_way()        ? Verdict::kDearer
                            : result.probability.high < at_least ? Verdict::kTooLow
                                                                 : Verdict::kTaken;
    note(technique, verdict, splitting.sample().forecast().cost_for(options_.rel_error));
    return verdict == Verdict::kTaken ? std::optional(result) : std::nullopt;
  }

  /// For a technique whose probe foresees this cost.
  RiskResult finish_or_count(Technique technique, ReplicaSample& sample, double cost) {
    if (cost <= count_cost(probed_.value)) {
      sample.give_way_to(count_as_rival());
      RiskResult result = sample.finish(options_);
      if (!sample.gave_way()) {
        note(technique, Verdict::kTaken, cost);
        return result;
      }
      cost = sample.forecast().cost_for(options_.rel_error);
    }
    note(technique, Verdict::kDearer, cost);
    return count();
  }

  /// Whether a count is cheaper than the shortest run of a technique, which is then not tried.
  bool count_beats(Technique technique, double least_cost) {
    if (!may_count()) return false;
    // Steering's probe is wasted if the count then wins, and on a CPU it costs about as much as `least_cost`.
    const double tie = technique == Technique::kSteering ? 2 * least_cost : least_cost;
    look_for_hits(least_cost, tie);
    if (probed_.value == 0) settle_near_tie(least_cost, tie);
    const bool beats = is_count_below(tie);
    if (beats) note(technique, Verdict::kNotTried, least_cost);
    return beats;
  }

  /// Whether the rest of the count is known to cost less than this. With no budget left, nothing else can
  /// run.
  [[nodiscard]] bool is_count_below(double cost) const {
    const bool is_known = probed_.value > 0 || crude_.hits() >= kTellingHits;
    return budget_.exhausted() || (is_known && count_cost(probed_.value) < cost);
  }

  /// Counts until it would have four hits if it cost as much as the technique, or until it has won. After
  /// a probe, which has told the probability, it takes only the first look.
  void look_for_hits(double least_cost, double tie) {
    // A count never ends with fewer than ten hits. Most of a small budget is left for the technique.
    const double hits_wanted = std::max(1 / std::pow(options_.rel_error, 2), 10.0);
    const double steps =
        std::min(4 / hits_wanted * least_cost, static_cast<double>(budget_.steps_left()) / 4);
    const auto paths = probed_.value > 0 ? 0 : static_cast<std::uint64_t>(steps / plain().steps_per_path());
    crude_.run_to_paths(static_cast<std::uint64_t>(kFirstLookPaths));
    while (!is_count_below(tie) && crude_.paths() < paths)
      crude_.run_to_paths(std::min(2 * crude_.paths(), paths));
  }

  /// A few hits cannot settle a near tie. So the count goes on for a while, if its interval holds the tie.
  void settle_near_tie(double least_cost, double tie) {
    const double most_paths =
        std::min(least_cost, static_cast<double>(budget_.steps_left())) / 4 / plain().steps_per_path();
    while (!is_count_below(tie) && count_cost(crude_.probability().high) < tie &&
           crude_.hits() >= kTellingHits && static_cast<double>(2 * crude_.paths()) <= most_paths)
      crude_.run_to_paths(2 * crude_.paths());
  }

  /// What is left of a count, where another technique has found this probability. One that fails finds too
  /// little, so the count's own hits have a say.
  [[nodiscard]] double count_cost(double found) const {
    if (!may_count()) return HUGE_VAL;
    const Estimate counted = crude_.probability();
    const double probability = std::max(found, crude_.hits() >= kTellingHits ? counted.value : counted.low);
    return crude_.steps_for(probability, options_.rel_error) -
           static_cast<double>(crude_.paths()) * plain().steps_per_path();
  }

  [[nodiscard]] Rival count_as_rival() const {
    return [this](double found) { return count_cost(found); };
  }

  RiskResult count() { return crude_.result(crude_.run_to_error(options_.rel_error)); }

  [[nodiscard]] double least_splitting_cost(const RiskOptions& options) const {
    const double known = std::max(probed_.value, crude_.probability().value);
    return Splitting::least_cost(plain(), options, known > 0 ? known : 1 / kFirstLookPaths);
  }

  void note(Technique technique, Verdict verdict, double cost) {
    const bool tells = std::isfinite(cost) && !options_.replicas;
    candidates_.push_back({technique, verdict, tells ? std::optional(std::ceil(cost)) : std::nullopt});
  }

  [[nodiscard]] RiskOptions with_method(Method method) const {
    RiskOptions options = options_;
    options.method = method;
    return options;
  }

  [[nodiscard]] bool may_count() const { return options_.method == Method::kAuto && !options_.replicas; }
  [[nodiscard]] const Sampler& plain() const { return *problem_.samplers.front(); }

  const Problem& problem_;
  const RiskOptions& options_;
  Crude& crude_;
  Budget& budget_;
  Estimate probed_;  ///< By the probe of the particles or of the steering. 0 before that.
  std::vector<Candidate> candidates_;
};

}  // namespace

RiskResult run_cheapest(const Problem& problem, const RiskOptions& options, Crude& crude, Budget& budget) {
  return Choice(problem, options, crude, budget).run();
}

}  // namespace windtail::estimate
