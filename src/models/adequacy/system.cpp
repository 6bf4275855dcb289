// Scales the records by the scenario's counts.
#include "models/adequacy/system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "models/adequacy/costs.hpp"
#include "models/adequacy/keys.hpp"
#include "models/adequacy/outages/units.hpp"
#include "plant/parts.hpp"

namespace windtail::adequacy_model {
namespace {

void check(const std::string& name, const Recorded& part) {
  const Series* series = part.series.get();
  if (series == nullptr || series->values.empty() || series->values.size() != series->time_s.size() ||
      series->step_s <= 0)
    refuse(name, "needs a series with a step, and with a value for each of its times");
}

plant::BatteryModel<double> battery_of(const RecordsScenario& scenario, double step_h) {
  return plant::build_battery<double>(scenario.battery.value_or(Battery{}), {EventKind::kShortfall}, step_h);
}

/// That of the records once they are aligned, or an hour if there are none.
double step_h_of(const RecordsScenario& scenario) {
  if (!has_records(scenario)) return scenario.step_h.value_or(1);
  std::int64_t shortest_s = INT64_MAX;
  for (const Recorded* part :
       {std::get_if<Recorded>(&scenario.demand), scenario.wind ? &*scenario.wind : nullptr,
        scenario.solar ? &*scenario.solar : nullptr}) {
    if (part != nullptr) shortest_s = std::min(shortest_s, part->series->step_s);
  }
  return scenario.step_h.value_or(static_cast<double>(shortest_s) / kHourS);
}

}  // namespace

bool has_records(const RecordsScenario& scenario) {
  const auto* demand = std::get_if<Recorded>(&scenario.demand);
  return (demand != nullptr && demand->series) || (scenario.wind && scenario.wind->series) ||
         (scenario.solar && scenario.solar->series);
}

double wind_count(const RecordsScenario& scenario, bool is_power) {
  if (!is_power && !scenario.turbine) refuse("wind.column", "is a speed, which needs a table [turbine]");
  return scenario.wind.value().count * (is_power ? 1 : scenario.turbine.value().count);
}

double solar_count(const RecordsScenario& scenario, double peak) {
  const double count = scenario.solar.value().count;
  if (!scenario.panels) return count;
  return peak > 0 ? count * scenario.panels->peak_w / peak : 0;
}

void check(const RecordsScenario& scenario) {
  scenario::check_keys(scenario);
  if (std::holds_alternative<ConstantDemand>(scenario.demand)) {
    if (!scenario.wind && !scenario.solar && !has_outages(scenario))
      refuse("records", "needs a column for the demand, the wind or the sun, or a table [generators]");
  }
  if (scenario.base && scenario.base->penetration && scenario.base->power_w != 0)
    refuse("base.penetration", "contradicts base.power_w; give one or the other");
  if (scenario.base && scenario.base->penetration && !scenario.wind && !scenario.solar)
    refuse("base.penetration", "is a share of the wind and the sun, and the scenario has neither");
  if (!scenario.climate || has_records(scenario)) {
    if (const auto* demand = std::get_if<Recorded>(&scenario.demand)) check("demand", *demand);
    if (scenario.solar) check("solar", *scenario.solar);
    if (scenario.wind) check("wind", *scenario.wind);
    if (scenario.wind) wind_count(scenario, scenario.wind->series->is_power);
  }
  if (scenario.turbine) plant::power_curve(*scenario.turbine, Wind{}.height_m);
  const DayFilter days(scenario.days, "records.");
  battery_of(scenario, 1);
  check_outages(scenario, step_h_of(scenario));
  check_costs(scenario);
}

System::System(const RecordsScenario& scenario, std::shared_ptr<const Timeline> timeline,
               std::optional<double> base_w)
    : scenario_(&scenario),
      timeline_(std::move(timeline)),
      base_w_(base_w.value_or(scenario.base.value_or(Base{}).power_w)),
      added_w_(scenario.added_demand_w.value_or(0)) {
  const auto* constant = std::get_if<ConstantDemand>(&scenario.demand);
  demand_ = constant != nullptr ? constant->constant_w : std::get<Recorded>(scenario.demand).count;
  if (scenario.wind) wind_ = wind_count(scenario, scenario.wind->series->is_power);
  if (scenario.solar) solar_ = solar_count(scenario, scenario.solar->series->peak);
  if (const std::optional<double> ratio = scenario.base.value_or(Base{}).penetration; ratio && !base_w) {
    double peak_w = 0;
    for (std::size_t step = 0; step < steps(); ++step)
      peak_w = std::max(peak_w, wind_w(step) + solar_w(step));
    base_w_ = peak_w * (1 - *ratio) / *ratio;
  }
  coverage_ = coverage(0, steps());
  plant_ = {battery_of(scenario, timeline_->step_h()), scenario.backup.value_or(Backup{}).power_w,
            1e-9 * 1000 * std::abs(coverage_.demand_kwh) / coverage_.hours, wears_by_cycles(scenario)};
  initial_charge_ = usable_start(scenario.battery.value_or(Battery{})) * plant_.battery.capacity;
}

Coverage System::coverage(std::size_t first, std::size_t end) const {
  const double step_h = timeline_->step_h();
  const double hours = static_cast<double>(end - first) * step_h;
  const auto kwh = [&](const std::vector<double>& values, double sum, double scale) {
    if (!values.empty() && end - first < values.size())
      sum = std::reduce(values.data() + first, values.data() + end);
    return scale / 1000 * (values.empty() ? hours : step_h * sum);
  };
  double exported_w = 0;
  for (std::size_t step = first; step < end && timeline_->has_exports; ++step)
    exported_w += drawn_w(step) - demand_w(step);
  const double exported_kwh = exported_w * step_h / 1000;
  return {time_text(timeline_->time_s(first)),
          time_text(timeline_->time_s(end - 1)),
          step_h,
          hours,
          kwh(timeline_->demand, timeline_->demand_sum, demand_) + kwh({}, 0, added_w_) + exported_kwh,
          kwh(timeline_->wind, timeline_->wind_sum, wind_),
          kwh(timeline_->solar, timeline_->solar_sum, solar_),
          kwh({}, 0, base_w_),
          exported_kwh};
}

std::vector<std::string> System::notes() const {
  std::vector<std::string> notes = timeline_->notes;
  const RecordsScenario& scenario = *scenario_;
  if (scenario.solar && !scenario.solar->series->is_power && !scenario.panels)
    notes.push_back(
        fmt::format("solar: without a table [panels], the count is taken as {:g} kW of peak power", solar_));
  if (scenario.turbine && (!scenario.wind || scenario.wind->series->is_power))
    notes.emplace_back("turbine: it is left out, as there is no speed of the wind");
  if (scenario.base && scenario.base->penetration)
    notes.push_back(fmt::format("base: a penetration of {:g} makes it {:.4g} kW", *scenario.base->penetration,
                                base_w_ / 1000));
  if (scenario.panels && !scenario.solar)
    notes.emplace_back("panels: they are left out, as there is no table [solar]");
  return notes;
}

System System::on_steps_of(std::int64_t step_s, const char* method) const {
  const std::int64_t own_s = timeline_->step_s;
  if (kDayS % own_s != 0)
    refuse("records.step_h", fmt::format("{} needs a step that divides a day, not {} s", method, own_s));
  std::int64_t factor = std::clamp<std::int64_t>(step_s / own_s, 1, kDayS / own_s);
  while (kDayS % (factor * own_s) != 0) --factor;
  if (factor == 1) return *this;
  auto coarse = std::make_shared<const Timeline>(coarsen(*timeline_, static_cast<std::size_t>(factor)));
  if (coarse->steps == 0) refuse("records", fmt::format("are too short for {}", method));
  return {*scenario_, std::move(coarse), base_w_};
}

Figures figures_of(const State& state, const Coverage& coverage) {
  using enum Total;
  const double* sums = state.sums;
  const double steps = std::round(coverage.hours / coverage.step_h);
  const auto kwh = [&](Total sum) { return exact(sums[sum] * coverage.step_h / 1000); };
  return {
      .shortfall_hours = exact(sums[kShortSteps] * coverage.step_h),
      .shortfall_time_fraction = exact(sums[kShortSteps] / steps),
      .shortfall_events = exact(sums[kShortSpells]),
      .unserved_kwh = kwh(kUnserved),
      .unserved_fraction = exact(coverage.demand_kwh > 0 ? kwh(kUnserved).value / coverage.demand_kwh : 0),
      .spilled_kwh = kwh(kSpilled),
      .loss_kwh = kwh(kLost),
      .dumped_kwh = kwh(kDumped),
      .backup_kwh = kwh(kBackedUp),
      .backup_hours = exact(sums[kBackupSteps] * coverage.step_h),
      .full_time_fraction = exact(sums[kFullSteps] / steps),
      .empty_time_fraction = exact(sums[kEmptySteps] / steps),
      .filling_time_fraction = exact(sums[kFillingSteps] / steps),
      .emptying_time_fraction =
          exact(std::max(0.0, steps - sums[kFullSteps] - sums[kEmptySteps] - sums[kFillingSteps]) / steps),
      .from_store_kwh = sums[kFromStore] > 0 ? std::optional(kwh(kFromStore)) : std::nullopt};
}

}  // namespace windtail::adequacy_model
