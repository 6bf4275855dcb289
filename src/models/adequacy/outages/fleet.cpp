// Turns mean times into the chances of a step, and dates of maintenance into periods.
#include "models/adequacy/outages/fleet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/checksum.hpp"
#include "core/require.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"

namespace windtail::adequacy_model {
namespace {

/// Of all rows together, which is 160 MB.
constexpr std::size_t kMostCapacities = 20'000'000;

OutageLaw law_of(const Unit& unit, double step_h) {
  const auto scale = [&](double mean_h) {
    return static_cast<float>(1 / std::log1p(-std::min(step_h / mean_h, 1.0)));
  };
  return {scale(unit.mttf_h), scale(unit.mttr_h), static_cast<float>(unit.down_chance())};
}

BackupModel<double> backup_of(const Backup& backup, double step_h) {
  const auto below = [](double chance) {
    return chance <= 0 ? -double{kHuge} : chance >= 1 ? double{kHuge} : normal_quantile(chance);
  };
  BackupModel<double> model;
  if (can_fail(backup)) {
    const double repair = step_h / backup.mttr_h.value();
    const double no_start = backup.start_failure_probability.value_or(0);
    model = {below(repair), below(step_h / backup.mttf_h.value_or(HUGE_VAL)), below(no_start),
             below(repair * no_start)};
    model.can_fail = true;
  }
  if (backup.tank_l) {
    model.tank = 1000 * *backup.tank_l / backup.fuel_l_per_kwh.value_or(kUsualFuelLPerKwh) / step_h;
    model.delivery_steps =
        static_cast<std::int32_t>(std::min(std::round(24 * backup.delivery_days.value() / step_h), 1e9));
  }
  return model;
}

bool covers(DateSpan span, const Calendar& date, bool has_years) {
  const int of_year = 100 * date.month + date.day;
  if (span.has_year() && has_years) {
    const int day = 10'000 * date.year + of_year;
    return span.from <= day && day <= span.to;
  }
  if (span.to - span.from >= 10'000) return true;  // it lasts a year or more
  span = {span.from % 10'000, span.to % 10'000};
  return span.from <= span.to ? span.from <= of_year && of_year <= span.to
                              : span.from <= of_year || of_year <= span.to;
}

std::vector<std::size_t> units_named(const Maintenance& plan, const std::vector<Unit>& units) {
  std::vector<std::size_t> named;
  for (std::size_t i = 0; i < units.size(); ++i) {
    if (matches_pattern(units[i].name, plan.unit) || matches_pattern(units[i].kind->name, plan.unit))
      named.push_back(i);
  }
  return named;
}

/// A plan for a kind's third unit still holds where a search tries two of them.
void require_known(const Maintenance& plan, const std::vector<Unit>& units,
                   const std::optional<Generator>& own) {
  if (own && lower_case(plan.unit).starts_with(lower_case(own->name))) return;
  std::vector<std::string> names;
  for (const Unit& unit : units) names.push_back(unit.name);
  throw InputError(plan.origin, "generators.maintenance.unit",
                   fmt::format("there is no unit \"{}\"; {}", plan.unit, suggest(plan.unit, names)));
}

}  // namespace

Fleet::Fleet(const RecordsScenario& scenario, const PathDays& path) : step_h_(path.step_h) {
  check_outages(scenario, step_h_);
  if (scenario.backup) backup_ = backup_of(*scenario.backup, step_h_);
  if (!backup_.is_plain() && !scenario.backup->fuel_l_per_kwh) notes_.push_back(usual_fuel_note());
  const Generators none;
  const Generators& generators = scenario.generators ? *scenario.generators : none;
  if (generators.read) {
    left_out_ = generators.read->left_out;
    for (const std::string& note : generators.read->notes)
      notes_.push_back("generators: " + flags_as_keys(note, "generators."));
  }
  units_ = units_of(generators);
  std::ranges::stable_partition(units_, &Unit::can_fail);
  for (const Unit& unit : units_) {
    if (unit.can_fail()) laws_.push_back(law_of(unit, step_h_));
  }
  const auto worst = std::ranges::max_element(units_, {}, &Unit::down_chance);
  if (worst != units_.end() && worst->down_chance() > 0.3)
    notes_.push_back(
        fmt::format("generators: {} is down for {:.0f}% of the time; a rate in percent must say so",
                    worst->name, 100 * worst->down_chance()));
  plan_maintenance(generators, path);
}

void Fleet::plan_maintenance(const Generators& generators, const PathDays& path) {
  std::vector<std::vector<bool>> is_out(path.days.size());
  for (const Maintenance& plan : generators.maintenance) {
    const DateSpan span = dates_of(plan);
    const std::vector<std::size_t> named = units_named(plan, units_);
    if (named.empty()) {
      require_known(plan, units_, generators.own);
      notes_.push_back(fmt::format("generators: there is no {} to maintain", plan.unit));
    } else if (named.size() > 1) {
      notes_.push_back(fmt::format("generators: the maintenance of {} takes {} units out at once", plan.unit,
                                   named.size()));
    }
    bool falls_within = false;
    for (std::size_t day = 0; day < path.days.size(); ++day) {
      if (!covers(span, path.days[day].date, path.has_years)) continue;
      falls_within = true;
      is_out[day].resize(units_.size());
      for (const std::size_t unit : named) is_out[day][unit] = true;
    }
    if (!falls_within && span.has_year() && path.has_years)
      throw InputError(
          plan.origin, "generators.maintenance.from",
          fmt::format("no day from {} to {} is in the records, which start in {}; a date without a "
                      "year, such as \"03-14\", holds in every year",
                      plan.from, plan.to, path.days.front().date.year));
  }
  const auto has_year = [](const Maintenance& plan) { return dates_of(plan).has_year(); };
  if (!path.has_years && std::ranges::any_of(generators.maintenance, has_year))
    notes_.emplace_back(
        "generators: each synthetic year has all the maintenance, whatever year its dates name");

  std::map<std::vector<bool>, std::int32_t> rows;
  for (std::size_t day = 0; day < path.days.size(); ++day) {
    if (day > 0 && is_out[day] == is_out[day - 1]) continue;
    const auto [known, is_new] = rows.emplace(is_out[day], static_cast<std::int32_t>(capacities_w_.size()));
    if (is_new) add_row(is_out[day]);
    if (day > 0) periods_.back().end = path.days[day].first_step;
    periods_.push_back({path.days[day].first_step, path.steps, known->second});
  }
}

void Fleet::add_row(const std::vector<bool>& is_out) {
  if (capacities_w_.size() > kMostCapacities)
    refuse("generators.maintenance",
           fmt::format("makes over {} different sets of units in service, which is the limit for this fleet",
                       rows()));
  double in_service_w = 0;
  for (std::size_t unit = 0; unit < units_.size(); ++unit) {
    const double capacity_w = !is_out.empty() && is_out[unit] ? 0 : units_[unit].kind->capacity_w;
    in_service_w += capacity_w;
    if (unit < failing()) capacities_w_.push_back(capacity_w);
  }
  capacities_w_.push_back(in_service_w);
}

const StepSpan& Fleet::period_at(std::int32_t step) const {
  return *std::ranges::upper_bound(periods_, step, {}, &StepSpan::end);
}

double Fleet::mean_available_w() const {
  double sum_w = 0;
  for (const Unit& unit : units_) sum_w += unit.kind->capacity_w * (1 - unit.down_chance());
  return sum_w;
}

double Fleet::instructions_per_step() const {
  constexpr double kToDrawOutage = 200;
  constexpr double kToLookAtUnit = 20;
  double outages = 0;
  for (const Unit& unit : units_) outages += step_h_ / (unit.mttf_h + unit.mttr_h);
  const double legs = 1.0 / kMostLegSteps + static_cast<double>(periods_.size()) / periods_.back().end;
  return kToDrawOutage * outages + kToLookAtUnit * legs * static_cast<double>(failing());
}

std::uint32_t Fleet::checksum() const {
  std::vector<double> numbers = capacities_w_;
  for (const OutageLaw& law : laws_) numbers.insert(numbers.end(), {law.up_scale, law.down_scale});
  for (const StepSpan& period : periods_) numbers.insert(numbers.end(), {1.0 * period.end, 1.0 * period.row});
  numbers.insert(numbers.end(), {backup_.repaired_below, backup_.fails_running_below,
                                 backup_.fails_to_start_below, backup_.tank, 1.0 * backup_.delivery_steps});
  return crc32_of(numbers);
}

OutageDetails Fleet::details() const {
  OutageDetails details{.units = units_.size(), .left_out = left_out_};
  for (const Unit& unit : units_) details.capacity_kw += unit.kind->capacity_w / 1000;
  return details;
}

std::vector<UnitDown> Fleet::units_down(std::span<const double> steps_down, double short_steps) const {
  std::vector<UnitDown> down;
  for (std::size_t i = 0; i < failing() && short_steps > 0; ++i) {
    double planned_steps = 0;
    for (const StepSpan& period : periods_)
      planned_steps += row(row_of(period))[i] == 0 ? period.end - period.first : 0;
    down.push_back({units_[i].name, units_[i].kind->capacity_w / 1000, steps_down[i] / short_steps,
                    std::lerp(units_[i].down_chance(), 1.0, planned_steps / periods_.back().end)});
  }
  std::ranges::stable_sort(down, std::greater{}, &UnitDown::share_of_time_short);
  return down;
}

template <class Real>
SupplyTables<Real>::SupplyTables(const Fleet& fleet, const std::vector<std::size_t>& cuts)
    : laws_(fleet.laws()) {
  const auto real = [](double value) { return static_cast<Real>(value); };
  std::ranges::transform(fleet.capacities_w(), std::back_inserter(capacities_w_), real);
  const BackupModel<double>& backup = fleet.backup();
  backup_ = {real(backup.repaired_below),
             real(backup.fails_running_below),
             real(backup.fails_to_start_below),
             real(backup.fails_again_below),
             real(backup.tank),
             backup.delivery_steps,
             backup.can_fail};
  for (const StepSpan& period : fleet.periods()) {
    for (std::int32_t first = period.first; first < period.end; first = legs_.back().end) {
      const auto cut = std::ranges::upper_bound(cuts, static_cast<std::size_t>(first));
      const std::int32_t end = cut == cuts.end() ? period.end : static_cast<std::int32_t>(*cut);
      legs_.push_back({first, std::min({first + kMostLegSteps, period.end, end}), period.row});
    }
  }
}

template <class Real>
SupplyModel<Real> SupplyTables<Real>::model(const lanes::Mover& move) const {
  return {.units = static_cast<std::int32_t>(laws_.size()),
          .leg_count = static_cast<std::int32_t>(legs_.size()),
          .laws = lanes::moved(laws_, move),
          .capacities_w = lanes::moved(capacities_w_, move),
          .legs = lanes::moved(legs_, move),
          .backup = backup_};
}

template class SupplyTables<float>;
template class SupplyTables<double>;

}  // namespace windtail::adequacy_model
