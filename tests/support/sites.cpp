// Test scenarios, and the exact answer of the small chain.
#include "support/sites.hpp"

#include <cstdlib>
#include <numbers>
#include <vector>

namespace windtail::test {

SiteScenario busy_site() {
  return {
      .time = {.horizon_h = 9.5, .step_h = 0.25, .start_hour = 7},
      .wind = Wind{.mean_m_s = {2, -1},
                   .std_m_s = {4, 3},
                   .reversion_per_h = 0.1,
                   .speed_map_m_s = {{0, 0}, {6, 5}, {12, 13}}},
      .turbine =
          Turbine{.curve = MeasuredCurve{{{2, -5}, {6, 200}, {12, 1000}, {18, 900}}, 22}, .hub_height_m = 15},
      .demand = ProfileDemand{.profile_w = {200, 500, 400, 600}, .log_std = {0.4}, .reversion_per_h = 0.5},
      .solar = Solar{.envelope = {0, 0.5, 0.8, 0},
                     .clearness_map = {{-2, 0.1}, {0, 0.7}, {2, 1}},
                     .reversion_per_h = 0.2},
      .panels = Panels{600},
      .base = Base{20},
      .battery = Battery{.capacity_wh = 3000,
                         .power_w = 300,
                         .charge_efficiency = 0.9,
                         .discharge_efficiency = 0.95,
                         .reserve_fraction = 0.2},
      .event = {EventKind::kSpill, 1000}};
}

SiteScenario random_site(std::mt19937& random) {
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  const auto chance = [&](double probability) { return between(0, 1) < probability; };
  const double watts = std::pow(10, between(-2, 8));
  const double hours = std::pow(10, between(-1, 2));
  const double step_h = hours / std::floor(between(20, 200));

  SiteScenario site{.time = {hours, step_h, between(0, 24)},
                    .event = {chance(0.5) ? EventKind::kSpill : EventKind::kShortfall}};
  if (chance(0.8)) {
    site.wind =
        Wind{{between(-4, 4), between(-4, 4)}, {between(2, 5), between(2, 5)}, between(0.2, 3) / hours};
    if (chance(0.5)) site.wind->initial_m_s = Pair{between(-4, 4), between(-4, 4)};
    site.turbine = Turbine{RampCurve{between(2, 5) * watts, between(0, 3), between(10, 25), between(25, 30)}};
  }
  if (chance(0.4)) {
    site.solar = Solar{{0.1, 0.6, 0.9, 0.3, 0}, {{-3, 0}, {0, 0.6}, {3, 1}}, between(0.5, 5) / hours};
    site.panels = Panels{between(1, 3) * watts};
  }
  if (site.wind && chance(0.25)) {
    site.demand = ConstantDemand{watts};
  } else if (chance(0.5)) {
    site.demand =
        ProfileDemand{{0.6 * watts, watts, 1.3 * watts}, {between(0.2, 0.5)}, between(1, 10) / hours};
  } else {
    site.demand = PotentialDemand{{0.25, 0, -0.5, 0.1, 0}, watts, 0.25 * watts, between(30, 100) * step_h};
  }
  if (chance(0.3)) site.base = Base{between(0, 1) * watts};
  if (chance(0.8)) {
    site.battery = Battery{.capacity_wh = between(0.1, 1.5) * watts * hours,
                           .initial_fraction = between(0.2, 0.8),
                           .charge_efficiency = chance(0.5) ? 1 : between(0.7, 1),
                           .discharge_efficiency = chance(0.5) ? 1 : between(0.7, 1),
                           .reserve_fraction = chance(0.5) ? 0 : between(0, 0.4),
                           .reserve_threshold_w = between(0.5, 2) * watts,
                           .reserve_release = chance(0.5) ? ReserveRelease::kHold : ReserveRelease::kDump};
    if (chance(0.6)) site.battery->power_w = between(0.2, 2) * watts;
  }
  return site;
}

SiteScenario chain_site(double keep, int steps, double threshold) {
  return {.time = {static_cast<double>(steps), 1},
          .demand = PotentialDemand{{(1 - keep) / 2, 0, 0}, 0, 1, 1, 0},
          .event = {EventKind::kShortfall, threshold}};
}

double chain_probability(double keep, int steps, double threshold) {
  // The midpoint rule, backwards in time. The event is checked at steps 0 to steps - 1.
  constexpr int kCells = 800;
  const double floor = -8 / std::sqrt(1 - keep * keep);
  const double width = (threshold - floor) / kCells;
  std::vector<double> later(kCells, 0);
  const auto from = [&](double x) {
    double chance = std::erfc((threshold - keep * x) / std::numbers::sqrt2) / 2;
    for (std::size_t i = 0; i < later.size(); ++i) {
      const double z = floor + (static_cast<double>(i) + 0.5) * width - keep * x;
      if (std::abs(z) < 9)
        chance += later[i] * width * std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    }
    return chance;
  };
  for (int step = 2; step < steps; ++step) {
    std::vector<double> now(kCells);
    for (std::size_t i = 0; i < now.size(); ++i)
      now[i] = from(floor + (static_cast<double>(i) + 0.5) * width);
    later = now;
  }
  return from(0);
}

testing::AssertionResult agrees(const Estimate& estimate, double expected, double expected_error) {
  if (std::abs(estimate.value - expected) <= 4 * std::hypot(estimate.std_error, expected_error))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << estimate.value << " ± " << estimate.std_error << " is not "
                                     << expected << " ± " << expected_error;
}

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "it was not refused";
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "windtail-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw RunError("no scratch folder");
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
  return folder_ / name;
}

}  // namespace windtail::test
