// A site's points go through a short run of plain paths together, with their normals drawn once. That gives
// their mean powers, and a start on each one's risk.
#include "windtail/sweep.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/energy.hpp"
#include "estimate/risk.hpp"
#include "study/experiment.hpp"
#include "study/series_of_runs.hpp"

namespace windtail {
namespace {

constexpr std::size_t kPointsTogether = 64;

bool is_site(const Design& design) { return std::holds_alternative<SiteScenario>(design.scenario); }

class Sweeper {
 public:
  Sweeper(const std::vector<Design>& designs, const RiskOptions& options)
      : designs_(designs), options_(options), device_(options.run), runs_(options.run) {}

  Sweep run() {
    for (std::size_t first = 0; first < designs_.size() && !stopped(); first += kPointsTogether) {
      const auto group =
          std::span(designs_).subspan(first, std::min(kPointsTogether, designs_.size() - first));
      if (std::ranges::all_of(group, is_site)) {
        run_together(group);
      } else {
        for (std::size_t i = 0; i < group.size() && !stopped(); ++i) run_point(group[i], {}, {});
      }
    }
    sweep_.run = runs_.report(sweep_.points.size() == designs_.size());
    study::sign(sweep_.run, designs_.front().scenario, device_);
    return sweep_;
  }

 private:
  [[nodiscard]] bool stopped() const { return runs_.cut_short() && !sweep_.points.empty(); }

  [[nodiscard]] RunOptions next_run() const {
    return runs_.next_point(sweep_.points.size(), designs_.size());
  }

  void run_together(std::span<const Design> group) {
    std::vector<model::SiteModel> models;
    std::vector<std::uint32_t> steps;
    for (const Design& design : group) {
      steps.push_back(static_cast<std::uint32_t>(
          models.emplace_back(std::get<SiteScenario>(design.scenario)).step().steps));
    }
    RunOptions shared = next_run();
    shared.max_steps = std::min<std::uint64_t>(most_steps(shared), 10'000'000'000'000'000) * group.size();
    Budget budget(shared);
    estimate::EnergyCount count(device_.energy_samplers(models), steps, options_.run.seed, budget);
    const std::uint64_t short_run =
        std::clamp<std::uint64_t>(100'000'000 / std::ranges::max(steps), 256, 4096);
    count.run_to_paths(std::max<std::uint64_t>(options_.paths.value_or(short_run), 2));

    for (std::size_t i = 0; i < group.size(); ++i) {
      const bool counted = options_.paths.has_value();  // the shared run was all its work, so it is kept
      if (stopped() && !counted) return;
      run_point(group[i], count.count(i), count.means(i));
    }
  }

  void run_point(const Design& design, estimate::Count counted, const std::optional<MeanPowers>& means) {
    RiskOptions each = options_;
    each.run = next_run();
    const RiskResult risk = study::Experiment(design.scenario, device_).risk(each, counted);
    runs_.record(risk.run, study::label_of(design.set));
    sweep_.points.push_back({design.set, risk, means});
  }

  const std::vector<Design>& designs_;
  const RiskOptions& options_;
  study::Device device_;
  study::SeriesOfRuns runs_;
  Sweep sweep_;
};

}  // namespace

Sweep sweep(const std::vector<Design>& designs, const RiskOptions& options) {
  require_between("points", static_cast<double>(designs.size()), 1, kMaxSweepPoints);
  estimate::check(options);
  for (const Design& design : designs) study::check(design.scenario);
  return Sweeper(designs, options).run();
}

}  // namespace windtail
