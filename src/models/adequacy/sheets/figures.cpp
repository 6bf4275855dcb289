// Only simulated figures have errors. The others are plain numbers in JSON and CSV.
#include "models/adequacy/sheets/figures.hpp"

#include <cmath>

#include "models/adequacy/keys.hpp"
#include "models/adequacy/sheets/costs.hpp"
#include "models/adequacy/sheets/outages.hpp"
#include "models/adequacy/sheets/story.hpp"
#include "models/adequacy/sheets/years.hpp"
#include "questions/sheets/job.hpp"

namespace windtail::adequacy_model {
namespace {

using namespace sheet;

/// Those of a year are a group of their own. With `as_columns`, each is a column of the CSV under its whole
/// key.
Group fields_of(const Figures& figures, bool with_errors, bool as_columns = false) {
  Group group;
  Group of_year;
  group.reserve(kFigureFields.size());
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& figure = figures.*field.member;
    if (!figure || field.is_cost()) continue;
    Figure& added = (field.is_per_year() ? of_year : group)
                        .emplace_back(Figure{field.key + (field.is_per_year() ? kPerYear.size() : 0),
                                             with_errors ? Value(*figure) : Value(figure->value)});
    if (as_columns) added.csv(field.key);
  }
  if (const double chance = figures.year_shortfall_probability.value_or(Estimate{}).value; chance > 0)
    of_year.push_back({"once_in_years", 1 / chance});
  if (!of_year.empty()) group.push_back({"per_year", std::move(of_year)});
  if (figures.cost_per_year) group.push_back(cost_figure(figures, as_columns));
  return group;
}

Group coverage_figures(const Coverage& coverage) {
  return {{"hours", coverage.hours},       {"demand_kwh", coverage.demand_kwh},
          {"wind_kwh", coverage.wind_kwh}, {"solar_kwh", coverage.solar_kwh},
          {"base_kwh", coverage.base_kwh}, {"exported_kwh", coverage.exported_kwh}};
}

Group shedding_figures(const Shedding& shedding) {
  std::vector<double> initial_kwh;
  while (initial_kwh.size() < shedding.probability.size())
    initial_kwh.push_back(shedding.initial_kwh(initial_kwh.size()));
  return {{"quantum_kwh", shedding.quantum_kwh},
          {"classes", shedding.classes},
          {"horizon_h", shedding.horizon_h},
          {"initial_kwh", initial_kwh},
          {"shedding_probability", shedding.probability}};
}

/// A cause of the charge's deviation.
struct Cause {
  const char* key;
  const char* label;
  double Deviations::*kwh;
};
constexpr std::array<Cause, 4> kCauses{
    {{"wind", "from the wind", &Deviations::wind_kwh},
     {"solar", "from the sun", &Deviations::solar_kwh},
     {"demand", "from the demand", &Deviations::demand_kwh},
     {"daily_profile", "from the daily profile", &Deviations::daily_profile_kwh}}};

Group deviation_figures(const Deviations& deviations) {
  Group causes;
  for (const Cause& cause : kCauses) causes.push_back({cause.key, deviations.*cause.kwh});
  return {{"period_h", deviations.period_h},
          {"between_periods_std_kw", deviations.between_periods_std_kw},
          {"within_period_std_kw", deviations.within_period_std_kw},
          {"charge_std_kwh", causes}};
}

/// The result's figures from top to bottom, and beside them the replay's.
Figure main_table(const Adequacy& result, const RecordsScenario& scenario) {
  List rows;
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& figure = result.figures.*field.member;
    const bool of_backup = field.member == &Figures::backup_kwh || field.member == &Figures::backup_hours;
    const bool of_store =
        field.member == &Figures::loss_kwh || (&field >= &figure_field(Metric::kFullTimeFraction) &&
                                               &field <= &figure_field(Metric::kEmptyingTimeFraction));
    if (!figure || field.is_per_year() || field.is_cost() || (of_backup && !scenario.backup) ||
        (of_store && result.outages && !scenario.battery) ||
        (field.member == &Figures::dumped_kwh && figure->value < 1e-6))
      continue;
    Group row{line("", label_of(field, result)), figure_cell(heading_of(result), *figure)};
    if (result.replay) row.push_back(figure_cell("replay", (*result.replay.*field.member).value_or(*figure)));
    rows.insert(field.member == &Figures::store_kwh ? rows.begin() : rows.end(), row);
  }
  return table("", rows);
}

