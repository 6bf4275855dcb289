// How the questions that suit any model reach a fluid store.
#include "questions/adapter.hpp"
#include "core/require.hpp"
#include "models/farm/sheets/days.hpp"
#include "models/fluid/store.hpp"
#include "scenario/model.hpp"

namespace windtail {

namespace fluid {
namespace {

class FluidAdapter final : public questions::Adapter {
 public:
  explicit FluidAdapter(const FluidScenario& scenario) : scenario_(scenario) {}

  [[nodiscard]] estimate::Problem problem(const questions::Device& /*device*/) const override {
    refuse("model", "this command is for a site or a grid; a fluid store has `passage`");
  }

  [[nodiscard]] Simulation simulate(const SimulateOptions& options) const override {
    return farm_days(scenario_, options);
  }

  [[nodiscard]] sheet::Story story() const override {
    const auto* supply = std::get_if<FarmSupply>(&scenario_.source);
    sheet::Story story{
        {supply != nullptr ? "The farm's output jumps between a few levels, by a Markov model that was "
                             "fitted to its records."
                           : fmt::format("The net power jumps between {} states, at the given rates.",
                                         std::get<Chain>(scenario_.source).net_w.size())},
        {"A Markov model forgets quickly and has no seasons. One that was fitted to a farm can be several "
         "times too "
         "hopeful about long calms."}};
    if (supply != nullptr && supply->demand_w)
      story.assumptions.push_back("The demand is always " + sheet::amount_text(*supply->demand_w, "W") + ".");
    if (scenario_.battery)
      story.assumptions.push_back("The store holds " +
                                  sheet::amount_text(scenario_.battery->capacity_wh, "Wh") + ".");
    return story;
  }

  [[nodiscard]] questions::Days days(const Simulation& result) const override {
    return farm::listed_days(result.farm.value());
  }

 private:
  const FluidScenario& scenario_;
};

}  // namespace
}  // namespace fluid

template <>
std::unique_ptr<questions::Adapter> questions::adapt(const FluidScenario& given) {
  return std::make_unique<fluid::FluidAdapter>(given);
}

template <>
void scenario::check_model(const FluidScenario& given) {
  fluid::check(given);
}

}  // namespace windtail
