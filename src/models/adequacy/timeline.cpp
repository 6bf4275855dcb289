// Each series is averaged over each step. Its records hold until the next, so energy is kept.
#include "models/adequacy/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/calendar.hpp"
#include "core/clocks.hpp"
#include "core/require.hpp"
#include "models/adequacy/cursor.hpp"
#include "models/adequacy/years.hpp"
#include "plant/parts.hpp"
#include "windtail/error.hpp"

namespace windtail::adequacy_model {
namespace {

double hours(std::int64_t seconds) { return static_cast<double>(seconds) / kHourS; }

const Series* series_of(const std::optional<Recorded>& part) { return part ? part->series.get() : nullptr; }

const Series* demand_of(const RecordsScenario& scenario) {
  const auto* measured = std::get_if<Recorded>(&scenario.demand);
  return measured != nullptr ? measured->series.get() : nullptr;
}

std::optional<Turbine> one_turbine(const RecordsScenario& scenario) {
  std::optional<Turbine> turbine = scenario.turbine;
  if (turbine) turbine->count = 1;
  return turbine;
}

/// The days are chosen in [records], and all else in the series' own table.
std::string as_keys(std::string message, const std::string& table) {
  constexpr std::string_view kDayFlags = "--from and --to";
  if (const std::size_t at = message.find(kDayFlags); at != std::string::npos)
    message.replace(at, kDayFlags.size(), "records.from and to");
  return flags_as_keys(message, table);
}

void add_up(Timeline& timeline) {
  const auto sum_of = [](const std::vector<double>& values) {
    return std::reduce(values.data(), values.data() + values.size());
  };
  timeline.demand_sum = sum_of(timeline.demand);
  timeline.wind_sum = sum_of(timeline.wind);
  timeline.solar_sum = sum_of(timeline.solar);
}

struct Part {
  const char* name;
  std::vector<double> Timeline::*values;
  Cursor cursor;
  /// From its first record to its last, before it was matched by date.
  std::int64_t own_span_s;
};

class Aligner {
 public:
  Aligner(const RecordsScenario& scenario, WindAs wind_as) : scenario_(scenario) {
    add("demand", demand_of(scenario), &Timeline::demand, {});
    const Series* wind = series_of(scenario.wind);
    add("wind", wind, &Timeline::wind,
        wind != nullptr && !wind->is_power && wind_as == WindAs::kPower
            ? plant::power_curve(one_turbine(scenario).value(), wind->height_m.value_or(Wind{}.height_m))
            : nullptr);
    add("solar", series_of(scenario.solar), &Timeline::solar, {});
    if (!scenario.solar || demand_of(scenario) == nullptr) return;
    if (const auto doubt = doubt_about_noon(*scenario.solar->series, *demand_of(scenario)))
      timeline_.doubts.push_back(
          "solar: " + *doubt +
          ", so their clocks differ; give each its time_zone, or move the sun with solar.shift_h");
  }

  Timeline run() {
    parts_.empty() ? choose_plain_year() : choose_steps();
    const DayFilter days(scenario_.days, "records.");
    const std::int64_t step_s = timeline_.step_s;
    for (const Part& part : parts_)
      (timeline_.*part.values).reserve(static_cast<std::size_t>((end_s_ - first_s_) / step_s));
    std::int64_t left_out_s = 0;
    for (std::int64_t time_s = first_s_, follows_s = INT64_MIN; time_s + step_s <= end_s_; time_s += step_s) {
      if (!days.keeps(time_s)) continue;
      std::array<double, 3> means{};
      std::ranges::transform(parts_, means.begin(),
                             [&](Part& part) { return part.cursor.mean(time_s, step_s); });
      if (std::isnan(means[0] + means[1] + means[2])) {
        left_out_s += step_s;
        continue;
      }
      if (time_s != follows_s) timeline_.stretches.push_back({timeline_.steps, time_s});
      for (std::size_t i = 0; i < parts_.size(); ++i) (timeline_.*parts_[i].values).push_back(means.at(i));
      ++timeline_.steps;
      follows_s = time_s + step_s;
    }
    if (timeline_.steps == 0 && (left_out_s > 0 || scenario_.days == DayChoice{}))
      refuse("records", "the series do not overlap: at no step does each have a value");
    if (timeline_.steps == 0) {
      refuse(
          !scenario_.days.months.empty() ? "records.months"
          : scenario_.days.from          ? "records.from"
                                         : "records.to",
          fmt::format("leaves no records; they run from {} to {}", time_text(first_s_), time_text(end_s_)));
    }
    report_gaps(left_out_s);
    report_unused_years();
    timeline_.has_exports =
        std::ranges::any_of(timeline_.demand, [](double demand_w) { return demand_w < 0; });
    add_up(timeline_);
    return std::move(timeline_);
  }

