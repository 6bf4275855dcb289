// The outages go on across a gap in the records as if it were not there, as the battery keeps its charge.
#include "models/adequacy/outages/recorded.hpp"

#include <algorithm>
#include <numeric>

#include "core/checksum.hpp"

namespace windtail::adequacy_model {

RecordedFleet::RecordedFleet(const System& given)
    : system(given), years(given), fleet(given.scenario(), date_steps()), net_w(given.steps()) {
  for (std::size_t step = 0; step < net_w.size(); ++step) net_w[step] = system.net_w(step);
}

PathDays RecordedFleet::date_steps() {
  const Timeline& timeline = system.timeline();
  PathDays path{.steps = static_cast<std::int32_t>(timeline.steps), .step_h = timeline.step_h()};
  dates.resize(timeline.steps);
  std::int64_t day_s = INT64_MIN / 2;
  for (std::size_t step = 0; step < timeline.steps; ++step) {
    const std::int64_t time_s = timeline.time_s(step);
    if (time_s >= day_s + kDayS) {
      day_s = time_s - second_of_day(time_s);
      path.days.push_back({static_cast<std::int32_t>(step), calendar_of(time_s)});
      if (step > 0) dates[step - 1].ends_day = true;
    }
    const std::int64_t month = path.days.back().date.month - 1;
    dates[step].cell = static_cast<std::int16_t>(24 * month + (time_s - day_s) / kHourS);
  }
  dates.back().ends_day = true;
  for (std::size_t year = 0; year < years.count(); ++year) dates[years.firsts[year + 1] - 1].ends_year = true;
  return path;
}

bool RecordedFleet::has_no_deficit() const {
  return std::ranges::all_of(fleet.periods(), [&](const StepSpan& period) {
    const std::span<const double> failing_w = fleet.row(fleet.row_of(period));
    const double firm_w = fleet.in_service_w(period) - std::reduce(failing_w.begin(), failing_w.end());
    return *std::min_element(net_w.begin() + period.first, net_w.begin() + period.end) + firm_w >=
           -system.plant().tie_w;
  });
}

bool RecordedFleet::has_only_deficits() const {
  return std::ranges::all_of(fleet.periods(), [&](const StepSpan& period) {
    return *std::max_element(net_w.begin() + period.first, net_w.begin() + period.end) +
               fleet.in_service_w(period) + system.plant().backup_w <
           -system.plant().tie_w;
  });
}

std::uint32_t RecordedFleet::checksum() const {
  const BatteryModel<double>& battery = system.plant().battery;
  return crc32_of(std::vector<double>{1.0 * crc32_of(net_w), 1.0 * fleet.checksum(), system.start().charge,
                                      system.plant().backup_w, battery.capacity, battery.ordinary_capacity,
                                      battery.charge_power_w, battery.discharge_power_w,
                                      battery.charge_efficiency, battery.discharge_efficiency});
}

}  // namespace windtail::adequacy_model
