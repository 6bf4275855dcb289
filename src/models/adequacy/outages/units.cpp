// A kind from a file or a list knows its line. The one whose keys stand in [generators] is traced by them.
#include "models/adequacy/outages/units.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "core/text.hpp"
#include "plant/parts.hpp"

namespace windtail::adequacy_model {
namespace {

/// Longer times are as good as never, and a unit that never fails says so by a rate of 0.
constexpr double kLongestMeanH = 1e9;

[[noreturn]] void refuse_kind(const Generator& kind, const char* key, const std::string& cause) {
  if (kind.origin.file.empty()) refuse(fmt::format("generators.{}", key), cause);
  throw InputError(kind.origin, fmt::format("{} of {}", key, kind.name), cause);
}

/// With the mean time that follows from the other and the rate.
Unit unit_of(const Generator& kind) {
  const double rate = kind.forced_outage_rate.value_or(-1);
  if (rate == 0) return {kind.name, &kind};
  return {kind.name, &kind, kind.mttf_h ? *kind.mttf_h : kind.mttr_h.value() * (1 - rate) / rate,
          kind.mttr_h ? *kind.mttr_h : kind.mttf_h.value() * rate / (1 - rate)};
}

std::string shorter_than_step(double time_h, double step_h) {
  return fmt::format(
      "{:g} h is shorter than the step of {:g} h; give a shorter records.step_h, or a longer time", time_h,
      step_h);
}

void check_rate(const Generator& kind) {
  // Published rates are rounded, and some allow for partial outages, but a factor of 100 is a percentage.
  constexpr double kMostDisagreement = 1.5;
  const double rate = kind.forced_outage_rate.value();
  if (!(rate >= 0)) refuse_kind(kind, "forced_outage_rate", fmt::format("must be 0 or more, not {:g}", rate));
  if (rate >= 1)
    refuse_kind(
        kind, "forced_outage_rate",
        fmt::format("{:g} is no share below 1; if it is in percent, write {:g}, or say so by the name "
                    "forced_outage_percent",
                    rate, rate / 100));
  if (!kind.mttf_h || !kind.mttr_h) return;
  const double implied = *kind.mttr_h / (*kind.mttf_h + *kind.mttr_h);
  if (rate > kMostDisagreement * implied || implied > kMostDisagreement * rate)
    refuse_kind(
        kind, "forced_outage_rate",
        fmt::format("is {:g}, but MTTR / (MTTF + MTTR) is {:.3g}; {}", rate, implied,
                    rate > 30 * implied ? "if it is in percent, say so by the name forced_outage_percent"
                                        : "give two of the three"));
}

void check_kind(const Generator& kind, double step_h) {
  const auto require_up_to = [&](const char* key, std::optional<double> value, double most) {
    if (value && !(*value > 0 && *value <= most))
      refuse_kind(kind, key, fmt::format("must be above 0 and at most {:g}, not {:g}", most, *value));
  };
  require_up_to("capacity_w", kind.capacity_w, plant::kMostWatts);
  require_up_to("mttf_h", kind.mttf_h, kLongestMeanH);
  require_up_to("mttr_h", kind.mttr_h, kLongestMeanH);
  if (!(kind.count >= 0 && kind.count <= kMaxUnits) || kind.count != std::floor(kind.count))
    refuse_kind(kind, "count",
                fmt::format("must be a whole number from 0 to {}, not {:g}", kMaxUnits, kind.count));
  if (kind.forced_outage_rate) check_rate(kind);
  const int given =
      int{kind.mttf_h.has_value()} + int{kind.mttr_h.has_value()} + int{kind.forced_outage_rate.has_value()};
  if (given < 2 && kind.forced_outage_rate != 0)
    refuse_kind(
        kind, kind.mttr_h ? "mttf_h" : "mttr_h",
        "is missing; give two of mttf_h, mttr_h and forced_outage_rate, or a rate of 0 for a unit that "
        "never fails");
  const Unit unit = unit_of(kind);
  if (unit.mttr_h < step_h * (1 - 1e-9))
    refuse_kind(kind, kind.mttr_h ? "mttr_h" : "forced_outage_rate",
                "a repair of " + shorter_than_step(unit.mttr_h, step_h));
  if (unit.mttf_h < step_h * (1 - 1e-9))
    refuse_kind(kind, kind.mttf_h ? "mttf_h" : "forced_outage_rate",
                "a time to failure of " + shorter_than_step(unit.mttf_h, step_h));
}

void check_generators(const Generators& generators, double step_h) {
  if (!generators.read && generators.units.empty() && !generators.own)
    refuse("generators.file", "is missing; give a file, a list of units, or capacity_kw and its mean times");
  double units = 0;
  for_each_kind(generators, [&](const Generator& kind) {
    check_kind(kind, step_h);
    units += kind.count;
    if (units > kMaxUnits)
      refuse_kind(kind, "count", fmt::format("takes the fleet past its limit of {} units", kMaxUnits));
  });
  std::ranges::for_each(generators.maintenance, dates_of);
}

void check_backup(const Backup& backup, double step_h) {
  if (backup.start_failure_probability > 1)
    refuse("backup.start_failure_probability",
           fmt::format("is a chance of at most 1; if {:g} is in percent, write {:g}",
                       *backup.start_failure_probability, *backup.start_failure_probability / 100));
  if (can_fail(backup) && !backup.mttr_h)
    refuse("backup.mttr_h", "is missing, and a backup that can fail needs the mean time to its repair");
  if (backup.mttr_h && !backup.mttf_h && !backup.start_failure_probability)
    refuse("backup.mttr_h", "needs mttf_h or start_failure_probability, or the backup would never fail");
  if (backup.mttr_h.value_or(step_h) < step_h)
    refuse("backup.mttr_h", "a repair of " + shorter_than_step(*backup.mttr_h, step_h));
  if (backup.mttf_h.value_or(step_h) < step_h)
    refuse("backup.mttf_h", "a time to failure of " + shorter_than_step(*backup.mttf_h, step_h));
  if (backup.tank_l.has_value() != backup.delivery_days.has_value())
    refuse(backup.tank_l ? "backup.delivery_days" : "backup.tank_l",
           "is missing; a tank needs both tank_l and delivery_days");
  if (24 * backup.delivery_days.value_or(step_h) < step_h)
    refuse("backup.delivery_days", "an interval of " + shorter_than_step(24 * *backup.delivery_days, step_h));
}

int date_number(const Maintenance& maintenance, const char* key, const std::string& text) {
  constexpr int kLeapYear = 2000;
  std::vector<int> parts;
  for (const std::string& part : split_outside_brackets(text, '-'))
    parts.push_back(to_number<int>(part).value_or(0));
  const bool has_year = parts.size() == 3;
  if (parts.size() == 2) parts.insert(parts.begin(), kLeapYear);
  if (parts.size() != 3 || !start_of_day(parts[0], parts[1], parts[2]))
    throw InputError(maintenance.origin, fmt::format("generators.maintenance.{}", key),
                     "needs a date such as 2021-03-14, or \"03-14\" for every year, not \"" + text + "\"");
  return (has_year ? 10'000 * parts[0] : 0) + 100 * parts[1] + parts[2];
}

}  // namespace

void for_each_kind(const Generators& generators, const std::function<void(const Generator&)>& visit) {
  if (generators.read) std::ranges::for_each(generators.read->units, visit);
  std::ranges::for_each(generators.units, visit);
  // Last, so that the others meet the same outages whatever its count.
  if (generators.own) visit(*generators.own);
}

FleetSize size_of(const Generators& generators) {
  FleetSize size;
  for_each_kind(generators, [&](const Generator& kind) {
    size.units += kind.count;
    size.capacity_w += kind.count * kind.capacity_w;
  });
  return size;
}

std::string usual_fuel_note() {
  return fmt::format("backup: it is taken to burn {:g} l for a kWh; backup.fuel_l_per_kwh says how much",
                     kUsualFuelLPerKwh);
}

bool has_outages(const RecordsScenario& scenario) {
  const Backup backup = scenario.backup.value_or(Backup{});
  return scenario.generators || backup.start_failure_probability || backup.mttf_h || backup.tank_l;
}

void check_outages(const RecordsScenario& scenario, double step_h) {
  if (scenario.generators) check_generators(*scenario.generators, step_h);
  if (scenario.backup) check_backup(*scenario.backup, step_h);
}

std::vector<Unit> units_of(const Generators& generators) {
  std::vector<Unit> units;
  for_each_kind(generators, [&](const Generator& kind) {
    for (int number = 1; number <= kind.count; ++number) {
      units.push_back(unit_of(kind));
      if (kind.count > 1) units.back().name += fmt::format(" {}", number);
    }
  });
  return units;
}

DateSpan dates_of(const Maintenance& maintenance) {
  const DateSpan span{date_number(maintenance, "from", maintenance.from),
                      date_number(maintenance, "to", maintenance.to)};
  if (span.has_year() != DateSpan{span.to, span.to}.has_year())
    throw InputError(maintenance.origin, "generators.maintenance.to",
                     "needs a year if from has one, and else none");
  if (span.has_year() && span.to < span.from)
    throw InputError(maintenance.origin, "generators.maintenance.to",
                     "is before the first day, " + maintenance.from);
  return span;
}

}  // namespace windtail::adequacy_model
