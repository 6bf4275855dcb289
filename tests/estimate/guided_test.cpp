// The guided method is unbiased whatever its table, and suits any site.
#include "estimate/guided.hpp"

#include <gmock/gmock.h>

#include "core/statistics.hpp"
#include "models/site/daily_power.hpp"
#include "questions/experiment.hpp"
#include "support/sites.hpp"
#include "windtail/simulate.hpp"

namespace windtail::estimate {
namespace {

TEST(Guided, ReachesTheFarTailOfASmallChain) {
  for (const double keep : {0.3, 0.95}) {
    const double threshold = 6 / std::sqrt(1 - keep * keep) * (keep < 0.5 ? 0.9 : 1.1);
    const RiskResult result =
        risk(test::chain_site(keep, 42, threshold), {.method = Method::kGuided, .rel_error = 0.02});
    EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(keep, 42, threshold)));
    EXPECT_EQ(result.run.status, Status::kConverged);
  }
}

TEST(Guided, FindsAnEventThatIsDecidedByTheStationaryStart) {
  // With one step, the event is that a Rayleigh speed of deviation 4 reaches 26 m/s.
  SiteScenario site = test::config("gale.toml");
  site.time = {1, 1};
  site.wind.value().initial_m_s.reset();
  site.event.threshold_w = 2600;
  EXPECT_TRUE(test::agrees(risk(site, {.method = Method::kGuided, .rel_error = 0.03}).probability,
                           std::exp(-26.0 * 26 / 32)));
}

TEST(Guided, GivesTheExactValuesOfTheGaleAtAboutOneCost) {
  SiteScenario site = test::config("gale.toml");
  std::vector<double> costs;
  for (const auto& [threshold_w, exact] : {Pair{1600, 3.69331e-05}, Pair{2400, 2.33221e-11}}) {
    site.event.threshold_w = threshold_w;
    const RiskResult result = risk(site, {.method = Method::kGuided, .replicas = 100});
    EXPECT_TRUE(test::agrees(result.probability, exact));
    costs.push_back(static_cast<double>(result.run.path_steps) *
                    std::pow(result.probability.std_error / exact, 2));
  }
  EXPECT_LT(costs[1], 5 * costs[0]);
}

/// The path-steps that CMC would need for the same error, over those spent.
double gain_over_cmc(const RiskResult& result, double steps_per_path) {
  const Estimate& found = result.probability;
  return found.value / std::pow(found.std_error, 2) * steps_per_path /
         static_cast<double>(result.run.path_steps);
}

/// A week in hours of a demand that forgets all in one, and has no other part.
SiteScenario forgetful_demand(std::vector<double> profile_w) {
  return {.time = {168, 1},
          .demand = ProfileDemand{.profile_w = std::move(profile_w), .log_std = {0.4}, .reversion_per_h = 50},
          .event = {EventKind::kShortfall, 0}};
}

TEST(Guided, FindsAPeakThatOnlyOneHourOfTheDayCanMake) {
  for (const double horizon_h : {168, 1680}) {  // a slice of the table is one step, and then several
    std::vector<double> profile_w(24, 100);
    profile_w[18] = 1000;
    SiteScenario peaky = forgetful_demand(profile_w);
    peaky.time.horizon_h = horizon_h;
    peaky.event.threshold_w = site::profile_power_w(std::get<ProfileDemand>(peaky.demand), 18, 5);
    const RiskResult result = risk(peaky, {.method = Method::kGuided, .rel_error = 0.05});
    EXPECT_TRUE(test::agrees(result.probability, horizon_h / 24 * normal_cdf(-5))) << horizon_h;
    EXPECT_EQ(result.run.status, Status::kConverged);
  }
}

TEST(Guided, GainsAsMuchOnAHugeStoreAsOnOneThatJustHoldsItsCharge) {
  SiteScenario site = forgetful_demand({1000});
  std::vector<RiskResult> results;
  for (const double capacity_wh : {2.1e5, 2.1e8}) {  // it is never charged, so the rest of it does not matter
    site.battery = {.capacity_wh = capacity_wh, .initial_fraction = 2.1e5 / capacity_wh};
    results.push_back(risk(site, {.method = Method::kGuided, .replicas = 200}));
  }
  EXPECT_TRUE(
      test::agrees(results[1].probability, results[0].probability.value, results[0].probability.std_error));
  EXPECT_GT(gain_over_cmc(results[1], 168), std::max(gain_over_cmc(results[0], 168) / 2, 100.0));
}

