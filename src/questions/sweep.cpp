// `sweep`. Where the model allows it, points first go through a short run of plain paths together, with their
// normals drawn once. That gives their mean powers, and a start on each one's risk. On GPUs, their estimates
// then run side by side.
#include "windtail/sweep.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/risk.hpp"
#include "questions/experiment.hpp"
#include "questions/options.hpp"
#include "questions/series_of_runs.hpp"
#include "questions/side_by_side.hpp"

namespace windtail {
namespace {

constexpr std::size_t kPointsTogether = 64;

questions::Workload workload_of(const std::vector<Design>& designs, const RiskOptions& options) {
  double steps = 0;
  for (const Design& design : designs) steps += questions::adapter_of(design.scenario)->usual_work(options);
  return {steps};
}

class Sweeper {
 public:
  Sweeper(const std::vector<Design>& designs, const RiskOptions& options)
      : designs_(designs),
        options_(options),
        device_(options.run, workload_of(designs, options)),
        runs_(options.run) {}

  Sweep run() {
    for (std::size_t first = 0; first < designs_.size() && !stopped(); first += kPointsTogether) {
      const auto group =
          std::span(designs_).subspan(first, std::min(kPointsTogether, designs_.size() - first));
      run_group(group);
    }
    sweep_.run = runs_.report(sweep_.points.size() == designs_.size());
    questions::complete_report(sweep_.run, designs_.front().scenario, device_);
    return sweep_;
  }

 private:
  [[nodiscard]] bool stopped() const { return runs_.cut_short() && !sweep_.points.empty(); }

  /// Of the next point, or of one after it.
  [[nodiscard]] RunOptions next_run(std::size_t later = 0) const {
    return runs_.next_point(sweep_.points.size() + later, designs_.size());
  }

  void run_group(std::span<const Design> group) {
    const Scenario& first = group.front().scenario;
    const bool one_model = std::ranges::all_of(
        group, [&](const Design& each) { return each.scenario.index() == first.index(); });
    RiskOptions shared = options_;
    shared.run = next_run();
    std::vector<questions::HeadStart> starts;
    if (one_model) starts = questions::adapter_of(first)->run_together(group, shared, device_);
    const bool all_counted =
        !starts.empty() && options_.paths;  // the shared run was all the work, so it is kept
    for (std::size_t first = 0, count = 0; first < group.size() && (all_counted || !stopped());
         first += count) {
      count = all_counted ? 1 : questions::next_batch(device_, group.size() - first);
      run_points(group.subspan(first, count), std::span(starts).subspan(std::min(first, starts.size())));
    }
  }

  /// Each has a start, or none has.
  void run_points(std::span<const Design> points, std::span<const questions::HeadStart> starts) {
    const std::vector<RiskResult> risks =
        side_by_side(device_, points.size(), [&](std::size_t i, const questions::Device& part) {
          RiskOptions each = options_;
          each.run = next_run(i);
          return questions::Experiment(points[i].scenario, part)
              .risk(each, starts.empty() ? estimate::Count{} : starts[i].count);
        });
    for (std::size_t i = 0; i < points.size(); ++i) {
      runs_.record(risks[i].run, questions::label_of(points[i].set), true, points.size());
      sweep_.points.push_back(
          {points[i].set, risks[i], starts.empty() ? std::nullopt : std::optional(starts[i].means)});
    }
  }

  const std::vector<Design>& designs_;
  const RiskOptions& options_;
  questions::Device device_;
  questions::SeriesOfRuns runs_;
  Sweep sweep_;
};

}  // namespace

Sweep sweep(const std::vector<Design>& designs, const RiskOptions& options) {
  require_between("points", static_cast<double>(designs.size()), 1, kMaxSweepPoints);
  questions::check(options);
  for (const Design& design : designs) scenario::check(design.scenario);
  return Sweeper(designs, options).run();
}

}  // namespace windtail
