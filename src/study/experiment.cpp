// Joins model, sampler, guide and estimators.
#include "study/experiment.hpp"

#include <algorithm>
#include <utility>

#include "adequacy/system.hpp"
#include "core/require.hpp"
#include "guide/grid_table.hpp"
#include "guide/site_table.hpp"
#include "study/annealing.hpp"
#include "study/fluid.hpp"
#include "study/peak_limits.hpp"

namespace windtail {
namespace study {
namespace {

std::vector<std::string> remarks_on(const Scenario& scenario) {
  if (const auto* site = std::get_if<SiteScenario>(&scenario)) return model::remarks(*site);
  if (const auto* grid = std::get_if<GridScenario>(&scenario)) return model::remarks(*grid);
  return {};
}

void sign(RunReport& report, const std::vector<std::string>& remarks, const Device& device) {
  report.device = device.name();
  report.warnings.insert(report.warnings.begin(), remarks.begin(), remarks.end());
}

/// The estimators know a cause only by its place among the limited lines.
void name(std::vector<LineShare>& shares, const model::GridModel& model) {
  for (LineShare& share : shares) {
    const model::LimitedLine& line = model.lines()[share.index];
    share = {line.index, line.name, share.share};
  }
  std::ranges::stable_sort(shares, std::greater{}, [](const LineShare& line) { return line.share.value; });
}

}  // namespace

Experiment::Model Experiment::build(const Scenario& scenario) {
  if (const auto* grid = std::get_if<GridScenario>(&scenario))
    return model::GridModel(with_fixed_limits(*grid));
  if (const auto* site = std::get_if<SiteScenario>(&scenario)) return model::SiteModel(*site);
  refuse("model",
         "this command is for a site or a grid; a fluid store has `passage`, and records have `adequacy`");
}

Experiment::Experiment(const Scenario& scenario, Device device)
    : remarks_(remarks_on(scenario)),
      device_(std::move(device)),
      model_(build(scenario)),
      particle_samplers_(std::holds_alternative<model::SiteModel>(model_) ? device_.samplers(site())
                                                                          : ParticleSamplers{}),
      samplers_(particle_samplers_.empty() ? device_.samplers(grid())
                                           : Samplers(particle_samplers_.begin(), particle_samplers_.end())) {
}

estimate::Problem Experiment::problem() const {
  if (std::holds_alternative<model::GridModel>(model_)) {
    const estimate::GuidedScore guided = [this](const Budget& budget) {
      return device_.samplers(
          grid().guided_by(guide::solve_table(grid(), guide::Detail::kFine, device_.threads(), budget)));
    };
    return {samplers_, guided, grid().event_is_impossible()};
  }
  const auto solve_table = [this](double entries, const Budget& budget) {
    return guide::solve_table(site(), entries, device_.host_kernels().table, device_.threads(), budget);
  };
  return {samplers_, estimate::Particles{particle_samplers_, solve_table}, site().event_is_impossible()};
}

std::uint32_t Experiment::step_cost() const {
  return std::holds_alternative<model::GridModel>(model_) ? windtail::step_cost(grid().grid()) : 1;
}

RiskResult Experiment::risk(RiskOptions options, estimate::Count counted) const {
  options.run.max_steps = most_steps(options.run, step_cost());
  RiskResult result = estimate::risk(problem(), options, counted);
  if (std::holds_alternative<model::GridModel>(model_)) {
    name(result.lines, grid());
  } else {
    result.lines.clear();
  }
  sign(result.run, remarks_, device_);
  return result;
}

void check(const Scenario& scenario) {
  if (const auto* grid = std::get_if<GridScenario>(&scenario)) {
    const model::GridModel model(*grid);
    if (grid->placement) check(*grid->placement);
  } else if (const auto* store = std::get_if<FluidScenario>(&scenario)) {
    check(*store);
  } else if (const auto* records = std::get_if<RecordsScenario>(&scenario)) {
    recorded::check(*records);
  } else {
    const model::SiteModel model(std::get<SiteScenario>(scenario));
  }
}

const SiteScenario& site_of(const Scenario& scenario, const std::string& job) {
  if (const auto* site = std::get_if<SiteScenario>(&scenario)) return *site;
  refuse("model", job + " needs a scenario with model = \"site\"");
}

void sign(RunReport& report, const Scenario& scenario, const Device& device) {
  sign(report, remarks_on(scenario), device);
}

}  // namespace study

RiskResult risk(const Scenario& scenario, const RiskOptions& options) {
  return study::Experiment(scenario, study::Device(options.run)).risk(options);
}

}  // namespace windtail
