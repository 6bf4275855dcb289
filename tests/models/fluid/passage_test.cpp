// The five schemes against closed forms, against each other, and on every device.
#include "windtail/passage.hpp"

#include <gmock/gmock.h>

#include "support/farms.hpp"
#include "windtail/devices.hpp"

namespace windtail {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::HasSubstr;
using testing::Pointwise;

constexpr std::array kMeshSchemes{Scheme::kUpwindRk4, Scheme::kUpwindBdf2, Scheme::kLimitedRk3};
constexpr std::array kSchemes{Scheme::kUpwindRk4, Scheme::kUpwindBdf2, Scheme::kLimitedRk3, Scheme::kLst,
                              Scheme::kMc};

FluidScenario store(const std::string& name) {
  return std::get<FluidScenario>(ScenarioSource({test::config_file(name)}).resolve());
}

FluidScenario store_on(const Rows& generator, std::vector<double> net_w, std::vector<double> initial = {}) {
  Chain chain{.net_w = std::move(net_w)};
  for (std::size_t from = 0; from < generator.size(); ++from) {
    for (std::size_t to = 0; to < generator[from].size(); ++to)
      chain.generator_per_h.push_back({from, to, generator[from][to]});
  }
  return {10, chain, std::move(initial), Battery{.capacity_wh = 5, .initial_fraction = 0.6}};
}

PassageOptions on_cpu(PassageOptions options) {
  options.run.device = "cpu";
  return options;
}

TEST(Passage, EverySchemeGivesAClosedFormWithinItsOwnError) {
  // The store rests for an exponential time, and then drains its 3 Wh in 1.5 h.
  const FluidScenario resting = store_on({{-0.4, 0.4}, {0, 0}}, {0, -2}, {1, 0});
  for (const Scheme scheme : kSchemes) {
    const Passage result = passage(resting, on_cpu({.scheme = scheme, .times_h = {0.5, 3, 10}}));
    for (std::size_t i = 0; i < 3; ++i) {
      const double exact = 1 - std::exp(-0.4 * std::max(result.times_h[i] - 1.5, 0.0));
      // The error of mc is two standard errors.
      EXPECT_NEAR(result.empty_probability[i], exact,
                  (scheme == Scheme::kMc ? 2 : 1) * result.empty_probability_error[i] + 1e-9)
          << scheme_name(scheme);
      EXPECT_LE(result.empty_probability_error[i], 1e-3);
    }
  }
}

TEST(Passage, EachMeshSchemeConvergesAtItsOrder) {
  const FluidScenario two = store("store2.toml");
  const double exact = passage(two, {.scheme = Scheme::kLst, .times_h = {6}}).empty_probability[0];
  EXPECT_NEAR(exact, 0.564404, 6e-4);  // from 1e7 exact paths
  for (const Scheme scheme : kMeshSchemes) {
    const auto error = [&](std::size_t cells) {
      return passage(two, on_cpu({.scheme = scheme, .times_h = {6}, .cells = cells})).empty_probability[0] -
             exact;
    };
    // Reading between cell averages is of second order, whatever the limiter achieves.
    EXPECT_NEAR(std::log2(error(200) / error(400)), scheme == Scheme::kLimitedRk3 ? 2 : 1, 0.35)
        << scheme_name(scheme);
  }
}

TEST(Passage, Bdf2IsOfSecondOrderInTime) {
  const auto at_step = [](double step_h) {
    return passage(store("store2.toml"),
                   on_cpu({.scheme = Scheme::kUpwindBdf2, .times_h = {6}, .cells = 32, .step_h = step_h}))
        .empty_probability[0];
  };
  EXPECT_NEAR(std::log2((at_step(0.08) - at_step(0.04)) / (at_step(0.04) - at_step(0.02))), 2, 0.2);
}

TEST(Passage, SurfacesStayWithinZeroAndOneAndFallWithTheCharge) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 4; ++trial) {
    Rows generator;
    std::vector<double> net_w{-3, 0};
    for (std::size_t state = 0; state < 5; ++state)
      --generator.emplace_back(test::random_law(5, random))[state];
    while (net_w.size() < 5) net_w.push_back(std::normal_distribution(0.0, 4.0)(random));
    for (const Scheme scheme : kMeshSchemes) {
      const Passage result =
          passage(store_on(generator, net_w), on_cpu({.scheme = scheme, .cells = 37, .surface = true}));
      for (const std::vector<double>& row : result.surface.value().probability) {
        ASSERT_THAT(row, Each(testing::AllOf(testing::Ge(0), testing::Le(1 + 1e-12))));
        for (std::size_t i = 1; i < row.size() && scheme != Scheme::kUpwindBdf2; ++i)
          ASSERT_LE(row[i], row[i - 1] + 1e-12);
      }
    }
  }
}

TEST(Passage, TheLeastChargeIsThatOfAClosedForm) {
  FluidScenario resting = store_on({{-0.4, 0.4}, {0, 0}}, {0, -2}, {1, 0});
  resting.horizon_h = 2;
  const double exact_wh = 2 * (2 + std::log(0.7) / 0.4);
  for (const Scheme scheme : kSchemes) {
    const MinimumCharge least =
        passage(resting, on_cpu({.scheme = scheme, .times_h = {2}, .tolerance = 0.01, .target = 0.3}))
            .minimum.value();
    EXPECT_NEAR(least.initial_wh, exact_wh, least.high_wh - least.low_wh + 1e-4) << scheme_name(scheme);
  }
}

