// Efron's bootstrap over whole years. Every refit is simulated on the same noise, so they differ by their
// records alone.
#include "models/adequacy/synthetic/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "models/adequacy/costs.hpp"
#include "models/adequacy/figures.hpp"
#include "models/adequacy/synthetic/fit.hpp"
#include "questions/device.hpp"

namespace windtail::synthetic {
namespace {

/// Figures are skewed and may be 0, so the interval is even on the scale of their roots.
Estimate with_spread(double value, const std::vector<double>& refitted, double most) {
  double roots = 0;
  double sum = 0;
  double squares = 0;
  for (const double each : refitted) {
    roots += std::sqrt(each);
    sum += each;
    squares += each * each;
  }
  const auto count = static_cast<double>(refitted.size());
  const auto deviation = [&](double first, double second) {
    return std::sqrt(std::max(second - first * first / count, 0.0) / (count - 1));
  };
  const double reach = student_quantile(count - 1) * deviation(roots, sum);
  return {value, deviation(sum, squares), std::pow(std::max(std::sqrt(value) - reach, 0.0), 2),
          std::min(std::pow(std::sqrt(value) + reach, 2), most)};
}

}  // namespace

void add_refits(Adequacy& result, const RecordsScenario& scenario, const ClimateSource& source,
                const AdequacyOptions& options, const questions::Device& device, Budget& budget) {
  constexpr std::uint64_t kLeastRefits = 5;
  constexpr std::uint64_t kMostPaths = 1024;
  const std::uint64_t wanted = options.refits.value_or(20);
  if (scenario.climate || source.climate()->years < kLeastYearsToRefit) return;
  const AdequacyOptions effort{.paths = std::min(result.paths, kMostPaths), .run = options.run};
  std::vector<Figures> refits;
  for (std::uint64_t first = 0; first < wanted && !budget.exhausted(); first += device.threads().count()) {
    budget.show(fmt::format("refit {} of {}", first + 1, wanted));
    std::vector<std::shared_ptr<const Climate>> climates(std::min(device.threads().count(), wanted - first));
    device.threads().for_each(climates.size(), [&](std::size_t i) {
      try {
        climates[i] = std::make_shared<const Climate>(fit_climate(
            with_drawn_years(*source.records(), options.run.seed, static_cast<std::uint32_t>(first + i))));
      } catch (const InputError&) {
        climates[i] = nullptr;  // each of the years that were drawn lacks some month
      }
    });
    for (const std::shared_ptr<const Climate>& climate : climates) {
      if (!climate || budget.exhausted()) continue;
      const Adequacy refit =
          simulate_years({scenario, climate, source.base_w()}, result.coverage.hours, effort, device, budget);
      if (refit.paths == effort.paths) complete(refits.emplace_back(refit.figures), refit.coverage, scenario);
    }
  }
  if (wanted > 0 && budget.exhausted())
    absorb(result.run, {.status = budget.report(false).status, .warnings = budget.report(false).warnings});
  if (refits.size() < kLeastRefits) return;

  SyntheticDetails& details = result.synthetic.value();
  details.refits = refits.size();
  Figures& spread = details.of_records.emplace();
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& figure = result.figures.*field.member;
    if (!figure || !(refits.front().*field.member)) continue;
    std::vector<double> values;
    for (const Figures& refit : refits) values.push_back((refit.*field.member).value_or(Estimate{}).value);
    const bool is_share = std::string_view(field.key).ends_with("fraction") ||
                          field.member == &Figures::year_shortfall_probability;
    spread.*field.member = with_spread(figure->value, values, is_share ? 1 : HUGE_VAL);
  }
}

void compare_with_replay(Adequacy& result) {
  constexpr double kNegligible = 0.02;  // the replay's starting charge alone can make that difference
  const auto [years, hours_std_error, kwh_std_error] = result.replayed_years;
  if (years == 0) return;
  const Figures& replay = result.replay.value();
  const auto differs = [&, years = years](std::optional<Estimate> Figures::*member, double replay_error) {
    const Estimate& modelled = (result.figures.*member).value();
    const double measured = (replay.*member).value().value;
    // A few years may have met no bad one, and then show no spread. The model's years tell what to expect.
    const double modelled_spread = modelled.std_error * std::sqrt(static_cast<double>(result.paths));
    const double noise = std::max(replay_error, modelled_spread / std::sqrt(static_cast<double>(years)));
    return std::abs(modelled.value - measured) >
           2 * std::hypot(noise, modelled.std_error) + kNegligible * measured;
  };
  result.agrees = !differs(&Figures::year_shortfall_hours, hours_std_error) &&
                  !differs(&Figures::year_unserved_kwh, kwh_std_error);
  if (result.agrees) return;
  result.run.warnings.push_back(fmt::format(
      "synthetic disagrees with the replay by more than its noise: a year is short "
      "for {:.3g} h and {:.3g} kWh, and in the replay for {:.3g} h and {:.3g} kWh",
      result.figures.year_shortfall_hours.value().value, result.figures.year_unserved_kwh.value().value,
      replay.year_shortfall_hours.value().value, replay.year_unserved_kwh.value().value));
}

}  // namespace windtail::synthetic
