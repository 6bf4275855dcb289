// time.scheme on a site, and how a fit's file sets it.
#include <gmock/gmock.h>

#include "support/sites.hpp"

namespace windtail {
namespace {

TEST(StepScheme, AnExactWindHasItsRayleighLawAtAnyStep) {
  // Steps that forget all are independent, and each speed of deviation 4 reaches 12 m/s with the chance
  // e^(-4.5).
  SiteScenario site = test::config("gale.toml");
  site.time = {.horizon_h = 3000, .step_h = 1000, .scheme = StepScheme::kExact};
  site.wind.value().initial_m_s.reset();
  site.event.threshold_w = 1200;
  for (const Method method : {Method::kCmc, Method::kGuided})
    EXPECT_TRUE(test::agrees(risk(site, {.method = method, .rel_error = 0.02}).probability,
                             1 - std::pow(1 - std::exp(-4.5), 3)));
}

TEST(StepScheme, EulersWindWarnsAtALongStep) {
  SiteScenario site = test::config("gale.toml");
  site.time.step_h = 4;
  EXPECT_THAT(risk(site, {.paths = 10}).run.warnings,
              testing::ElementsAre(testing::HasSubstr("5% to the variance at wind.reversion_per_h")));
}

TEST(StepScheme, OutlivesTheTablesOfOtherFiles) {
  const test::Scratch scratch;
  const auto fit = scratch.write("fit.toml", "[time]\nscheme = \"exact\"\n");
  const auto longer = scratch.write("longer.toml", "[time]\nhorizon_h = 48\nstep_h = 1\n");
  const auto euler = scratch.write("euler.toml", "[time]\nscheme = \"euler\"\n");
  const auto time_of = [](std::vector<std::filesystem::path> files) {
    files.insert(files.begin(), test::config_file("gale.toml"));
    const Time time = std::get<SiteScenario>(ScenarioSource(files).resolve()).time;
    return std::pair(time.horizon_h, time.scheme);
  };
  EXPECT_EQ(time_of({fit}), std::pair(24.0, StepScheme::kExact));
  EXPECT_EQ(time_of({fit, longer}), std::pair(48.0, StepScheme::kExact));
  EXPECT_EQ(time_of({fit, euler}), std::pair(24.0, StepScheme::kEuler));
}

}  // namespace

}  // namespace windtail
