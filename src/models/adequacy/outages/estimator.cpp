// No method gives every figure by itself. The table of `exact` knows nothing of spells, so drawn deficits
// count them. And `conditioned` sees nothing but deficits, so a few whole passes give what happens between
// them.
#include "models/adequacy/outages/estimator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "models/adequacy/figures.hpp"
#include "models/adequacy/outages/crude.hpp"
#include "models/adequacy/outages/exact.hpp"
#include "models/adequacy/year_figures.hpp"

namespace windtail::adequacy_model {
namespace {

using enum Metric;

bool is_among(Metric metric, std::initializer_list<Metric> metrics) {
  return std::ranges::count(metrics, metric) > 0;
}

/// Those that only whole years have: their spread, their longest spell, and their chance of any shortfall.
bool needs_whole_years(Metric metric) {
  return metric >= kYearLongestSpellH && metric <= kYearWorst5PercentKwh;
}
bool counts_spells(Metric metric) {
  return is_among(metric, {kShortfallEvents, kYearShortfallEvents, kYearShortfallDays});
}
bool is_of_backup(Metric metric) {
  return is_among(metric, {kBackupKwh, kBackupHours, Metric::kBackupStarts, kBackupFuelL});
}

/// A few passes may meet few spells of deficit or none, and then show too little spread. One spell more would
/// have changed their energies by about the largest unit, for as long as it lasts.
double unseen_error_kwh(const RecordedFleet& design, double expected_deficits, const Figures& drawn,
                        std::uint64_t passes) {
  double largest_w = 0;
  for (const Unit& unit : design.fleet.units()) largest_w = std::max(largest_w, unit.kind->capacity_w);
  const double step_h = design.system.timeline().step_h();
  const double spells = drawn.shortfall_events.value().value;
  const double spell_h = spells > 0 ? drawn.shortfall_hours.value().value / spells : step_h;
  return std::min(expected_deficits * step_h, spell_h / static_cast<double>(passes)) * largest_w / 1000;
}

}  // namespace

OutageEstimator::OutageEstimator(const System& system, const AdequacyOptions& options, Need need,
                                 std::vector<double> least_net_w)
    : design_(system),
      need_(need),
      least_net_w_(std::move(least_net_w)),
      method_(options.outages.value_or(OutageMethod::kAuto)) {
  if (design_.fleet.is_certain()) {
    method_ = OutageMethod::kExact;
    reason_ = "nothing can fail, so one pass through the records is the answer";
  } else if (method_ == OutageMethod::kAuto) {
    choose(options);
  } else {
    refuse_unfit();
  }
}

bool OutageEstimator::is_exact() const {
  return design_.fleet.is_certain() || (is_of_shortfalls(need_.metric) && design_.has_no_deficit()) ||
         (method_ == OutageMethod::kExact && !counts_spells(need_.metric) &&
          need_.metric != Metric::kBackupStarts);
}

const Conditioned& OutageEstimator::conditioned() {
  if (!conditioned_) conditioned_.emplace(design_, least_net_w_.empty() ? design_.net_w : least_net_w_);
  return *conditioned_;
}

void OutageEstimator::choose(const AdequacyOptions& options) {
  const auto take = [&](OutageMethod method, std::string reason) {
    method_ = method;
    reason_ = std::move(reason);
  };
  if (options.run.device.starts_with("cuda")) return take(OutageMethod::kCmc, "only it runs on a GPU");
  if (options.paths) return take(OutageMethod::kCmc, "--paths counts whole passes through the records");
  if (needs_whole_years(need_.metric))
    return take(OutageMethod::kCmc, fmt::format("only whole years give {}", metric_name(need_.metric)));
  if (!design_.has_store() && design_.fleet.backup().is_plain())
    return take(OutageMethod::kExact, "there is no store");
  if (!is_of_shortfalls(need_.metric) && !is_of_backup(need_.metric))
    return take(OutageMethod::kCmc, fmt::format("{} is not only of deficits", metric_name(need_.metric)));

  // A pass through the records meets so many deficits. Drawing as many costs their steps, which run one by
  // one where a pass has vectors, but which tell more, as the deficits of a pass come in spells. The two
  // about cancel.
  const auto steps = static_cast<double>(design_.net_w.size());
  const double deficits = conditioned().expected_deficits();
  const bool is_rare = 16 * deficits < steps && deficits * conditioned().steps_per_draw() < steps;
  const double share = deficits / steps;
  take(is_rare ? OutageMethod::kConditioned : OutageMethod::kCmc,
       deficits == 0 ? "no outage can leave the plant short"
       : is_rare     ? fmt::format("deficits are rare, at {:.2g} of the steps", share)
                     : fmt::format("deficits are common enough to count, at {:.2g} of the steps", share));
  if (!is_rare) conditioned_.reset();
}

void OutageEstimator::refuse_unfit() const {
  if (method_ == OutageMethod::kCmc) return;
  if (needs_whole_years(need_.metric))
    refuse("outages",
           fmt::format("{} does not give {}; cmc does", method_name(method_), metric_name(need_.metric)));
  if (method_ != OutageMethod::kExact) return;
  if (design_.has_store())
    refuse("outages",
           "exact cannot serve a plant with a battery, whose charge depends on the past; use "
           "conditioned or cmc");
  if (!design_.fleet.backup().is_plain())
    refuse("outages", "exact cannot serve a backup that fails or runs dry; use conditioned or cmc");
}

Adequacy OutageEstimator::run(const AdequacyOptions& options, const questions::Device& device,
                              Budget& budget) {
  const bool by_passes = method_ == OutageMethod::kCmc || design_.fleet.is_certain();
  Adequacy result = by_passes                         ? count_passes(design_, options, device, budget)
                    : method_ == OutageMethod::kExact ? run_exact(options, device.threads(), budget)
                                                      : run_conditioned(options, device, budget);
  result.outages.value().method = method_;
  result.outages->reason = reason_;
  if (design_.has_only_deficits())
    result.notes.emplace_back("generators: even with every unit up, they can never meet the load");
  if (result.run.status == Status::kUntrusted && method_ == OutageMethod::kCmc &&
      !needs_whole_years(need_.metric))
    result.run.warnings.back() += ", or try --outages conditioned";
  return result;
}

Adequacy OutageEstimator::run_exact(const AdequacyOptions& options, const Threads& threads, Budget& budget) {
  Adequacy result = convolve(design_);
  Figures& figures = result.figures;
  budget.spend(design_.net_w.size());
  bool finished = true;
  std::optional<Estimate> year_days;
  if (need_.is_all || counts_spells(need_.metric)) {
    // Where every step is short, they make one spell, and no count of draws is needed to tell that.
    const bool is_one_spell = design_.has_only_deficits();
    Adequacy drawn = conditioned().shortfalls(
        options, std::array{is_one_spell ? kShortfallHours : kShortfallEvents}, threads, budget);
    finished = drawn.run.status != Status::kOutOfBudget && drawn.run.status != Status::kInterrupted;
    figures.shortfall_events = drawn.figures.shortfall_events;
    year_days = drawn.figures.year_shortfall_days;
    result.paths = drawn.paths;
    result.outages.value().units_down = std::move(drawn.outages.value().units_down);
    if (is_one_spell) {
      figures.shortfall_events = exact(1);
      year_days =
          exact(result.outages->peak_shortfall_days.value() * design_.years.year_h / result.coverage.hours);
    }
  }
  if (design_.has_backup() && (need_.is_all || need_.metric == Metric::kBackupStarts)) {
    Figures drawn;
    finished = conditioned().add_backup(drawn, options.paths.value_or(result.paths), options.run.seed,
                                        threads, budget) &&
               finished;
    figures.backup_starts = drawn.backup_starts;
  }
  if (design_.years.any_is_whole()) {
    fill_year_means(figures, {}, design_.years.year_h / result.coverage.hours);
    figures.year_shortfall_days = year_days;
  }
  result.run = budget.report(finished);
  return result;
}

Adequacy OutageEstimator::run_conditioned(const AdequacyOptions& options, const questions::Device& device,
                                          Budget& budget) {
  std::vector aims{kShortfallHours, kUnservedKwh};
  if (counts_spells(need_.metric)) aims.push_back(kShortfallEvents);
  Adequacy result = conditioned().shortfalls(options, aims, device.threads(), budget);
  Figures& figures = result.figures;
  bool finished = true;
  const bool needs_energies = need_.is_all || design_.system.scenario().costs;
  figures.backup_kwh = figures.backup_hours = exact(0);
  if (design_.has_backup() && (needs_energies || is_of_backup(need_.metric)))
    finished = conditioned().add_backup(figures, result.paths, options.run.seed, device.threads(), budget);
  if (needs_energies || !(is_of_shortfalls(need_.metric) || is_of_backup(need_.metric))) {
    // These figures are not rare, and differ little from pass to pass.
    constexpr std::uint64_t kUsualSteps = 500'000;
    const AdequacyOptions few{
        .paths = std::clamp<std::uint64_t>(kUsualSteps / design_.net_w.size(), 16, 1024), .run = options.run};
    const Adequacy passes = count_passes(design_, few, device, budget);
    finished = finished && passes.paths == few.paths;
    const double unseen_kwh =
        unseen_error_kwh(design_, conditioned().expected_deficits(), figures, passes.paths);
    for (const auto member :
         {&Figures::spilled_kwh, &Figures::loss_kwh, &Figures::dumped_kwh, &Figures::generated_kwh}) {
      const Estimate seen = (passes.figures.*member).value();
      const double more = design_.has_store() || member == &Figures::generated_kwh ? unseen_kwh : 0;
      figures.*member = {seen.value, std::hypot(seen.std_error, more), std::max(seen.low - 2 * more, 0.0),
                         seen.high + 2 * more};
    }
    const BatteryModel<double>& battery = design_.system.plant().battery;
    figures.from_store_kwh = passes.figures.from_store_kwh;
    if (std::ranges::max(design_.net_w) <= 0) figures.spilled_kwh = exact(0);  // generators never spill
    if (!battery.lossy) figures.loss_kwh = exact(0);
    if (!battery.dumps) figures.dumped_kwh = exact(0);
  }
  const RunReport rest = budget.report(finished);
  absorb(result.run, {.status = rest.status, .seed = rest.seed, .warnings = rest.warnings});
  result.run.path_steps = rest.path_steps;
  result.run.seconds = rest.seconds;
  return result;
}

}  // namespace windtail::adequacy_model
