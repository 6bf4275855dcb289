// Zones, summer time, and which end of its interval a stamp names. The dates of the changes are typed here,
// as a check on the tz database's.
#include "support/reader.hpp"

namespace windtail::test {
namespace {

class Clocks : public Reader {
 protected:
  /// Records on standard time from `first_s`, stamped an hour later within `summer`.
  static std::string wall_clock(std::int64_t first_s, std::int64_t step_s, int count, TimeSpan summer) {
    std::string text;
    for (int i = 0; i < count; ++i) {
      const std::int64_t time_s = first_s + i * step_s;
      text += fmt::format(
          "{},{}\n", time_text(time_s + (time_s >= summer.first_s && time_s < summer.end_s ? kHourS : 0)),
          load(i));
    }
    return text;
  }

  /// 2023, on standard time.
  const TimeSpan berlin{day(2023, 3, 26) + 2 * kHourS, day(2023, 10, 29) + 2 * kHourS};
};

TEST_F(Clocks, SummerTimeIsFoundInAnyZoneOfTheDatabase) {
  const TimeSpan new_york_2005{day(2005, 4, 3) + 2 * kHourS, day(2005, 10, 30) + kHourS};
  const TimeSpan jerusalem{day(2023, 3, 24) + 2 * kHourS, day(2023, 10, 29) + kHourS};
  const TimeSpan santiago{day(2022, 9, 11), day(2023, 4, 1) + 23 * kHourS};
  for (const TimeSpan& summer : {berlin, new_york_2005, jerusalem, santiago}) {
    const std::int64_t first_s = summer.first_s - 3 * kDayS;
    const Series series = read("time,kW\n" + wall_clock(first_s, kHourS, 230 * 24, summer));
    EXPECT_TRUE(runs_from(series, first_s, 230UL * 24));
    EXPECT_EQ(series.utc_offset_s, std::nullopt);
  }
}

TEST_F(Clocks, SummerTimeGoesOnBeyondTheYearsThatTheDatabaseLists) {
  const TimeSpan berlin_2050{day(2050, 3, 27) + 2 * kHourS, day(2050, 10, 30) + 2 * kHourS};
  const TimeSpan sydney_2050{day(2050, 10, 2) + 2 * kHourS, day(2051, 4, 2) + 2 * kHourS};
  for (const auto& [zone, summer, offset_h] :
       {std::tuple("Europe/Berlin", berlin_2050, 1), std::tuple("Australia/Sydney", sydney_2050, 10)}) {
    const std::int64_t first_s = summer.first_s - 3 * kDayS;
    const Series series =
        read("time,kW\n" + wall_clock(first_s, kHourS, 230 * 24, summer), kDemand, {.time_zone = zone});
    EXPECT_TRUE(runs_from(series, first_s, 230UL * 24)) << zone;
    EXPECT_EQ(series.utc_offset_s, offset_h * kHourS);
  }
}

TEST_F(Clocks, ANamedZoneNeedsNoSignInTheRecords) {
  const std::string june = wall_clock(day(2023, 6, 1), kHourS, 30, berlin);
  EXPECT_TRUE(runs_from(read("time,kW\n" + june), day(2023, 6, 1) + kHourS, 30));
  for (const Series& series :
       {read("time,kW\n" + june, kDemand, {.time_zone = "europe/amsterdam"}),
        read("Time (CET/CEST),kW\n" + june), read("# Time zone: Europe/Paris\ntime,kW\n" + june)}) {
    EXPECT_TRUE(runs_from(series, day(2023, 6, 1), 30));
    EXPECT_EQ(series.utc_offset_s, kHourS);
  }
  EXPECT_THAT(refusal("time,kW\n" + june, kDemand, {.time_zone = "Europe/Amsterdan"}),
              HasSubstr("did you mean Europe/Amsterdam?"));
  EXPECT_THAT(refusal("time,kW\n" + june, kDemand, {.time_zone = "Oslo"}),
              HasSubstr("did you mean Europe/Oslo?"));
}

TEST_F(Clocks, AZoneThatTheRecordsContradictIsWarnedOf) {
  const std::string standard = "time,kW\n" + wall_clock(day(2023, 3, 25), kHourS, 72, {});
  EXPECT_THAT(read(standard, kDemand, {.time_zone = "Europe/Berlin"}).warnings,
              Contains(HasSubstr("give --time-zone UTC+1")));
  EXPECT_TRUE(runs_from(read(standard, kDemand, {.time_zone = "UTC+1"}), day(2023, 3, 25), 72));
}

TEST_F(Clocks, WhatAFileSaysOfItsClockIsKept) {
  const std::string records = rows(day(2020, 6, 1), kHourS, 3, [](int) { return "1"; });
  EXPECT_EQ(read("time_utc,kW\n" + records).utc_offset_s, 0);
  EXPECT_EQ(read("\"Date Time, GMT-07:00\",kW\n" + records).utc_offset_s, -7 * kHourS);
  EXPECT_EQ(read("All times are in UTC\ntime,kW\n" + records).utc_offset_s, 0);
  EXPECT_EQ(read("Export time: 2020-07-01 12:00 UTC\ntime,kW\n" + records).utc_offset_s, std::nullopt);
  const std::string unix_time = "timestamp,kW\n1590969600,1\n1590973200,1\n";
  EXPECT_EQ(read(unix_time).utc_offset_s, 0);
  EXPECT_TRUE(
      runs_from(read(unix_time, kDemand, {.time_zone = "America/Denver"}), day(2020, 6, 1) - 7 * kHourS, 2));
}

TEST_F(Clocks, FilesAreJoinedAcrossAChangeAndShareTheirOrderOfDates) {
  const std::int64_t first_s = day(2023, 3, 24);
  const auto march = scratch.write("march.csv", "time,kW\n" + wall_clock(first_s, kHourS, 100, berlin));
  const auto april =
      scratch.write("april.csv", "time,kW\n" + wall_clock(first_s + 100 * kHourS, kHourS, 300, berlin));
  EXPECT_TRUE(runs_from(read_series({april, march}, kDemand), first_s, 400));
  const auto open = scratch.write("open.csv", "time,kW\n02/01/2021 00:00,1\n02/01/2021 01:00,1\n");
  const auto clear = scratch.write("clear.csv", "time,W\n01/31/2021 22:00,1\n01/31/2021 23:00,1\n");
  EXPECT_TRUE(runs_from(read_series({open, clear}, kDemand), day(2021, 2, 1) - 2 * kHourS, 4));
}

TEST_F(Clocks, TheMarketsWaysToWriteTheLongDayAllGiveItsTwentyFiveHours) {
  const auto expect_whole = [&](const char* heading, const char* format, const char* extra, int after_hour) {
    std::string text = fmt::format("Date,{},MW\n", heading);
    int row = 0;
    for (int date = 2; date <= 4; ++date) {
      for (int hour = 1; hour <= 24; ++hour) {
        text += fmt::format("2024-11-0{},{},{}\n", date, fmt::format(fmt::runtime(format), hour), ++row);
        if (date == 3 && hour == after_hour) text += fmt::format("2024-11-03,{},{}\n", extra, ++row);
      }
    }
    const Series series = read(text);
    EXPECT_TRUE(runs_from(series, day(2024, 11, 2) - kHourS, 73)) << extra;
    EXPECT_TRUE(std::ranges::is_sorted(series.values)) << extra;
  };
  expect_whole("Hour Ending", "{}", "25", 24);
  expect_whole("HE", "{}", "25", 2);
  expect_whole("Hr_End", "{:02}", "02X", 2);
  expect_whole("Hour Ending", "{:02}:00", "02:00 DST", 2);
  expect_whole("Hour Ending", "{:02}:00", "25:00", 24);
}

TEST_F(Clocks, SettlementPeriodsOfTheShortDayRunOn) {
  std::string text = "Date,Settlement Period,MW\n";
  for (int date = 25; date <= 27; ++date) {
    for (int period = 1; period <= (date == 26 ? 46 : 48); ++period)
      text += fmt::format("2023-03-{},{},{}\n", date, period, load(period));
  }
  EXPECT_TRUE(runs_from(read(text), day(2023, 3, 25), 142));
}

TEST_F(Clocks, TheSkippedHourMayBeABlankRowAndTheRepeatedOneSorted) {
  EXPECT_TRUE(runs_from(
      read("time,kW\n2023-03-26 00:00,1\n2023-03-26 01:00,1\n2023-03-26 02:00,\n2023-03-26 03:00,1\n"),
      day(2023, 3, 26), 3));
  expect("CSV",
         "time,W\n2023-10-29 01:30,1\n2023-10-29 02:00,2\n2023-10-29 02:00,4\n2023-10-29 02:30,3\n2023-10-29 "
         "02:30,5\n2023-10-29 03:00,6\n",
         kDemand, "2023-10-29 00:30", {1, 2, 3, 4, 5, 6});
}

TEST_F(Clocks, OneGapAmongManyIsNoProofOfSummerTime) {
  std::string text = "time,kW\n";
  for (int hour = 0; hour < 240; ++hour) {
    if (hour % 17 != 16)
      text += fmt::format("{},{}\n", time_text(day(2023, 3, 24) + hour * kHourS),
                          load(hour));  // 50 is 02:00 on the 26th
  }
  const Series series = read(text);
  EXPECT_EQ(series.time_s.back(), day(2023, 3, 24) + 239 * kHourS);
  EXPECT_THAT(series.warnings, Contains(HasSubstr("--time-zone")));
}

TEST_F(Clocks, DawnAndDuskShowSummerTimeWhereNightsHaveNoRows) {
  for (const std::int64_t ahead_s : {kHourS, std::int64_t{0}}) {
    std::string text = "time,pv (kW)\n";
    for (int hour = 0; hour < 20 * 24; ++hour) {
      const std::int64_t time_s = day(2023, 3, 16) + hour * kHourS;
      if (sunshine(hour) > 0)
        text += fmt::format("{},{}\n", time_text(time_s + (time_s > berlin.first_s ? ahead_s : 0)),
                            sunshine(hour));
    }
    expect("CSV", text, kSolar, "2023-03-16 00:00",
           table_of(20 * 24, [](int hour) { return 1000 * sunshine(hour); }));
  }
}

TEST_F(Clocks, StampsAtTheEndOrInTheMiddleAreMovedToTheStart) {
  const auto first_of = [&](const char* heading, std::int64_t lag_s, int count,
                            const ReadOptions& options = {}) {
    const std::string records =
        rows(day(2021, 5, 1) + lag_s, kHourS, count, [](int i) { return fmt::to_string(load(i)); });
    return time_text(read(heading + records, kDemand, options).time_s.front());
  };
  EXPECT_EQ(first_of("Interval end,kW\n", kHourS, 5), "2021-05-01 00:00");
  EXPECT_EQ(first_of("time,kW\n", kHourS, 48), "2021-05-01 00:00");
  EXPECT_EQ(first_of("time,kW\n", kHourS, 47), "2021-05-01 01:00");
  EXPECT_EQ(first_of("time,kW\n", 1800, 5), "2021-05-01 00:00");
  // What the user says is applied to the stamps as they are written.
  EXPECT_EQ(first_of("Interval end,kW\n", kHourS, 5, {.stamps = Stamps::kStart}), "2021-05-01 01:00");
  EXPECT_EQ(first_of("Interval end,kW\n", kHourS, 5, {.stamps = Stamps::kEnd}), "2021-05-01 00:00");
  EXPECT_EQ(first_of("Interval end,kW\n", kHourS, 5, {.shift_h = -1}), "2021-05-01 00:00");
  EXPECT_EQ(first_of("time,kW\n", 1800, 5, {.shift_h = -0.5}), "2021-05-01 00:00");
  EXPECT_EQ(first_of("time,kW\n", 1800, 5, {.stamps = Stamps::kStart}), "2021-05-01 00:30");
}

TEST_F(Clocks, DatesWithoutAYearGetANominalOne) {
  expect("CSV", "Date/Time,W\n 12/31  23:00:00,1\n 12/31  24:00:00,2\n 01/01  01:00:00,3\n", kDemand,
         "2001-12-31 22:00", {1, 2, 3});
  const Series leap =
      read("Time stamp,W\n\"Feb 28, 11:00 PM\",1\n\"Feb 29, 12:00 AM\",2\n\"Feb 29, 01:00 AM\",3\n");
  EXPECT_TRUE(runs_from(leap, day(2000, 2, 29) - kHourS, 3));
  expect("CSV", "Month,Day,Hour,W\n7,1,0,1\n7,1,1,2\n", kDemand, "2001-07-01 00:00", {1, 2});
}

TEST_F(Clocks, OtherFormsOfTheTimeOfDayAreRead) {
  expect("CSV", "Year,DOY,MST,W\n2018,291,58,1\n2018,291,59,2\n2018,291,100,3\n", kDemand, "2018-10-18 00:58",
         {1, 2, 3});
  expect("CSV", "Date,Interval,Wh\n2021-05-01,00:00 to 00:15,1\n2021-05-01,00:15 to 00:30,2\n", kDemand,
         "2021-05-01 00:00", {4, 8});
  expect("CSV", "time,W\n2021-05-01 00:00-01:00,1\n2021-05-01 01:00-02:00,2\n2021-05-01 02:00-03:00,3\n",
         kDemand, "2021-05-01 00:00", {1, 2, 3});
  expect("CSV",
         "Date,Delivery Hour,Delivery Interval,W\n2021-05-01,1,1,1\n2021-05-01,1,2,2\n2021-05-01,2,1,3\n",
         kDemand, "2021-05-01 00:00", {1, 2, 3});
  expect("CSV", "End,Start,W\n2021-05-01 01:00,2021-05-01 00:00,1\n2021-05-01 02:00,2021-05-01 01:00,2\n",
         kDemand, "2021-05-01 00:00", {1, 2});
}

TEST_F(Clocks, AGivenOrderOfDatesHoldsFromTheFirstRow) {
  EXPECT_THAT(refusal("time,W\n31/12/2013 23:00,1\n1/1/2014 0:00,1\n1/14/2014 0:00,1\n", kDemand,
                      {.date_order = DateOrder::kMonthFirst}),
              AllOf(HasSubstr("in.csv:2"), HasSubstr("with the month first")));
}

TEST_F(Clocks, AnHourMayHaveAFractionButNotMinutesAfterAPoint) {
  const std::string head = "Year,DoY,Hour,load (kW)\n2020,2,13,1\n";
  EXPECT_TRUE(runs_from(read(head + "2020,2,13.5,2\n2020,2,14,1\n"), day(2020, 1, 2) + 13 * kHourS, 3));
  EXPECT_EQ(read(head + "2020,2,13.17,2\n2020,2,13.33,1\n").step_s, 600);
  EXPECT_THAT(refusal(head + "2020,2,13.30,2\n2020,2,14,1\n"), HasSubstr("13.30"));
}

}  // namespace
}  // namespace windtail::test