Figure month_table(const std::vector<MonthFigures>& months, bool has_backup) {
  List rows;
  for (const auto& [month, coverage, figures] : months) {
    Group row{line("month", month), figure_cell("demand, kWh", {coverage.demand_kwh})};
    for (const Metric metric :
         {Metric::kShortfallHours, Metric::kUnservedKwh, Metric::kSpilledKwh, Metric::kBackupKwh}) {
      const FigureField& field = figure_field(metric);
      if (has_backup || metric != Metric::kBackupKwh)
        row.push_back(figure_cell(field.label, (figures.*field.member).value()));
    }
    rows.emplace_back(row);
  }
  return table("", rows);
}

std::string paths_text(const Adequacy& result) {
  const bool by_draws = result.outages && result.outages->method != OutageMethod::kCmc && result.paths > 1;
  return count_text(result.paths) + (by_draws ? " drawn deficits" : result.paths > 1 ? " paths" : " path");
}

/// About ten of the levels.
Group shedding_table(const Shedding& shedding) {
  List rows;
  const std::size_t levels = shedding.probability.size();
  for (std::size_t level = 0; level < levels; level += std::max<std::size_t>(levels / 10, 1)) {
    rows.emplace_back(Group{figure_cell("from, kWh", {shedding.initial_kwh(level)}),
                            line(fmt::format("sheds load within {:g} h", shedding.horizon_h),
                                 fmt::format("{:.3g}", shedding.probability[level]))});
  }
  return {table("", rows), paragraph(fmt::format("Levels are {:.4g} kWh apart. Classes of net power: {}.",
                                                 shedding.quantum_kwh, shedding.classes))};
}

Figure deviation_table(const Deviations& deviations) {
  List rows;
  const std::string heading = fmt::format("deviation of the charge within {:g} h", deviations.period_h);
  for (const Cause& cause : kCauses)
    rows.emplace_back(Group{line(heading, cause.label), figure_cell("kWh", {deviations.*cause.kwh})});
  return table("", rows);
}

}  // namespace

std::string figure_text(const Estimate& figure) {
  if (figure.std_error > 1e-9 * figure.value) return to_text(figure);
  if (figure.value >= 1000 && figure.value < 1e15)
    return count_text(static_cast<std::uint64_t>(std::llround(figure.value)));
  return fmt::format("{:.4g}", figure.value);
}

std::string heading_of(const Adequacy& result) {
  return std::string(result.outages && !result.synthetic ? method_name(result.outages->method)
                                                         : method_name(result.method));
}

std::string label_of(const FigureField& field, const Adequacy& result) {
  const std::string_view key = field.key;
  const char* usual_name = key.ends_with("shortfall_hours")    ? " (LOLH)"
                           : key.ends_with("shortfall_days")   ? " (LOLE)"
                           : key.ends_with("shortfall_events") ? " (LOLF)"
                           : key.ends_with("unserved_kwh")     ? " (EUE)"
                                                               : "";
  return std::string(field.label) + (result.outages ? usual_name : "");
}

Figure figure_cell(const std::string& heading, const Estimate& figure) {
  return {"", figure.value, heading, figure_text(figure)};
}

std::string coverage_text(const Coverage& coverage) {
  if (coverage.first.empty())
    return fmt::format("A year of {} h from a stored fit", figure_text({coverage.hours}));
  return fmt::format("{} h of records from {} to {}, in steps of {:g} min", figure_text({coverage.hours}),
                     coverage.first, coverage.last, 60 * coverage.step_h);
}

