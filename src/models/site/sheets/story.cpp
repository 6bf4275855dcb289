// Each sentence says one thing that a client might ask about.
#include "models/site/sheets/story.hpp"

#include <algorithm>

#include "core/overloaded.hpp"
#include "plant/parts.hpp"
#include "questions/sheets/plant_words.hpp"

namespace windtail::site {
namespace {

using sheet::amount_text;

std::string demand_text(const Demand& demand) {
  const auto constant = [](const ConstantDemand& own) {
    return "is always " + amount_text(own.constant_w, "W");
  };
  const auto potential = [](const PotentialDemand& own) {
    return "moves at random around " + amount_text(own.center_w, "W") + ", at any time of day";
  };
  const auto profile = [](const ProfileDemand& own) {
    const auto [least_w, most_w] = std::ranges::minmax(own.profile_w);
    return fmt::format("moves at random around a daily profile, of {} to {}", amount_text(least_w, "W"),
                       amount_text(most_w, "W"));
  };
  return "The demand " + std::visit(Overloaded{constant, potential, profile}, demand) + ".";
}

}  // namespace

sheet::Story story_of(const SiteScenario& site) {
  const double turbines = site.wind && site.turbine ? site.turbine->count : 0;
  const std::string plant =
      questions::parts_text({.panels_w = site.solar && site.panels ? site.panels->peak_w : 0,
                             .turbines = turbines,
                             .turbines_w = turbines > 0 ? turbines * plant::rated_w(*site.turbine) : 0,
                             .base_w = site.base.value_or(Base{}).power_w,
                             .battery = site.battery});
  sheet::Story story{{"The site has " + plant + ".", demand_text(site.demand)}};
  if (site.wind && site.wind->reversion_per_h > 0)
    story.assumptions.push_back(fmt::format("The wind is random, and forgets its past over about {} h.",
                                            sheet::brief(1 / site.wind->reversion_per_h)));
  if (site.solar) story.assumptions.emplace_back("The sun follows the clearest day, dimmed by random cloud.");
  if (site.battery)
    story.assumptions.push_back(questions::battery_text(*site.battery) +
                                fmt::format(" It starts {:g}% full.", 100 * site.battery->initial_fraction));
  story.assumptions.push_back(questions::horizon_text(site.time));
  story.trust = {
      "The model has no seasons, and takes wind, sun and demand as independent. Where calm, dull and busy "
      "days come "
      "together, the real risk is higher.",
      "A rare event lies in the tail of the model, which records test the least. A backtest "
      "compares the "
      "model with yours."};
  return story;
}

}  // namespace windtail::site
