// Scenarios whose series come from different files, on different clocks.
#include "support/reader.hpp"
#include "support/records.hpp"
#include "windtail/size.hpp"

namespace windtail::test {
namespace {

/// A load that the sun covers exactly, if both are on one clock. Their place is 7 hours behind UTC.
class TwoFiles : public Reader {
 protected:
  void write(const char* name, const char* headings, std::int64_t ahead_s, const char* suffix = "",
             int hours = 96) const {
    std::string text = fmt::format("{}\n", headings);
    for (int i = 0; i < hours; ++i)
      text += fmt::format("{}{},{:.4f}\n", time_text(day(2020, 6, 1) + i * kHourS + ahead_s), suffix,
                          sunshine(i));
    std::ignore = scratch.write(name, text);
  }

  [[nodiscard]] ScenarioSource source(const std::string& demand_keys = "",
                                      const std::string& more = "") const {
    return ScenarioSource(
        {scratch.write("s.toml", "model = 'records'\n[demand]\nfile = 'load.csv'\n" + demand_keys +
                                     "\n[solar]\nfile = 'sun.csv'\n" + more)});
  }
  [[nodiscard]] Adequacy run(const std::string& demand_keys = "", const std::string& more = "") const {
    return adequacy(source(demand_keys, more).resolve());
  }
  static void expect_lined_up(const Adequacy& result) {
    EXPECT_EQ(value(result.figures.unserved_kwh), 0);
    EXPECT_EQ(result.run.status, Status::kConverged);
  }
};

TEST_F(TwoFiles, ASeriesThatSaysItIsInUtcIsMovedOnceOnly) {
  write("load.csv", "time,load (kW)", 0, "-07:00");
  write("sun.csv", "time (UTC),pv (kW)", 7 * kHourS);
  expect_lined_up(run());
  expect_lined_up(run("", "shift_h = -7"));
  expect_lined_up(run("shift_h = 7"));
}

TEST_F(TwoFiles, ClocksThatCannotBeLinkedAreDoubtedUntilAZoneIsGiven) {
  write("load.csv", "time,load (kW)", 0);
  write("sun.csv", "time (UTC),pv (kW)", 7 * kHourS);
  const Adequacy doubted = run();
  EXPECT_EQ(doubted.run.status, Status::kUntrusted);
  EXPECT_THAT(doubted.run.warnings, ElementsAre(HasSubstr("the sun is highest at 19:00")));
  const Sizing sizing = size(source("", "[battery]\ncapacity_kwh = 1"),
                             {.key = "battery.capacity_kwh", .between = {0, 20}, .target = 0.2});
  EXPECT_EQ(sizing.run.status, Status::kUntrusted);
  EXPECT_EQ(std::ranges::count(sizing.run.warnings, doubted.run.warnings.front()), 1);
  expect_lined_up(run("time_zone = 'America/Phoenix'"));
  expect_lined_up(run("", "[records]\ntime_zone = 'UTC-7'"));
}

TEST_F(TwoFiles, ASummersRecordsFollowTheWallClockOfTheDemand) {
  write("load.csv", "time,load (kW)", 0);
  write("sun.csv", "time,pv (kW)", 0);
  expect_lined_up(run("time_zone = 'America/Denver'"));
}

TEST_F(TwoFiles, YearsLeftUnusedAreWarnedOf) {
  write("load.csv", "time,load (kW)", 0);
  write("sun.csv", "time,pv (kW)", 0, "", 3 * 8766);
  const Adequacy result = run();
  expect_lined_up(result);
  EXPECT_THAT(result.run.warnings, ElementsAre(HasSubstr("of its 3 years are used")));
}

TEST_F(TwoFiles, KeysChooseRowsInAnyOfTheirForms) {
  write("sun.csv", "time,pv (kW)", 0);
  std::ignore = scratch.write("load.csv",
                              "time,Flat,kW\n2020-06-01 00:00,1,5\n2020-06-01 00:00,2,7\n2020-06-01 "
                              "01:00,1,5\n2020-06-01 01:00,2,7\n");
  for (const char* keys : {"where = 'Flat=2'", "where = ['Flat=2']", "where = {Flat = 2}"})
    EXPECT_EQ(run(keys).coverage.demand_kwh, 14) << keys;
  EXPECT_THAT(test::refusal([&] { std::ignore = run(); }), HasSubstr("demand.where 'Flat=VALUE'"));
}

TEST(NetMeter, SharesAreOfWhatWasDrawn) {
  std::vector<double> net_w;
  for (int hour = 0; hour < 24 * 28; ++hour) net_w.push_back(hour % 24 < 12 ? 1000 : -3000);
  const RecordsScenario scenario{.demand = measured(net_w), .battery = Battery{3000, 1}};
  for (const AdequacyMethod method : {AdequacyMethod::kReplay, AdequacyMethod::kResample}) {
    const Adequacy result = adequacy(scenario, {.method = method});
    EXPECT_NEAR(value(result.figures.unserved_fraction), 9.0 / 12, 1e-9);
    EXPECT_NEAR(result.coverage.demand_kwh, 12 * 28, 1e-9);
    EXPECT_NEAR(result.coverage.exported_kwh, 36 * 28, 1e-9);
  }
}

}  // namespace
}  // namespace windtail::test
