// Only resampled figures have errors. The others are plain numbers in JSON and CSV.
#include "output/figures.hpp"

#include <fmt/format.h>

#include <cmath>

#include "windtail/output.hpp"

namespace windtail::output {
namespace {

bool has_errors(const Adequacy& result) { return result.method == AdequacyMethod::kResample; }

Json figures_json(const Figures& figures, bool errors) {
  Json json = Json::object({});
  for (const FigureField& field : kFigureFields) {
    if (const std::optional<Estimate>& figure = figures.*field.member)
      json.add({{field.key, errors ? Json(*figure) : Json(figure->value)}});
  }
  return json;
}

Json coverage_json(const Coverage& coverage) {
  return Json::object({{"hours", coverage.hours},
                       {"demand_kwh", coverage.demand_kwh},
                       {"wind_kwh", coverage.wind_kwh},
                       {"solar_kwh", coverage.solar_kwh},
                       {"base_kwh", coverage.base_kwh},
                       {"exported_kwh", coverage.exported_kwh}});
}

Json shedding_json(const Shedding& shedding) {
  std::vector<double> initial_kwh;
  while (initial_kwh.size() < shedding.probability.size())
    initial_kwh.push_back(static_cast<double>(initial_kwh.size()) * shedding.quantum_kwh);
  return Json::object({{"quantum_kwh", shedding.quantum_kwh},
                       {"classes", shedding.classes},
                       {"horizon_h", shedding.horizon_h},
                       {"initial_kwh", initial_kwh},
                       {"shedding_probability", shedding.probability}});
}

Json deviations_json(const Deviations& deviations) {
  return Json::object({{"period_h", deviations.period_h},
                       {"between_periods_std_kw", deviations.between_periods_std_kw},
                       {"within_period_std_kw", deviations.within_period_std_kw},
                       {"charge_std_kwh", Json::object({{"wind", deviations.wind_kwh},
                                                        {"solar", deviations.solar_kwh},
                                                        {"demand", deviations.demand_kwh},
                                                        {"daily_profile", deviations.daily_profile_kwh}})}});
}

}  // namespace

std::string figure_text(const Estimate& figure) {
  if (figure.std_error > 1e-9 * figure.value) return to_text(figure);
  if (figure.value >= 1000 && figure.value < 1e15)
    return count_text(static_cast<std::uint64_t>(std::llround(figure.value)));
  return fmt::format("{:.4g}", figure.value);
}

std::string adequacy_title(const Adequacy& result) {
  const Coverage& all = result.coverage;
  return fmt::format("{} h of records from {} to {}, in steps of {:g} min", figure_text({all.hours}),
                     all.first, all.last, 60 * all.step_h);
}

std::vector<Row> figure_rows(const Adequacy& result, const Scenario& scenario) {
  const auto& records = std::get<RecordsScenario>(scenario);
  std::vector<Row> rows{{"", std::string(method_name(result.method)), result.replay ? "replay" : ""}};
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& figure = result.figures.*field.member;
    const bool of_backup = field.member == &Figures::backup_kwh || field.member == &Figures::backup_hours;
    if (!figure || (of_backup && !records.backup) ||
        (field.member == &Figures::dumped_kwh && figure->value < 1e-6))
      continue;
    Row row{field.label, figure_text(*figure)};
    if (result.replay) row.push_back(figure_text((*result.replay.*field.member).value_or(*figure)));
    rows.insert(field.member == &Figures::store_kwh ? rows.begin() + 1 : rows.end(), row);
  }
  return rows;
}

std::string notes_text(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) text += note + "\n";
  return text;
}

Json adequacy_json(const Adequacy& result) {
  Json json = Json::object({{"method", std::string(method_name(result.method))}});
  json.merge(figures_json(result.figures, has_errors(result))).merge(coverage_json(result.coverage));
  if (has_errors(result)) json.add({{"paths", result.paths}});
  if (result.deviations) json.merge(deviations_json(*result.deviations));
  if (result.replay) json.add({{"replay", figures_json(*result.replay, false)}});
  if (result.replay && !has_errors(result)) json.add({{"agrees", result.agrees}});
  if (result.shedding) json.merge(shedding_json(*result.shedding));
  Json months = Json::list();
  for (const MonthFigures& month : result.months)
    months.push(Json::object({{"month", month.month}})
                    .merge(figures_json(month.figures, false))
                    .merge(coverage_json(month.coverage)));
  if (!result.months.empty()) json.add({{"final_charge_kwh", result.final_charge_kwh}, {"months", months}});
  return json;
}

Json request_json(const AdequacyOptions& options) {
  return Json::object(
      {{"request",
        Json::object(
            {{"method", std::string(method_name(options.method))},
             {"rel_error", options.rel_error},
             {"paths", options.paths},
             {"block_days", options.block_days},
             {"quantum_kwh", options.quantum_kwh},
             {"classes", options.classes},
             {"unmet", options.unmet ? Json(options.unmet == Unmet::kLost ? "lost" : "carried") : Json()},
             {"horizon_h", options.horizon_h},
             {"period_h", options.period_h}})}});
}

void figure_headings(Csv& csv, const Adequacy& result) {
  for (const FigureField& field : kFigureFields) {
    if (result.figures.*field.member)
      has_errors(result) ? csv.estimate_headings(field.key) : csv.text(field.key);
  }
  if (result.replay) csv.headings({"replay_shortfall_time_fraction", "replay_unserved_kwh"});
}

void figure_cells(Csv& csv, const Adequacy& result) {
  for (const FigureField& field : kFigureFields) {
    if (const std::optional<Estimate>& figure = result.figures.*field.member)
      has_errors(result) ? csv.estimate(*figure) : csv.number(figure->value);
  }
  if (result.replay)
    csv.number(result.replay->shortfall_time_fraction.value().value)
        .number(result.replay->unserved_kwh.value().value);
}

}  // namespace windtail::output
