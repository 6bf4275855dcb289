// The output of `sweep` on records.
#include <fmt/format.h>

#include "output/figures.hpp"
#include "output/settings.hpp"
#include "windtail/output.hpp"

namespace windtail {

std::string to_text(const AdequacySweep& result, const Scenario& scenario) {
  const Adequacy& first = result.points.front().adequacy;
  std::vector<const FigureField*> fields{&adequacy_model::figure_field(result.metric)};
  for (const Metric metric : {Metric::kStoreKwh, Metric::kShortfallTimeFraction, Metric::kUnservedKwh,
                              Metric::kSpilledKwh, Metric::kBackupKwh}) {
    const FigureField& field = adequacy_model::figure_field(metric);
    const bool matters = metric != Metric::kBackupKwh || std::get<RecordsScenario>(scenario).backup;
    if (metric != result.metric && first.figures.*field.member && matters) fields.push_back(&field);
  }
  const FigureField& replayed = result.metric == Metric::kStoreKwh
                                    ? adequacy_model::figure_field(Metric::kShortfallTimeFraction)
                                    : *fields.front();
  std::vector<output::Row> rows(1);
  for (const Setting& setting : result.points.front().set) rows[0].push_back(setting.key);
  for (const FigureField* field : fields) rows[0].emplace_back(field->label);
  if (first.replay) rows[0].push_back(std::string("replay: ") + replayed.label);
  for (const auto& [set, point] : result.points) {
    output::Row& row = rows.emplace_back();
    for (const Setting& setting : set) row.push_back(setting.value);
    for (const FigureField* field : fields)
      row.push_back(output::figure_text((point.figures.*field->member).value()));
    if (point.replay) row.push_back(output::figure_text((*point.replay.*replayed.member).value()));
    if (!point.agrees) row.emplace_back("disagrees");
  }
  return fmt::format("{}, by {}\n\n{}\n{}\n\n{}", output::adequacy_title(first), method_name(first.method),
                     output::aligned(rows, "r"), output::cost_text(result.run),
                     output::notes_text(result.notes));
}

std::string to_json(const AdequacySweep& result, const Scenario& scenario, const AdequacyOptions& options) {
  output::Json points = output::Json::list();
  for (const auto& [set, point] : result.points)
    points.push(output::set_json(set).merge(output::adequacy_json(point)));
  return output::envelope("sweep")
      .add({{"points", points}, {"metric", std::string(metric_name(result.metric))}, {"notes", result.notes}})
      .merge(output::run_json(result.run))
      .merge(output::request_json(options))
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const AdequacySweep& result) {
  output::Csv csv;
  for (const Setting& setting : result.points.front().set) csv.text(setting.key);
  output::figure_headings(csv, result.points.front().adequacy);
  csv.end_row();
  for (const auto& [set, point] : result.points) {
    output::set_cells(csv, set);
    output::figure_cells(csv, point);
    csv.end_row();
  }
  return csv.content();
}

}  // namespace windtail
