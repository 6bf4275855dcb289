// Paths are added up in the order of their numbers, so no digit depends on the device or the ranks.
#include "models/adequacy/year_count.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/share.hpp"
#include "models/adequacy/means.hpp"
#include "models/adequacy/system.hpp"
#include "models/adequacy/year_figures.hpp"

namespace windtail::adequacy_model {
namespace {

/// What a checkpoint keeps.
struct YearsTally {
  Means means;
  YearStatistics years;
  Moments days;
  Moments backup_starts;
  Moments generated_kwh;
  double short_while_broken = 0;
  double short_while_dry = 0;
  /// As a YearBatch has them.
  std::vector<double> counts;

  static auto fields(auto& self) {
    return std::tie(self.means, self.years, self.days, self.backup_starts, self.generated_kwh,
                    self.short_while_broken, self.short_while_dry, self.counts);
  }
};

class YearCount {
 public:
  YearCount(const PathPlan& plan, const YearSamplers& samplers, std::uint64_t seed, Budget& budget)
      : plan_(plan), samplers_(samplers), seed_(seed), budget_(budget) {
    tally_.counts.resize(kFirstUnitCount + (plan.fleet != nullptr ? plan.fleet->failing() : 0));
  }

  [[nodiscard]] const YearsTally& tally() const { return tally_; }

  /// Returns false if the budget ran out first.
  bool extend(std::uint64_t wanted) {
    const std::uint64_t before = paths();
    const std::uint64_t last =
        std::min(wanted, std::max<std::uint64_t>(before + budget_.steps_left() / plan_.steps, 2));
    const std::string name =
        budget_.checkpoint() == nullptr
            ? ""
            : fmt::format("whole years of {:08x} on the way to {}", plan_.checksum(), wanted);
    if (const Numbers* kept = budget_.recall(name)) tally_ = unpacked<YearsTally>(*kept);
    budget_.spend((paths() - before) * plan_.steps);
    while (paths() < last && (paths() == 0 || !budget_.cut_short())) {
      const std::vector<std::uint32_t> batch_sizes =
          batch_sizes_of(samplers_, [](const YearSampler& each) { return each.batch_size(); });
      const auto run = [&](std::size_t worker, std::uint64_t first, std::uint32_t count) {
        return samplers_[worker]->run({seed_, Purpose::kPaths}, first, count);
      };
      for (const Piece& piece : share(budget_, batch_sizes, paths(), last - paths(), run)) add(piece);
      if (Checkpoint* checkpoint = budget_.checkpoint()) checkpoint->put(name, packed(tally_));
      budget_.show("hours short", tally_.means.figures().shortfall_hours,
                   static_cast<double>((wanted - paths()) * plan_.steps));
    }
    if (paths() < wanted && !budget_.cut_short()) budget_.spend(budget_.steps_left());
    return paths() >= wanted;
  }

 private:
  [[nodiscard]] std::uint64_t paths() const { return tally_.means.paths(); }

  void add(const Piece& piece) {
    NumberReader next(piece.numbers);
    for (double& count : tally_.counts) count += next.take();
    while (!next.done()) add_path(next);
    budget_.spend(piece.units * plan_.steps);
  }

  void add_path(NumberReader& next) {
    const double step_h = plan_.coverage.step_h;
    YearTotals<double> path;
    for (const bool is_whole : plan_.is_whole) {
      YearTotals<double> year;
      next.read_all(year.sums);
      std::ranges::transform(path.sums, year.sums, path.sums, std::plus{});
      if (is_whole)
        tally_.years.add({year.sums[kShortSteps] * step_h, year.sums[kShortDays], year.sums[kShortSpells],
                          year.sums[kUnserved] * step_h / 1000, year.sums[kLongestSpell] * step_h});
    }
    tally_.short_while_broken += path.sums[kShortWhileBroken];
    tally_.short_while_dry += path.sums[kShortWhileDry];
    for (double& sum : path.sums) sum *= plan_.coverage.hours / plan_.hours;
    tally_.days.add(path.sums[kShortDays]);
    tally_.backup_starts.add(path.sums[kBackupStarts]);
    tally_.generated_kwh.add(path.sums[kGenerated] * step_h / 1000);
    State scaled;
    std::copy_n(path.sums, kSums, scaled.sums);
    tally_.means.add(
        figures_of(scaled, {.step_h = step_h,
                            .hours = plan_.coverage.hours,
                            .demand_kwh = path.sums[kDrawn] * step_h / 1000 + plan_.steady_demand_kwh}));
  }

