// Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent".
#include "sheet/pictures/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace windtail::sheet {
namespace {

constexpr int kUnreached = 1'000'000'000;

std::vector<int> hops_from(const Neighbours& graph, std::size_t start) {
  std::vector<int> hops(graph.size(), kUnreached);
  hops[start] = 0;
  std::vector queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::size_t other : graph[queue[next]]) {
      if (hops[other] != kUnreached) continue;
      hops[other] = hops[queue[next]] + 1;
      queue.push_back(other);
    }
  }
  return hops;
}

struct Spring {
  std::uint32_t from;
  std::uint32_t to;
  int hops;
};

void relax(std::vector<std::complex<double>>& places, std::vector<Spring>& springs, int longest,
           std::mt19937& random) {
  constexpr int kRounds = 24;
  for (int round = 0; round < kRounds; ++round) {
    if (round == 0 || springs.size() < 100'000) std::ranges::shuffle(springs, random);
    const double reach = longest * longest * std::pow(0.1 / (longest * longest), round / (kRounds - 1.0));
    for (const auto& [from, to, hops] : springs) {
      const double length = std::min(hops, longest);
      const std::complex<double> apart = places[from] - places[to];
      const std::complex<double> pull = apart * (std::min(reach / (length * length), 1.0) *
                                                 (1 - length / (std::sqrt(std::norm(apart)) + 1e-9)) / 2);
      places[from] -= pull;
      places[to] += pull;
    }
  }
}

}  // namespace

std::vector<std::optional<std::complex<double>>> lay_out(const Neighbours& graph, std::size_t centre,
                                                         std::size_t most) {
  std::vector<std::size_t> nodes(graph.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  const std::vector<int> from_centre = hops_from(graph, centre);
  std::ranges::stable_sort(nodes, {}, [&](std::size_t node) { return from_centre[node]; });
  nodes.resize(std::min(nodes.size(), most));

  std::mt19937 random(1);
  std::vector<std::complex<double>> places;
  std::vector<Spring> springs;
  int longest = 1;
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    places.push_back(std::polar(std::sqrt(i + 1.0), 2.4 * i));
    const std::vector<int> hops = hops_from(graph, nodes[i]);
    for (std::uint32_t j = 0; j < i; ++j) {
      springs.push_back({i, j, hops[nodes[j]]});
      if (hops[nodes[j]] != kUnreached) longest = std::max(longest, hops[nodes[j]]);
    }
  }
  relax(places, springs, longest, random);

  const std::complex<double> middle =
      std::reduce(places.begin(), places.end()) / static_cast<double>(places.size());
  std::complex<double> squares;
  for (const std::complex<double> place : places) squares += (place - middle) * (place - middle);
  for (std::complex<double>& place : places) place *= std::polar(1.0, -std::arg(squares) / 2);
  const auto [left, right] =
      std::ranges::minmax(places, {}, [](std::complex<double> place) { return place.real(); });
  const auto [bottom, top] =
      std::ranges::minmax(places, {}, [](std::complex<double> place) { return place.imag(); });
  const auto within = [](double value, double low, double high) {
    return (value - (low + high) / 2) / std::max(high - low, 1.0) + 0.5;
  };
  std::vector<std::optional<std::complex<double>>> all(graph.size());
  for (std::size_t i = 0; i < nodes.size(); ++i)
    all[nodes[i]] = {within(places[i].real(), left.real(), right.real()),
                     within(places[i].imag(), bottom.imag(), top.imag())};
  return all;
}

}  // namespace windtail::sheet
