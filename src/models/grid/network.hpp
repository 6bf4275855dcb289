// The DC power flow of a network, factorised once.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "windtail/network.hpp"

namespace windtail::grid {

inline constexpr std::size_t kMostBuses = 100'000;
inline constexpr std::size_t kMostLines = 200'000;

class DcNetwork {
 public:
  /// A line's flow is susceptance × (angle at `from` - angle at `to`). The ends are positions among the
  /// buses.
  struct Branch {
    std::size_t from;
    std::size_t to;
    double susceptance;  ///< 0 for a line that is out of service.
  };

  /// The susceptance matrix without its slacks, as L D Lᵀ with a unit diagonal in L.
  struct Factors {
    struct Entry {
      std::size_t row;
      std::size_t column;
      double value;
    };
    std::vector<std::optional<std::size_t>> row_of_bus;  ///< None for a slack.
    std::vector<double> diagonal;
    std::vector<Entry> lower;
  };

  /// Throws an InputError that names the bus or line at fault.
  /// The lines at the positions in `off` keep their places, and carry nothing. If that leaves an island, the
  /// error is Infeasible.
  explicit DcNetwork(const Network& network, const std::vector<std::size_t>& off = {});

  /// A bus's position in the network. An unknown one is an error of `key`.
  [[nodiscard]] std::size_t position_of(std::int64_t bus, std::string_view key) const;
  [[nodiscard]] const std::vector<Branch>& branches() const { return branches_; }
  [[nodiscard]] Factors factors() const;

  /// What a unit of power at the bus in this position adds to each line.
  [[nodiscard]] std::vector<double> distribution_factors(std::size_t position) const;
  [[nodiscard]] const std::vector<double>& base_flows_mw() const { return base_flows_mw_; }

 private:
  struct Solver;

  void connect(const Network& network);
  void factorise(const Network& network);
  [[nodiscard]] std::vector<double> flows(std::span<const double> injections) const;

  std::map<std::int64_t, std::size_t> positions_;
  std::vector<Branch> branches_;
  std::vector<std::optional<std::size_t>> unknown_of_bus_;
  std::shared_ptr<Solver> solver_;
  std::vector<double> base_flows_mw_;
};

std::vector<std::int64_t> slack_buses(const Network& network);

/// "the outage of 1-2, 4-5", for the lines at these positions.
std::string outage_text(const Network& network, const std::vector<std::size_t>& off);

}  // namespace windtail::grid
