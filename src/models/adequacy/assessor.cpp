// Runs the chosen method, and holds the replay beside it.
#include "models/adequacy/assessor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/adequacy/costs.hpp"
#include "models/adequacy/figures.hpp"
#include "models/adequacy/keys.hpp"
#include "models/adequacy/outages/crude.hpp"
#include "models/adequacy/parts.hpp"
#include "models/adequacy/synthetic/checks.hpp"
#include "models/adequacy/synthetic/doubts.hpp"

namespace windtail {
namespace {

using enum AdequacyMethod;

constexpr std::array<std::string_view, 5> kMethodNames{"replay", "resample", "chain", "spectral",
                                                       "synthetic"};

RunOptions checked(const AdequacyOptions& options, const RecordsScenario& design) {
  const auto only_for = [&](AdequacyMethod method, const char* key, bool given) {
    if (given && method != options.method)
      refuse(key, fmt::format("is for --method {}", method_name(method)));
  };
  const bool has_outages = adequacy_model::has_outages(design);
  if ((options.rel_error || options.paths) && !adequacy_model::is_simulated(options.method) && !has_outages)
    refuse(options.paths ? "paths" : "rel-error",
           "is for --method resample or synthetic, or for generators that fail");
  if (options.outages && !has_outages)
    refuse("outages", "is for a scenario with [generators], or with a backup that can fail or run dry");
  if (has_outages && options.method != kReplay && options.method != kSynthetic)
    refuse("method",
           fmt::format("{} cannot serve generators, or a backup that can fail or run dry; use replay or "
                       "synthetic",
                       method_name(options.method)));
  if (options.method == kSynthetic && options.outages > OutageMethod::kAuto &&
      options.outages != OutageMethod::kCmc)
    refuse("outages",
           fmt::format("{} needs the records' own weather, so it cannot serve --method synthetic; use cmc",
                       method_name(*options.outages)));
  if (options.method == kChain && adequacy_model::wears_by_cycles(design))
    refuse("method", "chain does not count the battery's cycles, which costs.battery.life_cycles needs");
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
  if (options.run.device.starts_with("cuda") && (!has_outages || options.outages == OutageMethod::kExact ||
                                                 options.outages == OutageMethod::kConditioned))
    refuse("device",
           "records are worked through on the CPU; only synthetic years and --outages cmc run on a GPU");
  RunOptions run = options.run;
  if (run.device == "auto") run.device = "cpu";
  return run;
}

/// Without a target of the user's, a run of whole years is over in about a second.
questions::Workload workload_of(const AdequacyOptions& options, double steps_of_path) {
  if (options.rel_error) return {};
  return {options.paths ? steps_of_path * static_cast<double>(*options.paths) : 4e8};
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

Assessor::Assessor(const AdequacyOptions& options, const RecordsScenario& design)
    : device_(checked(options, design), workload_of(options, 2e4 /* a year and its run-in */)) {}

System Assessor::system(const RecordsScenario& records) {
  check(records);
  if (!has_records(records) && records.climate)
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

Prepared Assessor::prepare(const RecordsScenario& scenario, const AdequacyOptions& options, Need need,
                           std::vector<double> least_net_w) {
  Prepared prepared = options.method == kSynthetic ? prepare_years(scenario)
                      : has_outages(scenario)
                          ? prepare_outages(system(scenario), options, need, std::move(least_net_w))
                          : prepare_records(system(scenario), options.method);
  prepared.run = [run = std::move(prepared.run), &scenario](const AdequacyOptions& effort, Budget& budget) {
    Adequacy result = run(effort, budget);
    result.method = effort.method;
    complete(result.figures, result.coverage, scenario);
    return result;
  };
  return prepared;
}

/// Its totals are over the hours of the records, so that they compare with the replay's.
Prepared Assessor::prepare_years(const RecordsScenario& scenario) {
  check(scenario);
  const auto model = std::make_shared<const synthetic::YearModel>(climate_.model_of(scenario));
  const double hours = has_records(scenario) ? system(scenario).coverage().hours : model->year_h();
  Prepared prepared{.run =
                        [this, model, hours](const AdequacyOptions& effort, Budget& budget) {
                          return synthetic::simulate_years(*model, hours, effort, device_, budget);
                        },
                    .usual_steps = device_.usual_steps(2)};
  if (const Fleet* fleet = model->fleet()) {
    prepared.outages = OutageMethod::kCmc;
    prepared.notes = fleet->notes();
  }
  return prepared;
}

Prepared Assessor::prepare_outages(const System& system, const AdequacyOptions& options, Need need,
                                   std::vector<double> least_net_w) {
  const auto estimator = std::make_shared<OutageEstimator>(system, options, need, std::move(least_net_w));
  const bool is_crude = estimator->method() == OutageMethod::kCmc;
  if (is_crude && options.run.device == "auto" && !crude_device_)
    crude_device_.emplace(options.run, workload_of(options, static_cast<double>(system.steps())));
  const questions::Device& own = is_crude ? device() : device_;
  constexpr std::uint64_t kDrawnStepCost = 20;  // as they do not run in vectors
  return {[estimator, &own](const AdequacyOptions& effort, Budget& budget) {
            return estimator->run(effort, own, budget);
          },
          estimator->is_exact(), estimator->method(), own.usual_steps(is_crude ? 1 : kDrawnStepCost),
          estimator->notes()};
}

Prepared Assessor::prepare_records(const System& system, AdequacyMethod method) const {
  const auto run = [this, system](const AdequacyOptions& options, Budget& budget) {
    Adequacy result;
    switch (options.method) {
      case kSynthetic:
      case kReplay: result = replay(system, options.trace); break;
      case kResample:
        result =
            resample(system, options, device_.target().kernels<ReplayKernel>(), device_.threads(), budget);
        break;
      case kChain: result = chain(system, options, budget); break;
      case kSpectral: result = spectral(system, options); break;
    }
    result.coverage = system.coverage();
    return result;
  };
  return {run, !is_simulated(method)};
}

std::vector<std::string> Assessor::notes(const RecordsScenario& scenario, const AdequacyOptions& options) {
  return notes(scenario, options.method, prepare(scenario, options, {}));
}

std::vector<std::string> Assessor::notes(const RecordsScenario& scenario, AdequacyMethod method,
                                         const Prepared& prepared) {
  std::vector<std::string> all;
  if (has_records(scenario) || !scenario.climate) all = system(scenario).notes();
  if (method == kSynthetic) std::ranges::copy(climate_.own_notes(), std::back_inserter(all));
  std::ranges::copy(prepared.notes, std::back_inserter(all));
  std::ranges::copy(cost_notes(scenario), std::back_inserter(all));
  return all;
}

Adequacy Assessor::assess(const Scenario& scenario, AdequacyOptions options, Need need) {
  const RecordsScenario& records = records_of(scenario);
  const Budget clock(options.run);
  if (options.method == kSynthetic) clock.show("fitting the years");
  const Prepared prepared = prepare(records, options, need);
  options.run.max_steps = most_steps(options.run, prepared.usual_steps);
  Budget budget = clock.with_steps(*options.run.max_steps);
  Adequacy result = prepared.run(options, budget);
  if (options.method == kSynthetic) {
    if (has_records(records)) judge_years(result, system(records), options, budget);
    result.run.path_steps = budget.spent();
  } else if (!result.outages) {
    const System measured = system(records);
    if (options.method != kReplay) judge_by_replay(result, measured, options);
    result.run.path_steps += measured.steps();
  }
  const std::vector<std::string> of_input = notes(records, options.method, prepared);
  result.notes.insert(result.notes.begin(), of_input.begin(), of_input.end());
  result.run.seconds = budget.seconds_worked();
  result.run.seed = options.run.seed;
  device().sign(result.run);
  return result;
}

Adequacy Assessor::on_records(const System& system, std::uint64_t years, const RunOptions& run,
                              Budget& budget) const {
  if (!has_outages(system.scenario())) return replay(system, false);
  const RecordedFleet design(system);
  const std::uint64_t passes = std::max<std::uint64_t>(years / design.years.count(), 2);
  Adequacy result = count_passes(design, {.paths = passes, .run = run}, device_, budget);
  result.replayed_years.count = static_cast<std::size_t>(std::ranges::count(design.years.is_whole, true));
  return result;
}

void Assessor::judge_years(Adequacy& result, const System& measured, const AdequacyOptions& options,
                           Budget& budget) const {
  const Adequacy replayed = on_records(measured, result.paths, options.run, budget);
  result.coverage = measured.coverage();
  result.replay = replayed.figures;
  complete(*result.replay, result.coverage, measured.scenario());
  result.replayed_years = replayed.replayed_years;
  if (!budget.exhausted()) {
    synthetic::add_refits(result, measured.scenario(), climate_, options, device_, budget);
    synthetic::compare_with_replay(result);
  }
  if (options.trace && !budget.exhausted()) add_checks(result, measured, options, budget);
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
    sizes.measured.push_back(on_records(measured.with(scenario), years.paths, options.run, budget)
                                 .figures.shortfall_time_fraction.value()
                                 .value *
                             model.year_h());
  }
  checks.insert(checks.begin(), sizes);
}

void Assessor::judge_by_replay(Adequacy& result, const System& system, const AdequacyOptions& options) {
  const std::optional<Estimate>& store_kwh = result.figures.store_kwh;
  const RecordsScenario scenario =
      store_kwh ? with_store(system.scenario(), store_kwh->value) : system.scenario();
  Adequacy replayed = replay(system.with(scenario), options.trace);
  if (options.method == kSpectral) add_flows(replayed.figures, system);
  result.replay = replayed.figures;
  complete(*result.replay, result.coverage, scenario);
  result.replayed_years = replayed.replayed_years;
  result.trace = std::move(replayed.trace);
  if (options.method != kResample && result.run.status == Status::kConverged) compare_with_replay(result);
}

}  // namespace adequacy_model

std::string_view method_name(AdequacyMethod method) {
  return kMethodNames.at(static_cast<std::size_t>(method));
}

std::string_view method_name(OutageMethod method) {
  return std::array{"auto", "exact", "cmc", "conditioned"}.at(static_cast<std::size_t>(method));
}

AdequacyMethod parse_adequacy_method(std::string_view name) {
  return static_cast<AdequacyMethod>(require_choice("method", name, kMethodNames));
}

Adequacy adequacy(const Scenario& scenario, const AdequacyOptions& options) {
  adequacy_model::Assessor assessor(options, adequacy_model::records_of(scenario));
  Adequacy result = assessor.assess(scenario, options);
  assessor.warn_of_records(result.run);
  return result;
}

ClimateFit fit_years(const Scenario& scenario, bool checks) {
  const RecordsScenario& records = adequacy_model::records_of(scenario);
  if (records.climate) refuse("records.fit", "is a fit already; leave it out to fit the records");
  adequacy_model::check(records);
  const Budget clock({});
  synthetic::ClimateSource source;
  source.load(records);
  ClimateFit fit{*source.climate(), source.notes(), clock.report(true)};
  fit.run.device = "cpu";
  if (checks) fit.checks = synthetic::weather_checks(records, source, RunOptions{}.seed);
  source.warn(fit.run);
  return fit;
}

}  // namespace windtail
