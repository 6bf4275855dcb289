// Each sentence says one thing that a client might ask about.
#include "models/adequacy/sheets/story.hpp"

#include "models/adequacy/outages/units.hpp"
#include "models/adequacy/parts.hpp"
#include "models/adequacy/sheets/costs.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "questions/sheets/plant_words.hpp"

namespace windtail::adequacy_model {
namespace {

using sheet::amount_text;

std::string generators_text(const Generators& generators) {
  const auto [count, power_w] = size_of(generators);
  if (count == 0) return "";
  return fmt::format("{:g} generator{} {}", count, count == 1 ? " of" : "s that total",
                     amount_text(power_w, "W"));
}

std::string backup_text(const Backup& backup) {
  std::vector<std::string> faults;
  if (backup.start_failure_probability > 0)
    faults.push_back(fmt::format("fails at {:g}% of its starts", 100 * *backup.start_failure_probability));
  if (backup.mttf_h)
    faults.push_back(fmt::format("breaks after {:g} h of running on average", *backup.mttf_h));
  if (can_fail(backup))
    faults.push_back(fmt::format("takes {:g} h to repair on average", backup.mttr_h.value()));
  if (backup.tank_l)
    faults.push_back(fmt::format("has a tank of {:g} l that is filled every {:g} days", *backup.tank_l,
                                 backup.delivery_days.value()));
  return "The backup gives only what the battery cannot, and never charges it. It " +
         (faults.empty() ? "never fails, and never lacks fuel" : sheet::and_list(faults)) + ".";
}

std::string price_text(const char* part, const Price& price) {
  std::vector<std::string> prices;
  const auto add = [&](std::optional<double> amount, const char* each) {
    if (amount) prices.push_back(money_text(*amount) + each);
  };
  add(price.each, " each");
  add(price.per_kwh, " for a kWh");
  add(price.per_kw, " for a kW");
  add(price.per_l, " for a litre of tank");
  std::string text = sheet::and_list(prices);
  if (!text.empty())
    text += fmt::format(", again every {:g} years{}, and {:g}% of that each year for upkeep",
                        price.life_years.value(),
                        price.life_cycles ? fmt::format(" or {:g} cycles", *price.life_cycles) : "",
                        100 * price.upkeep_fraction);
  if (price.fuel_per_kwh || price.fuel_per_l)
    text += fmt::format("{}fuel at {} for a {}", text.empty() ? "" : "; ",
                        money_text(price.fuel_per_l.value_or(price.fuel_per_kwh.value_or(0))),
                        price.fuel_per_l ? "litre" : "kWh");
  return fmt::format("{}: {}.", part, text.empty() ? "no cost" : text);
}

void add_prices(std::vector<std::string>& lines, const Costs& costs) {
  lines.push_back(fmt::format(
      "Each purchase is spread over its life at a discount rate of {:g}% a year. Prices do not change.",
      100 * costs.discount_rate));
  for (const auto& [part, price] : {std::pair{"Panels", &costs.panels},
                                    {"Turbines", &costs.turbine},
                                    {"Battery", &costs.battery},
                                    {"Backup", &costs.backup},
                                    {"Generators", &costs.generators}}) {
    if (*price) lines.push_back(price_text(part, **price));
  }
  if (costs.unserved_per_kwh)
    lines.push_back("Each kWh that goes unserved costs " + money_text(*costs.unserved_per_kwh) + ".");
}

std::string years_text(double years) {
  return years < 0.95 ? fmt::format("{:.0f} days", 365 * years)
                      : fmt::format("{:.3g} year{}", years, years < 1.005 ? "" : "s");
}

}  // namespace

std::string plant_text(const RecordsScenario& scenario) {
  return questions::parts_text({.panels_w = panels_rating_w(scenario),
                                .turbines = turbine_count(scenario),
                                .turbines_w = turbines_rating_w(scenario),
                                .base_w = scenario.base.value_or(Base{}).power_w,
                                .battery = scenario.battery,
                                .others = {scenario.generators ? generators_text(*scenario.generators) : "",
                                           scenario.backup.value_or(Backup{}).power_w > 0
                                               ? "a backup of " + amount_text(scenario.backup->power_w, "W")
                                               : ""}});
}

std::vector<std::string> assumptions_of(const RecordsScenario& scenario) {
  std::vector<std::string> lines{"The plant has " + plant_text(scenario) + "."};
  if (scenario.battery && scenario.battery->capacity_wh > 0)
    lines.push_back(questions::battery_text(*scenario.battery));
  if (scenario.generators)
    lines.push_back(
        fmt::format("Generators fail and are repaired at random, each by itself{}. What they have to spare "
                    "charges the battery.",
                    scenario.generators->maintenance.empty() ? "" : ", and are maintained on set dates"));
  if (scenario.backup && scenario.backup->power_w > 0) lines.push_back(backup_text(*scenario.backup));
  if (scenario.costs) add_prices(lines, *scenario.costs);
  return lines;
}

std::vector<std::string> caveats_of(AdequacyMethod method, const RecordsScenario& scenario) {
  constexpr std::array kOfMethod{
      "It holds for the weather and the demand that were recorded. Other years will differ, and a few years "
      "rarely "
      "include the worst.",
      "Its years are pieced together from weeks of the records. That cuts long calms short, so it is too "
      "hopeful about "
      "rare shortfalls.",
      "It rests on a Markov chain without seasons, which is only an approximation of the records.",
      "It rests on the spectra of the records and on normal laws, which are only an approximation of them.",
      "Its years come from a seasonal model of the records."};
  std::vector<std::string> lines{kOfMethod.at(static_cast<std::size_t>(method))};
  if (method == AdequacyMethod::kSynthetic) lines.emplace_back(kMissOfSyntheticYears);
  lines.emplace_back(
      scenario.generators
          ? "Faults that strike several generators at once, lines, and the ageing of any part are left out."
          : "Panels, turbines and battery never fail here, and do not lose output with age.");
  return lines;
}

sheet::Story story_of(const Adequacy& result, const RecordsScenario& scenario) {
  sheet::Story story{{}, caveats_of(result.method, scenario)};
  const Coverage& all = result.coverage;
  const std::string demand =
      fmt::format("The demand is {} on average", amount_text(1000 * all.demand_kwh / all.hours, "W"));
  story.assumptions.push_back(
      result.synthetic
          ? fmt::format("{}. It and the weather are simulated for {} years, by a model that was fitted to {} "
                        "of records.",
                        demand, sheet::count_text(result.paths), years_text(result.synthetic->record_years))
          : fmt::format("{}. It and the weather are those of {} of records, from {} to {}.", demand,
                        years_text(all.hours / 8760), all.first.substr(0, 10), all.last.substr(0, 10)));
  if (const Estimate hours = result.figures.shortfall_hours.value(); hours.low < hours.high)
    story.trust.insert(
        story.trust.begin(),
        fmt::format("By the chance of the simulation alone, the time short lies within {} h (95%).",
                    sheet::interval_text(hours)));
  if (result.replay)
    story.trust.push_back(
        fmt::format("On the records themselves this plant is short for {} h, where the method gives {} h.",
                    sheet::brief(result.replay->shortfall_hours.value().value),
                    sheet::brief(result.figures.shortfall_hours.value().value)));
  if (result.synthetic && result.synthetic->of_records) {
    const Estimate& hours = result.synthetic->of_records->year_shortfall_hours.value();
    story.trust.push_back(fmt::format(
        "Had other years been recorded, the hours short in a year could be anywhere from {} to {}.",
        sheet::brief(hours.low), sheet::brief(hours.high)));
  }
  return story;
}

}  // namespace windtail::adequacy_model
