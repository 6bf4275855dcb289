// Sets the event's frequency in the records beside the model's probability.
#include "windtail/backtest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/clocks.hpp"
#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/site/fit/sample.hpp"
#include "models/site/windows.hpp"
#include "questions/experiment.hpp"
#include "questions/options.hpp"

namespace windtail {
namespace {

void check(const SiteScenario& site, const Measurements& measured) {
  if (!measured.wind && !measured.demand && !measured.solar)
    refuse("backtest", "needs records: give --wind, --demand or --solar");
  if (measured.wind && !(site.wind && site.turbine))
    refuse("wind", "the scenario needs [wind] and [turbine] tables to be tested against these records");
  if (measured.solar && !(site.solar && site.panels))
    refuse("solar", "the scenario needs [solar] and [panels] tables to be tested against these records");
}

/// The records start wherever the weather and the demand happened to be, so the model must too.
SiteScenario started_like_records(SiteScenario site, const Measurements& measured,
                                  std::vector<std::string>& warnings) {
  if (measured.wind && site.wind && site.wind->initial_m_s) {
    site.wind->initial_m_s.reset();
    warnings.emplace_back("the model's wind starts from its stationary law here, not from initial_m_s");
  }
  if (auto* demand = std::get_if<PotentialDemand>(&site.demand);
      measured.demand && demand != nullptr && demand->initial_w) {
    demand->initial_w.reset();
    warnings.emplace_back("the model's demand starts from its stationary law here, not from initial_w");
  }
  return site;
}

void review(const Series& series, const Time& time, std::vector<std::string>& warnings) {
  fit::require_sound(series);
  for (const std::string& note : series.notes) warnings.push_back(series.file + ": " + note);
  const double record_h = static_cast<double>(series.step_s) / 3600;
  if (std::max(record_h / time.step_h, time.step_h / record_h) < 1.1) return;
  warnings.push_back(
      fmt::format("{} has a record every {:g} h and the model a step of {:g} h, so they see different peaks; "
                  "--set time.step_h={:g} compares like with like",
                  series.file, record_h, time.step_h, record_h));
}

/// That of the demand, or else of the sun. Whoever shifts a series has lined them all up already.
Measurements on_one_clock(Measurements measured, std::vector<std::string>& warnings) {
  const std::array all{&measured.demand, &measured.solar, &measured.wind};
  const auto is_shifted = [](const std::optional<Series>* series) {
    return *series && (*series)->shift_h != 0;
  };
  if (std::ranges::any_of(all, is_shifted)) return measured;
  const Series* lead = nullptr;
  for (std::optional<Series>* each : all) {
    if (!*each) continue;
    Series& series = **each;
    lead = lead == nullptr ? &series : lead;
    const std::int64_t move_s = onto_clock_of(series, *lead).by_s;
    if (move_s == 0) continue;
    for (std::int64_t& time : series.time_s) time += move_s;
    warnings.push_back(fmt::format("{}: moved by {:+g} h, onto the clock of {}", series.file,
                                   static_cast<double>(move_s) / 3600, lead->file));
  }
  return measured;
}

std::vector<std::string> doubts_about(const Measurements& measured) {
  std::vector<std::string> doubts;
  for (const std::optional<Series>* series : {&measured.wind, &measured.demand, &measured.solar}) {
    for (const std::string& warning : *series ? (*series)->warnings : std::vector<std::string>{})
      doubts.push_back((*series)->file + ": " + warning);
  }
  if (!measured.solar) return doubts;
  const auto noon = measured.demand ? doubt_about_noon(*measured.solar, *measured.demand)
                                    : doubt_about_noon(*measured.solar);
  if (noon) doubts.push_back(measured.solar->file + ": " + *noon);
  return doubts;
}

}  // namespace

Backtest backtest(const Scenario& scenario, const Measurements& measurements, const RiskOptions& options) {
  constexpr std::size_t kLeastWindows = 5;
  questions::check(options);
  scenario::check(scenario);
  if (!std::holds_alternative<SiteScenario>(scenario))
    refuse("model", "backtest needs a scenario with model = \"site\"");
  check(std::get<SiteScenario>(scenario), measurements);
  const questions::Device device(options.run, {questions::adapter_of(scenario)->usual_work(options)});
  std::vector<std::string> warnings;
  const SiteScenario site = started_like_records(std::get<SiteScenario>(scenario), measurements, warnings);
  for (const std::optional<Series>* series :
       {&measurements.wind, &measurements.demand, &measurements.solar}) {
    if (*series) review(**series, site.time, warnings);
  }

  const Measurements aligned = on_one_clock(measurements, warnings);

  Budget budget(options.run);
  const std::vector<site::Window> windows = site::replay_windows(site, aligned, options.run.seed, budget);
  const bool whole = !budget.exhausted();
  if (!whole)
    warnings.emplace_back(
        "the windows are only the first of the records, whose season may not be the model's, so there is no "
        "ratio");
  if (windows.size() < kLeastWindows && whole) {
    refuse("backtest",
           fmt::format("too few records: they cover {} windows of {:g} h without a gap, and it takes {}",
                       windows.size(), site.time.horizon_h, kLeastWindows));
  }
  Backtest result{.measured = estimate::share_of_hits(windows, site.time.horizon_h),
                  .windows = windows.size(),
                  .hits = static_cast<std::uint64_t>(std::ranges::count(windows, true, &site::Window::hit)),
                  .run = budget.report(whole)};
  result.run.warnings.insert(result.run.warnings.begin(), warnings.begin(), warnings.end());

  RiskOptions rest = options;
  if (rest.run.max_seconds) rest.run.max_seconds = std::max(*rest.run.max_seconds - budget.seconds(), 1e-9);
  result.modelled = questions::Experiment(site, device).risk(rest);
  absorb(result.run, result.modelled.run);
  const Estimate& modelled = result.modelled.probability;
  if (whole && modelled.value > 0 && result.measured.value > 0)
    result.ratio = modelled.value / result.measured.value;
  result.consistent = modelled.low <= result.measured.high && result.measured.low <= modelled.high;
  add_doubts(result.run, doubts_about(measurements));
  return result;
}

}  // namespace windtail
