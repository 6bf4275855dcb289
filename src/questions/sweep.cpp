// `sweep`. Where the model allows it, points first go through a short run of plain paths together, with their
// normals drawn once. That gives their mean powers, and a start on each one's risk.
#include "windtail/sweep.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/risk.hpp"
#include "questions/experiment.hpp"
#include "questions/options.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {
namespace {

constexpr std::size_t kPointsTogether = 64;

class Sweeper {
 public:
  Sweeper(const std::vector<Design>& designs, const RiskOptions& options)
      : designs_(designs), options_(options), device_(options.run), runs_(options.run) {}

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

  [[nodiscard]] RunOptions next_run() const {
    return runs_.next_point(sweep_.points.size(), designs_.size());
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
    for (std::size_t i = 0; i < group.size() && (all_counted || !stopped()); ++i) {
      starts.empty() ? run_point(group[i], {}, {}) : run_point(group[i], starts[i].count, starts[i].means);
    }
  }

  void run_point(const Design& design, estimate::Count counted, const std::optional<MeanPowers>& means) {
    RiskOptions each = options_;
    each.run = next_run();
    const RiskResult risk = questions::Experiment(design.scenario, device_).risk(each, counted);
    runs_.record(risk.run, questions::label_of(design.set));
    sweep_.points.push_back({design.set, risk, means});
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
