// Gives each device its copy of the model, and leaves the counting to count_years().
#include "models/adequacy/synthetic/years.hpp"

#include "core/calendar.hpp"
#include "models/adequacy/cpu_year_sampler.hpp"
#include "models/adequacy/synthetic/kernels.hpp"
#include "models/adequacy/synthetic/sampler.hpp"
#include "models/adequacy/year_count.hpp"

namespace windtail::synthetic {
namespace {

YearSamplers year_samplers(const YearModel& model, const PathPlan& plan, const questions::Device& device) {
  YearSamplers samplers;
  if constexpr (cuda::kBuilt) {
    for (const cuda::GpuShare gpu : device.gpus())
      samplers.push_back(year_sampler_on_gpu([&](const lanes::Mover& move) { return model.step(move); },
                                             plan.fleet != nullptr ? plan.fleet->instructions_per_step() : 0,
                                             gpu));
  }
  const YearKernel& kernels = device.target().kernels<YearKernel>();
  if (samplers.empty())
    samplers.push_back(std::make_unique<CpuYearSampler<Year, float>>(
        model.step(), plan.fleet != nullptr ? kernels.sum_years_with_outages : kernels.sum_years, 1,
        plan.cost(), device));
  return samplers;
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
  const PathPlan plan{.checksum = [&] { return model.checksum(); },
                      .steps = static_cast<std::uint64_t>(model.step().steps),
                      .hours = model.year_h(),
                      .is_whole = {true},
                      .year_h = model.year_h(),
                      .coverage = model.coverage(hours),
                      .steady_demand_kwh = hours * model.constant_demand_w() / 1000,
                      .fleet = model.fleet(),
                      .has_backup = model.has_backup()};
  Adequacy result = count_years(plan, year_samplers(model, plan, device), options, budget);
  result.method = AdequacyMethod::kSynthetic;
  result.synthetic = SyntheticDetails{model.climate().years, static_cast<double>(model.run_in_steps())};
  if (result.outages && options.outages != OutageMethod::kCmc)
    result.outages->reason = "only it serves synthetic weather";
  if (const std::optional<std::string> warning = model.start_warning())
    result.run.warnings.push_back(*warning);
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
