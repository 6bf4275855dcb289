// The output of `adequacy`.
#include <fmt/format.h>

#include "core/calendar.hpp"
#include "output/figures.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::figure_text;
using output::Row;

std::string months_text(const Adequacy& result, bool backup) {
  std::vector<Row> rows{
      {"month", "demand, kWh", "hours short", "unserved, kWh", "spilled, kWh", backup ? "backup, kWh" : ""}};
  for (const auto& [month, coverage, figures] : result.months)
    rows.push_back({month, figure_text({coverage.demand_kwh}), figure_text(figures.shortfall_hours.value()),
                    figure_text(figures.unserved_kwh.value()), figure_text(figures.spilled_kwh.value()),
                    backup ? figure_text(figures.backup_kwh.value()) : ""});
  return output::aligned(rows, "lr");
}

std::string shedding_text(const Shedding& shedding) {
  std::vector<Row> rows{{"from, kWh", fmt::format("sheds load within {:g} h", shedding.horizon_h)}};
  for (std::size_t level = 0; level < shedding.probability.size();
       level += std::max<std::size_t>(shedding.probability.size() / 10, 1))
    rows.push_back({figure_text({static_cast<double>(level) * shedding.quantum_kwh}),
                    fmt::format("{:.3g}", shedding.probability[level])});
  return output::aligned(rows, "rl") + fmt::format("Levels are {:.4g} kWh apart. Classes of net power: {}.\n",
                                                   shedding.quantum_kwh, shedding.classes);
}

std::string deviations_text(const Deviations& deviations) {
  return output::aligned({{fmt::format("deviation of the charge within {:g} h", deviations.period_h), "kWh"},
                          {"from the wind", figure_text({deviations.wind_kwh})},
                          {"from the sun", figure_text({deviations.solar_kwh})},
                          {"from the demand", figure_text({deviations.demand_kwh})},
                          {"from the daily profile", figure_text({deviations.daily_profile_kwh})}},
                         "lr");
}

}  // namespace

std::string to_text(const Adequacy& result, const Scenario& scenario) {
  const Coverage& all = result.coverage;
  const auto also = [](const char* name, double kwh) {
    return kwh > 0 ? fmt::format(", {} {} kWh", name, figure_text({kwh})) : "";
  };
  std::string text =
      fmt::format("{}\nDemand {} kWh, wind {} kWh, sun {} kWh{}\n\n{}", output::adequacy_title(result),
                  figure_text({all.demand_kwh}), figure_text({all.wind_kwh}), figure_text({all.solar_kwh}),
                  also("base", all.base_kwh) + also("exported by the meter", all.exported_kwh),
                  output::aligned(output::figure_rows(result, scenario), "lr"));
  if (!result.agrees)
    text += "\nTHE TWO DISAGREE. The replay is what this system would have done on these records.\n";
  if (result.months.size() > 1)
    text += "\n" + months_text(result, std::get<RecordsScenario>(scenario).backup.has_value());
  if (result.shedding) text += "\n" + shedding_text(*result.shedding);
  if (result.deviations) text += "\n" + deviations_text(*result.deviations);
  if (result.paths > 0)
    text += fmt::format("\n{} paths, {}\n", output::count_text(result.paths), output::cost_text(result.run));
  return text + "\n" + output::notes_text(result.notes);
}

std::string to_json(const Adequacy& result, const Scenario& scenario, const AdequacyOptions& options) {
  const Coverage& all = result.coverage;
  return output::envelope("adequacy")
      .merge(output::adequacy_json(result))
      .add({{"first", all.first}, {"last", all.last}, {"step_h", all.step_h}, {"notes", result.notes}})
      .merge(output::run_json(result.run))
      .merge(output::request_json(options))
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Adequacy& result) {
  output::Csv csv;
  if (!result.trace.empty() && result.method == AdequacyMethod::kReplay) {
    csv.headings({"time", "demand_w", "wind_w", "solar_w", "charge_wh", "spill_w", "backup_w", "shortfall_w"})
        .end_row();
    for (const RecordedMoment& now : result.trace) {
      csv.text(time_text(now.time_s));
      for (const double value :
           {now.demand_w, now.wind_w, now.solar_w, now.charge_wh, now.spill_w, now.backup_w, now.shortfall_w})
        csv.number(value, 12);
      csv.end_row();
    }
  } else if (result.shedding) {
    csv.headings({"initial_kwh", "shedding_probability"}).end_row();
    for (double level = 0; const double chance : result.shedding->probability)
      csv.number(level++ * result.shedding->quantum_kwh, 12).number(chance).end_row();
  } else {
    output::figure_headings(csv, result);
    output::figure_cells(csv.end_row(), result);
    csv.end_row();
  }
  return csv.content();
}

}  // namespace windtail
