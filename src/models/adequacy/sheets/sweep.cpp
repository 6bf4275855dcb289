// The sheet of `sweep` on records.
#include "models/adequacy/keys.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "questions/sheets/designs.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace {

using adequacy_model::figure_cell;
using adequacy_model::figure_field;
using adequacy_model::FigureField;

/// People see the metric first, then the usual figures, and then the replay's.
Group design_row(const AdequacyPoint& point, Metric metric, bool has_backup) {
  const Adequacy& found = point.adequacy;
  Group row = Group{questions::set_figure(point.set)} + adequacy_model::plain_figures(found);
  const auto add = [&](const std::string& prefix, const Figures& figures, Metric each) {
    const FigureField& field = figure_field(each);
    if (const std::optional<Estimate>& figure = figures.*field.member)
      row.push_back(figure_cell(prefix + field.label, *figure));
  };
  add("", found.figures, metric);
  for (const Metric usual : {Metric::kStoreKwh, Metric::kShortfallTimeFraction, Metric::kUnservedKwh,
                             Metric::kSpilledKwh, Metric::kBackupKwh}) {
    if (usual != metric && (usual != Metric::kBackupKwh || has_backup)) add("", found.figures, usual);
  }
  if (found.replay)
    add("replay: ", *found.replay, metric == Metric::kStoreKwh ? Metric::kShortfallTimeFraction : metric);
  if (!found.agrees) row.push_back(line("", "disagrees"));
  return row;
}

}  // namespace

Sheet to_sheet(const AdequacySweep& result, const Scenario& scenario, const AdequacyOptions& options) {
  const Adequacy& first = result.points.at(0).adequacy;
  const std::string method(method_name(first.method));
  const FigureField& field = figure_field(result.metric);
  const Axis measure{term_of(field).axis(), std::string_view(field.key).ends_with("fraction")};
  const questions::Outcomes outcomes(result.points, scenario, [&](const AdequacyPoint& point) {
    return adequacy_model::pick(point.adequacy, result.metric);
  });
  List rows;
  for (const AdequacyPoint& point : result.points)
    rows.emplace_back(
        design_row(point, result.metric, std::get<RecordsScenario>(scenario).backup.has_value()));

  Group figures{paragraph(adequacy_model::coverage_text(first.coverage) + ", by " + method)};
  figures.push_back(std::move(table("points", std::move(rows)).csv()));
  figures += {{"metric", metric_name(result.metric)},
              {"notes", result.notes},
              paragraph(cost_text(result.run)),
              paragraph(result.notes)};
  return questions::job_sheet({.command = "sweep",
                               .question = questions::kSweepQuestion,
                               .answer = outcomes.range_text(term_of(field)),
                               .figures = std::move(figures),
                               .pictures = [=] { return outcomes.curves_and_maps("By " + method, measure); }},
                              result.run, options, scenario);
}

}  // namespace windtail
