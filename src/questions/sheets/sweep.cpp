// The sheet of `sweep`.
#include <algorithm>

#include "questions/adapter.hpp"
#include "questions/metrics.hpp"
#include "questions/sheets/designs.hpp"
#include "questions/sheets/risk.hpp"

namespace windtail {

using namespace sheet;

namespace {

Estimate mean_at(const SweepPoint& point, const questions::MeanField& field) {
  return point.means.value_or(MeanPowers{}).*field.member;
}

/// People see the spill, the unserved and the dumped power, each only if some design has any.
void add_means(std::vector<Group>& rows, const std::vector<SweepPoint>& points) {
  if (std::ranges::none_of(points, [](const SweepPoint& point) { return point.means.has_value(); })) return;
  for (const questions::MeanField& field : questions::kMeanFields) {
    const bool shown =
        field.member != &MeanPowers::mean_loss_w &&
        std::ranges::any_of(points, [&](const SweepPoint& point) { return mean_at(point, field).value > 0; });
    for (std::size_t i = 0; i < points.size(); ++i) {
      Figure& mean = rows[i]
                         .emplace_back(Figure{points[i].means ? field.key : "", mean_at(points[i], field)})
                         .csv(field.key);
      if (shown) mean.show(field.label).in("W");
    }
  }
}

List point_rows(const std::vector<SweepPoint>& points) {
  std::vector<Group> rows;
  for (const SweepPoint& point : points)
    rows.push_back(Group{questions::set_figure(point.set)} + questions::risk_figures(point.risk));
  add_means(rows, points);
  const bool has_lines =
      std::ranges::any_of(points, [](const SweepPoint& point) { return !point.risk.lines.empty(); });
  for (std::size_t i = 0; i < points.size(); ++i) {
    const RiskResult& risk = points[i].risk;
    if (has_lines)
      rows[i].push_back(line("mostly on line", risk.lines.empty() ? "" : risk.lines.front().line));
    rows[i].push_back(line(
        "method", std::string(method_name(risk.method)) +
                      (risk.run.status == Status::kConverged ? "" : ", " + status_name(risk.run.status))));
  }
  return {std::make_move_iterator(rows.begin()), std::make_move_iterator(rows.end())};
}

}  // namespace

Sheet to_sheet(const Sweep& result, const Scenario& scenario, const RiskOptions& options) {
  const questions::Outcomes risks(result.points, scenario,
                                  [](const SweepPoint& point) { return point.risk.probability; });
  const auto pictures = [&result, &scenario, risks] {
    Pictures all = risks.curves_and_maps("The chance of the event", {"Probability", true});
    if (const std::optional<Metric> metric = questions::adapter_of(scenario)->mean_of_event()) {
      const questions::MeanField& field = questions::mean_field(*metric);
      const questions::Outcomes means(result.points, scenario,
                                      [&](const SweepPoint& point) { return mean_at(point, field); });
      std::ranges::move(means.curves("The average day", {Term{field.label, "W"}.axis()}),
                        std::back_inserter(all));
    }
    return all;
  };
  const std::vector<Setting> first =
      result.points.empty() ? std::vector<Setting>{} : result.points.front().set;
  const std::string event = questions::swept_event_text(first, scenario);
  Group figures{paragraph("The chance of " + event)};
  figures.push_back(std::move(table("points", point_rows(result.points)).csv()));
  List skipped;
  for (const SkippedDesign& design : result.skipped)
    skipped.emplace_back(Group{questions::set_figure(design.set), {"reason", design.reason, "left out, as"}});
  if (!skipped.empty()) figures.push_back(table("skipped", skipped));
  figures.push_back(paragraph(cost_text(result.run)));
  return questions::job_sheet({.command = "sweep",
                               .question = questions::sweep_question({"chance of " + event}, first, scenario),
                               .answer = risks.range_text({"chance of the event"}),
                               .figures = std::move(figures),
                               .pictures = pictures,
                               .story = telling({{questions::kFirstDesignIsTold}})},
                              result.run, options, scenario);
}

}  // namespace windtail
