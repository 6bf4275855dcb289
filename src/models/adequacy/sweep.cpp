// Replays go through the records side by side. For the figures of a year, for outages and for the other
// methods, they go one design after another.
#include <fmt/format.h>

#include "core/require.hpp"
#include "models/adequacy/assessor.hpp"
#include "models/adequacy/figures.hpp"
#include "questions/series_of_runs.hpp"
#include "windtail/sweep.hpp"

namespace windtail {
namespace {

class RecordsSweeper {
 public:
  RecordsSweeper(const std::vector<Design>& designs, const AdequacyOptions& options, Metric metric)
      : designs_(designs),
        options_(options),
        assessor_(options, records_at(0)),
        runs_(options.run),
        sweep_{.metric = metric} {}

  AdequacySweep run() {
    const auto has_outages = [](const Design& design) {
      return adequacy_model::has_outages(adequacy_model::records_of(design.scenario));
    };
    const bool side_by_side = options_.method == AdequacyMethod::kReplay &&
                              adequacy_model::is_of_any_replay(sweep_.metric) &&
                              std::ranges::none_of(designs_, has_outages);
    if (side_by_side) sweep_.notes = assessor_.notes(records_at(0), options_);
    sweep_.points.reserve(designs_.size());
    while (done() < designs_.size() && (done() == 0 || !runs_.cut_short())) {
      side_by_side ? replay_some() : assess_one();
      adequacy_model::pick(sweep_.points.back().adequacy, sweep_.metric);
    }
    sweep_.run = runs_.report(done() == designs_.size());
    assessor_.warn_of_records(sweep_.run);
    sweep_.run.device = assessor_.device().name();
    const auto differing = std::ranges::count(
        sweep_.points, false, [](const AdequacyPoint& point) { return point.adequacy.agrees; });
    if (differing > 0)
      sweep_.run.warnings.push_back(fmt::format("{} disagrees with the replay at {} of the {} points",
                                                method_name(options_.method), differing, done()));
    return std::move(sweep_);
  }

 private:
  [[nodiscard]] std::size_t done() const { return sweep_.points.size(); }

  [[nodiscard]] const RecordsScenario& records_at(std::size_t index) const {
    return adequacy_model::records_of(designs_[index].scenario);
  }

  [[nodiscard]] RunOptions next_run() const { return runs_.next_point(done(), designs_.size()); }

  /// Designs whose records differ hold a copy each, so memory bounds their number.
  void replay_some() {
    const Budget budget(next_run());
    std::vector<adequacy_model::System> systems;
    for (std::size_t held = 0;
         done() + systems.size() < designs_.size() && systems.size() < 256 && held < 2'000'000;) {
      systems.push_back(assessor_.system(records_at(done() + systems.size())));
      if (systems.size() > 1 && &systems.back().timeline() != &systems.rbegin()[1].timeline())
        held += systems.back().steps();
    }
    budget.show("replaying");
    const questions::Device& device = assessor_.device();
    const std::vector<Figures> figures = adequacy_model::replay_together(
        systems, device.target().kernels<adequacy_model::ReplayKernel>(), device.threads());
    for (std::size_t i = 0; i < systems.size(); ++i) {
      sweep_.points.push_back(
          {designs_[done()].set, {.figures = figures[i], .coverage = systems[i].coverage()}});
      runs_.record({.path_steps = systems[i].steps(), .seed = options_.run.seed}, "");
    }
  }

  void assess_one() {
    AdequacyOptions each = options_;
    each.run = next_run();
    if (each.method == AdequacyMethod::kSynthetic) each.refits = each.refits.value_or(0);
    const Design& design = designs_[done()];
    Adequacy result = assessor_.assess(design.scenario, each, {sweep_.metric, true});
    sweep_.notes = done() == 0 ? result.notes : sweep_.notes;
    result.notes.clear();
    result.months.clear();
    result.causes.reset();
    if (result.outages) {
      result.outages->units_down = {};
      if (done() > 0) result.outages->left_out = {};
    }
    runs_.record(result.run, questions::label_of(design.set));
    // A chain that was cut short has no error bar to show it, beside points that settled.
    if (options_.method == AdequacyMethod::kChain && runs_.cut_short() &&
        result.run.status != Status::kConverged && done() > 0)
      return;
    sweep_.points.push_back({design.set, std::move(result)});
  }

  const std::vector<Design>& designs_;
  const AdequacyOptions& options_;
  adequacy_model::Assessor assessor_;
  questions::SeriesOfRuns runs_;
  AdequacySweep sweep_;
};

}  // namespace

AdequacySweep sweep_adequacy(const std::vector<Design>& designs, const AdequacyOptions& options,
                             Metric metric) {
  require_between("points", static_cast<double>(designs.size()), 1, kMaxSweepPoints);
  if (options.trace) refuse("trace", "is not for a sweep");
  adequacy_model::figure_field(metric);
  return RecordsSweeper(designs, options,
                        metric == Metric::kProbability ? Metric::kShortfallTimeFraction : metric)
      .run();
}

}  // namespace windtail