 private:
  void note(const char* name, const std::string& text) {
    timeline_.notes.push_back(fmt::format("{}: {}", name, text));
  }

  /// The first series sets the clock and the years.
  void add(const char* name, const Series* series, std::vector<double> Timeline::*values,
           std::function<double(double)> power_w) {
    if (series == nullptr) return;
    note(name, fmt::format("column {} of {}", series->column, series->file));
    const std::string table = std::string(name) + ".";
    for (const std::string& text : series->notes) note(name, as_keys(text, table));
    for (const std::string& text : series->warnings)
      timeline_.doubts.push_back(fmt::format("{}: {}", name, as_keys(text, table)));
    if (!series->is_power && values == &Timeline::wind && scenario_.turbine.value().hub_height_m)
      note(name, fmt::format("its speed is scaled to the hub from a height of {:g} m",
                             series->height_m.value_or(Wind{}.height_m)));
    const Series& lead = parts_.empty() ? *series : parts_.front().cursor.series();
    const std::int64_t own_span_s = series->time_s.back() + series->step_s - series->time_s.front();
    const std::int64_t move_s = parts_.empty() ? 0 : move_onto_clock(name, *series);
    if (!share_time(*series, lead)) {
      series = moved_.emplace_back(std::make_unique<Series>(match_dates(*series, lead))).get();
      note(name, fmt::format("its years are not those of the {0}, so it is matched by date, and no longer "
                             "moves with the {0} from day to day",
                             parts_.front().name));
    }
    parts_.push_back(
        {name, values,
         Cursor(*series, move_s, std::llround(scenario_.max_filled_gap_h * kHourS), std::move(power_w)),
         own_span_s});
  }

  /// Returns what is to be added to the series' times.
  std::int64_t move_onto_clock(const char* name, const Series& series) {
    const Part& lead = parts_.front();
    const ClockMove move = onto_clock_of(series, lead.cursor.series());
    if (move.by_s != 0) {
      note(name,
           fmt::format("moved by {:+g} h, onto the clock of the {}{}", hours(move.by_s), lead.name,
                       move.link == ClockLink::kSameWallClock ? ", as both seem to keep summer time" : ""));
    } else if (move.link == ClockLink::kAssumed && series.file != lead.cursor.series().file) {
      const bool only_own_known = series.utc_offset_s && !lead.cursor.series().utc_offset_s;
      note(name,
           fmt::format("its clock is taken as that of the {}; {}.time_zone or {}.shift_h would line them up",
                       lead.name, only_own_known ? lead.name : name, name));
    }
    return move.by_s;
  }

  /// Years differ by far more than any error bar here, so one should know if most were not used.
  void report_unused_years() {
    constexpr double kYearH = 8766;
    const double used_years = hours(end_s_ - first_s_) / kYearH;
    for (const Part& part : parts_) {
      const double years = hours(part.own_span_s) / kYearH;
      if (years < 1.9 || 2 * used_years > 1.01 * years || scenario_.days.from || scenario_.days.to) continue;
      timeline_.cautions.push_back(
          fmt::format("{}: only {:.2g} of its {:.3g} years are used, as the other records are shorter; "
                      "the years left unused may hold worse weather or demand",
                      part.name, used_years, years));
    }
  }

  /// A constant demand beside generators needs no records.
  void choose_plain_year() {
    timeline_.step_s = std::llround(scenario_.step_h.value_or(1) * kHourS);
    first_s_ = start_of_day(2001, 1, 1).value();
    end_s_ = first_s_ + 365 * kDayS;
    note("records", "there are none, so it runs through the 365 days of 2001");
    refuse_too_many_steps();
  }

  void refuse_too_many_steps() const {
    if (const std::int64_t steps = (end_s_ - first_s_) / timeline_.step_s; steps > std::int64_t{kMostSteps})
      refuse("records.step_h",
             fmt::format("the records make {} steps, and the limit is {}; give a longer step", steps,
                         kMostSteps));
  }

