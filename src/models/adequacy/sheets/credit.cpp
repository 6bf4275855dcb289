// The sheet of `credit`. One design has its figures at the top, and several are a table of points.
#include "models/adequacy/keys.hpp"
#include "models/adequacy/parts.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/story.hpp"
#include "questions/sheets/designs.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace {

using adequacy_model::figure_text;

Group credit_figures(const CreditPoint& point, const Term& metric) {
  const auto shown = [](const char* key, const Estimate& value, const std::string& label) {
    return Figure{key, value, label, figure_text(value)}.csv();
  };
  Group figures{shown("credit_kw", point.credit_kw, "credit").in("kW")};
  // Every row of a CSV has the same columns, so a part with a rating of 0 has a share of 0.
  const Estimate share = point.credit_fraction.value_or(Estimate{});
  if (point.rating_kw)
    figures += {Figure{"rating_kw", *point.rating_kw, "rating", figure_text({*point.rating_kw}), "kW"}.csv(),
                Figure{"credit_fraction", share, "of its rating",
                       figure_text(adequacy_model::scaled(share, 100)), "%"}
                    .csv()};
  return figures +
         Group{shown("without_part", point.without_part, metric.noun + " without it").in(metric.unit),
               shown("with_part", point.with_part, "with it").in(metric.unit),
               {"outages", point.outages ? Value(method_name(*point.outages)) : Value()},
               {"paths", point.paths}};
}

std::string subject_of(Part part) {
  return std::array{"the battery", "the panels", "the turbines"}.at(static_cast<std::size_t>(part));
}

std::string credit_text(const CreditPoint& point, Part part, const Term& metric) {
  const Estimate& credit = point.credit_kw;
  return fmt::format("With {}, the system can carry {} kW more load{} for the same {}{}.", subject_of(part),
                     brief(credit.value),
                     credit.std_error > 0
                         ? fmt::format(" (95% interval {} to {})", brief(credit.low), brief(credit.high))
                         : "",
                     metric.noun,
                     point.credit_fraction
                         ? fmt::format(", which is {:.3g}% of the rating", 100 * point.credit_fraction->value)
                         : "");
}

Plot rating_plot(const CreditPoint& point, Part part) {
  Plot plot{"The credit of " + subject_of(part),
            categories("", point.rating_kw ? std::vector<std::string>{"credit", "rating"}
                                           : std::vector<std::string>{"credit"}),
            {"Power, kW"},
            {},
            250};
  Curve& bars = plot.curve("", Colour::kBlue, Mark::kBars);
  bars.add(0, point.credit_kw);
  if (point.rating_kw) bars.add(1, *point.rating_kw);
  return plot;
}

Pictures credit_curves(const Credit& result, const Scenario& scenario) {
  const auto in_kw = [](const CreditPoint& point) { return point.credit_kw; };
  const auto in_percent = [](const CreditPoint& point) {
    return adequacy_model::scaled(point.credit_fraction.value_or(Estimate{}), 100);
  };
  Pictures pictures =
      questions::Outcomes(result.points, scenario, in_kw).curves("The load that it carries", {"Credit, kW"});
  std::vector<CreditPoint> rated = result.points;
  std::erase_if(rated, [](const CreditPoint& point) { return !point.credit_fraction; });
  std::ranges::move(
      questions::Outcomes(rated, scenario, in_percent).curves("As a share of its rating", {"Credit, %"}),
      std::back_inserter(pictures));
  return pictures;
}

}  // namespace

Sheet to_sheet(const Credit& result, const Scenario& scenario, const CreditOptions& options) {
  const Term metric = adequacy_model::term_of(adequacy_model::figure_field(options.metric));
  Content content{
      .command = "credit",
      .question = fmt::format("How much more load can be carried with {}?", subject_of(options.of)),
      .figures = {{"of", adequacy_model::part_name(options.of)}, {"metric", metric_name(options.metric)}}};
  if (result.points.empty()) {
    content.answer = "It was stopped before it had a first estimate.";
    content.figures.push_back(paragraph(content.answer));
  } else if (const CreditPoint& first = result.points.front(); first.set.empty()) {
    content.answer = credit_text(first, options.of, metric);
    content.figures += Group{paragraph(content.answer)} + credit_figures(first, metric);
    if (first.outages) content.figures.push_back(line("outages", std::string(method_name(*first.outages))));
    content.pictures = [&first, part = options.of] { return Pictures{rating_plot(first, part)}; };
  } else {
    List rows;
    for (const CreditPoint& point : result.points)
      rows.emplace_back(Group{questions::set_figure(point.set)} + credit_figures(point, metric));
    content.answer = questions::Outcomes(result.points, scenario, [](const CreditPoint& point) {
                       return point.credit_kw;
                     }).range_text({"credit of " + subject_of(options.of), "kW"});
    content.figures.push_back(std::move(table("points", std::move(rows)).csv()));
    content.pictures = [&] { return credit_curves(result, scenario); };
  }
  content.story =
      telling({{fmt::format("The credit is the constant load that can be added, with {}, until the {} is as "
                            "large as it was without.",
                            subject_of(options.of), metric.noun)},
               adequacy_model::caveats_of(options.adequacy.method, std::get<RecordsScenario>(scenario))});
  content.figures += {{"notes", result.notes}, paragraph(cost_text(result.run)), paragraph(result.notes)};
  return questions::job_sheet(std::move(content), result.run, questions::request_of(options),
                              options.adequacy.run, scenario);
}

}  // namespace windtail
