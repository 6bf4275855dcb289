// The second line of defence: each check speaks up on its fault, and stays silent on what merely resembles
// it.
#include "support/reader.hpp"

namespace windtail::test {
namespace {

class Checks : public Reader {
 protected:
  /// On ten days of hours.
  [[nodiscard]] std::vector<std::string> warnings(const char* heading, Quantity quantity,
                                                  const std::function<double(int)>& value) const {
    return look(hourly(heading, 240, value), quantity).warnings;
  }
  static auto warns_of(const char* words) { return ElementsAre(HasSubstr(words)); }
};

TEST_F(Checks, SoundRecordsPass) {
  EXPECT_THAT(warnings("kW", kDemand, load), IsEmpty());
  EXPECT_THAT(warnings("kW", kDemand, [](int) { return 1; }), IsEmpty());
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return i % 24 == 20 ? 11 : 0; }),
              IsEmpty());  // a car's charger
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return load(i) - 4 * sunshine(i); }), IsEmpty());
  EXPECT_THAT(warnings("pv (kW)", kSolar, [](int i) { return i / 24 % 9 < 5 ? sunshine(i) : 0; }),
              IsEmpty());  // snow
}

TEST_F(Checks, AWrongUnitShowsInTheSize) {
  EXPECT_THAT(warnings("W", kDemand, load), warns_of("too small for demand"));
  EXPECT_THAT(warnings("ghi (W/m2)", kSolar, sunshine), warns_of("too small for solar"));
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return load(i) * (i < 120 ? 1 : 1000); }),
              warns_of("unit may change"));
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return 100 + i; }), warns_of("as a register's do"));
}

TEST_F(Checks, AFewHugeValuesAreNamed) {
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return i == 30 ? 170 : load(i); }),
              warns_of("at 2020-01-03 06:00"));
}

TEST_F(Checks, AStuckSensorIsNamed) {
  EXPECT_THAT(warnings("wind (m/s)", kWind, [](int i) { return i >= 48 && i < 120 ? 3.3 : 8 * load(i); }),
              warns_of("stays at 3.3 m/s for 3 days from 2020-01-04 00:00"));
}

TEST_F(Checks, GapsAtTheSameHoursAreNamed) {
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return i % 24 >= 17 && i % 24 < 20 ? NAN : load(i); }),
              warns_of("the hours 17, 18, 19"));
}

TEST_F(Checks, TheSunMustSetAndBeUpAtMidday) {
  EXPECT_THAT(warnings("pv (kW)", kSolar, load), warns_of("never sets"));
  const auto at_midnight = [](int i) { return sunshine(i + 12); };
  EXPECT_THAT(warnings("pv (kW)", kSolar, at_midnight), warns_of("highest at 00:00"));
  EXPECT_THAT(look(hourly("pv (kW)", 240, at_midnight), kSolar, {.time_zone = "UTC"}).warnings, IsEmpty());
}

TEST_F(Checks, SignsThatMakeNoSenseAreNamed) {
  EXPECT_THAT(warnings("pv (kW)", kSolar, [](int i) { return 4 * sunshine(i) - 1; }),
              warns_of("may be a net flow"));
  EXPECT_THAT(warnings("kW", kDemand, [](int i) { return 4 * sunshine(i) - load(i); }),
              warns_of("exports at night"));
}

TEST_F(Checks, AnHoursAmountAmongZerosIsNamed) {
  const std::string text = "time,kWh\n" + rows(day(2020, 1, 2), 900, 200, [](int i) {
                             return fmt::to_string(i % 4 == 0 ? load(i) : 0);
                           });
  EXPECT_THAT(read(text).warnings, warns_of("whole hour's amount"));
}

}  // namespace
}  // namespace windtail::test
