// The sheet of `sweep` on records.
#include "models/adequacy/keys.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/outages.hpp"
#include "models/adequacy/sheets/story.hpp"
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
      row.push_back(figure_cell(
          prefix + (field.is_per_year() || field.is_cost() ? term_of(field).axis() : field.label), *figure));
  };
  add("", found.figures, metric);
  for (const Metric usual : {Metric::kStoreKwh, Metric::kShortfallTimeFraction, Metric::kUnservedKwh,
                             Metric::kSpilledKwh, Metric::kBackupKwh, Metric::kCostPerYear}) {
    if (usual != metric && (usual != Metric::kBackupKwh || has_backup)) add("", found.figures, usual);
  }
  if (found.replay)
    add("replay: ", *found.replay, metric == Metric::kStoreKwh ? Metric::kShortfallTimeFraction : metric);
  if (found.outages) row.push_back(line("outages", std::string(method_name(found.outages->method))));
  if (!found.agrees) row.push_back(line("", "disagrees"));
  return row;
}

/// Two figures as mean powers, each beside the replay's. Only a sweep along one key has room for that.
Pictures flows_plot(const AdequacySweep& result, const Scenario& scenario, const std::string& title,
                    std::array<Metric, 2> metrics) {
  const Axis measure{"Mean power, kW"};
  Plot plot;
  for (const Metric metric : metrics) {
    const FigureField& field = figure_field(metric);
    const Colour colour = metric == metrics.front() ? Colour::kBlue : Colour::kVermilion;
    for (const bool of_replay : {false, true}) {
      const questions::Outcomes outcomes(result.points, scenario, [&](const AdequacyPoint& point) {
        const Figures& figures = of_replay ? point.adequacy.replay.value() : point.adequacy.figures;
        return adequacy_model::exact((figures.*field.member).value().value / point.adequacy.coverage.hours);
      });
      const Plot own = std::get<Plot>(outcomes.curves(title, measure).at(0));
      if (own.curves.size() > 1) return {};
      if (plot.curves.empty()) plot = {title, own.x, measure};
      const std::string label = field.label;
      plot.curves.push_back({label.substr(0, label.find(',')) + (of_replay ? ", replayed" : ""), colour,
                             of_replay ? Mark::kDashed : Mark::kLine, own.curves.front().points});
    }
  }
  return {plot};
}

/// The spectral paper's Figures 9 and 15.
Pictures with_flows(Pictures pictures, const AdequacySweep& result, const Scenario& scenario) {
  const AdequacyPoint& first = result.points.front();
  if (!first.adequacy.figures.served_kwh || first.set.empty()) return pictures;
  std::ranges::move(flows_plot(result, scenario, "To and from a store that is never full or empty",
                               {Metric::kSurplusKwh, Metric::kDeficitKwh}),
                    std::back_inserter(pictures));
  std::ranges::move(flows_plot(result, scenario, "The demand that is served, in all and from the store",
                               {Metric::kServedKwh, Metric::kFromStoreKwh}),
                    std::back_inserter(pictures));
  return pictures;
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

  Group figures{paragraph(adequacy_model::coverage_text(first.coverage) + ", by " + method +
                          (first.outages ? adequacy_model::left_out_text(first.outages->left_out) : ""))};
  figures.push_back(std::move(table("points", std::move(rows)).csv()));
  figures += {{"metric", metric_name(result.metric)},
              {"notes", result.notes},
              paragraph(cost_text(result.run)),
              paragraph(result.notes)};
  return questions::job_sheet(
      {.command = "sweep",
       .question = questions::sweep_question(term_of(field), result.points.front().set, scenario),
       .answer = outcomes.range_text(term_of(field)),
       .figures = std::move(figures),
       .pictures =
           [=, &result, &scenario] {
             return with_flows(outcomes.curves_and_maps("By " + method, measure), result, scenario);
           },
       .story = telling({{questions::kFirstDesignIsTold},
                         adequacy_model::caveats_of(first.method, std::get<RecordsScenario>(scenario))})},
      result.run, options, scenario);
}

}  // namespace windtail
