// The sheet of `fit farm`, and the scenario file that it writes.
#include <algorithm>
#include <span>

#include "core/text.hpp"
#include "models/farm/farm.hpp"
#include "models/farm/keys.hpp"
#include "models/farm/sheets/checks.hpp"
#include "questions/sheets/histogram.hpp"
#include "questions/sheets/job.hpp"
#include "scenario/toml_writer.hpp"
#include "windtail/output.hpp"

namespace windtail {

using namespace sheet;

namespace {

const char* criterion_name(const FarmFit& fit) { return fit.criterion == Criterion::kAic ? "AIC" : "BIC"; }

Group score_figures(const FarmScore& score) {
  const auto tenths = [](double value) { return fmt::format("{:.1f}", value); };
  return {{"hidden", score.hidden, "hidden"},
          {"log_likelihood", score.log_likelihood, "log-likelihood", tenths(score.log_likelihood)},
          {"parameters", score.parameters, "parameters"},
          {"aic", score.aic, "AIC", tenths(score.aic)},
          {"bic", score.bic, "BIC", tenths(score.bic)}};
}

Group quantile_figures(const FarmQuantile& quantile) {
  const auto& [level, power_kw, measured, binned, modelled, error] = quantile;
  return {line("share of time above", fmt::format("the {:g}% quantile", 100 * level)),
          {"level", level},
          {"power_kw", power_kw, "kW", brief(power_kw)},
          {"measured", measured, "measured", fmt::format("{:.4f}", measured)},
          {"binned", binned, "binned", fmt::format("{:.4f}", binned)},
          {"modelled", modelled, "modelled",
           error > 0 ? to_text(Estimate{modelled, error}) : fmt::format("{:.3g}", modelled)},
          {"modelled_std_error", error}};
}

std::string some_names(std::span<const std::string> names) {
  constexpr std::size_t kMostNamed = 8;
  if (names.size() <= kMostNamed) return fmt::to_string(fmt::join(names, ", "));
  return fmt::format("{} and {} more", some_names(names.first(kMostNamed)), names.size() - kMostNamed);
}

/// Its bins are wide, as the model has only a few levels of power.
Plot farm_histogram(const FarmDistribution& distribution) {
  constexpr std::size_t kBins = 8;
  const std::size_t pieces = (distribution.power_kw.size() - 1) / kBins;
  Histograms shares;
  for (std::size_t first = 0; shares.centres.size() < kBins; first += pieces) {
    const auto within = [&](const std::vector<double>& up_to) {
      return up_to[first + pieces] - (first > 0 ? up_to[first] : 0);
    };
    shares.centres.push_back((distribution.power_kw[first] + distribution.power_kw[first + pieces]) / 2);
    shares.measured.push_back(within(distribution.measured));
    shares.modelled.push_back(within(distribution.modelled));
  }
  return questions::histogram_plot("How often each power comes", "The farm's total, kW", shares);
}

Pictures farm_pictures(const FarmFit& fit) {
  std::vector<std::string> names;
  std::vector<Curve> shares{{"measured", Colour::kBlue, Mark::kBars},
                            {"binned", Colour::kSky, Mark::kBars},
                            {"modelled", Colour::kOrange, Mark::kBars}};
  for (const FarmQuantile& quantile : fit.quantiles) {
    for (std::size_t i = 0; const double share : {quantile.measured, quantile.binned, quantile.modelled})
      shares[i++].add(static_cast<double>(names.size()), 100 * share);
    names.push_back(brief(quantile.power_kw) + " kW");
  }
  Pictures pictures{Plot{
      "Time above high powers", categories("The farm's total", names), {"Share of time, %"}, shares, 280}};
  if (!fit.distribution.power_kw.empty()) pictures.insert(pictures.begin(), farm_histogram(fit.distribution));
  Curve scores;
  for (const FarmScore& score : fit.candidates)
    scores.add(static_cast<double>(score.hidden), fit.criterion == Criterion::kAic ? score.aic : score.bic);
  std::ranges::sort(scores.points, {}, &Point::x);
  Axis hidden{"Hidden states"};
  for (const Point& point : scores.points) hidden.ticks.push_back({point.x, fmt::to_string(point.x)});
  if (scores.points.size() > 1)
    pictures.emplace_back(
        Plot{"The candidates (lower is better)", hidden, {criterion_name(fit)}, {scores}, 250});
  std::ranges::move(farm::check_pictures(fit), std::back_inserter(pictures));
  return pictures;
}

}  // namespace

Sheet to_sheet(const FarmFit& fit) {
  const std::size_t levels = farm::levels(fit.farm);
  List candidates;
  for (const FarmScore& score : fit.candidates) candidates.emplace_back(score_figures(score));
  List quantiles;
  for (const FarmQuantile& quantile : fit.quantiles) quantiles.emplace_back(quantile_figures(quantile));
  Group figures{
      {"turbine_names", fit.turbine_names, "turbines", some_names(fit.turbine_names)},
      {"records", fit.records, "records",
       fmt::format("{} complete, one every {:g} min, with {} transitions", count_text(fit.records),
                   60 * fit.farm.step_h, count_text(fit.transitions))},
      {"transitions", fit.transitions},
      {"levels", levels, "model",
       fmt::format("{}, with {} levels and {} hidden state{}{}", farm_kind_name(fit.farm.kind), levels,
                   fit.score.hidden, fit.score.hidden > 1 ? "s" : "",
                   fit.candidates.size() > 1 ? fmt::format(", the best by {}", criterion_name(fit)) : "")},
      {"criterion", lower_case(criterion_name(fit))}};
  for (const Figure& best : score_figures(fit.score))
    figures.push_back({best.key, best.value});  // people see it in the table
  figures += {table("candidates", candidates), table("quantiles", quantiles)};
  figures += farm::check_figures(fit);
  figures += {{"file", fit.file}, {"notes", fit.notes}, paragraph(fit.notes, "Note: ", ".")};
  figures += questions::run_figures(fit.run) + Group{{"seed", fit.run.seed}} +
             scenario::echo(scenario::listed_for(fit.farm, scenario::farm_keys));
  return sheet_of(
      {.command = "fit farm",
       .question = "Does a Markov model match this wind farm's records?",
       .answer = fmt::format(
           "One with {} hidden state{} fits best, {}.", fit.score.hidden, fit.score.hidden > 1 ? "s" : "",
           !fit.store_test          ? "but the records are too broken to test it on a store"
           : fit.store_test->passes ? "and it empties a store about as often as the records do"
                                    : "but it does not empty a store as often as the records do"),
       .figures = std::move(figures),
       .pictures = [&] { return farm_pictures(fit); },
       .warnings = fit.run.warnings,
       .story =
           telling({{fmt::format("It was fitted to {} complete records of {} turbines.",
                                 count_text(fit.records), fit.turbine_names.size()),
                     fmt::format("Each turbine's power is rounded to one of {} levels, and moves with a "
                                 "hidden state of the weather.",
                                 levels)},
                    {"Such a model forgets quickly and has no seasons, so it can be several times too "
                     "hopeful about long calms.",
                     "It is compared here with the records that it was fitted to, which flatters it."}})});
}

std::string to_toml(const FarmFit& fit) {
  const Group keys = scenario::echo(scenario::listed_for(fit.farm, scenario::farm_keys), true);
  return scenario::commented("Fitted to " + fit.file + "\n\n" + to_text(to_sheet(fit))) +
         scenario::toml_file({{"format", 1}, {"model", FluidScenario::kModel}, {"farm", keys}});
}

}  // namespace windtail
