// Each format, the repairs of times, and what the reader refuses. All records here are synthetic.
#include "support/reader.hpp"

namespace windtail::test {
namespace {

TEST_F(Reader, KnowsKnmiAndDwd) {
  const std::string knmi =
      "Legend, with commas\n\n# STN,YYYYMMDD,   HH,   DD,   FH,    Q\n\n  260,20000101,   23,  990,   30,   "
      "36\n"
      "  260,20000101,   24,  200,     ,    0\n  260,20000102,    1,  180,   50,   72\n";
  expect("KNMI", knmi, kWind, "2000-01-01 22:00", {3, 5});
  expect("KNMI", knmi, kSolar, "2000-01-01 22:00", {100, 0, 200});
  EXPECT_THAT(read(knmi, kWind).direction_deg, ElementsAre(testing::IsNan(), 180));
  expect("DWD",
         "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n  433;2020010101; 10; 2.5; 270;eor\n  433;2020010102; "
         "10;-999;-999;eor\n"
         "  433;2020010103; 10; 3.1; 260;eor\n",
         kWind, "2020-01-01 00:00", {2.5, 3.1});
  expect("DWD",
         "STATIONS_ID;MESS_DATUM;  "
         "QN;DS_10;GS_10;eor\n433;202006011210;3;1.0;30.0;eor\n433;202006011220;3;1.0;36.0;eor\n",
         kSolar, "2020-06-01 12:00", {500, 600});
  expect("DWD",
         "STATIONS_ID;MESS_DATUM;QN_592;FG_LBERG;MESS_DATUM_WOZ;eor\n433;2020060111:09;1;180.0;2020060112:00;"
         "eor\n"
         "433;2020060112:10;1;216.0;2020060113:00;eor\n",
         kSolar, "2020-06-01 11:00", {500, 600});
}

TEST_F(Reader, KnowsTheTypicalYears) {
  const auto epw_row = [](const char* when, const char* ghi, const char* speed) {
    return fmt::format("{},60,?9?9,1,1,80,99000,0,0,300,{},0,0,0,0,0,0,90,{},5,5\n", when, ghi, speed);
  };
  const std::string epw =
      "LOCATION,Nowhere,-,-,synthetic,0,45.0,8.0,1.0,250\nDATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n" +
      epw_row("1995,1,31,23", "10", "1.5") + epw_row("1995,1,31,24", "9999", "999") +
      epw_row("1988,2,1,1", "30", "2.5");
  expect("EPW", epw, kWind, "2001-01-31 22:00", {1.5, 2.5});
  expect("EPW", epw, kSolar, "2001-01-31 22:00", {10, 30});
  expect("TMY3",
         "700000,\"NOWHERE\",AK,-9.0,55.3,-160.5,7\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI "
         "(W/m^2),GHI source,Wspd (m/s)\n"
         "02/28/1996,23:00,0,0,1,2.1\n02/28/1996,24:00,0,0,1,2.2\n03/01/2003,01:00,0,0,1,-9900\n03/01/"
         "2003,02:00,0,0,1,2.4\n",
         kWind, "2001-02-28 22:00", {2.1, 2.2, 2.4});
  expect("PVGIS",
         "Latitude (decimal degrees): "
         "45.0\nmonth,year\n1,2007\n2,2012\n3,2009\ntime(UTC),T2m,RH,G(h),Gb(n),WS10m,WD10m\n"
         "20070131:2200,1.0,90.0,5.0,0.0,1.1,10.0\n20070131:2300,1.0,90.0,6.0,0.0,1.2,10.0\n20120201:0000,1."
         "0,90.0,7.0,0.0,1.3,10.0\n\nT2m: air\n",
         kSolar, "2001-01-31 22:00", {5, 6, 7});
  const std::string srw =
      "1,city,TX,country,2012,35.2,-101.9,0,1,8760\nSynthetic\nTemperature,Pressure,Speed,Direction,Speed,"
      "Direction\n"
      "C,atm,m/s,Degrees,m/s,Degrees\n80,80,80,80,100,100\n4.7,0.88,7.5,10,8.5,20\n4.7,0.88,7.0,10,8.0,20\n";
  expect("SAM wind resource", srw, kWind, "2001-01-01 00:00", {7.5, 7});
  const Series higher = read(srw, kWind, {.column = "speed 100m"});
  EXPECT_EQ(higher.height_m, 100);
  EXPECT_THAT(higher.direction_deg, ElementsAre(20, 20));
}

TEST_F(Reader, KnowsTheWeatherServices) {
  expect("NSRDB",
         "Source,Location ID,Time Zone,Version\nNSRDB,1,-7,v3\nYear,Month,Day,Hour,Minute,Clearsky "
         "GHI,GHI,,\n2017,6,1,12,0,900,400,,\n2017,6,1,12,30,900,500,,\n",
         kSolar, "2017-06-01 12:00", {400, 500});
  expect("NASA POWER",
         "-BEGIN HEADER-\nALLSKY_SFC_SW_DWN  Shortwave (kW-hr/m^2/day)\n-END "
         "HEADER-\nYEAR,DOY,ALLSKY_SFC_SW_DWN\n2020,60,2.4\n2020,61,-999.0\n2020,62,4.8\n",
         kSolar, "2020-02-29 00:00", {100, 200});
  const std::string meteo =
      "latitude,longitude,utc_offset_seconds\n52.5,13.4,0\n\ntime,wind_speed_10m (kn),wind_gusts_10m "
      "(kn),shortwave_radiation (W/m²)\n"
      "2020-06-01T12:00,9.0,20.0,500\n2020-06-01T13:00,18.0,30.0,600\n";
  expect("Open-Meteo", meteo, kWind, "2020-06-01 12:00", {4.63, 9.26});
  expect("Open-Meteo", meteo, kSolar, "2020-06-01 11:00", {500, 600});
  const std::string ninja =
      "# Renewables.ninja Solar PV (Point API)\n# {\"params\": {\"capacity\": "
      "\"2.5\"}}\ntime,local_time,electricity\n"
      "2019-06-01 12:00,2019-06-01 14:00,1.5\n2019-06-01 13:00,2019-06-01 15:00,1.25\n";
  expect("Renewables.ninja", ninja, kSolar, "2019-06-01 12:00", {1500, 1250});
  EXPECT_EQ(read(ninja, kSolar).peak, 2500);
}

TEST_F(Reader, UndoesSummerTimeWithOrWithoutOffsets) {
  constexpr std::int64_t kStart = 1'711'756'800;  // 30 March 2024, on Central European standard time
  constexpr std::int64_t kSpring = kStart + 26L * 3600;
  constexpr std::int64_t kAutumn = kSpring + 210L * 86400;
  for (const bool offsets : {false, true}) {
    std::string text = "time,load_w\n";
    std::vector<std::int64_t> times;
    for (std::int64_t time = kStart; time < kAutumn + 86400; time += 1800) {
      const bool summer = time >= kSpring && time < kAutumn;
      text += time_text(time + (summer ? 3600 : 0)) +
              (!offsets ? ""
               : summer ? "+02:00"
                        : "+01:00") +
              fmt::format(",{}\n", time % 977);
      times.push_back(time);
    }
    EXPECT_EQ(read(text, kDemand).time_s, times);
  }
}

TEST_F(Reader, ReadsCountsOfSecondsDaysAndPeriods) {
  for (const char* text :
       {"timestamp,kW\n1577880000,1\n1577881800,2\n", "date;kW\n43831,5;1\n43831,5208333333;2\n",
        "date,period,kW\n2020-01-01,25,1\n2020-01-01,26,2\n2020-01-01,48,3\n"}) {
    const Series series = read(text, kDemand);
    EXPECT_EQ(time_text(series.time_s[1]), "2020-01-01 12:30") << text;
    EXPECT_EQ(series.values[1], 2000);
  }
}

TEST_F(Reader, AddsColumnsAndTakesTheDifferencesOfARegister) {
  EXPECT_THAT(
      read(hourly("low,high", {"0.25,0", "0,0.5"}), kDemand, {.column = "low+3", .unit = "kWh"}).values,
      ElementsAre(250, 500));
  std::vector<std::string> readings(30);
  for (std::size_t i = 0; i < readings.size(); ++i) readings[i] = std::to_string(1000 + 2 * i);
  EXPECT_EQ(read(hourly("kWh", readings), kDemand).values, std::vector<double>(29, 2000));
}

TEST_F(Reader, JoinsFilesAndKeepsTheChosenDays) {
  const auto first = scratch.write("a.csv", hourly("W", std::vector<std::string>(30, "1")));
  const auto second = scratch.write("b.csv", "time,W\n2020-02-01 00:00,2\n2020-02-01 01:00,2\n");
  EXPECT_EQ(read_series({second, first}, kDemand, {.days = {.from = "2020-01-03"}}).values,
            (std::vector<double>{1, 1, 1, 1, 1, 1, 2, 2}));
  EXPECT_EQ(read_series({first, second}, kDemand, {.days = {.months = {2}}}).values.size(), 2);
  EXPECT_THAT(test::refusal([&] { read_series({first}, kDemand, {.days = {.from = "2021-01-01"}}); }),
              HasSubstr("it runs from 2020-01-02"));
}

TEST_F(Reader, NeverGuessesAnOrderAColumnAUnitOrAMark) {
  const std::string open_order = "time,W\n01/02/2020 23:00,1\n02/02/2020 00:00,2\n";
  EXPECT_THAT(refusal(open_order), HasSubstr("--date-order dmy"));
  EXPECT_EQ(read(open_order, kDemand, {.date_order = DateOrder::kDayFirst}).step_s, 3600);
  EXPECT_THAT(refusal(hourly("load a (kW),load b (kW)", {"1,2", "3,4"})),
              HasSubstr("--column: the choices are load a (kW), load b (kW)"));
  EXPECT_THAT(refusal(hourly("Load", {"1", "3"})), HasSubstr("give --unit with one of W, kW"));
  EXPECT_THAT(refusal(hourly("Load", {"1", "3"}), kDemand, {.column = "Lode"}),
              HasSubstr("did you mean Load?"));
  const std::string open_mark = "time;W\n2020-01-01 00:00;1.234\n2020-01-01 01:00;987\n";
  EXPECT_THAT(refusal(open_mark), HasSubstr("may be 1.234 or 1234; give --decimal"));
  EXPECT_EQ(read(open_mark, kDemand, {.decimal = DecimalMark::kComma}).values[0], 1234);
  EXPECT_THAT(refusal("W\n1\n2\n3\n"), HasSubstr("--step-minutes"));
}

TEST_F(Reader, ABadCellNamesItsLineAndColumn) {
  EXPECT_THAT(refusal(hourly("W", {"1", "1O", "3", "4"})),
              HasSubstr("in.csv:3: column 2 (W): \"1O\" is not a number"));
  EXPECT_THAT(refusal(hourly("W", {"1", "2", "3", "inf"})), HasSubstr("in.csv:5: column 2"));
  EXPECT_THAT(refusal(hourly("W", {"1", "2", "3"}) + "oops,4\n2020-01-03 00:00,5\n"),
              HasSubstr("in.csv:5: column 1 (time): \"oops\" is not a date"));
  EXPECT_THAT(refusal(hourly("W", {"1", "2", "3"}) + "2020-02-30 00:00,5\n"),
              HasSubstr("in.csv:5: column 1 (time): there is no day 2020-02-30"));
  EXPECT_THAT(refusal(hourly("W", {"1", "2", "3,5", "4"})), HasSubstr("in.csv:4: the row has 3 cells"));
  EXPECT_THAT(refusal(hourly("W", {"1", "\"2", "3", "4"})), HasSubstr("in.csv:3: a quote opens"));
  EXPECT_THAT(refusal(hourly("wind (m/s)", {"1", "2", "-3"}), kWind),
              HasSubstr("in.csv:4: column 2 (wind (m/s)): -3 m/s is not possible"));
}

TEST_F(Reader, NamesWhatIsNoTableOfRecords) {
  EXPECT_THAT(refusal(hourly("wind (m/s)", {"48", "50"}), kWind),
              HasSubstr("a mean of 49 m/s is implausible"));
  EXPECT_THAT(refusal("PK\3\4 and so on"), HasSubstr("damaged zip archive or workbook"));
  EXPECT_THAT(refusal("\x1F\x8B\x08"), HasSubstr("damaged gzip file"));
  EXPECT_THAT(refusal("BZh91AY"), HasSubstr("unpack it"));
  EXPECT_THAT(refusal("<feed xmlns:espi=\"http://naesb.org/espi\">\n</feed>"),
              HasSubstr("Green Button's XML"));
  EXPECT_THAT(refusal("{\"time\": [1, 2]}"), HasSubstr("JSON"));
  EXPECT_THAT(refusal(""), HasSubstr("is empty"));
  EXPECT_THAT(refusal("time,W\n"), HasSubstr("has no records"));
  EXPECT_THAT(refusal(std::string(3'000'000, 'x')), HasSubstr("longer than the limit"));
  EXPECT_THAT(refusal("1,1" + std::string(20'000, ',')), HasSubstr("limit of 10000 columns"));
  std::string two_meters =
      hourly("W", std::vector<std::string>(30, "1")) + hourly("W", std::vector<std::string>(30, "2"));
  EXPECT_THAT(refusal(two_meters), HasSubstr("several stations or meters"));
}

TEST_F(Reader, ABadFirstCellIsNeitherAHeadingNorAComment) {
  for (const std::string cell : {"n/a", "#DIV/0!"}) {
    const auto file = scratch.write("curve.csv", "Speed (m/s),Power (W)\n" + cell + ",0\n4,10\n5,20\n6,30\n");
    EXPECT_THAT(test::refusal([&] { std::ignore = inspect(file, Quantity::kTurbine); }),
                HasSubstr("curve.csv:2: column 1"));
  }
}

TEST_F(Reader, AMissingHourOnAnOrdinarySundayIsAGap) {
  const Series series = read(
      "time,kW\n2020-03-01 00:00,1\n2020-03-01 01:00,2\n2020-03-01 03:00,3\n2020-03-01 04:00,4\n", kDemand);
  EXPECT_EQ(time_text(series.time_s.back()), "2020-03-01 04:00");
}

TEST_F(Reader, ACurveIsReadRelativeToItsScenarioInAnyDialect) {
  std::ignore = scratch.write("curve.csv",
                              "A synthetic turbine\r\nLeistung [kW];Wind "
                              "[km/h];Cp\r\n1,5;36;0,4\r\n0,25;18;0,3\r\n0;7,2;0\r\n;;\r\n");
  const auto table = scratch.write("turbine.toml", "\xEF\xBB\xBF[Turbine]\r\ncurve = \"curve.csv\"\r\n");
  const auto site = std::get<SiteScenario>(ScenarioSource({config_file("gale.toml"), table}).resolve());
  const auto near = [](double speed, double power) { return ElementsAre(DoubleNear(speed, 1e-9), power); };
  EXPECT_THAT(std::get<MeasuredCurve>(site.turbine.value().curve).points,
              ElementsAre(near(2, 0), near(5, 250), near(10, 1500)));

  std::ignore = scratch.write("curve.csv", "3,0\n10,900\n");
  const ScenarioSource bare({config_file("gale.toml"), table});
  EXPECT_THAT(test::refusal([&] { std::ignore = bare.resolve(); }), HasSubstr("give turbine.curve_unit"));
  EXPECT_NO_THROW(std::ignore = bare.with("turbine.curve_unit", "W").resolve());
}

}  // namespace
}  // namespace windtail::test
