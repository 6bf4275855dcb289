// A year has 8,760 h, or those of the months that the scenario keeps.
#include "models/adequacy/replayed_years.hpp"

#include <algorithm>
#include <ranges>

#include "core/calendar.hpp"
#include "models/adequacy/figures.hpp"

namespace windtail::adequacy_model {

double hours_in_year(const std::vector<int>& months) {
  double days = 0;
  for (int month = 1; month <= 12; ++month) {
    if (months.empty() || std::ranges::count(months, month) > 0) days += days_in_month(month);
  }
  return 24 * days;
}

RecordYears::RecordYears(const System& system)
    : firsts{0}, year_h(hours_in_year(system.scenario().days.months)) {
  constexpr double kLeastShareOfYear = 0.9;
  const Timeline& timeline = system.timeline();
  const Calendar first = calendar_of(timeline.time_s(0));
  const auto steps = std::views::iota(std::size_t{0}, timeline.steps);
  for (int year = first.year + 1; firsts.back() < timeline.steps; ++year) {
    const std::int64_t start_s =
        start_of_day(year, first.month, std::min(first.day, days_in_month(first.month))).value_or(INT64_MAX);
    const auto next = std::ranges::partition_point(
        steps, [&](std::size_t step) { return timeline.time_s(step) < start_s; });
    const std::size_t length = static_cast<std::size_t>(next - steps.begin()) - firsts.back();
    if (length == 0) continue;
    firsts.push_back(firsts.back() + length);
    is_whole.push_back(static_cast<double>(length) * timeline.step_h() >= kLeastShareOfYear * year_h);
  }
}

YearLedger::YearLedger(const System& system) : system_(system), spans_(system), years_(spans_.count()) {}

void YearLedger::add_shortfall(std::size_t step, double shortfall_w, bool store_is_empty) {
  const double step_h = system_.timeline().step_h();
  const std::int64_t time_s = system_.timeline().time_s(step);
  while (step >= spans_.firsts[year_ + 1]) ++year_;
  YearOutcome& year = years_[year_];
  if (const std::int64_t day_s = time_s - second_of_day(time_s); day_s != last_day_s_) {
    last_day_s_ = day_s;
    month_ = calendar_of(time_s).month;
    year.days += 1;
  }
  if (step != next_in_spell_) {
    spell_h_ = 0;
    year.events += 1;
  }
  next_in_spell_ = step + 1;
  spell_h_ += step_h;
  year.longest_spell_h = std::max(year.longest_spell_h, spell_h_);
  year.hours += step_h;
  year.unserved_kwh += shortfall_w * step_h / 1000;
  causes_.at(static_cast<std::size_t>(((store_is_empty ? 0 : 12) + month_ - 1) * std::int64_t{24} +
                                      second_of_day(time_s) / kHourS)) += 1;
}

void YearLedger::fill(Adequacy& result) const {
  result.causes = causes_of(causes_);
  const Coverage& all = system_.coverage();
  YearStatistics whole;
  for (std::size_t i = 0; i < years_.size(); ++i) {
    if (spans_.is_whole[i]) whole.add(years_[i]);
  }
  if (whole.years() == 0) return;
  Figures& figures = result.figures;
  whole.fill(figures);
  result.replayed_years = {whole.years(), figures.year_shortfall_hours.value().std_error,
                           figures.year_unserved_kwh.value().std_error};
  make_exact(figures);
  double days = 0;
  for (const YearOutcome& year : years_) days += year.days;
  fill_year_means(figures, exact(days), spans_.year_h / all.hours);
}

}  // namespace windtail::adequacy_model
