// The shapes that tables come in, and the columns that only look like the one wanted.
#include "support/reader.hpp"

namespace windtail::test {
namespace {

class Shapes : public Reader {
 protected:
  /// ",a,b,c" for `count` cells.
  static std::string cells(int count, const std::function<std::string(int)>& cell) {
    std::string text;
    for (int i = 0; i < count; ++i) text += "," + cell(i);
    return text;
  }
  static std::string loads(int count, int first = 0) {
    return cells(count, [&](int i) { return fmt::format("{:.2f}", load(first + i)); });
  }
  static std::vector<double> watts(int count, double factor) {
    return table_of(count, [&](int i) { return factor * load(i); });
  }
};

TEST_F(Shapes, SeveralSeriesInOneColumnAreChosenWithWhere) {
  std::string text = "time,Register,Volume,Eenheid\n";
  for (int i = 0; i < 30; ++i) {
    const std::string time = time_text(day(2021, 5, 1) + i * kHourS);
    text += fmt::format("{0},Afname {1},{2},kWh\n{0},Injectie {1},0,kWh\n{0},Reactief,3,kVArh\n", time,
                        i < 9 ? "Nacht" : "Dag", load(i));
  }
  expect("CSV", text, kDemand, "2021-05-01 00:00", watts(30, 1000), {.where = {"register=afname*"}});
  expect("CSV", text, kDemand, "2021-05-01 00:00", watts(30, 1000),
         {.where = {"2=Afname Dag", "2=Afname Nacht", "Eenheid=kWh"}});
  EXPECT_THAT(refusal(text), HasSubstr("in.csv:4: column 4 (Eenheid): \"kVArh\" is another kind of unit"));
  EXPECT_THAT(
      refusal(text, kDemand, {.where = {"Eenheid=kWh"}}),
      HasSubstr(
          "--where 'Register=VALUE', with one of: Afname Dag, Afname Nacht, Injectie Dag, Injectie Nacht"));
  EXPECT_THAT(refusal(text, kDemand, {.where = {"Register=Reaktief"}}), HasSubstr("did you mean Reactief?"));
  EXPECT_THAT(refusal(text, kDemand, {.where = {"Register"}}), HasSubstr("needs COLUMN=PATTERN"));
  EXPECT_THAT(refusal(text, kDemand, {.where = {"Register=Reactief", "Eenheid=kWh"}}), HasSubstr("at once"));
}

TEST_F(Shapes, StackedSeriesAreFoundBeyondTheFirstLinesAndWithoutSharedTimes) {
  const auto sensor = [](const char* name, std::int64_t lag_s) {
    return rows(day(2021, 5, 1) + lag_s, 60, 2000,
                [&](int i) { return fmt::format("{},{}", name, load(i) + static_cast<double>(lag_s)); });
  };
  const std::string text = "time,entity_id,power (kW)\n" + sensor("oven", 0) + sensor("house", 7);
  EXPECT_THAT(refusal(text), HasSubstr("--where 'entity_id=VALUE', with one of: house, oven"));
  EXPECT_DOUBLE_EQ(read(text, kDemand, {.where = {"entity_id=house"}}).values[0], 7200);
  const std::string replaced =
      "time,meter,kW\n" + rows(day(2021, 5, 1), kHourS, 40, [](int i) { return i < 20 ? "old,1" : "new,2"; });
  EXPECT_EQ(read(replaced).values.size(), 40);
}

TEST_F(Shapes, ADayInEachRowIsReadWithAnyKindOfHeading) {
  const auto clock = [](int half_hour) {
    return fmt::format("{}:{:02}", half_hour / 2 % 24, half_hour % 2 * 30);
  };
  for (const std::string& slots : {cells(48, clock), cells(48, [&](int i) { return clock(i + 1); }),
                                   cells(48, [&](int i) { return clock(i) + "-" + clock(i + 1); }),
                                   cells(48, [](int i) { return std::to_string(i + 1); }),
                                   cells(48, [](int i) { return fmt::format("HH{:02}", i + 1); })}) {
    const std::string text = "Made up\nCustomer,Date" + slots + ",Total\n7,13/09/2024" + loads(48) +
                             ",99\n7,14/09/2024" + loads(48, 48) + ",99\n";
    expect("a day in each row", text, kDemand, "2024-09-13 00:00", watts(96, 2000), {.unit = "kWh"});
  }
  const std::string hours = cells(
      24, [](int i) { return fmt::format("{} {} kWh Usage", (i + 11) % 12 + 1, i < 12 ? "am" : "pm"); });
  expect("a day in each row", "Day" + hours + "\n2024-09-13" + loads(24), kDemand, "2024-09-13 00:00",
         watts(24, 1000), {.unit = "kWh"});
  const std::string farms = "time" + cells(24, [](int i) { return std::to_string(i + 1); }) + "\n" +
                            rows(day(2021, 5, 1), kHourS, 3, [](int i) { return loads(24, i).substr(1); });
  expect("CSV", farms, kDemand, "2021-05-01 00:00", watts(3, 1000), {.column = "1", .unit = "kW"});
}

TEST_F(Shapes, Nem12AddsUpTheChannelsThatDraw) {
  const auto channel = [](const char* nmi, const char* name, const char* unit, const std::string& values,
                          const char* quality = "A") {
    return fmt::format("200,{},E1B1,1,{},N1,M1,{},30,\n300,20240913{},{},,,,\n", nmi, name, unit, values,
                       quality);
  };
  const std::string hundreds = cells(48, [](int) { return "100"; });
  const std::string text = "100,NEM12,202409140000,A,B\n" + channel("N1", "Q1", "kVArh", hundreds) +
                           channel("N1", "E1", "kWh", loads(48), "V") + "400,1,46,A,,\n400,47,48,N,,\n" +
                           channel("N1", "B1", "Wh", hundreds) + channel("N1", "E2", "Wh", hundreds);
  expect("NEM12", text + "900\n", kDemand, "2024-09-13 00:00", watts(46, 2000), {.where = {"Channel=E1"}});
  const Series both = read(text + "900\n");
  EXPECT_NEAR(both.values[5], 2000 * load(5) + 200, 1e-9);
  EXPECT_EQ(both.utc_offset_s, 10 * kHourS);
  EXPECT_THAT(refusal(text + channel("N2", "E1", "kWh", hundreds)),
              HasSubstr("--where 'NMI=VALUE', with one of: N1, N2"));
  EXPECT_THAT(refusal(text + "300,20240914" + loads(96) + ",A\n"),
              HasSubstr("in.csv:12: the day does not have the 48 numbers"));
  EXPECT_THAT(read(text + "300,20240914,1,2").notes, Contains(HasSubstr("cut short")));
}

TEST_F(Shapes, GreenButtonsFormsAreRead) {
  const std::string headings =
      "Energy consumption time period,Usage(Real energy in kilowatt-hours),Reading quality\n";
  expect(
      "Green Button",
      "Energy Usage Information\n\n\"Data for period starting: 2020-08-15 00:00:00  for 24 hours\"\n" +
          headings +
          "2020-08-15 23:15:00 to 2020-08-15 23:30:00,0.1,\n2020-08-15 23:30:00 to 2020-08-15 23:45:00,0.2,\n"
          "2020-08-15 23:45:00 to 2020-08-16 00:00:00,0.3,\n\n\"Data for period starting: 2020-08-16 "
          "00:00:00  for 24 hours\"\n" +
          headings + "2020-08-16 00:00:00 to 2020-08-16 00:15:00,0.2,\n",
      kDemand, "2020-08-15 23:15", {400, 800, 1200, 800});
  expect("Green Button",
         "Name,Nobody\nAccount Number,1\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES\n"
         "Electric usage,2022-12-01,00:00,00:29,0.16,kWh,$0.02,\nElectric "
         "usage,2022-12-01,00:30,00:59,0.25,kWh,$0.03,\n",
         kDemand, "2022-12-01 00:00", {320, 500});
  expect(
      "Green Button",
      "Meter Number,1\nInterval UOM,Minute(s)\nUOM,kWh\nMeter Number,Date,Start "
      "Time,Duration,Consumption,Generation,Net\n"
      "1,5/28/2026,12:00 AM,15,1.5,0,1.5\n1,5/28/2026,12:15 AM,15,0.5,0,0.5\n1,5/28/2026,12:30 AM,15,1,0,1\n",
      kDemand, "2026-05-28 00:00", {6000, 2000, 4000});
}

TEST_F(Shapes, NdbcAndTmy2AreRead) {
  const std::string ndbc =
      "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s  m/s\n2019 08 05 00 30 228 40.0 99.0\n"
      "2019 08 05 00 20 999 99.0 99.0\n2019 08 05 00 10  MM   MM   MM\n2019 08 05 00 00 233  2.0 99.0\n2019 "
      "08 04 23 50 233  3.0 99.0\n";
  expect("NDBC", ndbc, kWind, "2019-08-04 23:50", {3, 2, 40});
  expect("NDBC", "YY MM DD hh WD WSPD GST\n98 01 01 00 172 8.2 8.9\n98 01 01 01 170 8.0 8.9\n", kWind,
         "1998-01-01 00:00", {8.2, 8});
  const auto tmy2_row = [](const char* when, int ghi, int speed) {
    return fmt::format(" {}00000000{:04}{:?<69}120A7{:03}{:?<44}\n", when, ghi, "", speed, "");
  };
  const std::string tmy2 = " 00000 NO SUCH PLACE          XX  -5 N 25 48 W  80 16     2\n" +
                           tmy2_row("62013123", 10, 41) + tmy2_row("62013124", 20, 5) +
                           tmy2_row("88020101", 30, 103);
  expect("TMY2", tmy2, kWind, "2001-01-31 22:00", {4.1, 0.5, 10.3});
  expect("TMY2", tmy2, kSolar, "2001-01-31 22:00", {10, 20, 30});
  EXPECT_EQ(read(tmy2, kSolar).utc_offset_s, -5 * kHourS);
}

TEST_F(Shapes, HeadingsOverTwoRowsAreJoined) {
  const std::string records = rows(day(2021, 5, 1), kHourS, 3, [](int) { return "1,2,3,4"; });
  const Series wind =
      read("variable_name,pressure,wind_speed,wind_speed,roughness\nheight,0,10,80,0\n" + records, kWind,
           {.unit = "m/s", .hub_height_m = 60});
  EXPECT_EQ(wind.values[0], 3);
  EXPECT_EQ(wind.height_m, 80);
  const std::string merged = ",Solar,,Load,\ntime,Voltage,Power (kW),Voltage,Power (kW)\n" + records;
  EXPECT_EQ(read(merged, kSolar).values[0], 2000);
  EXPECT_EQ(read(merged, kDemand).values[0], 4000);
  const std::string from_pandas = ",pv,pv,load,load\n,V,W,V,kW\ntime,,,,\n" + records;
  EXPECT_EQ(read(from_pandas, kDemand, {.column = "5"}).values[0], 4000);
}

TEST_F(Shapes, TheSpeedNearestToTheHubIsRead) {
  const std::string mast = hourly("Spd40m (m/s),Dir38m,Spd200ft (m/s),Dir60m,Spd100m (m/s),Spd100m SD (m/s)",
                                  {"4,40,6,60,10,1", "4,40,6,60,10,1"});
  const Series series = read(mast, kWind, {.hub_height_m = 70});
  EXPECT_EQ(series.values[0], 6);
  EXPECT_EQ(series.direction_deg[0], 60);
  EXPECT_EQ(read(mast, kWind, {.height_m = 100}).values[0], 10);
  EXPECT_THAT(refusal(mast, kWind), HasSubstr("3 columns could be wind"));
}

TEST_F(Shapes, LookalikesAreNotTaken) {
  const std::string home =
      hourly("Exported to Grid (Wh),Imported (Wh),Battery charged (Wh),Energy Produced (Wh),Consumed (Wh)",
             {"1,2,3,4,5", "1,2,3,4,5"});
  EXPECT_EQ(read(home, kSolar).values[0], 4);
  EXPECT_EQ(read(home, kDemand).values[0], 5);
  EXPECT_THAT(refusal(hourly("Export (kW)", {"1", "2"}), kSolar),
              HasSubstr("an export is only what was left over"));
  EXPECT_THAT(read(hourly("PV (kW)", {"1", "2"}), kDemand).warnings,
              Contains(HasSubstr("does not sound like demand")));
  EXPECT_EQ(
      read(hourly("Potential power (kW),Power (kW),Power setpoint (kW)", {"1,2,3", "1,2,3"}), kWindPower)
          .values[0],
      2000);
  EXPECT_THAT(refusal(hourly("WTUR_W", {"1", "2"}), kWindPower), HasSubstr("give --unit"));
  EXPECT_EQ(read(hourly("Load 15 min (kW),Load max (kW)", {"1,2", "1,2"})).values[0], 1000);
}

TEST_F(Shapes, RowsOfTotalsAreLeftOutWhereverTheyStand) {
  expect("CSV",
         "Date,Time,kW\nTotal,,99\n2021-05-01,22:00,1\n2021-05-01,23:00,2\n2021-05-01,Day "
         "total,3\n2021-05-02,00:00,3\nSum,,99\nAverage,,2\n",
         kDemand, "2021-05-01 22:00", {1000, 2000, 3000});
  expect("CSV", "Month,Day,Hour,Output (W)\n1,1,0,1\n1,1,1,2\n1,1,2,3\nTotals,,,6\n", kSolar,
         "2001-01-01 00:00", {1, 2, 3}, {.step_minutes = 60});
}

TEST_F(Shapes, OnlyTheLastLineMayBeCutShort) {
  const std::string text = hourly("kW,volts", {"1,230", "2,230", "3,230", "4,230"});
  for (const char* end :
       {"2020-01-0", "2020-01-02 04:00,5", "2020-01-02 04:00,5\n", "\"2020-01-02 04:00\",\"5"}) {
    const Series series = read(text + end);
    EXPECT_EQ(series.values.size(), 4) << end;
    EXPECT_THAT(series.notes, Contains(HasSubstr("line 6, which is cut short")));
  }
  const std::string many = hourly("kW,volts", std::vector<std::string>(200, "1,230"));
  EXPECT_THAT(refusal(many + "2021-01-01 00:00,5\n2021-01-01 01:00,5\n"),
              HasSubstr("in.csv:202: the row has 2 cells"));
}

TEST_F(Shapes, ALongFileIsReadAndRefusedAsItsQuotedTwinIs) {
  // Quotes keep a file out of the fast lane.
  const auto outcome = [&](const std::string& text) {
    try {
      const Series series = read(text);
      return fmt::format("{} {}", fmt::join(series.time_s, " "), fmt::join(series.values, " "));
    } catch (const InputError& error) {
      return std::string(error.what());
    }
  };
  std::mt19937 random(1);
  for (int trial = 0; trial < 150; ++trial) {
    std::string body = rows(day(2021, 5, 1), 67, 1700, [&](int i) {
      return fmt::format("a,{:.2f}{}", load(i), trial % 2 == 0 ? "\r" : "");
    });
    const std::string_view odd = "0123456789:-., #\nxe";
    body[body.size() - 100 - random() % 2000] = odd[random() % odd.size()];
    EXPECT_EQ(outcome("time,meter,kW\n" + body), outcome("time,meter,kW\n" + body + "\"\"\n")) << trial;
  }
}

TEST_F(Shapes, UnitsMayStandInTheCellsOrAboveTheTable) {
  expect("CSV", hourly("Yksikkö,load", {"kW,1", "W,2"}), kDemand, "2020-01-02 00:00", {1000, 2});
  expect("CSV", hourly("Type,load", {"Import (kW),1", "Import (kW),2"}), kDemand, "2020-01-02 00:00",
         {1000, 2000}, {.where = {"Type=Import*"}});
  expect("CSV", "Meter,Unit\nA,kW\n\n" + hourly("load", {"1", "2"}), kDemand, "2020-01-02 00:00",
         {1000, 2000});
  expect("CSV", hourly("load（kW）", {"１．５", "2"}), kDemand, "2020-01-02 00:00", {1500, 2000});
  expect("CSV", hourly("load", {"1.5 kW", "250 W", "2 kW"}), kDemand, "2020-01-02 00:00", {1500, 250, 2000});
}

TEST_F(Shapes, InspectSaysWhatItTookAndWhy) {
  EXPECT_THAT(look(hourly("Temperature,Load [kW]", {"1,2", "3,4"})).findings,
              AllOf(Contains(Finding{"column", "Load [kW]", "no other heading fits as well"}),
                    Contains(Finding{"unit", "kW", "it is in its heading"})));
}

}  // namespace
}  // namespace windtail::test