  void choose_steps() {
    const Cursor& finest = std::ranges::min_element(parts_, {}, [](const Part& part) {
                             return part.cursor.series().step_s;
                           })->cursor;
    const std::int64_t step_s = timeline_.step_s =
        scenario_.step_h ? std::llround(*scenario_.step_h * kHourS) : finest.series().step_s;
    for (const Part& part : parts_) {
      first_s_ = std::max(first_s_, part.cursor.first_s());
      end_s_ = std::min(end_s_, part.cursor.end_s());
    }
    first_s_ = finest.first_s() + (first_s_ - finest.first_s() + step_s - 1) / step_s * step_s;
    refuse_too_many_steps();
    for (const auto& [name, values, cursor, own_span_s] : parts_) {
      if (cursor.series().step_s != step_s || (cursor.first_s() - first_s_) % step_s != 0)
        note(name, fmt::format("its records of {:g} min are averaged over steps of {:g} min",
                               60 * hours(cursor.series().step_s), 60 * hours(step_s)));
      if (const std::int64_t outside_s = cursor.end_s() - cursor.first_s() - (end_s_ - first_s_);
          outside_s >= step_s)
        note(name, fmt::format("{:.6g} h lie outside the span that all series share", hours(outside_s)));
    }
  }

  void report_gaps(std::int64_t left_out_s) {
    for (const auto& [name, values, cursor, own_span_s] : parts_) {
      if (cursor.filled_s() > 0)
        note(name, fmt::format("{:.6g} h in gaps of up to {:g} h are filled by straight lines",
                               hours(cursor.filled_s()), scenario_.max_filled_gap_h));
    }
    if (left_out_s > 0)
      note("records", fmt::format("{:.6g} h in gaps of over {:g} h are left out of all series",
                                  hours(left_out_s), scenario_.max_filled_gap_h));
    if (timeline_.stretches.size() > 1)
      note("records", fmt::format("the battery keeps its charge between the {} stretches of time",
                                  timeline_.stretches.size()));
  }

  const RecordsScenario& scenario_;
  std::vector<std::unique_ptr<Series>> moved_;
  std::vector<Part> parts_;
  Timeline timeline_;
  std::int64_t first_s_ = INT64_MIN;
  std::int64_t end_s_ = INT64_MAX;
};

}  // namespace

std::int64_t Timeline::time_s(std::size_t step) const {
  const Stretch& stretch = *(std::ranges::upper_bound(stretches, step, {}, &Stretch::first_step) - 1);
  return stretch.start_s + static_cast<std::int64_t>(step - stretch.first_step) * step_s;
}

std::size_t Timeline::step_of_day(std::size_t step) const {
  return static_cast<std::size_t>(second_of_day(time_s(step)) / step_s);
}

Timeline align(const RecordsScenario& scenario, WindAs wind_as) { return Aligner(scenario, wind_as).run(); }

bool same_records(const RecordsScenario& a, const RecordsScenario& b) {
  return demand_of(a) == demand_of(b) && series_of(a.wind) == series_of(b.wind) &&
         series_of(a.solar) == series_of(b.solar) && one_turbine(a) == one_turbine(b) && a.days == b.days &&
         a.max_filled_gap_h == b.max_filled_gap_h && a.step_h == b.step_h;
}

Timeline coarsen(const Timeline& fine, std::size_t factor) {
  Timeline coarse{.step_s = fine.step_s * static_cast<std::int64_t>(factor), .has_exports = fine.has_exports};
  for (std::size_t step = 0; step + factor <= fine.steps;) {
    const std::int64_t time_s = fine.time_s(step);
    if (fine.time_s(step + factor - 1) != time_s + coarse.step_s - fine.step_s ||
        second_of_day(time_s) % coarse.step_s >= fine.step_s) {
      ++step;
      continue;
    }
    if (coarse.steps == 0 || coarse.time_s(coarse.steps) != time_s)
      coarse.stretches.push_back({coarse.steps, time_s});
    for (const auto values : {&Timeline::demand, &Timeline::wind, &Timeline::solar}) {
      if ((fine.*values).empty()) continue;
      const double* first = &(fine.*values)[step];
      (coarse.*values).push_back(std::accumulate(first, first + factor, 0.0) / static_cast<double>(factor));
    }
    ++coarse.steps;
    step += factor;
  }
  add_up(coarse);
  return coarse;
}

}  // namespace windtail::adequacy_model
