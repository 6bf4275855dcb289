// Years are added up in the order of their numbers, so no digit depends on the device or the ranks.
#include "models/adequacy/synthetic/years.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "core/share.hpp"
#include "models/adequacy/means.hpp"
#include "models/adequacy/synthetic/sampler.hpp"
#include "models/adequacy/system.hpp"
#include "models/adequacy/year_figures.hpp"

namespace windtail::synthetic {
namespace {

using Totals = YearTotals<float>;

/// What a checkpoint keeps.
struct YearsTally {
  Means means;
  YearStatistics years;
  CauseCounts causes{};

  static auto fields(auto& self) { return std::tie(self.means, self.years, self.causes); }
};

class YearCount {
 public:
  YearCount(const YearModel& model, double hours, std::uint64_t seed, const questions::Device& device,
            Budget& budget)
      : model_(model),
        hours_(hours),
        seed_(seed),
        samplers_(year_samplers(model, device)),
        budget_(budget),
        steps_(static_cast<std::uint64_t>(model.step().steps)) {}

  [[nodiscard]] const YearsTally& tally() const { return tally_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// Returns false if the budget ran out first.
  bool extend(std::uint64_t wanted) {
    const std::uint64_t before = paths();
    const std::uint64_t last =
        std::min(wanted, std::max<std::uint64_t>(before + budget_.steps_left() / steps_, 2));
    const std::string name = budget_.checkpoint() == nullptr
                                 ? ""
                                 : fmt::format("years of {:08x} on the way to {}", model_.checksum(), wanted);
    if (const Numbers* kept = budget_.recall(name)) tally_ = unpacked<YearsTally>(*kept);
    budget_.spend((paths() - before) * steps_);
    while (paths() < last && (paths() == 0 || !budget_.cut_short())) {
      const std::vector<std::uint32_t> batch_sizes =
          batch_sizes_of(samplers_, [](const YearSampler& each) { return each.batch_size(); });
      for (const Piece& piece :
           share(budget_, batch_sizes, paths(), last - paths(), std::bind_front(&YearCount::run_piece, this)))
        add(piece);
      if (Checkpoint* checkpoint = budget_.checkpoint()) checkpoint->put(name, packed(tally_));
      budget_.show("hours short", tally_.means.figures().shortfall_hours,
                   static_cast<double>((wanted - paths()) * steps_));
    }
    if (paths() < wanted && !budget_.cut_short()) budget_.spend(budget_.steps_left());
    return paths() >= wanted;
  }

 private:
  [[nodiscard]] std::uint64_t paths() const { return tally_.means.paths(); }

  Numbers run_piece(std::size_t worker, std::uint64_t first, std::uint32_t paths) {
    const SummedYears years = samplers_[worker]->run({seed_, Purpose::kPaths}, first, paths);
    Numbers numbers(years.causes.begin(), years.causes.end());
    for (const Totals& totals : years.totals) append_all(numbers, totals.sums);
    return numbers;
  }

  void add(const Piece& piece) {
    NumberReader next(piece.numbers);
    for (double& count : tally_.causes) count += next.take();
    const double scale = hours_ / model_.year_h();
    while (!next.done()) {
      YearTotals<double> year;
      next.read_all(year.sums);
      tally_.years.add({year.sums[kShortSteps], year.sums[Totals::kShortDays], year.sums[kShortSpells],
                        year.sums[kUnserved] / 1000, year.sums[Totals::kLongestSpell]});
      ReplayState<double> scaled;
      std::transform(year.sums, year.sums + kSums, scaled.sums, [&](double sum) { return scale * sum; });
      const double demand_kwh =
          (scale * year.sums[Totals::kDrawn] + hours_ * model_.constant_demand_w()) / 1000;
      tally_.means.add(figures_of(scaled, {.step_h = 1, .hours = hours_, .demand_kwh = demand_kwh}));
    }
    budget_.spend(piece.units * steps_);
  }

  const YearModel& model_;
  double hours_;
  std::uint64_t seed_;
  std::vector<std::unique_ptr<YearSampler>> samplers_;
  Budget& budget_;
  std::uint64_t steps_;
  YearsTally tally_;
};

/// With no shortfall, a year that had one could at worst be short throughout.
void bound_year(Figures& figures, const Coverage& year) {
  const double chance = figures.year_shortfall_probability.value().high;
  figures.year_shortfall_hours.value().high = figures.year_longest_spell_h.value().high = chance * year.hours;
  figures.year_shortfall_days.value().high = chance * year.hours / 24;
  figures.year_shortfall_events.value().high = chance * year.hours / 2;
  figures.year_unserved_kwh.value().high = chance * year.demand_kwh;
}

struct YearRecorder {
  const YearModel& model;
  const Year& year;
  int number;
  ReplayState<float> state{year.start_charge};
  std::vector<YearMoment> moments;

  void operator()(std::int32_t step, const Weather<float>& now) {
    const double charge_wh = model.floor_wh() + state.charge;
    const auto [spill_w, backup_w, shortfall_w] = year.plant.step(state, now.net_w);
    if (step < model.run_in_steps()) return;
    const std::size_t hour = model.hour_of_year(step);
    const bool is_after_leap_day = month_of(hour) > 1 && start_of_day(number, 2, 29);
    const std::int64_t time_s = start_of_day(number, 1, 1).value() +
                                static_cast<std::int64_t>(hour) * kHourS + (is_after_leap_day ? kDayS : 0);
    const auto value = [&](Kind kind) {
      const std::optional<ClimateSeries>& series =
          model.climate().*kSeries.at(static_cast<std::size_t>(kind));
      if (!series || !year.has[kind]) return 0.0;
      return value_at(series->quantiles[cell_of(hour)], now.normal[kind]) *
             (kind == kSun ? series->envelope[hour] : 1);
    };
    moments.push_back({{time_s, now.power_w[kDemand] + model.constant_demand_w(), now.power_w[kWind],
                        now.power_w[kSun], charge_wh, spill_w, backup_w, shortfall_w},
                       value(kWind),
                       value(kSun)});
  }
};

}  // namespace

Adequacy simulate_years(const YearModel& model, double hours, const AdequacyOptions& options,
                        const questions::Device& device, Budget& budget) {
  YearCount count(model, hours, options.run.seed, device, budget);
  const YearsTally& tally = count.tally();
  const bool finished = run_rounds(tally.means, options, count.steps(),
                                   [&](std::uint64_t wanted) { return count.extend(wanted); });
  Adequacy result{
      .method = AdequacyMethod::kSynthetic,
      .figures = tally.means.figures(),
      .coverage = model.coverage(hours),
      .paths = tally.means.paths(),
      .run = budget.report(finished),
      .causes = causes_of(tally.causes),
      .synthetic = SyntheticDetails{model.climate().years, static_cast<double>(model.run_in_steps())}};
  if (const std::optional<std::string> warning = model.start_warning())
    result.run.warnings.push_back(*warning);
  tally.years.fill(result.figures);
  judge_sparse(result, tally.means, result.coverage);
  if (tally.means.short_paths() == 0) bound_year(result.figures, model.coverage(model.year_h()));
  return result;
}

std::vector<YearMoment> run_year(const YearModel& model, const questions::NoiseAt& noise_at, int number) {
  const Year year = model.step();
  YearRecorder recorder{model, year, number};
  float state[Year::kWords];
  year.start(state, noise_at(-1));
  for (std::int32_t block = 0; block < year.blocks(); ++block)
    year.run_weather(state, noise_at(block), block, recorder);
  return std::move(recorder.moments);
}

}  // namespace windtail::synthetic
