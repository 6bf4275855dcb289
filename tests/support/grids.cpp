// The direct solve is Gauss-Jordan elimination, and shares nothing with the product's factorisation.
#include "support/grids.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace windtail::test {

Network random_network(std::size_t buses, std::mt19937& random) {
  std::uniform_real_distribution<double> uniform(0, 1);
  Network network;
  for (std::size_t i = 0; i < buses; ++i)
    network.buses.push_back({static_cast<std::int64_t>(7 * i + 3), false, 2 * uniform(random),
                             uniform(random) / 10, 2 * uniform(random)});
  network.buses[random() % buses].slack = true;
  for (std::size_t i = 1; i < buses + buses / 3; ++i) {
    const std::size_t to = i < buses ? i : 1 + random() % (buses - 1);
    const std::size_t from = to - 1 - random() % std::min<std::size_t>(to, 5);
    network.lines.push_back({network.buses[from].number, network.buses[to].number, 0.02 + uniform(random) / 3,
                             0.9 + uniform(random) / 5, i % 4 == 0 ? uniform(random) : 0});
  }
  network.lines.push_back(network.lines.front());
  return network;
}

GridScenario busy_grid(std::size_t buses, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> uniform(0.5, 1.5);
  GridScenario grid{
      .time = {1.8, 0.1}, .network = random_network(buses, random), .injections = {.mean_mw = {0.1}}};
  const std::vector<std::string> names = line_names(grid.network);
  std::vector<double> variances(names.size());
  for (const std::int64_t bus : injection_buses(grid)) {
    const double std_mw = grid.injections.std_mw.emplace_back(5 * uniform(random));
    grid.injections.reversion_per_h.push_back(uniform(random));
    grid.batteries.push_back(
        {.capacity_wh = bus % 3 == 0 ? 0 : 4e6 * uniform(random), .power_w = 9e6, .charge_efficiency = 0.9});
    const std::vector<double> factors = distribution_factors(grid.network, bus);
    for (std::size_t line = 0; line < names.size(); ++line)
      variances[line] += std::pow(factors[line] * std_mw, 2);
  }
  const std::vector<double> base_mw = base_flows_mw(grid.network);
  std::vector<LineLimit> limits;
  for (std::size_t line = 0; line < names.size(); ++line)
    limits.push_back({names[line], std::abs(base_mw[line]) +
                                       (buses < 20 ? 3.4 : 3.9) * std::sqrt(variances[line]) + 1e-3});
  grid.limits = limits;
  return grid;
}

std::vector<double> direct_flows_mw(const Network& network, const std::vector<double>& injections_mw,
                                    bool with_shifts) {
  const std::size_t count = network.buses.size();
  const auto position = [&](std::int64_t bus) {
    return static_cast<std::size_t>(std::ranges::find(network.buses, bus, &Bus::number) -
                                    network.buses.begin());
  };
  const auto shift = [&](const Line& line) {
    return with_shifts ? line.shift_deg * std::numbers::pi / 180 : 0;
  };
  std::vector rows(count, std::vector<double>(count + 1));
  for (std::size_t i = 0; i < count; ++i) rows[i][count] = injections_mw[i] / network.base_mva;
  for (const Line& line : network.lines) {
    for (const auto& [end, sign] : {std::pair{line.from, 1}, std::pair{line.to, -1}}) {
      const double susceptance = sign / (line.reactance_pu * line.tap);
      rows[position(end)][position(line.from)] += susceptance;
      rows[position(end)][position(line.to)] -= susceptance;
      rows[position(end)][count] += susceptance * shift(line);
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (!network.buses[i].slack) continue;
    std::ranges::fill(rows[i], 0);
    rows[i][i] = 1;
  }
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    for (std::size_t i = 0; i < count; ++i) {
      const double ratio = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
      for (std::size_t j = 0; j <= count && ratio != 0; ++j) rows[i][j] -= ratio * rows[pivot][j];
    }
  }
  const auto angle = [&](std::int64_t bus) {
    return rows[position(bus)][count] / rows[position(bus)][position(bus)];
  };
  std::vector<double> flows;
  for (const Line& line : network.lines)
    flows.push_back(network.base_mva * (angle(line.from) - angle(line.to) - shift(line)) /
                    (line.reactance_pu * line.tap));
  return flows;
}

}  // namespace windtail::test
