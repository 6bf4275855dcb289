// The turbine's curve and every count are folded into the maps, so a step reads one table for each series.
#include "models/adequacy/synthetic/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/checksum.hpp"
#include "core/require.hpp"
#include "models/adequacy/synthetic/score.hpp"
#include "models/adequacy/system.hpp"

namespace windtail::synthetic {
namespace {

constexpr std::size_t kMapSize = Year::kMapNodes + 1;
constexpr std::size_t kLongestRunInWeeks = 52;

/// Whether a store that starts empty and one that starts full have met by the end of the run-in, on each of
/// some fixed paths. They are so many times the year's own.
bool forgets_start(const Year& year, float times) {
  constexpr std::uint32_t kPaths = 32;
  Plant<float> plant = year.plant;
  plant.battery.capacity *= times;
  plant.battery.ordinary_capacity *= times;
  for (std::uint32_t path = 0; path < kPaths; ++path) {
    const lanes::PathNoise noise{{0, Purpose::kDays}, path};
    ReplayState<float> empty{0};
    ReplayState<float> full{plant.battery.ordinary_capacity};
    auto step_both = [&](std::int32_t /*step*/, const Weather<float>& now) {
      plant.step(empty, now.net_w);
      plant.step(full, now.net_w);
    };
    float state[Year::kWords];
    year.start(state, noise);
    for (std::int32_t block = 0; full.charge - empty.charge > plant.tie_w; ++block) {
      if (block == year.run_in_blocks) return false;
      year.run_weather(state, noise, block, step_both);
    }
  }
  return true;
}

/// The rows of Cholesky's factor for the series in use. Correlations that cannot hold together are scaled
/// down.
std::array<std::array<double, kKinds>, kKinds> factor_of(const std::vector<double>& correlations,
                                                         const bool* has) {
  constexpr double kMostExplained = 0.98;
  std::array<std::array<double, kKinds>, kKinds> rows{};
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    std::array<double, kKinds>& row = rows.at(kind);
    double explained = 0;
    for (std::size_t before = 0; before < kind; ++before) {
      if (!has[before]) continue;
      const double through_wind = before == kSun ? row[kWind] * rows[kSun][kWind] : 0;
      row.at(before) = (correlations[pair_of(before, kind)] - through_wind) / rows.at(before).at(before);
      explained += row.at(before) * row.at(before);
    }
    for (double& entry : row) entry *= std::sqrt(kMostExplained / std::max(explained, kMostExplained));
    row.at(kind) = std::sqrt(1 - std::min(explained, kMostExplained));
  }
  return rows;
}

}  // namespace

YearModel::YearModel(const RecordsScenario& scenario, std::shared_ptr<const Climate> climate, double base_w)
    : climate_(std::move(climate)), has_backup_(scenario.backup.has_value()), base_w_(base_w) {
  const auto* constant = std::get_if<ConstantDemand>(&scenario.demand);
  constant_demand_w_ = scenario.added_demand_w.value_or(0) + (constant != nullptr ? constant->constant_w : 0);
  demand_count_ = constant != nullptr ? 0 : std::get<Recorded>(scenario.demand).count;
  year_.steady_w = static_cast<float>(base_w - constant_demand_w_);
  add_maps(scenario);

  const Battery battery = scenario.battery.value_or(Battery{});
  const double demand_w = std::abs(mean_power_w(kDemand)) + constant_demand_w_;
  floor_wh_ = plant::floor_wh(battery);
  // In single precision, a full store may be a rounding short of its capacity.
  year_.plant = {build_battery<float>(battery, {EventKind::kShortfall}, 1),
                 static_cast<float>(scenario.backup.value_or(Backup{}).power_w),
                 static_cast<float>(1e-6 * demand_w + std::min(2e-7 * usable_wh(battery), 1e-3 * demand_w)),
                 wears_by_cycles(scenario)};
  add_months();
  choose_run_in(scenario);
}

/// The shortest that is enough. A rare bad year follows a worse run-in than any that is tried here, so the
/// short ones must do for a store of twice the size, and start full, as a store that rarely fails usually is.
void YearModel::choose_run_in(const RecordsScenario& scenario) {
  const Battery battery = scenario.battery.value_or(Battery{});
  const auto without_calendar = tables_;
  for (const std::size_t weeks : {std::size_t{6}, std::size_t{26}, kLongestRunInWeeks}) {
    const bool is_longest = weeks == kLongestRunInWeeks;
    tables_ = without_calendar;
    add_calendar(weeks * kWeekHours);
    year_.start_charge = static_cast<float>((is_longest ? usable_start(battery) : 1) * usable_wh(battery));
    if (has_outages(scenario)) add_fleet(scenario);
    Year trial = step();
    if (fleet_) trial.steady_w += static_cast<float>(fleet_->mean_available_w());
    forgets_start_ = forgets_start(trial, is_longest ? 1 : 2);
    if (forgets_start_) return;
  }
}

