// A provisional time has the year, month and day in its high bits, and the seconds in its low ones.
#include "records/clock/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace windtail::records {
namespace {

constexpr int kSecondBits = 20;
constexpr std::int64_t kSecondBias = 2 * kDayS;  // an offset may take the seconds below 0
constexpr int kNominalYear = 2001;
constexpr int kNominalLeapYear = 2000;

Stamp date_of(std::int64_t provisional, DateOrder order) {
  const std::int64_t key = provisional >> kSecondBits;
  const auto numbers = static_cast<int>(key / 2);
  Stamp date{numbers / 1024, numbers / 32 % 32, numbers % 32};
  if (key % 2 == 1 && order == DateOrder::kMonthFirst) std::swap(date.month, date.day);
  return date;
}

DateOrder settle_order(const Timing& timing, const ReadOptions& options, std::optional<DateOrder> elsewhere,
                       Log& log) {
  const OrderEvidence& evidence = timing.order;
  if (!evidence.is_open) return DateOrder::kDayFirst;
  const std::string heading = lower_case(timing.date_heading);
  std::optional<DateOrder> in_heading;
  if (heading.find("dd") != std::string::npos && heading.find("mm") != std::string::npos)
    in_heading = heading.find("dd") < heading.find("mm") ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  const auto day_first_if = [](bool holds) {
    return holds ? std::optional(DateOrder::kDayFirst) : std::nullopt;
  };
  const std::array<std::pair<std::optional<DateOrder>, const char*>, 6> sources{
      {{options.date_order, "given by --date-order"},
       {evidence.shown(), "some dates exist in no other order"},
       {in_heading, "the heading says so"},
       {elsewhere, "another of the files shows it"},
       {day_first_if(evidence.dotted), "dates with dots have it so"},
       {day_first_if(!evidence.matters), "both orders give the same dates"}}};
  for (const auto& [order, reason] : sources) {
    if (!order) continue;
    log.explain("dates", order == DateOrder::kDayFirst ? "day first" : "month first", reason);
    return *order;
  }
  throw InputError(
      {timing.file}, timing.date_heading,
      "the dates read both with the day first and with the month first; give --date-order dmy or "
      "--date-order mdy");
}

/// Gives years to dates that have none. The year turns where December and January meet.
class YearCounter {
 public:
  explicit YearCounter(int first_year) : year_(first_year) {}

  int year_of(int month) {
    if (month_ == 12 && month == 1) ++year_;
    if (month_ == 1 && month == 12) --year_;  // the newest come first
    month_ = month;
    return year_;
  }

 private:
  int year_;
  int month_ = 0;
};

/// The year of the first row, such that the earliest is the nominal one, or a 29 February falls in a leap
/// year.
int first_nominal_year(std::span<const std::int64_t> times, DateOrder order) {
  YearCounter years(0);
  int earliest = 0;
  for (const std::int64_t time : times) {
    const Stamp date = date_of(time, order);
    const int year = years.year_of(date.month);
    if (date.month == 2 && date.day == 29) return kNominalLeapYear - year;
    earliest = std::min(earliest, year);
  }
  return kNominalYear - earliest;
}

/// Turns the number of an hour or a period into seconds.
class DayParts {
 public:
  explicit DayParts(const Timing& timing) : timing_(timing), first_(timing.counts_from_one() ? 1 : 0) {
    // The day on which summer time ends has a 24th more.
    for (const int periods : {288, 144, 96, 48, 24}) {
      if (timing.periods.most <= periods + periods / 24) periods_ = periods;
    }
  }

  std::int64_t seconds(std::int64_t provisional_s) {
    if (!timing_.hours.is_used())
      return timing_.periods.is_used() ? (provisional_s - first_) * kDayS / periods_ : provisional_s;
    std::int64_t hour = provisional_s / kHourS;
    std::int64_t rest_s = provisional_s % kHourS;
    if (timing_.periods.is_used()) rest_s = (rest_s - 1) * kHourS / timing_.periods.most;
    // Some markets call the repeated hour 25, and list it where it happened.
    if (hour == 25 && last_hour_ >= 1 && last_hour_ <= 3) hour = last_hour_;
    last_hour_ = hour;
    return (hour - first_) * kHourS + rest_s;
  }

 private:
  const Timing& timing_;
  int first_;
  int periods_ = 288;
  std::int64_t last_hour_ = -1;
};

void count_rows(std::span<std::int64_t> times, const ReadOptions& options, Log& log) {
  const double rows_an_hour = std::max(1.0, std::round(static_cast<double>(times.size()) / 8760));
  const std::int64_t step_s = std::llround(options.step_minutes.value_or(60 / rows_an_hour) * 60);
  const std::int64_t first_s = start_of_day(kNominalYear, 1, 1).value_or(0);
  for (std::int64_t row = 0; std::int64_t & time : times) time = first_s + step_s * row++;
  log.note(fmt::format("the file has no dates, so its records start on 1 January of a nominal year, {}",
                       kNominalYear));
}

}  // namespace

std::int64_t provisional_time(const Stamp& date, int seconds) {
  const std::int64_t key = ((date.year * 32 + date.month) * 32 + date.day) * 2 + (date.order_open ? 1 : 0);
  return (key << kSecondBits) + seconds + kSecondBias;
}

std::optional<DateOrder> OrderEvidence::shown() const {
  if (!against[0] && !against[1]) return {};
  return against[0] ? DateOrder::kMonthFirst : DateOrder::kDayFirst;
}

bool Timing::counts_from_one() const {
  if (hours.is_used())
    return hours.least > 0 && (hours.most >= 24 || periods.is_used()) && !has_minute_ending;
  return periods.is_used() && periods.least > 0;
}

void settle_dates(std::span<std::int64_t> times, const Timing& timing, const ReadOptions& options,
                  std::optional<DateOrder> order_elsewhere, Log& log) {
  if (timing.is_in_seconds) return;
  if (timing.form == DateForm::kNone) return count_rows(times, options, log);
  const DateOrder order = settle_order(timing, options, order_elsewhere, log);
  const bool yearless = timing.form == DateForm::kYearless;
  const int first_year = yearless ? first_nominal_year(times, order) : kNominalYear;
  if (yearless)
    log.note(fmt::format("the dates have no year, so the first is put in a nominal {}", first_year));
  if (timing.form == DateForm::kBareDays)
    log.note(fmt::format("the days have only numbers, so day 1 is put on 1 January of a nominal year, {}",
                         first_year));

  YearCounter years(first_year);
  DayParts parts(timing);
  std::int64_t day_key = -1;
  std::int64_t day_start_s = 0;
  for (std::int64_t& time : times) {
    if (time >> kSecondBits != day_key) {
      day_key = time >> kSecondBits;
      const Stamp date = date_of(time, order);
      const auto start_s =
          start_of_day(yearless ? years.year_of(date.month) : date.year, date.month, date.day);
      if (!start_s)
        throw InputError({timing.file}, timing.date_heading, "the dates need their years to make sense");
      day_start_s = *start_s;
    }
    time = day_start_s + parts.seconds((time & ((1 << kSecondBits) - 1)) - kSecondBias);
  }
}

}  // namespace windtail::records
