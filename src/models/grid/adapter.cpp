// How the questions that suit any model reach a grid.
#include "questions/adapter.hpp"
#include <fmt/format.h>
#include "core/require.hpp"
#include "models/grid/annealing.hpp"
#include "models/grid/days.hpp"
#include "models/grid/guide_table.hpp"
#include "models/grid/peak_limits.hpp"
#include "models/grid/sheets/pictures.hpp"
#include "models/grid/steering.hpp"
#include "plant/parts.hpp"
#include "questions/experiment.hpp"
#include "questions/problem.hpp"
#include "questions/sheets/plant_words.hpp"
#include "questions/simulate.hpp"
#include "scenario/model.hpp"

namespace windtail {

namespace grid {
namespace {

/// `guided` steers the noise, or splits by the score of the grid's own tables, and a cause is a line.
estimate::Problem grid_problem(const std::shared_ptr<const GridModel>& model,
                               const questions::Device& device) {
  estimate::Problem problem = questions::problem_of(model, device);
  problem.guide = [model, device](const Budget& budget) {
    return device.samplers(model->guided_by(solve_table(*model, Detail::kFine, device.threads(), budget)));
  };
  problem.steered = [model, device] {
    const std::optional<SteeredGridModel> steered = SteeredGridModel::of(*model);
    if (!steered) return estimate::Steering{};
    return estimate::Steering{device.samplers(*steered), steered->step().effort().instructions_per_step /
                                                             model->step().effort().instructions_per_step};
  };
  // Splitting looks at every fourth step, and a quicker injection can make an overload between two looks.
  problem.has_fine_steps =
      std::ranges::all_of(model->buses(), [](const BusModel& bus) { return bus.injection.rate <= 0.05F; });
  problem.why_impossible = "no line can reach its limit, whatever the injections do within their bounds";
  problem.name_cause = [model](LineShare& share) {
    const LimitedLine& line = model->lines()[share.index];
    share = {line.index, line.name, share.share};
  };
  return problem;
}

class GridAdapter final : public questions::Adapter {
 public:
  explicit GridAdapter(const GridScenario& scenario) : scenario_(scenario) {}

  [[nodiscard]] estimate::Problem problem(const questions::Device& device) const override {
    return grid_problem(built(), device);
  }

  [[nodiscard]] double usual_work(const RiskOptions& options) const override {
    if (!options.paths) return HUGE_VAL;
    const double cost = static_cast<double>(injection_buses(scenario_).size()) / 2;  // of a step, as measured
    return static_cast<double>(*options.paths) * cost * scenario_.time.horizon_h / scenario_.time.step_h;
  }

  [[nodiscard]] std::string event_text() const override {
    return fmt::format("an overloaded line within {:g} h", scenario_.time.horizon_h);
  }

  [[nodiscard]] std::vector<std::string> remarks() const override {
    std::vector<std::string> found;
    if (scenario_.time.start_hour != 0) found.emplace_back("time.start_hour has no effect on a grid");
    const Injections& injections = scenario_.injections;
    if (injections.reversion_per_h.empty()) return found;  // the model will refuse it
    if (const auto warning = inflation_warning("injections.reversion_per_h",
                                               std::ranges::max(injections.reversion_per_h), scenario_.time))
      found.push_back(*warning);
    return found;
  }

  [[nodiscard]] Simulation simulate(const SimulateOptions& options) const override {
    const questions::Device device = questions::device_for_days(options, {});
    const std::shared_ptr<const GridModel> model = built();
    const estimate::Problem problem = grid_problem(model, device);
    questions::check_days(options, problem, most_moments(*model));
    SimulateOptions bounded = options;
    bounded.run.max_steps = most_steps(options.run, device.usual_steps(problem.step_cost));
    Simulation simulation = grid_days(scenario_, *model, problem, bounded);
    questions::complete_report(simulation.run, scenario_, device);
    return simulation;
  }

  [[nodiscard]] sheet::Story story() const override {
    const std::size_t buses = injection_buses(scenario_).size();
    double stored_wh = 0;
    for (std::size_t bus = 0; bus < buses && !scenario_.batteries.empty(); ++bus)
      stored_wh += scenario_.batteries[bus % scenario_.batteries.size()].capacity_wh;
    sheet::Story story{
        {fmt::format("The network has {} buses and {} lines.", scenario_.network.buses.size(),
                     scenario_.network.lines.size()),
         fmt::format("The power at {} of the buses moves at random around its mean, and the slack makes up "
                     "the difference.",
                     buses),
         stored_wh > 0 ? fmt::format("Batteries of {} in all even it out, each at its own bus.",
                                     sheet::amount_text(stored_wh, "Wh"))
                       : "There is no storage.",
         questions::horizon_text(scenario_.time)},
        {"Flows follow the DC approximation, which has no losses and no voltages.",
         "A line counts as overloaded the moment it reaches its limit, and no operator steps in.",
         "The powers have normal laws, but for their bounds. Real wind and demand have heavier tails."}};
    if (!scenario_.out_of_service.empty())
      story.assumptions.push_back("Out of service: " + sheet::and_list(scenario_.out_of_service) + ".");
    return story;
  }

  [[nodiscard]] sheet::Pictures risk_pictures(const RiskResult& result,
                                              const RunOptions& /*options*/) const override {
    return {risk_graph(scenario_, result.lines)};
  }

  [[nodiscard]] questions::Days days(const Simulation& result) const override {
    return listed_days(result.grid.value());
  }

 private:
  [[nodiscard]] std::shared_ptr<const GridModel> built() const {
    return std::make_shared<const GridModel>(with_fixed_limits(scenario_));
  }

  const GridScenario& scenario_;
};

}  // namespace
}  // namespace grid

template <>
std::unique_ptr<questions::Adapter> questions::adapt(const GridScenario& given) {
  return std::make_unique<grid::GridAdapter>(given);
}

template <>
void scenario::check_model(const GridScenario& given) {
  const grid::GridModel model(given);
  if (given.placement) grid::check(*given.placement);
}

}  // namespace windtail