void YearModel::add_fleet(const RecordsScenario& scenario) {
  PathDays path{.steps = year_.steps, .has_years = false};
  const std::int64_t new_year_s = start_of_day(2001, 1, 1).value();  // of any year without 29 February
  for (std::int32_t step = 0; step < year_.steps; step += 24)
    path.days.push_back(
        {step, calendar_of(new_year_s + static_cast<std::int64_t>(hour_of_year(step)) * kHourS)});
  supply_.emplace(fleet_.emplace(scenario, path), std::vector{static_cast<std::size_t>(run_in_steps())});
}

std::optional<std::string> YearModel::start_warning() const {
  if (forgets_start_) return {};
  return "the battery is so large that a year may pass in which it is neither full nor empty, so the figures "
         "are those of its "
         "second year, and depend on battery.initial_fraction";
}

void YearModel::add_maps(const RecordsScenario& scenario) {
  const std::array wanted{scenario.wind.has_value(), scenario.solar.has_value(),
                          std::holds_alternative<Recorded>(scenario.demand)};
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    if (!wanted.at(kind)) continue;
    const std::optional<ClimateSeries>& series = (*climate_).*kSeries.at(kind);
    if (!series) refuse("records.fit", fmt::format("has no model for the table [{}]", kSeriesNames.at(kind)));
    const double count = kind == kWind  ? wind_count(scenario, series->is_power)
                         : kind == kSun ? solar_count(scenario, series->peak)
                                        : demand_count_;
    year_.has[kind] = count > 0;
    std::function<double(double)> curve = [](double value) { return value; };
    if (kind == kWind && !series->is_power) {
      Turbine one = scenario.turbine.value();
      one.count = 1;
      curve = power_curve(one, series->height_m.value_or(Wind{}.height_m));
    }
    std::vector<float> maps;
    for (const std::vector<double>& quantiles : series->quantiles) {
      for (std::size_t node = 0; node < kMapSize; ++node)
        maps.push_back(
            static_cast<float>(count * curve(value_at(quantiles, normal_at(node, Year::kMapNodes)))));
    }
    if (const double most = std::ranges::max(maps); !(most <= 1e20))
      refuse(kSeriesNames.at(kind),
             fmt::format("reaches {:g} W, which is beyond what synthetic years can hold", most));
    year_.maps[kind] = tables_.add(maps);
    if (kind == kDemand) year_.least_demand_w = static_cast<float>(count * series->least);
  }
}

/// The run-in is the end of the year before. Every year starts on a Monday.
void YearModel::add_calendar(std::size_t run_in) {
  hours_.clear();
  std::vector<std::size_t> year;
  for (std::size_t hour = 0; hour < kYearHours; ++hour) {
    if (std::ranges::count(climate_->months, static_cast<int>(month_of(hour)) + 1) > 0) year.push_back(hour);
  }
  year_.first_noise_block =
      static_cast<std::int32_t>((kLongestRunInWeeks * kWeekHours - run_in) / lanes::kBlockSteps);
  year_.run_in_blocks = static_cast<std::int32_t>(run_in / lanes::kBlockSteps);
  year_.steps = static_cast<std::int32_t>(run_in + year.size());
  std::vector<float> months;
  std::vector<float> cells;
  std::vector<float> envelope;
  std::vector<float> weekly;
  // A trial's score looks at the block after its last.
  for (std::size_t step = 0; step <= run_in + year.size(); ++step) {
    const std::size_t hour = hours_.emplace_back(year[(step + run_in * (year.size() - 1)) % year.size()]);
    if (step % lanes::kBlockSteps == 0) months.push_back(static_cast<float>(month_of(hour)));
    cells.push_back(static_cast<float>(cell_of(hour)));
    if (year_.has[kSun]) envelope.push_back(static_cast<float>(climate_->solar.value().envelope[hour]));
    if (year_.has[kDemand])
      weekly.push_back(
          static_cast<float>(demand_count_ * climate_->demand.value().weekly[step % kWeekHours]));
  }
  year_.month_of_block = tables_.add(months);
  year_.cell_of_step = tables_.add(cells);
  year_.envelope_of_step = tables_.add(envelope);
  year_.weekly_of_step = tables_.add(weekly);
}

