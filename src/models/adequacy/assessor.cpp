// Runs the chosen method, and holds the replay beside it.
#include "models/adequacy/assessor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/adequacy/figures.hpp"
#include "models/adequacy/keys.hpp"
#include "models/adequacy/synthetic/checks.hpp"
#include "models/adequacy/synthetic/doubts.hpp"

namespace windtail {
namespace {

using enum AdequacyMethod;

constexpr std::array<std::string_view, 5> kMethodNames{"replay", "resample", "chain", "spectral",
                                                       "synthetic"};

RunOptions checked(const AdequacyOptions& options) {
  const auto only_for = [&](AdequacyMethod method, const char* key, bool given) {
    if (given && method != options.method)
      refuse(key, fmt::format("is for --method {}", method_name(method)));
  };
  if ((options.rel_error || options.paths) && !adequacy_model::is_simulated(options.method))
    refuse(options.paths ? "paths" : "rel-error", "is for --method resample or synthetic");
  only_for(kSynthetic, "refits", options.refits.has_value());
  if (options.refits > 0 && options.refits < 5) refuse("refits", "must be 0, or 5 or more");
  only_for(kResample, "block-days", options.block_days.has_value());
  only_for(kChain, "quantum-kwh", options.quantum_kwh.has_value());
  only_for(kChain, "classes", options.classes.has_value());
  only_for(kChain, "unmet", options.unmet.has_value());
  only_for(kChain, "horizon-h", options.horizon_h.has_value());
  only_for(kSpectral, "period-h", options.period_h.has_value());
  only_for(kSpectral, "sized-on", options.sized_on.has_value());
  scenario::check_options(options);
  if (options.method == kSynthetic) return options.run;
  if (options.run.device.starts_with("cuda"))
    refuse("device", "records are worked through on the CPU; only synthetic years run on a GPU");
  RunOptions run = options.run;
  if (run.device == "auto") run.device = "cpu";
  return run;
}

/// Without a target of the user's, a run of synthetic years is over in about a second.
questions::Workload workload_of(const AdequacyOptions& options) {
  constexpr double kStepsOfYear = 2e4;  // with its run-in, in those of a site
  if (options.method != kSynthetic || options.rel_error) return {};
  return {kStepsOfYear * static_cast<double>(options.paths.value_or(20'000))};
}

/// A few steps, or a hundredth of a percent of the demand, are no disagreement.
void compare_with_replay(Adequacy& result) {
  const auto differ = [&](std::optional<Estimate> Figures::*figure, double slight) {
    const auto [least, most] =
        std::minmax({(result.figures.*figure).value().value, (result.replay.value().*figure).value().value});
    return most > 2 * least && most - least > slight;
  };
  result.agrees = !differ(&Figures::shortfall_hours, 2 * result.coverage.step_h) &&
                  !differ(&Figures::unserved_fraction, 1e-4);
  if (result.agrees) return;
  const auto percent = [](const std::optional<Estimate>& share) { return 100 * share.value().value; };
  const bool independent = result.shedding && result.shedding->classes == 1;
  result.run.warnings.push_back(fmt::format(
      "{} disagrees with the replay: it is short for {:.3g}% of the time and {:.3g}% of the demand, and the "
      "replay for {:.3g}% and {:.3g}%{}",
      method_name(result.method), percent(result.figures.shortfall_time_fraction),
      percent(result.figures.unserved_fraction), percent(result.replay->shortfall_time_fraction),
      percent(result.replay->unserved_fraction),
      independent ? "; one class takes the hours as independent, but real calms last for days" : ""));
}

}  // namespace

namespace adequacy_model {

const RecordsScenario& records_of(const Scenario& scenario) {
  if (const auto* records = std::get_if<RecordsScenario>(&scenario)) return *records;
  refuse("model", "adequacy needs a scenario with model = \"records\"");
}

Assessor::Assessor(const AdequacyOptions& options) : device_(checked(options), workload_of(options)) {}

adequacy_model::System Assessor::system(const Scenario& scenario) {
  const RecordsScenario& records = records_of(scenario);
  adequacy_model::check(records);
  if (!has_records(records))
    refuse("records.file", "is missing, and a stored fit alone serves only --method synthetic");
  if (!timeline_ || !adequacy_model::same_records(records, aligned_)) {
    timeline_ = std::make_shared<const adequacy_model::Timeline>(adequacy_model::align(records));
    aligned_ = records;
    constexpr std::size_t kMostWarnings = 12;
    for (const std::string& doubt : timeline_->doubts) add_once(doubts_, doubt, kMostWarnings);
    for (const std::string& caution : timeline_->cautions) add_once(cautions_, caution, kMostWarnings);
  }
  return {records, timeline_};
}

void Assessor::warn_of_records(RunReport& run) const {
  run.warnings.insert(run.warnings.begin(), cautions_.begin(), cautions_.end());
  add_doubts(run, doubts_);
  RunReport of_fit;
  climate_.warn(of_fit);
  for (const std::string& warning : of_fit.warnings) add_once(run.warnings, warning, SIZE_MAX);
}

Adequacy Assessor::assess(const Scenario& scenario, const AdequacyOptions& options) {
  return options.method == kSynthetic ? assess_synthetic(scenario, options)
                                      : assess_records(system(scenario), options);
}

Adequacy Assessor::assess_synthetic(const Scenario& scenario, AdequacyOptions options) {
  const RecordsScenario& records = records_of(scenario);
  adequacy_model::check(records);
  options.run.max_steps = most_steps(options.run, device_.usual_steps(2));
  Budget budget(options.run);
  const std::optional<System> measured =
      has_records(records) ? std::optional(system(scenario)) : std::nullopt;
  budget.show("fitting the years");
  const synthetic::YearModel model = climate_.model_of(records);
  Adequacy result = synthetic::simulate_years(model, measured ? measured->coverage().hours : model.year_h(),
                                              options, device_, budget);
  if (measured) {
    Adequacy replayed = replay(*measured, false);
    result.coverage = measured->coverage();
    result.replay = replayed.figures;
    result.replayed_years = replayed.replayed_years;
    result.notes = measured->notes();
    if (const auto trend = synthetic::trend_note(*climate_.records())) result.notes.push_back(*trend);
    if (!budget.exhausted()) {
      synthetic::add_refits(result, records, climate_, options, device_, budget);
      synthetic::compare_with_replay(result);
    }
    if (options.trace && !budget.exhausted()) add_checks(result, *measured, options, budget);
  }
  const RunReport spent = budget.report(true);
  result.run.path_steps = spent.path_steps;
  result.run.seconds = spent.seconds;
  result.run.seed = spent.seed;
  result.run.ranks = spent.ranks;
  device_.sign(result.run);
  return result;
}

void Assessor::add_checks(Adequacy& result, const System& measured, const AdequacyOptions& options,
                          Budget& budget) const {
  std::vector<ModelCheck>& checks = result.synthetic.value().checks;
  RecordsScenario scenario = measured.scenario();
  checks = synthetic::weather_checks(scenario, climate_, options.run.seed);
  if (!scenario.battery || scenario.battery->capacity_wh == 0) return;
  ModelCheck sizes{"Shortfall against the store's size", "Capacity, kWh", "Hours short in a year", true};
  const double own_wh = scenario.battery->capacity_wh;
  for (const double factor : {0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0}) {
    scenario.battery->capacity_wh = factor * own_wh;
    const synthetic::YearModel model(scenario, climate_.climate(), climate_.base_w());
    const Adequacy years = synthetic::simulate_years(model, model.year_h(),
                                                     {.paths = 1024, .run = options.run}, device_, budget);
    sizes.x.push_back(factor * own_wh / 1000);
    sizes.modelled.push_back(years.figures.shortfall_hours.value().value);
    sizes.measured.push_back(
        replay(measured.with(scenario), false).figures.shortfall_time_fraction.value().value *
        model.year_h());
  }
  checks.insert(checks.begin(), sizes);
}

Adequacy Assessor::assess_records(const adequacy_model::System& system,
                                  const AdequacyOptions& options) const {
  Budget budget(options.run);
  Adequacy result;
  switch (options.method) {
    case kSynthetic:
    case kReplay: result = adequacy_model::replay(system, options.trace); break;
    case kResample:
      result =
          adequacy_model::resample(system, options, device_.target().kernels<adequacy_model::ReplayKernel>(),
                                   device_.threads(), budget);
      break;
    case kChain: result = adequacy_model::chain(system, options, budget); break;
    case kSpectral: result = adequacy_model::spectral(system, options); break;
  }
  result.method = options.method;
  result.coverage = system.coverage();
  if (options.method != kReplay) {
    RecordsScenario scenario = system.scenario();
    if (const std::optional<Estimate>& store_kwh = result.figures.store_kwh) {
      scenario.battery = scenario.battery.value_or(Battery{});
      scenario.battery->capacity_wh = 1000 * store_kwh->value;
    }
    Adequacy replay = adequacy_model::replay(system.with(scenario), options.trace);
    if (options.method == kSpectral) adequacy_model::add_flows(replay.figures, system);
    result.replay = replay.figures;
    result.replayed_years = replay.replayed_years;
    result.trace = std::move(replay.trace);
    if (options.method != kResample && result.run.status == Status::kConverged) compare_with_replay(result);
  }
  const std::vector<std::string> notes = system.notes();
  result.notes.insert(result.notes.begin(), notes.begin(), notes.end());
  result.run.path_steps += system.steps();
  result.run.seconds = budget.seconds_worked();
  result.run.seed = options.run.seed;
  result.run.device = device_.name();
  return result;
}

}  // namespace adequacy_model

std::string_view method_name(AdequacyMethod method) {
  return kMethodNames.at(static_cast<std::size_t>(method));
}

AdequacyMethod parse_adequacy_method(std::string_view name) {
  return static_cast<AdequacyMethod>(require_choice("method", name, kMethodNames));
}

Adequacy adequacy(const Scenario& scenario, const AdequacyOptions& options) {
  adequacy_model::Assessor assessor(options);
  Adequacy result = assessor.assess(scenario, options);
  assessor.warn_of_records(result.run);
  return result;
}

ClimateFit fit_years(const Scenario& scenario) {
  const RecordsScenario& records = adequacy_model::records_of(scenario);
  if (records.climate) refuse("records.fit", "is a fit already; leave it out to fit the records");
  adequacy_model::check(records);
  const Budget clock({});
  synthetic::ClimateSource source;
  source.model_of(records);
  ClimateFit fit{*source.climate(), source.notes(), clock.report(true)};
  fit.run.device = "cpu";
  source.warn(fit.run);
  return fit;
}

}  // namespace windtail