/// Changes the table that a sampler follows.
void edit_table(ParticleSampler& sampler, const std::function<void(GuideTable&)>& edit) {
  GuideTable table = sampler.copy_of_table();
  edit(table);
  table.settings.log_chance = sampler.table_device().put(table.log_chance);
  table.settings.shifts = sampler.table_device().put(table.shifts);
  sampler.follow(table.settings);
}

TEST(Guided, StaysUnbiasedWithATableThatIsWrongOnPurpose) {
  const questions::Experiment experiment(test::chain_site(0.95, 42, 9), questions::Device({.device = "cpu"}));
  const Particles problem = std::get<Particles>(experiment.problem().guide);
  std::mt19937 random(6);
  std::uniform_real_distribution<float> noise(-1, 1);
  const std::vector<std::function<void(GuideTable&)>> faults{
      [](GuideTable& table) {
        std::ranges::fill(table.log_chance, 0);
        std::ranges::fill(table.shifts, 0);
      },
      [](GuideTable& table) {
        std::ranges::transform(table.log_chance, table.log_chance.begin(), [](float x) { return -x / 10; });
      },
      [&](GuideTable& table) {
        std::ranges::generate(table.log_chance, [&] { return 2 * noise(random); });
        std::ranges::generate(table.shifts, [&] { return lanes::pack_shift<1>(noise(random) / 4); });
      },
      [](GuideTable& table) { std::ranges::fill(table.shifts, lanes::pack_shift<1>(-0.05F)); }};
  for (const auto& spoil : faults) {
    Budget budget({});
    problem.solve_table(1e5, budget);
    edit_table(*problem.samplers.front(), spoil);
    ReplicaSample rounds(populations(problem.samplers, {.stream = {1, Purpose::kGuided}}), budget);
    const Estimate estimate = rounds.finish({.replicas = 20'000}).probability;
    EXPECT_TRUE(test::agrees(estimate, test::chain_probability(0.95, 42, 9)));
    EXPECT_LT(estimate.std_error, 0.04 * estimate.value);
  }
}

/// A threshold that about one path in a hundred reaches, if the site's paths differ that much.
double high_threshold_w(const SiteScenario& site) {
  std::vector<double> peaks;
  for (const std::vector<SiteMoment>& path : simulate(site, {.paths = 500, .run = {.seed = 99}}).paths) {
    const auto member =
        site.event.kind == EventKind::kSpill ? &SiteMoment::spill_w : &SiteMoment::shortfall_w;
    peaks.push_back(std::ranges::max(path, {}, member).*member);
  }
  std::ranges::sort(peaks);
  return peaks[495] * 0.9999;
}

TEST(Guided, AgreesWithCmcOnRandomSites) {
  std::mt19937 random(7);
  double squares = 0;
  int compared = 0;
  for (int i = 0; i < 40; ++i) {
    SiteScenario site = test::random_site(random);
    site.event.threshold_w = high_threshold_w(site);
    const Estimate counted = risk(site, {.paths = 200'000}).probability;
    if (counted.value < 2e-4 || counted.value > 0.9) continue;
    const RiskResult guided = risk(site, {.method = Method::kGuided, .rel_error = 0.03});
    EXPECT_TRUE(test::agrees(guided.probability, counted.value, counted.std_error)) << "site " << i;
    EXPECT_EQ(guided.run.status, Status::kConverged) << "site " << i;
    squares += std::pow((guided.probability.value - counted.value) /
                            std::hypot(guided.probability.std_error, counted.std_error),
                        2);
    ++compared;
  }
  EXPECT_GE(compared, 25);
  EXPECT_LT(squares, compared + 4 * std::sqrt(2 * compared));
}

TEST(Auto, TakesSplittingInPlaceOfAMisleadingTable) {
  const double threshold = 4.5 / std::sqrt(1 - 0.95 * 0.95);
  const Scenario site = test::chain_site(0.95, 42, threshold);
  Problem problem = questions::Experiment(site, questions::Device({.device = "cpu"})).problem();
  auto& particles = std::get<Particles>(problem.guide);
  particles.solve_table = [own = particles](double /*entries*/, const Budget& budget) {
    own.solve_table(1e4, budget);
    edit_table(*own.samplers.front(), [](GuideTable& table) {
      for (float& log_chance : table.log_chance)
        log_chance = -log_chance / 8;  // it leads away from the event
      std::ranges::fill(table.shifts, 0);
    });
  };
  const RiskResult result = risk(problem, {.rel_error = 0.1});
  EXPECT_EQ(result.method, Method::kFns);
  EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(0.95, 42, threshold)));
}

}  // namespace
}  // namespace windtail::estimate