TEST(Passage, AutoTakesTheImplicitSchemeForAStiffChain) {
  const PassageOptions options = on_cpu({.times_h = {0.5}, .cells = 16});
  EXPECT_EQ(passage(store("store-stiff.toml"), options).scheme, Scheme::kUpwindBdf2);
  EXPECT_EQ(passage(store_on({{-1, 1}, {1, -1}}, {1, -1}), options).scheme, Scheme::kLimitedRk3);
}

TEST(Passage, AChainThatNeverDrainsGivesZero) {
  for (const Scheme scheme : kSchemes)
    EXPECT_THAT(passage(store_on({{-1, 1}, {1, -1}}, {0, 2}), on_cpu({.scheme = scheme})).empty_probability,
                Each(0));
}

TEST(Passage, RefusesABadChainByName) {
  const auto refusal = [](const FluidScenario& scenario) {
    return test::refusal([&] { passage(scenario); });
  };
  EXPECT_THAT(refusal(store_on({{-5, 4}, {5, -5}}, {1, -1})), HasSubstr("row 1"));
  EXPECT_THAT(refusal(store_on({{1, -1}, {5, -5}}, {1, -1})), HasSubstr("negative"));
  EXPECT_THAT(refusal(store_on({{-1, 1}, {1, -1}}, {-1})), HasSubstr("generator_per_h"));
  EXPECT_THAT(refusal(store_on({{0, 0}, {0, 0}}, {1, -1})), HasSubstr("stationary"));
  EXPECT_THAT(test::refusal([] { farm_chain(test::two_weathers(134), 1); }), HasSubstr("18360 states"));
}

TEST(Passage, TheReducedChainOfATiedFarmEqualsTheFullOne) {
  const Farm tied = test::two_weathers(3);
  Farm separate = tied;
  separate.kind = FarmKind::kSeparate;
  for (int copy = 0; copy < 2; ++copy)
    std::ranges::copy(tied.level_transitions, std::back_inserter(separate.level_transitions));
  const auto run = [](const Farm& farm) {
    return passage(FluidScenario{12, FarmSupply{farm, 150e3}, {}, Battery{.capacity_wh = 800e3}},
                   on_cpu({.scheme = Scheme::kUpwindRk4, .cells = 32}));
  };
  const Passage reduced = run(tied);
  const Passage full = run(separate);
  EXPECT_EQ(reduced.states, 2 * 10);
  EXPECT_EQ(full.states, 2 * 27);
  EXPECT_GT(full.empty_probability.back(), 0.1);
  EXPECT_THAT(reduced.empty_probability, Pointwise(DoubleNear(1e-10), full.empty_probability));
}

void expect_portable_values(const std::string& device, double tolerance) {
  FluidScenario three = store("store3.toml");
  three.horizon_h = 2.5;
  for (const Scheme scheme : kMeshSchemes) {
    PassageOptions options{
        .scheme = scheme, .times_h = {1, 2.5}, .cells = 37, .run = {.device = "cpu:scalar"}};
    const Passage expected = passage(three, options);
    options.run.device = device;
    ASSERT_GT(expected.empty_probability.back(), 0.01);
    EXPECT_THAT(passage(three, options).empty_probability,
                Pointwise(DoubleNear(tolerance), expected.empty_probability))
        << device;
  }
}

TEST(Passage, EveryInstructionSetGivesTheSameDigits) {
  for (const DeviceInfo& device : list_devices().devices) {
    if (device.name.starts_with("cpu")) expect_portable_values(device.name, 0);
  }
}

TEST(GpuPassage, AgreesWithTheCpuToRounding) {
  if (!list_devices().devices.front().name.starts_with("cuda")) GTEST_SKIP() << "there is no GPU";
  expect_portable_values("cuda", 1e-13);
}

TEST(Passage, FewCellsGiveTheirOwnSolutionWithAnErrorThatHoldsTheTruth) {
  const FluidScenario two = store("store2.toml");
  const double exact = passage(two, {.scheme = Scheme::kLst, .times_h = {6}}).empty_probability[0];
  for (const Scheme scheme : kMeshSchemes) {
    for (const std::size_t cells : {4U, 5U, 10U}) {
      const Passage result = passage(two, on_cpu({.scheme = scheme, .times_h = {6}, .cells = cells}));
      EXPECT_EQ(result.cells, cells);
      const double off = std::abs(result.empty_probability[0] - exact);
      EXPECT_LE(off, result.empty_probability_error[0]) << scheme_name(scheme) << cells;
      EXPECT_GT(off, result.empty_probability_error[0] / 30) << scheme_name(scheme) << cells;
    }
  }
}

TEST(Passage, TheDenseChainAgreesWithExactPaths) {
  const FluidScenario dense = store("store-dense.toml");
  const Passage paths = passage(dense, {.scheme = Scheme::kMc, .times_h = {0.05}, .paths = 20'000});
  const Passage cells =
      passage(dense, on_cpu({.scheme = Scheme::kLimitedRk3, .times_h = {0.05}, .cells = 10}));
  EXPECT_NEAR(cells.empty_probability[0], paths.empty_probability[0],
              cells.empty_probability_error[0] + 2 * paths.empty_probability_error[0]);
}

}  // namespace
}  // namespace windtail
