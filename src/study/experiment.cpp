// Joins model, sampler, guide and estimators.
#include "study/experiment.hpp"

#include <algorithm>
#include <utility>

#include "adequacy/system.hpp"
#include "core/overloaded.hpp"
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
  return std::visit(Overloaded{[]<model::Sampled Given>(const Given& given) { return model::remarks(given); },
                               [](const auto& /*other*/) { return std::vector<std::string>(); }},
                    scenario);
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

model::AnyModel build(const Scenario& scenario) {
  return std::visit(
      Overloaded{
          [](const GridScenario& grid) -> model::AnyModel { return model::build(with_fixed_limits(grid)); },
          []<model::Sampled Given>(const Given& given) -> model::AnyModel { return model::build(given); },
          [](const auto& /*other*/) -> model::AnyModel {
            refuse("model",
                   "this command is for a site or a grid; a fluid store has `passage`, and records have "
                   "`adequacy`");
          }},
      scenario);
}

/// Without a guide of its own, `guided` splits by the model's score.
template <class Model>
estimate::Problem problem_of(const Model& model, const Device& device) {
  const Samplers samplers = device.samplers(model);
  return {samplers, [samplers](const Budget& /*budget*/) { return Samplers(samplers); },
          model.event_is_impossible()};
}

estimate::Problem problem_of(const model::GridModel& grid, const Device& device) {
  const estimate::GuidedScore guided = [&](const Budget& budget) {
    return device.samplers(
        grid.guided_by(guide::solve_table(grid, guide::Detail::kFine, device.threads(), budget)));
  };
  return {device.samplers(grid), guided, grid.event_is_impossible()};
}

estimate::Problem problem_of(const model::SiteModel& site, const Device& device) {
  const auto solve_table = [&](double entries, const Budget& budget) {
    return guide::solve_table(site, entries, device.host_kernels().table, device.threads(), budget);
  };
  const ParticleSamplers samplers = device.samplers(site);
  return {{samplers.begin(), samplers.end()},
          estimate::Particles{samplers, solve_table},
          site.event_is_impossible()};
}

}  // namespace

Experiment::Experiment(const Scenario& scenario, Device device)
    : remarks_(remarks_on(scenario)),
      device_(std::move(device)),
      model_(build(scenario)),
      problem_(std::visit([this](const auto& model) { return problem_of(model, device_); }, model_)) {}

std::uint32_t Experiment::step_cost() const {
  return std::visit([](const auto& model) { return windtail::step_cost(model.step()); }, model_);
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
  std::visit(Overloaded{[](const GridScenario& grid) {
                          model::build(grid);
                          if (grid.placement) check(*grid.placement);
                        },
                        [](const FluidScenario& store) { check(store); },
                        [](const RecordsScenario& records) { recorded::check(records); },
                        [](const auto& given) { model::build(given); }},
             scenario);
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