void YearModel::add_months() {
  std::vector<float> rows(std::size_t{12} << Year::kRowBits);
  for (std::size_t month = 0; month < 12; ++month) {
    for (std::size_t source = 0; source < Year::kSources; ++source) {
      const std::size_t kind = source / kScales;
      if (!year_.has[kind]) continue;
      const bool is_slow = source % kScales == 1;
      const ClimateSeries& series = ((*climate_).*kSeries.at(kind)).value();
      const double keep = std::exp(-1 / (is_slow ? series.slow_h : series.fast_h)[month]);
      const auto factor =
          factor_of((is_slow ? climate_->slow_correlations : climate_->fast_correlations)[month], year_.has);
      float* constants = &rows[(month << Year::kRowBits) + Year::kConstants * source];
      constants[Year::kKeep] = static_cast<float>(keep);
      constants[Year::kWeight] =
          static_cast<float>(std::sqrt(is_slow ? series.slow_share[month] : 1 - series.slow_share[month]));
      for (std::size_t other = 0; other < kKinds; ++other)
        constants[Year::kNoise + other] =
            static_cast<float>(std::sqrt(1 - keep * keep) * factor.at(kind).at(other));
    }
  }
  year_.month_rows = tables_.add(rows);
}

std::vector<double> YearModel::month_powers_w(std::size_t kind, std::size_t month) const {
  std::vector<double> powers_w(Year::kMapNodes);
  if (!year_.has[kind]) return powers_w;
  std::array<double, 24> factors{};
  const double share = 1 / (24.0 * days_in_month(static_cast<int>(month) + 1));
  for (std::size_t hour = 0; hour < kYearHours; ++hour) {
    if (month_of(hour) == month)
      factors.at(hour % 24) += share * (kind == kSun ? climate_->solar.value().envelope[hour] : 1);
  }
  const float* maps = &tables_.values()[static_cast<std::size_t>(year_.maps[kind]) + 24 * month * kMapSize];
  for (std::size_t hour = 0; hour < 24; ++hour) {
    for (std::size_t node = 0; node < powers_w.size(); ++node)
      powers_w[node] += factors.at(hour) * maps[hour * kMapSize + node];
  }
  return powers_w;
}

double YearModel::mean_power_w(std::size_t kind) const {
  double energy = 0;
  double days = 0;
  for (const int month : climate_->months) {
    energy += days_in_month(month) *
              mean_under_normal(month_powers_w(kind, static_cast<std::size_t>(month - 1)), 0, 1);
    days += days_in_month(month);
  }
  return energy / days;
}

Coverage YearModel::coverage(double hours) const {
  return {.step_h = 1,
          .hours = hours,
          .demand_kwh = (mean_power_w(kDemand) + constant_demand_w_) * hours / 1000,
          .wind_kwh = mean_power_w(kWind) * hours / 1000,
          .solar_kwh = mean_power_w(kSun) * hours / 1000,
          .base_kwh = base_w_ * hours / 1000};
}

YearModel YearModel::scored() const {
  YearModel model = *this;
  model.year_.score_rows = model.tables_.add(score_rows(*this, model.year_));
  return model;
}

Year YearModel::step(const lanes::Mover& move) const {
  Year year = year_;
  year.tables = lanes::moved(tables_.values(), move);
  if (supply_) year.supply = supply_->model(move);
  year.supply.clock_offset = year.first_noise_block * lanes::kBlockSteps;
  year.supply.delivery_step = run_in_steps();
  return year;
}

bool YearModel::event_is_impossible() const {
  const auto extreme = [&](std::size_t kind, const auto& pick) {
    if (!year_.has[kind]) return 0.0F;
    return pick(std::span(tables_.values())
                    .subspan(static_cast<std::size_t>(year_.maps[kind]), std::size_t{kCells} * kMapSize));
  };
  const double weekly_w =
      year_.has[kDemand] ? demand_count_ * std::ranges::max(climate_->demand.value().weekly) : 0;
  return year_.steady_w + year_.plant.backup_w + extreme(kWind, std::ranges::min) >=
         extreme(kDemand, std::ranges::max) + weekly_w;
}

std::uint32_t YearModel::checksum() const {
  const BatteryModel<float>& battery = year_.plant.battery;
  std::vector<float> numbers = tables_.values();
  numbers.insert(numbers.end(), {year_.steady_w, year_.start_charge, year_.plant.backup_w, battery.capacity,
                                 battery.ordinary_capacity, battery.charge_power_w, battery.discharge_power_w,
                                 battery.charge_efficiency, battery.discharge_efficiency});
  return crc32_of(numbers) ^ (fleet_ ? fleet_->checksum() : 0);
}

}  // namespace windtail::synthetic
