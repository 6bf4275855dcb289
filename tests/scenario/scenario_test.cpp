// Reading scenario files, and naming what is wrong with them.
#include <gmock/gmock.h>

#include "support/sites.hpp"
#include "windtail/examples.hpp"
#include "windtail/sweep.hpp"

namespace windtail {
namespace {

using testing::HasSubstr;

constexpr const char* kSite = R"(model = "site"
[time]
horizon_h = 24
step_h = 1
[demand]
constant_kw = 0.3
[event]
kind = "shortfall"
threshold_w = 0
[battery]
capacity_mwh = 0.004
power_w = 100
)";

class ScenarioFile : public testing::Test {
 protected:
  [[nodiscard]] ScenarioSource source(const std::string& more = "") const {
    return ScenarioSource({scratch.write("site.toml", kSite + more)});
  }
  [[nodiscard]] std::string refusal(const std::string& more) const {
    return test::refusal([&] { std::ignore = source(more).resolve(); });
  }
  static SiteScenario site(const ScenarioSource& source) { return std::get<SiteScenario>(source.resolve()); }

  test::Scratch scratch;
};

TEST_F(ScenarioFile, ConvertsUnitsAndFillsInDefaults) {
  const SiteScenario read = site(source());
  EXPECT_EQ(std::get<ConstantDemand>(read.demand).constant_w, 300);
  EXPECT_EQ(read.battery.value().capacity_wh, 4000);
  EXPECT_EQ(read.battery.value().initial_fraction, 0.5);
  EXPECT_FALSE(read.wind);
}

TEST_F(ScenarioFile, AnOverrideReplacesAKeyInAnyUnit) {
  const SiteScenario read =
      site(source().with("battery.capacity_kwh", "7").with("event.kind", "spill").with("base.power_w", ".5"));
  EXPECT_EQ(read.battery.value().capacity_wh, 7000);
  EXPECT_EQ(read.event.kind, EventKind::kSpill);
  EXPECT_EQ(read.base.value().power_w, 0.5);
}

TEST_F(ScenarioFile, ALaterTableReplacesTheWholeOfAnEarlierOne) {
  const Battery battery = site(ScenarioSource({scratch.write("a.toml", kSite),
                                               scratch.write("b.toml", "[battery]\ncapacity_wh = 1")}))
                              .battery.value();
  EXPECT_EQ(battery.capacity_wh, 1);
  EXPECT_FALSE(battery.power_w);
}

TEST_F(ScenarioFile, ErrorsNameFileLineKeyAndCause) {
  EXPECT_THAT(
      refusal("charge_eficiency = 1"),
      HasSubstr("site.toml:13: battery.charge_eficiency: unknown key; did you mean charge_efficiency?"));
  EXPECT_THAT(refusal("\ndischarge_power_kw = -1"),
              HasSubstr("site.toml:14: battery.discharge_power_kw: must be from 0"));
  EXPECT_THAT(refusal("power_kw = 1"), HasSubstr("site.toml:13: battery.power_kw: repeats power_w"));
  EXPECT_THAT(refusal("initial_fraction = \"half\""),
              HasSubstr(":13: battery.initial_fraction: must be a number"));
  EXPECT_THAT(refusal("initial_fraction = nan"), HasSubstr("must be finite"));
  EXPECT_THAT(refusal("reserve_release = \"hould\""), HasSubstr("did you mean hold?"));
  EXPECT_THAT(refusal("[turbin]"),
              HasSubstr(":13: turbin: model = \"site\" has no such table; did you mean turbine?"));
  EXPECT_THAT(refusal("[base]"), HasSubstr(":13: base.power_w: is missing"));
  EXPECT_THAT(refusal("= 3"), HasSubstr("site.toml:13: is not valid TOML"));
}

TEST_F(ScenarioFile, TheFirstFileNamesTheModelAndLaterOnesKeepToIt) {
  const auto opening = [&](const char* first, const char* second) {
    return test::refusal([&] {
      ScenarioSource({scratch.write("a.toml", first), scratch.write("b.toml", second)});
    });
  };
  EXPECT_THAT(opening("", kSite), HasSubstr("a.toml: model: is missing"));
  EXPECT_THAT(opening("model = 'house'", ""), HasSubstr("a.toml:1: model: must be \"site\" or"));
  EXPECT_THAT(opening(kSite, "model = 'grid'"), HasSubstr("b.toml:1: model: differs"));
}

TEST_F(ScenarioFile, ACurveIsItsPointsOrAFile) {
  const Turbine turbine = site(source("[turbine]\ncurve = [[3, 0], [9, 50]]")).turbine.value();
  EXPECT_EQ(std::get<MeasuredCurve>(turbine.curve).points, (std::vector<Pair>{{3, 0}, {9, 50}}));
  EXPECT_THAT(refusal("[turbine]\ncurve = [[3, 0], [9, 50]]\ncurve_unit = 'kW'"),
              HasSubstr(":14: turbine.curve: is a list of points"));
  EXPECT_THAT(refusal("[turbine]\ncurve = 'absent.csv'"), HasSubstr(":14: turbine.curve: there is no file"));
}

TEST_F(ScenarioFile, ASweepNamesTheKeyOfALaterDesignThatIsOutOfRange) {
  EXPECT_THAT(test::refusal([&] {
                designs(source(), {{"battery.power_kw", {"1", "2", "-3"}}});
              }),
              HasSubstr("command line: battery.power_kw: must be from 0"));
}

TEST(Examples, AreTheFilesOfConfigsAndSayWhatElseTheyNeed) {
  EXPECT_EQ(find_example("gale.toml").text.size(),
            std::filesystem::file_size(test::config_file("gale.toml")));
  EXPECT_THAT(to_text(examples()), HasSubstr("It needs: windtail example village.csv > village.csv"));
  EXPECT_THAT(test::refusal([] { find_example("houshold"); }), HasSubstr("did you mean household?"));
}

TEST_F(ScenarioFile, KeysOfTwoFormsContradictEachOther) {
  EXPECT_THAT(test::refusal([&] { site(source().with("demand.scale_w", "1")); }),
              HasSubstr("contradicts constant_kw"));
}

TEST_F(ScenarioFile, AMissingFileOrALaterFormatIsRefused) {
  EXPECT_THAT(test::refusal([] { const ScenarioSource absent({"absent.toml"}); }),
              HasSubstr("absent.toml: cannot be read"));
  EXPECT_THAT(test::refusal([&] {
                const ScenarioSource later({scratch.write("c.toml", std::string("format = 2\n") + kSite)});
              }),
              HasSubstr("c.toml:1: format"));
}

}  // namespace
}  // namespace windtail
