// A made-up list of keys, as a table of a file, as flags, and as an echo.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "scenario/model.hpp"
#include "scenario/toml_writer.hpp"
#include "support/sites.hpp"
#include "windtail/sweep.hpp"

namespace windtail::scenario {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

enum class Fuel { kWood, kGas };

struct Stove {
  double power_kw = 0;
  Fuel fuel = Fuel::kWood;
  double share = 0.5;
  std::optional<std::uint64_t> hours;
  std::optional<Pair> start;
};

Keys stove_keys(Stove& stove) {
  return {required("power_kw", &stove.power_kw, "Power: of the flame").positive(100),
          choice("fuel", &stove.fuel, "wood|gas", "Fuel"),
          optional("share", &stove.share, "Share").between(0, 1),
          optional("hours", &stove.hours, "Hours").excluding({"share"}),
          optional("start", &stove.start, "Start").between(-1, 1).or_stationary()};
}

Stove read_stove(const std::string& lines) {
  const test::Scratch scratch;
  const Table tables = parse_file(scratch.write("s.toml", "[stove]\n" + lines));
  Stove stove;
  TableReader({tables.front(), "stove", ""}).read(stove_keys(stove));
  return stove;
}

auto refuses(const char* words) { return ThrowsMessage<InputError>(HasSubstr(words)); }

TEST(Keys, AFileMayUseAnyPrefixAndLeavesDefaults) {
  const Stove stove = read_stove("power_w = 2500\nfuel = \"Gas\"\nstart = \"stationary\"");
  EXPECT_EQ(stove.power_kw, 2.5);
  EXPECT_EQ(stove.fuel, Fuel::kGas);
  EXPECT_EQ(stove.share, 0.5);
  EXPECT_FALSE(stove.start);
}

TEST(Keys, EveryFaultNamesItsLineAndKey) {
  EXPECT_THAT([] { read_stove("share = 1"); }, refuses("s.toml:1: stove.power_kw: is missing"));
  EXPECT_THAT([] { read_stove("power_w = 1\nshar = 1"); },
              refuses("s.toml:3: stove.shar: unknown key; did you mean share?"));
  EXPECT_THAT([] { read_stove("power_w = 1\npower_mw = 1"); },
              refuses(":3: stove.power_mw: repeats power_w"));
  EXPECT_THAT([] { read_stove("power_w = 1\nhours = 1\nshare = 1"); },
              refuses(":4: stove.share: contradicts hours"));
  EXPECT_THAT([] { read_stove("power_w = 1\nhours = 1.5"); },
              refuses(":3: stove.hours: needs whole numbers"));
  EXPECT_THAT([] { read_stove("power_w = 1\nfuel = \"gass\""); }, refuses("did you mean gas?"));
}

TEST(Keys, ARangeHoldsForEveryNumberAndRefusesNaN) {
  const auto check = [](const Stove& stove) {
    return [=] { check_ranges(listed_for(stove, stove_keys), "stove"); };
  };
  EXPECT_NO_THROW(check({.power_kw = 100, .share = 0})());
  EXPECT_THAT(check({.power_kw = 0}), refuses("stove.power_kw: must be above 0"));
  EXPECT_THAT(check({.power_kw = 1, .share = NAN}), refuses("stove.share"));
  EXPECT_THAT(check({.power_kw = 1, .start = Pair{0, 2}}),
              refuses("stove.start: must be from -1 to 1, but is 2"));
}

TEST(Keys, AFlagFillsTheSameMember) {
  Stove stove;
  const Keys keys = stove_keys(stove);
  keys[1].parse("gas");
  keys[3].parse("1e3");
  keys[4].parse("0.5, -1");
  EXPECT_EQ(stove.fuel, Fuel::kGas);
  EXPECT_EQ(stove.hours, 1000U);
  EXPECT_EQ(stove.start, (Pair{0.5, -1}));
  EXPECT_THAT([&] { keys[3].parse("-1"); }, refuses("needs a whole number"));
}

TEST(Keys, TheEchoLeavesOutWhatIsAbsentOrExcluded) {
  EXPECT_EQ(toml_file(echo(listed_for(Stove{.power_kw = 2.5, .hours = 3}, stove_keys))),
            "power_kw = 2.5\nfuel = \"wood\"\nhours = 3\nstart = \"stationary\"\n");
}

TEST(Keys, AnEchoReadsBackAsItWas) {
  std::mt19937 random(5);
  const auto any = [&] {
    return std::ldexp(std::normal_distribution()(random), std::uniform_int_distribution(-90, 90)(random));
  };
  for (int round = 0; round < 100; ++round) {
    const Stove stove{.power_kw = 1, .share = any(), .start = Pair{any(), any()}};
    const Stove again = read_stove(toml_file(echo(listed_for(stove, stove_keys), true)));
    EXPECT_EQ(again.share, stove.share);
    EXPECT_EQ(again.start, stove.start);
  }
}

TEST(Keys, EveryExampleReadsBackFromItsEcho) {
  for (const char* name :
       {"household", "offgrid", "gale", "ring", "grid-example2", "store3", "store100", "village"}) {
    const std::string text =
        toml_file(describe(ScenarioSource({test::config_file(name + std::string(".toml"))}).resolve()));
    const test::Scratch scratch;
    EXPECT_EQ(toml_file(describe(ScenarioSource({scratch.write("again.toml", text)}).resolve())), text)
        << name;
  }
}

// A sweep stores a plain number without reading the scenario again. That must make no difference to any key.
TEST(Keys, ASweepsDesignsAreThoseThatAFreshReadingGives) {
  int swept = 0;
  for (const char* name : {"household.toml", "offgrid.toml", "ring.toml", "store3.toml", "village.toml"}) {
    const ScenarioSource source({test::config_file(name)});
    Scenario first = source.resolve();
    for (const Key& table : tables(first)) {
      for (const Key& key : table.inner()) {
        const std::string path = table.name + "." + key.name;
        const double value = key.get().number().value_or(1);
        Scenario fresh;
        try {
          std::ignore = source.with(path, value).resolve();
          fresh = source.with(path, value / 2).resolve();
        } catch (const InputError&) {
          continue;
        }
        const Scenario stored =
            designs(source, {{path, {fmt::to_string(value), fmt::to_string(value / 2)}}}).back().scenario;
        EXPECT_EQ(toml_file(describe(stored)), toml_file(describe(fresh))) << path;
        if (const auto* records = std::get_if<RecordsScenario>(&fresh)) {
          EXPECT_EQ(std::get<RecordsScenario>(stored).wind->series, records->wind->series) << path;
        }
        ++swept;
      }
    }
  }
  EXPECT_GT(swept, 60);
}

TEST(Keys, ASweepGoesBackFromAFixedStartToAStationaryOne) {
  const std::vector<Design> both = designs(ScenarioSource({test::config_file("household.toml")}),
                                           {{"demand.initial_w", {"500", "stationary"}}});
  const auto start = [&](std::size_t i) {
    return std::get<PotentialDemand>(std::get<SiteScenario>(both.at(i).scenario).demand).initial_w;
  };
  EXPECT_EQ(start(0), 500);
  EXPECT_EQ(start(1), std::nullopt);
}

TEST(Keys, HaveWordsInTheUnitThatTheUserWrote) {
  const Scenario site = ScenarioSource({test::config_file("household.toml")}).resolve();
  EXPECT_EQ(term_of(site, "battery.capacity_kwh").axis(), "Battery capacity, kWh");
  EXPECT_EQ(term_of(site, "wind.reversion_per_h").noun, "reversion of the wind");
  EXPECT_EQ(term_of(site, "turbine.count").amount("3"), "3");
  EXPECT_EQ(term_of(site, "my own").noun, "my own");
}

}  // namespace

}  // namespace windtail::scenario
