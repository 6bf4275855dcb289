// Runs the chosen method, and holds the replay beside it.
#include "models/adequacy/assessor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/doubts.hpp"
#include "core/require.hpp"
#include "models/adequacy/keys.hpp"

namespace windtail {
namespace {

using enum AdequacyMethod;

constexpr std::array<std::string_view, 4> kMethodNames{"replay", "resample", "chain", "spectral"};

RunOptions checked(const AdequacyOptions& options) {
  const auto only_for = [&](AdequacyMethod method, const char* key, bool given) {
    if (given && method != options.method)
      refuse(key, fmt::format("is for --method {}", method_name(method)));
  };
  only_for(kResample, "rel-error", options.rel_error.has_value());
  only_for(kResample, "paths", options.paths.has_value());
  only_for(kResample, "block-days", options.block_days.has_value());
  only_for(kChain, "quantum-kwh", options.quantum_kwh.has_value());
  only_for(kChain, "classes", options.classes.has_value());
  only_for(kChain, "unmet", options.unmet.has_value());
  only_for(kChain, "horizon-h", options.horizon_h.has_value());
  only_for(kSpectral, "period-h", options.period_h.has_value());
  only_for(kSpectral, "sized-on", options.sized_on.has_value());
  scenario::check_options(options);
  if (options.run.device.starts_with("cuda")) refuse("device", "records are worked through on the CPU");
  RunOptions run = options.run;
  if (run.device == "auto") run.device = "cpu";
  return run;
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

Assessor::Assessor(const AdequacyOptions& options) : device_(checked(options)) {}

adequacy_model::System Assessor::system(const Scenario& scenario) {
  const RecordsScenario& records = records_of(scenario);
  adequacy_model::check(records);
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
}

Adequacy Assessor::assess(const adequacy_model::System& system, const AdequacyOptions& options) const {
  Budget budget(options.run);
  Adequacy result;
  switch (options.method) {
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
  Adequacy result = assessor.assess(assessor.system(scenario), options);
  assessor.warn_of_records(result.run);
  return result;
}

}  // namespace windtail
