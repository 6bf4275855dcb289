// Reads made-up files of records.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numbers>

#include "core/calendar.hpp"
#include "support/sites.hpp"
#include "windtail/records.hpp"

namespace windtail::test {

using testing::AllOf;
using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pointwise;
using enum Quantity;

inline std::int64_t day(int year, int month, int day) { return start_of_day(year, month, day).value(); }

/// Rows of a time and whatever `cells` makes of the row's number.
inline std::string rows(std::int64_t first_s, std::int64_t step_s, int count,
                        const std::function<std::string(int)>& cells) {
  std::string text;
  for (int i = 0; i < count; ++i) text += time_text(first_s + i * step_s) + "," + cells(i) + "\n";
  return text;
}

/// Half a sine from 6:00 to 18:00, at the middle of the hour that starts at `hour`.
inline double sunshine(int hour) {
  return std::max(0.0, std::sin((hour % 24 + 0.5 - 6) * std::numbers::pi / 12));
}

/// A load from 0.2 to 1.2 with no pattern, in hundredths.
inline double load(int i) { return 0.2 + (i * i * 37 + i * 11) % 101 / 100.0; }

class Reader : public testing::Test {
 protected:
  [[nodiscard]] Series read(const std::string& content, Quantity quantity = kDemand,
                            const ReadOptions& options = {}) const {
    return read_series({scratch.write("in.csv", content)}, quantity, options);
  }
  [[nodiscard]] Inspection look(const std::string& content, std::optional<Quantity> quantity = {},
                                const ReadOptions& options = {}) const {
    return inspect(scratch.write("in.csv", content), quantity, options);
  }
  [[nodiscard]] std::string refusal(const std::string& content, Quantity quantity = kDemand,
                                    const ReadOptions& options = {}) const {
    return test::refusal([&] { std::ignore = look(content, quantity, options); });
  }

  /// A file of the format has these values, the first at this time.
  void expect(const char* format, const std::string& content, Quantity quantity, const char* first,
              const std::vector<double>& values, const ReadOptions& options = {}) const {
    SCOPED_TRACE(content.substr(0, 300));
    const Series series = read(content, quantity, options);
    EXPECT_EQ(look(content, quantity, options).file_format, format);
    EXPECT_EQ(time_text(series.time_s.front()), first);
    EXPECT_THAT(series.values, Pointwise(DoubleNear(1e-6), values));
  }

  /// Hourly rows from 2 January 2020 on, with these cells after the time.
  static std::string hourly(const std::string& headings, const std::vector<std::string>& cells) {
    return "time," + headings + "\n" +
           rows(day(2020, 1, 2), kHourS, static_cast<int>(cells.size()),
                [&](int i) { return cells[static_cast<std::size_t>(i)]; });
  }
  /// The same with one column of numbers.
  static std::string hourly(const std::string& heading, int count, const std::function<double(int)>& value) {
    return "time," + heading + "\n" +
           rows(day(2020, 1, 2), kHourS, count, [&](int i) { return fmt::format("{:.6f}", value(i)); });
  }

  Scratch scratch;
};

inline std::vector<double> table_of(int count, const std::function<double(int)>& value) {
  std::vector<double> values;
  for (int i = 0; i < count; ++i) values.push_back(value(i));
  return values;
}

/// Its records follow each other from this time on, with no gap.
inline testing::AssertionResult runs_from(const Series& series, std::int64_t first_s, std::size_t count) {
  if (series.time_s.size() != count)
    return testing::AssertionFailure() << series.time_s.size() << " records, not " << count;
  for (std::int64_t expected_s = first_s; const std::int64_t time_s : series.time_s) {
    if (time_s != expected_s)
      return testing::AssertionFailure() << time_text(time_s) << " instead of " << time_text(expected_s);
    expected_s += series.step_s;
  }
  return testing::AssertionSuccess();
}

}  // namespace windtail::test
