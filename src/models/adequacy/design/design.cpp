// Searches for each target, and then gives the winner all its figures and warnings.
#include "windtail/design.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "core/statistics.hpp"
#include "models/adequacy/design/search.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {
namespace adequacy_model {
namespace {

/// The figure that the search watches. Without a target that is the energy unserved, whose cost is in doubt.
Metric checked_metric(const RecordsScenario& scenario, const DesignOptions& options) {
  if (options.targets.size() > kMaxTargets)
    refuse("target", fmt::format("takes at most {} values", kMaxTargets));
  const FigureField& field = figure_field(options.metric);
  const std::string_view key = field.key;
  for (const double target : options.targets) {
    require_between("target", target, 0, 1e18);
    if (target > 1 && (key.ends_with("fraction") || key.ends_with("probability")))
      refuse("target", fmt::format("{} is a share of at most 1; if {:g} is in percent, write {:g}", key,
                                   target, target / 100));
  }
  if (!options.targets.empty()) return parse_metric(key);
  if (scenario.costs && !(scenario.costs->unserved_per_kwh > 0))
    refuse("target",
           "is missing, and without one or a price in costs.unserved_per_kwh the cheapest plant is none");
  if (options.metric != DesignOptions{}.metric) refuse("metric", "has no effect without --target");
  return Metric::kUnservedKwh;
}

PlantDesign design_of(const Candidate& candidate) {
  return {candidate.values, candidate.verdict.cost, candidate.verdict.risk};
}

class Designer {
 public:
  Designer(const RecordsScenario& scenario, const DesignOptions& options)
      : options_(options),
        space_(scenario, options.choose),
        metric_(checked_metric(scenario, options)),
        assessor_(options.adequacy, space_.plant(space_.largest())),
        runs_(options.adequacy.run),
        budget_(options.adequacy.run),
        judge_(space_, metric_, options.adequacy, assessor_, budget_),
        search_(space_, judge_, options.adequacy, budget_) {}

  Designing run() {
    bool finished = true;
    try {
      search_each_target();
    } catch (const SearchStopped&) {
      finished = false;
      if (result_.points.empty()) take_winner(first_target());
    }
    result_.plants_tried = judge_.plants_judged();
    result_.run = budget_.report(finished);
    if (!finished) result_.run.warnings.emplace_back("the search did not finish, so a cheaper plant may do");
    assess_winner(finished);
    for (const CheapestPlant& point : result_.points) warn_of(point, finished);
    if (const double unserved = result_.adequacy.figures.unserved_fraction.value().value;
        unserved > 0.5 && result_.points[0].target_met)
      result_.run.warnings.push_back(
          fmt::format("the cheapest plant leaves {:.0f}% of the demand unserved; a target for "
                      "unserved_fraction or shortfall_hours would rule that out",
                      100 * unserved));
    assessor_.warn_of_records(result_.run);
    return std::move(result_);
  }

 private:
  [[nodiscard]] std::optional<double> first_target() const {
    return options_.targets.empty() ? std::nullopt : std::optional(options_.targets.front());
  }

  void add_point(std::optional<double> target, const Candidate& best) {
    result_.points.push_back({target, best.verdict.risk.value <= target.value_or(HUGE_VAL), design_of(best)});
  }

  void take_winner(std::optional<double> target) {
    add_point(target, search_.best().value_or(Candidate{space_.largest()}));
    winners_trial_ = search_.trial();
    result_.enlarged_fraction = search_.enlarged_fraction();
  }

  void search_each_target() {
    search_.run(first_target().value_or(HUGE_VAL));
    take_winner(first_target());
    if (result_.points.front().target_met) {
      for (const Candidate& other : search_.alternatives()) result_.alternatives.push_back(design_of(other));
    }
    for (std::size_t i = 1; i < options_.targets.size(); ++i) {
      search_.run(options_.targets[i]);
      add_point(options_.targets[i], search_.best().value());
    }
    // The search for one target may have come upon a cheaper plant for another.
    for (CheapestPlant& point : result_.points) {
      if (judge_.is_exact() && point.target_met)
        point.plant = design_of(search_.best_known(point.target.value_or(HUGE_VAL)).value());
    }
  }

  void assess_winner(bool finished) {
    CheapestPlant& winner = result_.points.front();
    result_.scenario = space_.plant(winner.plant.values);
    AdequacyOptions effort = judge_.options_for(records_of(result_.scenario), winners_trial_);
    const std::uint64_t seed = effort.run.seed;
    effort.run = runs_.next("winner");
    effort.run.seed = seed;
    if (!finished && effort.method == AdequacyMethod::kSynthetic) effort.refits = 0;
    Adequacy& figures = result_.adequacy = assessor_.assess(result_.scenario, effort, {metric_, true});
    winner.plant.cost_per_year = figures.figures.cost_per_year.value().value;
    winner.plant.metric = pick(figures, metric_);
    winner.target_met = winner.plant.metric.value <= winner.target.value_or(HUGE_VAL);
    absorb(result_.run, figures.run);
    result_.run.seed = figures.run.seed = options_.adequacy.run.seed;  // the fresh years follow from it
  }

  void warn_of(const CheapestPlant& point, bool finished) {
    std::vector<std::string>& warnings = result_.run.warnings;
    const std::string at =
        result_.points.size() > 1 ? fmt::format("at the target {:g}, ", *point.target) : "";
    if (!point.target_met) {
      result_.run.status = std::max(result_.run.status, Status::kTargetUnmet);
      warnings.push_back(fmt::format("no plant {} meets the target of {:g}; the nearest has {} = {:.3g}",
                                     finished ? "within the ranges" : "that was tried", *point.target,
                                     metric_name(metric_), point.plant.metric.value));
      return;
    }
    if (point.target && point.plant.metric.high > 2 * *point.target && !judge_.is_exact()) {
      result_.run.status = std::max(result_.run.status, Status::kUntrusted);
      warnings.push_back(
          fmt::format("{}too few shortfalls were seen to tell that the target is met, as {} may be up to "
                      "{:.2g}; give more --paths",
                      at, metric_name(metric_), point.plant.metric.high));
    }
    for (std::size_t key = 0; key < space_.box().size() && finished; ++key) {
      const Span& span = space_.box()[key];
      const double value = point.plant.values[key];
      const double near = span.step > 0 ? 0 : 0.002 * value;
      // No part can be smaller than none, so that bound hides nothing.
      if (value + near >= span.to || (span.from > 0 && value - near <= span.from))
        warnings.push_back(
            fmt::format("{}{} = {:g} lies on the {} bound of its range, so a wider range may be cheaper", at,
                        options_.choose[key].key, value, value + near >= span.to ? "upper" : "lower"));
    }
  }

  const DesignOptions& options_;
  PlantSpace space_;
  Metric metric_;
  Assessor assessor_;
  questions::SeriesOfRuns runs_;
  Budget budget_;
  PlantJudge judge_;
  PlantSearch search_;
  Trial winners_trial_;
  Designing result_;
};

}  // namespace
}  // namespace adequacy_model

Designing design(const Scenario& scenario, const DesignOptions& options) {
  return adequacy_model::Designer(adequacy_model::records_of(scenario), options).run();
}

Designing design(const ScenarioSource& source, const DesignOptions& options) {
  return design(adequacy_model::largest_plant(source, options.choose), options);
}

}  // namespace windtail
