// The sheets of `fit wind`, `fit demand` and `fit solar`, and the scenario files that they write.
#include <map>

#include "models/site/keys.hpp"
#include "questions/sheets/histogram.hpp"
#include "scenario/toml_writer.hpp"
#include "sheet/blocks.hpp"
#include "sheet/sheet.hpp"
#include "windtail/output.hpp"

namespace windtail {

using namespace sheet;

namespace {

Group report_figures(const FitReport& report) {
  List checks;
  for (const auto& [statistic, unit, measured, modelled] : report.checks) {
    checks.emplace_back(Group{{"statistic", statistic, ""},
                              {"measured", measured, "measured", brief(measured)},
                              {"modelled", modelled, "modelled", brief(modelled)},
                              {"unit", unit, ""}});
  }
  return {paragraph(fmt::format("Fitted to {} records of {}, one every {:g} h, in {}.",
                                count_text(report.records), report.column, report.step_h, report.file)),
          {"records", report.records},
          {"step_h", report.step_h},
          {"file", report.file},
          {"column", report.column},
          table("checks", checks),
          {"notes", report.notes},
          paragraph(report.notes, "Note: ", "."),
          {"warnings", report.warnings}};
}

/// One picture for the statistics of each unit, and one for the autocorrelations.
Pictures check_pictures(const FitReport& report) {
  std::map<std::string, std::vector<FitCheck>, std::greater<>> by_axis;
  for (const FitCheck& check : report.checks) {
    by_axis[check.statistic.starts_with("autocorrelation") ? "Correlation"
            : check.unit.empty()                           ? "Value"
                                                           : "Value, " + check.unit]
        .push_back(check);
  }
  Pictures pictures;
  for (const auto& [axis, checks] : by_axis) {
    std::vector<std::string> names;
    Curve measured{"measured", Colour::kBlue, Mark::kBars};
    Curve modelled{"modelled", Colour::kOrange, Mark::kBars};
    for (const FitCheck& check : checks) {
      measured.add(static_cast<double>(names.size()), check.measured);
      modelled.add(static_cast<double>(names.size()), check.modelled);
      names.push_back(check.statistic.substr(0, check.statistic.find(" quantile")));
    }
    pictures.emplace_back(Plot{axis == "Correlation" ? "How long it persists" : "Its moments and quantiles",
                               categories("", names),
                               {axis},
                               {measured, modelled},
                               270});
  }
  return pictures;
}

Plot daily_plot(const char* title, const char* axis, const std::vector<double>& values) {
  Plot plot{title, {"Hour of the day"}, {axis}, {}, 250};
  Curve& curve = plot.curve("", Colour::kOrange);
  for (const double value : values)
    curve.add(24 * (static_cast<double>(curve.points.size()) + 0.5) / static_cast<double>(values.size()),
              value);
  return plot;
}

/// By the mean and the furthest quantile.
std::string match_text(const FitReport& report) {
  std::vector<std::string> parts;
  for (const FitCheck& check : report.checks) {
    if (check.statistic != "mean" && !check.statistic.ends_with("quantile")) continue;
    parts.resize(std::min<std::size_t>(parts.size(), 1));
    parts.push_back(fmt::format("its {} is {} {} against their {}", check.statistic, brief(check.modelled),
                                check.unit, brief(check.measured)));
  }
  return Term{and_list(parts)}.axis() + ".";
}

Story fit_story(const FitReport& report) {
  Story story{{fmt::format("It was fitted to {} records of {}, one every {:g} h, in {}.",
                           count_text(report.records), report.column, report.step_h, report.file),
               "One law holds for all of them, so the model has no seasons."},
              {"The model is compared here with the records that it was fitted to, which flatters it.",
               "What is rarer than the records have seen is an extrapolation. A backtest tries the "
               "model on a plant."}};
  for (const std::string& note : report.notes) story.assumptions.push_back(Term{note}.axis() + ".");
  return story;
}

/// A fitted table, and how well it fits.
struct Fitted {
  std::string table;
  scenario::Keys keys;
  const FitReport& report;

  [[nodiscard]] std::string file(bool with_report) const {
    std::string remarks = to_text(report);
    for (const std::string& warning : report.warnings) remarks += "Warning: " + warning + ".\n";
    Group explained = scenario::echo(keys, true);
    // A fit says nothing of how a day starts.
    std::erase_if(explained, [](const Figure& key) { return key.value.as<std::string>() != nullptr; });
    Group tables{{"format", 1}, {table, explained}};
    // The fitted deviations and reversion are those of the process itself, which only this step keeps.
    if (table == "wind") tables.push_back({"time", Group{{"scheme", "exact"}}});
    return (with_report ? scenario::commented(remarks) : "") + scenario::toml_file(tables);
  }

  [[nodiscard]] Sheet sheet(const char* subject, const std::optional<Plot>& daily = {}) const {
    Pictures pictures = check_pictures(report);
    if (!report.histogram.centres.empty())
      pictures.insert(pictures.begin(), questions::histogram_plot("How often each value comes",
                                                                  Term{subject, report.histogram.unit}.axis(),
                                                                  report.histogram));
    if (daily) pictures.emplace_back(*daily);
    return sheet_of({.command = "fit " + table,
                     .question = fmt::format("How well does a model match these records of the {}?", subject),
                     .answer = match_text(report),
                     .figures = scenario::echo(keys) + report_figures(report),
                     .pictures = [=] { return pictures; },
                     .warnings = report.warnings,
                     .scenario_file = [*this] { return file(false); },
                     .story = telling(fit_story(report))});
  }
};

Fitted fitted(const WindFit& fit) {
  return {"wind", scenario::listed_for(fit.wind, scenario::wind_keys), fit.report};
}
Fitted fitted(const DemandFit& fit) {
  return {"demand", scenario::listed_for(fit.demand, scenario::demand_keys), fit.report};
}
Fitted fitted(const SolarFit& fit) {
  return {"solar", scenario::listed_for(fit.solar, scenario::solar_keys), fit.report};
}

}  // namespace

Sheet to_sheet(const WindFit& fit) { return fitted(fit).sheet("wind"); }

Sheet to_sheet(const DemandFit& fit) {
  const auto* demand = std::get_if<ProfileDemand>(&fit.demand);
  if (demand == nullptr) return fitted(fit).sheet("demand");
  return fitted(fit).sheet("demand", daily_plot("The model's daily profile", "Demand, W", demand->profile_w));
}

Sheet to_sheet(const SolarFit& fit) {
  return fitted(fit).sheet(
      "sun", daily_plot("The model's clearest day", "Share of the peak power", fit.solar.envelope));
}

std::string to_text(const FitReport& report) { return text_of(report_figures(report)); }
std::string to_toml(const WindFit& fit, bool with_report) { return fitted(fit).file(with_report); }
std::string to_toml(const DemandFit& fit, bool with_report) { return fitted(fit).file(with_report); }
std::string to_toml(const SolarFit& fit, bool with_report) { return fitted(fit).file(with_report); }

}  // namespace windtail
