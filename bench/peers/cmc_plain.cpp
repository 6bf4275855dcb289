// The household with a battery of 40 W, on the standard library alone. Prints its seconds and the share of
// paths with a spill.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <random>
#include <string>

int main(int /*argc*/, char** argv) {
  constexpr double kStepH = 0.01;
  constexpr double kPull = 0.025 * kStepH;
  constexpr double kCapacity = 1500 / kStepH;
  constexpr double kPower = 40;
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  const int paths = std::stoi(argv[1]);
  const auto start = std::chrono::steady_clock::now();
  double hits = 0;
  for (int path = 0; path < paths; ++path) {
    double east = 0;
    double north = 0;
    double x = -2.35;
    double charge = kCapacity / 2;
    double worst = 0;
    for (int step = 0; step < 2400; ++step) {
      const double speed = std::sqrt(east * east + north * north);
      const double net = (speed < 18 ? std::clamp((speed - 2) * 137.5, 0.0, 1100.0) : 0) - (300 + 100 * x);
      const double ceiling = net >= 850 ? kCapacity : 0.8 * kCapacity;
      const double rate =
          std::clamp(net, std::max(-charge, -kPower), std::clamp(ceiling - charge, 0.0, kPower));
      charge = std::min(charge + rate, ceiling);
      worst = std::max(worst, net - rate);
      east += kPull * (0.59 - east) + 4.04 * std::sqrt(2 * kPull) * normal(random);
      north += kPull * (0.56 - north) + 3.85 * std::sqrt(2 * kPull) * normal(random);
      const double slope =
          ((((6 * 0.1977 * x - 5 * 1.1643) * x + 4 * 1.9195) * x + 3 * 0.6014) * x - 2 * 3.2804) * x + 0.5133;
      x += -slope * kStepH / 2 + std::sqrt(kStepH / 2) * normal(random);
    }
    hits += worst >= 850 ? 1 : 0;
  }
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << " "
            << hits / paths << "\n";
}