  const PathPlan& plan_;
  const YearSamplers& samplers_;
  std::uint64_t seed_;
  Budget& budget_;
  YearsTally tally_;
};

/// With no shortfall, a year that had one could at worst be short throughout.
void bound_year(Figures& figures, const PathPlan& plan) {
  const double chance = figures.year_shortfall_probability.value().high;
  figures.year_shortfall_hours.value().high = figures.year_longest_spell_h.value().high =
      chance * plan.year_h;
  figures.year_shortfall_days.value().high = chance * plan.year_h / 24;
  figures.year_shortfall_events.value().high = chance * plan.year_h / plan.coverage.step_h / 2;
  figures.year_unserved_kwh.value().high =
      chance * plan.coverage.demand_kwh * plan.year_h / plan.coverage.hours;
}

OutageDetails outage_details(const Fleet& fleet, const YearsTally& tally) {
  const std::span counts(tally.counts);
  const double short_steps = std::reduce(counts.begin(), counts.begin() + kFirstUnitCount);
  OutageDetails details = fleet.details();
  details.method = OutageMethod::kCmc;
  details.units_down = fleet.units_down(counts.subspan(kFirstUnitCount), short_steps);
  if (short_steps > 0 && !fleet.backup().is_plain())
    details.backup_down = {tally.short_while_broken / short_steps, tally.short_while_dry / short_steps};
  return details;
}

}  // namespace

std::uint64_t PathPlan::cost() const {
  constexpr double kStepInstructions =
      12;  // for each of a vector's paths, while outages are drawn one by one
  const double more = fleet != nullptr ? fleet->instructions_per_step() / kStepInstructions : 0;
  return static_cast<std::uint64_t>(static_cast<double>(steps) * std::max(more, 1.0));
}

Adequacy count_years(const PathPlan& plan, const YearSamplers& samplers, const AdequacyOptions& options,
                     Budget& budget) {
  YearCount count(plan, samplers, options.run.seed, budget);
  const YearsTally& tally = count.tally();
  const auto reach = [&](std::uint64_t wanted) { return count.extend(wanted); };
  const bool finished = plan.is_certain ? reach(1)
                        : plan.is_safe  ? reach(options.paths.value_or(kLeastPaths))
                                        : run_rounds(tally.means, options, plan.cost(), reach);
  const std::uint64_t paths = tally.means.paths();
  Adequacy result{.figures = tally.means.figures(),
                  .coverage = plan.coverage,
                  .paths = paths,
                  .run = budget.report(finished),
                  .causes = causes_of(std::span(tally.counts).first<kFirstUnitCount>())};
  Figures& figures = result.figures;
  if (plan.has_backup) figures.backup_starts = tally.backup_starts.estimate(paths);
  if (plan.fleet != nullptr) {
    result.outages = outage_details(*plan.fleet, tally);
    figures.generated_kwh = tally.generated_kwh.estimate(paths);
  }
  tally.years.fill(figures);
  const bool has_years = tally.years.years() > 0;
  // The years of a path need not be whole, and depend on each other, so only whole paths give their means.
  if (has_years && plan.hours != plan.year_h)
    fill_year_means(figures, tally.days.estimate(paths), plan.year_h / plan.coverage.hours);
  if (plan.is_certain) {
    make_exact(figures);
  } else if (plan.is_safe) {
    if (has_years) figures.year_shortfall_probability = exact(0);
  } else {
    judge_sparse(result, tally.means, plan.coverage, options.paths && plan.fleet != nullptr);
    if (tally.means.short_paths() == 0 && has_years) bound_year(figures, plan);
  }
  return result;
}

}  // namespace windtail::adequacy_model
