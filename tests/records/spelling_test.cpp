// Numbers, dates, units and heights, each by itself.
#include "core/text.hpp"
#include "records/spelling/cells.hpp"
#include "records/spelling/headings.hpp"
#include "records/spelling/stamp.hpp"
#include "records/spelling/units.hpp"
#include "support/reader.hpp"

namespace windtail::test {
namespace {

TEST(Spelling, ThePlainNumbersHaveTheBitsOfTheStandardLibrary) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string text = std::to_string(random() % 100'000'000'000'000).substr(0, 1 + random() % 14);
    text.insert(random() % text.size(), ".");
    if (trial % 2 == 0) text.insert(0, "-");
    double number = 0;
    ASSERT_TRUE(records::read_plain_number(text, '.', number)) << text;
    ASSERT_EQ(number, to_number<double>(text)) << text;
  }
  double unused = 0;
  for (const char* text : {"", "-", "1.", "1.2.3", "1,5", "1e3", "1234567890123456"})
    EXPECT_FALSE(records::read_plain_number(text, '.', unused)) << text;
}

TEST(Spelling, AccountantsNegativesAreNumbers) {
  EXPECT_EQ(records::read_number("(1,234.5)", '.'), -1234.5);
  EXPECT_EQ(records::read_number("1,5-", ','), -1.5);
}

TEST(Spelling, UnixTimeIsCountedInSecondsOrInTheirThousandths) {
  for (const double per_second : {1.0, 1e3, 1e6, 1e9}) {
    const records::Stamp stamp = records::stamp_from_count(1'000'000'000 * per_second).value();
    EXPECT_THAT((std::array{stamp.year, stamp.month, stamp.day, *stamp.seconds}),
                ElementsAre(2001, 9, 9, 6400));
  }
  EXPECT_FALSE(records::stamp_from_count(1e21));
}

TEST(Spelling, StampsAreReadWithTheirRangesAndMarks) {
  const auto text_of = [](const char* cell, records::Dash dash = records::Dash::kOffset) -> std::string {
    const std::optional<records::Stamp> stamp = records::parse_stamp(cell, dash);
    if (!stamp) return "none";
    return fmt::format("{} {} {} {} to {} at {}", stamp->year, stamp->month, stamp->day,
                       stamp->seconds.value_or(-60) / 60, stamp->end_seconds.value_or(-60) / 60,
                       stamp->offset_s.value_or(-60) / 60);
  };
  EXPECT_EQ(text_of("13 01 2018 00:10"), "2018 1 13 10 to -1 at -1");
  EXPECT_EQ(text_of("01/14  24:00:00"), "0 14 1 1440 to -1 at -1");
  EXPECT_EQ(text_of("Jan 2, 12:30 AM"), "0 1 2 30 to -1 at -1");
  EXPECT_EQ(text_of("2 Feb 1:00 p.m."), "0 2 2 780 to -1 at -1");
  EXPECT_EQ(text_of("11/07/2021 02:00 DST"), "2021 7 11 120 to -1 at -1");
  EXPECT_EQ(text_of("2025-10-19 00:00 to 2025-10-19 00:15"), "2025 10 19 0 to 15 at -1");
  EXPECT_EQ(text_of("27.10.2024 02:00 (CEST) - 27.10.2024 02:15 (CEST)"), "2024 10 27 120 to 135 at -1");
  EXPECT_EQ(text_of("2020-06-01T11:00:00.0/2020-06-01T12:00:00.0"), "2020 6 1 660 to 720 at -1");
  EXPECT_EQ(text_of("2020-01-01 01:00-02:00"), "2020 1 1 60 to -1 at -120");
  EXPECT_EQ(text_of("2020-01-01 01:00-02:00", records::Dash::kRange), "2020 1 1 60 to 120 at -1");
  EXPECT_EQ(text_of("Mon Mar 20 00:15:00 UTC 2023"), "2023 3 20 15 to -1 at 0");
  EXPECT_EQ(text_of("2023-03-20T00:15+01:00[Europe/Paris]"), "2023 3 20 15 to -1 at 60");
  EXPECT_EQ(text_of("2023-03-20T00:15[Europe/Paris]"), "none");
  EXPECT_EQ(text_of("Wed Jan 1 2020 01:00:00 GMT+0530 (India Standard Time)"), "2020 1 1 60 to -1 at 330");
  for (const char* other : {"1.5", "12 345", "2020-01", "2020-01-01 26:00", "2020-01-01 00:00 to lunch"})
    EXPECT_EQ(text_of(other), "none") << other;
}

TEST(Spelling, HeightsAreFoundInHeadings) {
  for (const auto& [heading, height_m] :
       std::vector<std::pair<const char*, double>>{{"Speed 79.2 m [m/s]", 79.2},
                                                   {"Ch1_Anem_80.00m_N_Avg_m/s", 80},
                                                   {"Wind speed (m/s) at 80 m", 80},
                                                   {"Spd80mS", 80},
                                                   {"WS10M", 10},
                                                   {"Wind 100 ft (mph)", 30.48},
                                                   {"windspeed_100", 100},
                                                   {"Speed_60m_S", 60},
                                                   {"Wind (0.1 m/s)", 0},
                                                   {"wind_10_m_s", 0},
                                                   {"Speed 10 min", 0},
                                                   {"WS_30_min", 0},
                                                   {"FF_10", 0},
                                                   {"Speed 2", 0},
                                                   {"gust 50 mph", 0}})
    EXPECT_NEAR(records::height_in(heading).value_or(0), height_m, 1e-9) << heading;
}

TEST(Spelling, UnitsAreToldFromWhatOnlyLooksLikeOne) {
  for (const auto& [heading, name] :
       std::vector<std::pair<const char*, std::string>>{{"Usage(Real energy in kilowatt-hours)", "kWh"},
                                                        {"Electricity:Facility [J](Hourly)", "J"},
                                                        {"KWH/hh (per half hour)", "kWh"},
                                                        {"Use (Wh per 15 min)", "Wh"},
                                                        {"LOAD_W", "W"},
                                                        {"WTUR_W", ""},
                                                        {"Speed_80m_W", ""},
                                                        {"zone_J", ""},
                                                        {"lamp 100 W", ""}}) {
    const records::Unit* unit = records::unit_in_heading(heading);
    EXPECT_EQ(unit != nullptr ? unit->name : "", name) << heading;
  }
  EXPECT_EQ(records::period_in("Use (Wh per 15 min)"), 900);
  EXPECT_EQ(records::period_in("kWh/m2/day"), 86400);
  EXPECT_EQ(records::period_in("Wh/m2"), std::nullopt);
  EXPECT_EQ(records::period_in_cell("900", "Duration"), 900);
  EXPECT_EQ(records::period_in_cell("15", "Duration"), 900);
  EXPECT_EQ(records::period_in_cell("15", "Interval"), std::nullopt);
}

TEST(Spelling, AStarIsAnyText) {
  EXPECT_TRUE(matches_pattern("Afname Dag", "afname*"));
  EXPECT_TRUE(matches_pattern("abcabd", "*ab*d*"));
  EXPECT_TRUE(matches_pattern("", "*"));
  EXPECT_FALSE(matches_pattern("E12", "E1"));
  EXPECT_FALSE(matches_pattern("abcab", "*abd"));
}

}  // namespace
}  // namespace windtail::test