sheet::Term term_of(const FigureField& field) {
  return {field.noun != nullptr ? field.noun : field.label, field.unit};
}

Group plain_figures(const Adequacy& result) {
  const bool simulated = has_errors(result);
  Group own = fields_of(result.figures, simulated, true);
  Group figures =
      Group{{"method", method_name(result.method)}} + std::move(own) + coverage_figures(result.coverage);
  if (simulated) figures.push_back({"paths", result.paths});
  if (result.outages) figures += outage_figures(*result.outages);
  if (result.deviations) figures += deviation_figures(*result.deviations);
  if (result.replay) {
    Group replay = fields_of(*result.replay, false);
    for (const std::string key : {"shortfall_time_fraction", "unserved_kwh"})
      at(replay, key).csv("replay_" + key);
    figures += {{"replay", std::move(replay)},
                {"agrees", result.method == AdequacyMethod::kResample ? Value() : Value(result.agrees)}};
  }
  if (const std::optional<SyntheticDetails>& details = result.synthetic) {
    figures += {{"record_years", details->record_years},
                {"run_in_h", details->run_in_h},
                {"refits", details->refits},
                {"of_records", details->of_records ? Value(fields_of(*details->of_records, true)) : Value()}};
  }
  if (result.causes) figures.push_back(causes_figure(*result.causes));
  if (result.shedding) figures += shedding_figures(*result.shedding);
  List months;
  for (const MonthFigures& month : result.months)
    months.emplace_back(Group{{"month", month.month}} + fields_of(month.figures, false) +
                        coverage_figures(month.coverage));
  if (!months.empty()) figures += {{"final_charge_kwh", result.final_charge_kwh}, {"months", months}};
  return figures;
}

Group worded_figures(const Adequacy& result, const RecordsScenario& scenario) {
  const Coverage& all = result.coverage;
  constexpr std::size_t kMostMonthsShown = 60;  // the JSON has all
  const auto also = [](const char* name, double kwh) {
    return kwh > 0 ? fmt::format(", {} {} kWh", name, figure_text({kwh})) : "";
  };
  Group figures{paragraph(fmt::format("{}\nDemand {} kWh, wind {} kWh, sun {} kWh{}{}{}", coverage_text(all),
                                      figure_text({all.demand_kwh}), figure_text({all.wind_kwh}),
                                      figure_text({all.solar_kwh}), also("base", all.base_kwh),
                                      also("exported by the meter", all.exported_kwh),
                                      result.outages ? "\n" + fleet_text(*result.outages) : "")),
                cost_table(result.figures), main_table(result, scenario)};
  figures += years_in_words(result, scenario.battery.has_value());
  if (result.outages) figures += units_in_words(*result.outages);
  if (!result.agrees)
    figures.push_back(
        paragraph("THE TWO DISAGREE. The replay is what this system would have done on these records."));
  if (result.months.size() > 1 && result.months.size() <= kMostMonthsShown)
    figures.push_back(month_table(result.months, scenario.backup.has_value()));
  if (result.shedding) figures += shedding_table(*result.shedding);
  if (result.deviations) figures.push_back(deviation_table(*result.deviations));
  if (result.paths > 0) figures.push_back(paragraph(paths_text(result) + ", " + cost_text(result.run)));
  figures.push_back(paragraph(result.notes));
  return figures + plain_figures(result);
}

questions::SizeTerms size_terms(const RecordsScenario& scenario, const Sizing& result,
                                const SizeOptions& options) {
  const FigureField& field = figure_field(options.metric);
  return {.metric_key = field.key,
          .metric = term_of(field),
          .has_event = false,
          .exact = !is_simulated(options.adequacy.method) && result.metric.low == result.metric.high,
          .details = {{"adequacy", result.adequacy ? worded_figures(*result.adequacy, scenario) : Value()}},
          .request = questions::request_of(options.adequacy),
          .run = options.adequacy.run,
          .story = [&] { return result.adequacy ? story_of(*result.adequacy, scenario) : Story{}; }};
}

}  // namespace windtail::adequacy_model
