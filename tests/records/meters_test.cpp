// Registers, steps that change, signs and nights. Each file is made from a known power, which must come back.
#include "support/reader.hpp"

namespace windtail::test {
namespace {

/// The energy in kWh of the hours from `first` to before `end`.
double added_up(const std::function<double(int)>& power_kw, int first, int end) {
  double sum = 0;
  for (int hour = first; hour < end; ++hour) sum += power_kw(hour);
  return sum;
}

class Meters : public Reader {
 protected:
  void expect_kw(const std::string& text, int hours, const std::function<double(int)>& power_kw,
                 Quantity quantity = kDemand, const ReadOptions& options = {}) const {
    const Series series = read(text, quantity, options);
    EXPECT_TRUE(runs_from(series, day(2020, 1, 2), static_cast<std::size_t>(hours)));
    EXPECT_THAT(series.values,
                Pointwise(DoubleNear(0.01), table_of(hours, [&](int i) { return 1000 * power_kw(i); })));
    EXPECT_THAT(series.warnings, IsEmpty());
  }
  static double kwh_of(const Series& series) {
    return std::reduce(series.values.begin(), series.values.end()) * static_cast<double>(series.step_s) /
           3.6e6;
  }
};

TEST_F(Meters, GlitchesLoseNoEnergy) {
  for (const double glitch : {0.0, 6000.0, 4e6}) {
    const Series series = read(hourly("kWh", 101, [&](int i) {
      return i == 30 || i == 60 || i == 61 ? glitch : 12000 + added_up(load, 0, i);
    }));
    EXPECT_TRUE(runs_from(series, day(2020, 1, 2), 100)) << glitch;
    EXPECT_NEAR(kwh_of(series), added_up(load, 0, 100), 1e-4) << glitch;
  }
}

TEST_F(Meters, ANewMeterOrAZeroAtEitherEndCostsOneInterval) {
  const auto true_reading = [](int i) { return 12000 + added_up(load, 0, i); };
  const std::vector<std::pair<int, std::function<double(int)>>> cases{
      {49, [&](int i) { return true_reading(i) - (i < 50 ? 0 : 12020); }},
      {49, [&](int i) { return true_reading(i) + (i < 50 ? 0 : 50000); }},
      {0, [&](int i) { return i == 0 ? 0 : true_reading(i); }},
      {99, [&](int i) { return i == 100 ? 0 : true_reading(i); }}};
  for (const auto& [lost, reading] : cases)
    EXPECT_NEAR(kwh_of(read(hourly("kWh", 101, reading))), added_up(load, 0, 100) - load(lost), 1e-4) << lost;
}

TEST_F(Meters, ADailyRegisterIsReadHoweverItShowsMidnight) {
  // The day's total at midnight, and each value with its own hour.
  expect_kw(hourly("kWh", 97, [](int i) { return added_up(load, i == 0 ? 0 : (i - 1) / 24 * 24, i); }), 96,
            load);
  expect_kw(hourly("kWh", 96, [](int i) { return added_up(load, i / 24 * 24, i + 1); }), 96, load);
  // 0 at midnight, which hides the hour before.
  expect_kw(hourly("energy today (kWh)", 96, [](int i) { return added_up(load, i / 24 * 24, i); }), 95,
            [](int i) { return i % 24 == 23 ? (load(i - 1) + load(i + 1)) / 2 : load(i); });
}

TEST_F(Meters, RadiationThatAddsUpFromMidnightIsRead) {
  const std::string text = "time,ssrd (J/m2)\n" + rows(day(2020, 1, 2) + kHourS, kHourS, 72, [](int i) {
                             return fmt::format("{:.0f}", 3.6e6 * added_up(sunshine, i / 24 * 24, i + 1));
                           });
  expect_kw(text, 72, sunshine, kSolar);
  EXPECT_EQ(read("valid_" + text, kSolar).utc_offset_s, 0);
  expect_kw(text, 72, sunshine, kSolar, {.stamps = Stamps::kEnd});
}

TEST_F(Meters, ARegisterThatRunsBackwardsGivesExports) {
  for (const double peak_kw : {1.5, 2.2, 4.0}) {  // it draws, breaks even and exports on the whole
    const auto net = [&](int i) { return load(i) - peak_kw * sunshine(i); };
    expect_kw(hourly("kWh", 169, [&](int i) { return 3000 + added_up(net, 0, i); }), 168, net);
  }
}

TEST_F(Meters, AmountsAreNotTakenForARegister) {
  const std::vector<std::function<double(int)>> amounts{load,
                                                        sunshine,
                                                        [](int i) { return 500 + load(i); },
                                                        [](int i) { return 1 + i % 7; },
                                                        [](int i) { return 1 + i % 24; },
                                                        [](int i) { return 5 + 0.1 * (i % 24); },
                                                        [](int i) { return 900 + 300 * std::sin(i / 3.82); }};
  for (const auto& amount : amounts) expect_kw(hourly("Consumption (kWh)", 240, amount), 240, amount);
  expect_kw(hourly("Total (kWh)", 240, amounts[2]), 240, amounts[2]);
}

TEST_F(Meters, TheUserMaySayWhichItIs) {
  const std::string few = hourly("kWh", {"10", "11", "13"});
  EXPECT_THAT(read(few, kDemand, {.meter = Meter::kRegister}).values, ElementsAre(1000, 2000));
  EXPECT_EQ(
      read(hourly("kWh", 50, [](int i) { return i + 1; }), kDemand, {.meter = Meter::kInterval}).values[49],
      50000);
  EXPECT_THAT(refusal(hourly("kW", {"1", "2"}), kDemand, {.meter = Meter::kRegister}),
              HasSubstr("unit of energy"));
}

TEST_F(Meters, RowsThatComeOnlyWithAChangeKeepTheirEnergy) {
  std::mt19937 random(1);
  std::string readings = "time,kWh\n";
  std::string powers = "time,W\n";
  double kwh = 0;
  for (std::int64_t time_s = 0, length_s = 0; time_s <= 2 * kDayS; time_s += length_s) {
    length_s = std::min<std::int64_t>(20 + static_cast<std::int64_t>(random() % 2000),
                                      time_s < 2 * kDayS ? 2 * kDayS - time_s : 1);
    const double watts =
        time_s < 2 * kDayS ? 1e5 / static_cast<double>(length_s) : 0;  // short spells are strong
    readings += fmt::format("{},{}\n", time_text(day(2020, 1, 2) + time_s), 500 + kwh);
    powers += fmt::format("{},{}\n", time_text(day(2020, 1, 2) + time_s), watts);
    kwh += watts * static_cast<double>(length_s) / 3.6e6;
  }
  EXPECT_NEAR(kwh_of(read(readings)), kwh, 1e-6);
  EXPECT_NEAR(kwh_of(read(powers)), kwh, 1e-6);
}

TEST_F(Meters, AStepThatChangesKeepsThePower) {
  const auto part = [](int first_hour, std::int64_t step_s, int hours, std::int64_t lag_s) {
    return rows(day(2020, 1, 2) + first_hour * kHourS + lag_s * step_s, step_s,
                static_cast<int>(hours * kHourS / step_s), [&](int i) {
                  return fmt::to_string(load(first_hour + static_cast<int>(i * step_s / kHourS)) *
                                        static_cast<double>(step_s) / kHourS);
                });
  };
  const std::vector<double> quarters = table_of(4 * 70, [](int i) { return 1000 * load(i / 4); });
  for (const std::int64_t lag : {0, 1}) {
    const std::string text =
        "time,kWh\n" + part(0, kHourS, 30, lag) + part(30, 900, 20, lag) + part(50, 1800, 20, lag);
    expect("CSV", text, kDemand, "2020-01-02 00:00", quarters,
           {.stamps = lag == 1 ? Stamps::kEnd : Stamps::kStart});
  }
  const auto kw = scratch.write("a.csv", hourly("kW", 30, load));
  const auto kwh = scratch.write("b.csv", "time,kWh\n" + part(30, 900, 20, 0));
  EXPECT_THAT(read_series({kw, kwh}, kDemand).values,
              Pointwise(DoubleNear(1e-6), table_of(50, [](int i) { return 1000 * load(i); })));
}

TEST_F(Meters, ScatteredGapsAreNoChangeOfStep) {
  std::mt19937 random(2);
  std::string text = "time,kWh\n";
  for (int i = 0; i < 5000; ++i) {
    if (random() % 10 >= 3) text += time_text(day(2020, 1, 2) + 900L * i) + ",0.25\n";
  }
  EXPECT_THAT(read(text).values, Each(1000));
}

TEST_F(Meters, AnAmountIsForItsOwnIntervalAndNotTheRows) {
  const auto quarters = [](const char* headings, const std::function<std::string(int)>& cells) {
    return fmt::format("time,{}\n", headings) + rows(day(2020, 1, 2), 900, 96, cells);
  };
  expect_kw(quarters("kWh", [](int i) { return i % 4 == 0 ? fmt::to_string(load(i / 4)) : "-"; }), 24, load);
  EXPECT_THAT(read(quarters("kWh,Interval", [](int) { return "2,60min"; })).values, Each(2000));
  EXPECT_THAT(read(quarters("kWh/day", [](int) { return "48"; })).values, Each(DoubleNear(2000, 1e-9)));
  EXPECT_THAT(read(hourly("kWh", {"0.5", "0.5"}), kDemand, {.unit = "kWh/15min"}).values, Each(2000));
}

TEST_F(Meters, AMinusSignOnEverythingIsAConvention) {
  expect_kw(hourly("pv (kW)", 48, [](int i) { return -sunshine(i); }), 48, sunshine, kSolar);
  expect_kw(hourly("pv (kWh)", 49, [](int i) { return -100 - added_up(sunshine, 0, i); }), 48, sunshine,
            kSolar);
  expect_kw(hourly("load (kW)", 48, [](int i) { return -load(i); }), 48, load);
  const auto idling = [](int i) { return i < 40 ? -0.01 : 1.0; };
  expect_kw(hourly("wind power (kW)", 48, idling), 48, idling, kWindPower);
}

TEST_F(Meters, AnHoursAmountInEachOfItsRowsIsCountedOnceIfItsHeadingSaysSo) {
  const auto hours_kwh = [](int i) { return load(i / 4); };
  const std::string quarters =
      rows(day(2020, 1, 2), 900, 96, [&](int i) { return fmt::format("{}", hours_kwh(i)); });
  expect_kw("time,hourly usage (kWh)\n" + quarters, 96, hours_kwh);
  expect_kw("time,usage (kWh)\n" + quarters, 96, [&](int i) { return 4 * hours_kwh(i); });
  EXPECT_THAT(read("time,usage (kWh)\n" + quarters).notes, Contains(HasSubstr("--unit kWh/h")));
}

TEST_F(Meters, NightsWithoutRowsAreDarkAndAFailureAtNoonIsAGap) {
  const auto daylight = [](const char* heading, const std::function<double(int)>& value, int first_lost = 0,
                           int end_lost = 0) {
    std::string text = fmt::format("time,{}\n", heading);
    for (int i = 0; i < 96; ++i) {
      if (i % 24 >= 6 && i % 24 <= 18 && (i < first_lost || i >= end_lost))
        text += fmt::format("{},{:.6f}\n", time_text(day(2020, 1, 2) + i * kHourS), value(i));
    }
    return text;
  };
  expect_kw(daylight("pv (kW)", sunshine), 96, sunshine, kSolar);
  expect_kw(daylight("yield today (kWh)", [](int i) { return added_up(sunshine, i / 24 * 24, i); }), 96,
            sunshine, kSolar);
  expect_kw(daylight("total yield (kWh)", [](int i) { return 900 + added_up(sunshine, 0, i); }), 96, sunshine,
            kSolar);
  const Inspection failed = look(daylight("pv (kW)", sunshine, 36, 48), kSolar);
  EXPECT_EQ(failed.time->gaps, 1);
  EXPECT_EQ(failed.time->gap_hours, 7);
}

}  // namespace
}  // namespace windtail::test
