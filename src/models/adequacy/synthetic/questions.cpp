// The state has seven axes, which are too many for a table, so `guided` splits by the year's own score.
#include "models/adequacy/synthetic/questions.hpp"

#include "core/require.hpp"
#include "models/adequacy/synthetic/source.hpp"
#include "models/adequacy/synthetic/years.hpp"
#include "models/adequacy/system.hpp"
#include "questions/problem.hpp"
#include "questions/simulate.hpp"

namespace windtail::synthetic {
namespace {

struct Prepared {
  std::shared_ptr<const YearModel> model;
  estimate::Problem problem;
};

Prepared prepare(const RecordsScenario& scenario, const questions::Device& device) {
  adequacy_model::check(scenario);
  if (has_outages(scenario))
    refuse(
        scenario.generators ? "generators" : "backup",
        "risk, compare and simulate know nothing of outages; `adequacy --method synthetic` gives the chance "
        "of a shortfall in a year with them");
  ClimateSource source;
  const auto model = std::make_shared<const YearModel>(source.model_of(scenario).scored());
  Prepared prepared{model, questions::problem_of(model, device)};
  source.warn(prepared.problem.of_input);
  if (const std::optional<std::string> warning = model->start_warning())
    prepared.problem.of_input.warnings.push_back(*warning);
  return prepared;
}

}  // namespace

estimate::Problem problem_of(const RecordsScenario& scenario, const questions::Device& device) {
  return prepare(scenario, device).problem;
}

Simulation simulate(const RecordsScenario& scenario, const SimulateOptions& options) {
  constexpr double kMostSteps = 5e6;
  constexpr int kFirstYear = 2001;
  const questions::Device device = questions::device_for_days(options, {});
  const Prepared prepared = prepare(scenario, device);
  questions::check_days(options, prepared.problem, kMostSteps);
  const Climate& climate = prepared.model->climate();
  SyntheticYears years{climate.wind && climate.wind->is_power, climate.solar && climate.solar->is_power};
  RunReport run = prepared.problem.of_input;
  absorb(run, questions::draw_paths(prepared.problem, options, [&](const questions::NoiseAt& noise_at) {
           years.paths.push_back(
               run_year(*prepared.model, noise_at, kFirstYear + static_cast<int>(years.paths.size())));
         }));
  device.sign(run);
  return {.run = run, .years = std::move(years)};
}

questions::Days listed_years(const SyntheticYears& years) {
  using sheet::Listing;
  Listing listing{
      .columns = {{"time", 0, Listing::Kind::kTime}}, .parts = years.paths.size(), .key = "paths"};
  for (const char* name : {years.wind_is_power ? "recorded_wind_w" : "wind_m_s",
                           years.sun_is_power ? "recorded_solar_w" : "irradiance_w_m2", "demand_w",
                           "turbine_w", "panels_w", "charge_wh", "spill_w", "backup_w", "shortfall_w"})
    listing.columns.push_back({name, 6});
  listing.columns.push_back({"event", 0, Listing::Kind::kFlag});
  listing.part = [&years](std::size_t index) {
    const auto cell = [&year = years.paths[index]](std::size_t row, std::size_t column) {
      const auto& [powers, wind, sun] = year[row];
      return std::array{static_cast<double>(powers.time_s),
                        wind,
                        sun,
                        powers.demand_w,
                        powers.wind_w,
                        powers.solar_w,
                        powers.charge_wh,
                        powers.spill_w,
                        powers.backup_w,
                        powers.shortfall_w,
                        powers.shortfall_w > 0 ? 1.0 : 0.0}
          .at(column);
    };
    return Listing::Part{years.paths[index].size(), cell};
  };
  const auto pictures = [&years] {
    constexpr std::size_t kMostDrawn = 3;
    sheet::Pictures plots;
    for (std::size_t index = 0; index < std::min(years.paths.size(), kMostDrawn); ++index) {
      const std::vector<YearMoment>& year = years.paths[index];
      sheet::Plot plot{
          fmt::format("The battery in year {}", index + 1),
          sheet::dates(static_cast<double>(year.front().powers.time_s),
                       static_cast<double>(year.back().powers.time_s)),
          {"Charge, kWh"},
          {{"", sheet::Colour::kBlue}, {"shortfall", sheet::Colour::kVermilion, sheet::Mark::kDots}},
          250};
      for (const YearMoment& now : year) {
        plot.curves[0].add(static_cast<double>(now.powers.time_s), now.powers.charge_wh / 1000);
        if (now.powers.shortfall_w > 0) plot.curves[1].points.push_back(plot.curves[0].points.back());
      }
      plots.emplace_back(std::move(plot));
    }
    return plots;
  };
  return {listing, pictures, "years"};
}

}  // namespace windtail::synthetic
