// Checks a network's topology, and solves it through Eigen's sparse L D Lᵀ.
#include "models/grid/network.hpp"

#include <fmt/format.h>

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/islands.hpp"
#include "core/require.hpp"

namespace windtail {
namespace grid {
namespace {

using Eigen::Index;

const char* key_of(const Network& network) { return network.file.empty() ? "network.lines" : "network.case"; }

void check_line(const Network& network, const Line& line) {
  const auto fail = [&](const std::string& cause) {
    refuse(key_of(network), fmt::format("line {}-{} {}", line.from, line.to, cause));
  };
  if (line.from == line.to) fail("joins a bus to itself");
  if (std::abs(line.reactance_pu) < 1e-12)
    fail("has zero reactance; give it a small one, or merge its buses");
  if (!(std::abs(line.reactance_pu) <= 1e9)) fail("needs a reactance of at most 1e9");
  if (!(line.tap >= 1e-3 && line.tap <= 1e3)) fail("needs a tap between 0.001 and 1000");
  if (!(std::abs(line.shift_deg) <= 360)) fail("needs a phase shift within 360 degrees");
  if (!(line.rating_mw.value_or(1) > 0)) fail("needs a rating above 0");
}

/// The buses of islands that have no slack. No island may have two.
std::vector<std::string> buses_without_slack(const Network& network,
                                             const std::vector<DcNetwork::Branch>& branches) {
  Islands islands(network.buses.size());
  for (const DcNetwork::Branch& branch : branches) {
    if (branch.susceptance != 0) islands.join(branch.from, branch.to);
  }
  std::map<std::size_t, std::int64_t> slacks;
  for (std::size_t i = 0; i < network.buses.size(); ++i) {
    const Bus& bus = network.buses[i];
    if (bus.slack && !slacks.emplace(islands.of(i), bus.number).second) {
      refuse(key_of(network), fmt::format("buses {} and {} are both slacks of one island; keep one",
                                          slacks[islands.of(i)], bus.number));
    }
  }
  std::vector<std::string> cut_off;
  for (std::size_t i = 0; i < network.buses.size(); ++i) {
    if (!slacks.contains(islands.of(i))) cut_off.push_back(std::to_string(network.buses[i].number));
  }
  return cut_off;
}

}  // namespace

struct DcNetwork::Solver : Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> {};

DcNetwork::DcNetwork(const Network& network, const std::vector<std::size_t>& off)
    : solver_(std::make_shared<Solver>()) {
  connect(network);
  if (const auto buses = buses_without_slack(network, branches_); !buses.empty())
    refuse(key_of(network),
           fmt::format("bus {} is on an island without a slack; connect it, or give the island one",
                       buses.front()));
  for (const std::size_t line : off) branches_.at(line).susceptance = 0;
  if (const auto buses = buses_without_slack(network, branches_); !buses.empty()) {
    throw Infeasible(InputError({}, "network.out_of_service",
                                fmt::format("{} makes an island of bus{} {}", outage_text(network, off),
                                            buses.size() > 1 ? "es" : "", listed(buses))));
  }
  factorise(network);

  // A phase shifter acts as a pair of injections at its ends.
  std::vector<double> injections_mw;
  for (const Bus& bus : network.buses)
    injections_mw.push_back(bus.generation_mw - bus.load_mw - bus.shunt_mw);
  std::vector<double> shifted_mw;
  for (std::size_t i = 0; i < branches_.size(); ++i) {
    shifted_mw.push_back(branches_[i].susceptance * network.lines[i].shift_deg * std::numbers::pi / 180 *
                         network.base_mva);
    injections_mw[branches_[i].from] += shifted_mw.back();
    injections_mw[branches_[i].to] -= shifted_mw.back();
  }
  base_flows_mw_ = flows(injections_mw);
  std::ranges::transform(base_flows_mw_, shifted_mw, base_flows_mw_.begin(), std::minus{});
}

void DcNetwork::connect(const Network& network) {
  if (network.lines.empty()) refuse(key_of(network), "has no line in service");
  if (network.buses.size() > kMostBuses || network.lines.size() > kMostLines)
    refuse(key_of(network),
           fmt::format("is larger than the limit of {} buses and {} lines", kMostBuses, kMostLines));
  require_positive("network.base_mva", network.base_mva, 1e9);
  for (const Bus& bus : network.buses) {
    if (!positions_.emplace(bus.number, positions_.size()).second)
      refuse(key_of(network), fmt::format("bus {} is listed twice", bus.number));
    if (!(std::abs(bus.generation_mw) + std::abs(bus.load_mw) + std::abs(bus.shunt_mw) <= 1e9))
      refuse(key_of(network), fmt::format("bus {} has a power above 1e9 MW", bus.number));
  }
  for (const Line& line : network.lines) {
    check_line(network, line);
    branches_.push_back({position_of(line.from, key_of(network)), position_of(line.to, key_of(network)),
                         1 / (line.reactance_pu * line.tap)});
  }
}

void DcNetwork::factorise(const Network& network) {
  std::size_t unknowns = 0;
  for (const Bus& bus : network.buses)
    unknown_of_bus_.push_back(bus.slack ? std::nullopt : std::optional(unknowns++));
  std::vector<Eigen::Triplet<double, std::size_t>> entries;
  for (const Branch& branch : branches_) {
    for (const std::size_t a : {branch.from, branch.to}) {
      for (const std::size_t b : {branch.from, branch.to}) {
        if (unknown_of_bus_[a] && unknown_of_bus_[b] && branch.susceptance != 0)
          entries.emplace_back(*unknown_of_bus_[a], *unknown_of_bus_[b],
                               a == b ? branch.susceptance : -branch.susceptance);
      }
    }
  }
  Eigen::SparseMatrix<double> matrix(static_cast<Index>(unknowns), static_cast<Index>(unknowns));
  matrix.setFromTriplets(entries.begin(), entries.end());
  solver_->compute(matrix);
  const Eigen::VectorXd probe = Eigen::VectorXd::LinSpaced(matrix.rows(), 1, 2);
  if (solver_->info() != Eigen::Success ||
      !((matrix * solver_->solve(probe) - probe).lpNorm<Eigen::Infinity>() < 1e-5))
    refuse(key_of(network), "has no DC solution: its reactances cancel, or differ too much in size");
}

std::size_t DcNetwork::position_of(std::int64_t bus, std::string_view key) const {
  const auto found = positions_.find(bus);
  if (found == positions_.end()) refuse(key, fmt::format("the network has no bus {}", bus));
  return found->second;
}

std::vector<double> DcNetwork::flows(std::span<const double> injections) const {
  Eigen::VectorXd angles(solver_->rows());
  for (std::size_t bus = 0; bus < injections.size(); ++bus) {
    if (const auto unknown = unknown_of_bus_[bus]) angles[static_cast<Index>(*unknown)] = injections[bus];
  }
  angles = solver_->solve(angles).eval();
  const auto angle = [&](std::size_t bus) {
    return unknown_of_bus_[bus] ? angles[static_cast<Index>(*unknown_of_bus_[bus])] : 0;
  };
  std::vector<double> flows;
  flows.reserve(branches_.size());
  for (const Branch& branch : branches_)
    flows.push_back(branch.susceptance * (angle(branch.from) - angle(branch.to)));
  return flows;
}

std::vector<double> DcNetwork::distribution_factors(std::size_t position) const {
  std::vector<double> injections(positions_.size());
  injections.at(position) = 1;
  return flows(injections);
}

DcNetwork::Factors DcNetwork::factors() const {
  const Eigen::VectorXd diagonal = solver_->vectorD();
  Factors factors{unknown_of_bus_, {diagonal.begin(), diagonal.end()}};
  for (std::optional<std::size_t>& row : factors.row_of_bus) {
    if (row) row = solver_->permutationP().indices()[static_cast<Index>(*row)];
  }
  const Eigen::SparseMatrix<double> lower = solver_->matrixL();
  for (Index column = 0; column < lower.outerSize(); ++column) {
    for (Eigen::SparseMatrix<double>::InnerIterator entry(lower, column); entry; ++entry) {
      if (entry.row() > column)
        factors.lower.push_back(
            {static_cast<std::size_t>(entry.row()), static_cast<std::size_t>(column), entry.value()});
    }
  }
  return factors;
}

std::string outage_text(const Network& network, const std::vector<std::size_t>& off) {
  const std::vector<std::string> all = line_names(network);
  std::vector<std::string> names;
  for (const std::size_t line : off) names.push_back(all.at(line));
  return "the outage of " + listed(names);
}

std::vector<std::int64_t> slack_buses(const Network& network) {
  std::vector<std::int64_t> slacks;
  for (const Bus& bus : network.buses) {
    if (bus.slack) slacks.push_back(bus.number);
  }
  return slacks;
}

}  // namespace grid

std::vector<std::string> line_names(const Network& network) {
  using Ends = std::pair<std::int64_t, std::int64_t>;
  std::map<Ends, int> circuits;
  for (const Line& line : network.lines) ++circuits[std::minmax(line.from, line.to)];
  std::map<Ends, int> seen;
  std::vector<std::string> names;
  for (const Line& line : network.lines) {
    const Ends ends = std::minmax(line.from, line.to);
    names.push_back(fmt::format("{}-{}", line.from, line.to));
    if (circuits[ends] > 1) names.back() += fmt::format("#{}", ++seen[ends]);
  }
  return names;
}

std::vector<double> base_flows_mw(const Network& network) { return grid::DcNetwork(network).base_flows_mw(); }

std::vector<double> distribution_factors(const Network& network, std::int64_t bus) {
  const grid::DcNetwork solved(network);
  return solved.distribution_factors(solved.position_of(bus, "bus"));
}

}  // namespace windtail
