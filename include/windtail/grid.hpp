// A grid: its network, the injections that fluctuate, and their batteries. docs/grids.md explains each field.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "windtail/network.hpp"
#include "windtail/site.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// Each line's own rating.
struct Ratings {};

struct LineLimit {
  std::string line;  ///< "1-2" for every circuit between the two buses, or "1-2#2" for one.
  double limit_mw = 0;
};

/// Each line's largest flow in a long run without batteries, times a uniform draw between two factors.
struct PeakLimits {
  double run_h = 10'000;
  Pair factor{1, 1};
};

/// A number is the limit of every line, in MW.
using Limits = std::variant<Ratings, double, std::vector<LineLimit>, PeakLimits>;

enum class InjectionStart { kStationary, kMean };

/// Ornstein-Uhlenbeck processes. A list has one entry for each of `buses`, or one for all.
struct Injections {
  std::vector<std::int64_t> buses;  ///< All but the slacks if empty.
  std::vector<double> mean_mw{0};
  std::vector<double> std_mw;
  std::vector<double> reversion_per_h;
  /// Of their noise: one number for every pair, or a row for each bus.
  std::variant<double, std::vector<std::vector<double>>> correlation = 0.0;
  InjectionStart initial = InjectionStart::kStationary;
  /// What a bus gives is its process held within these, such as 0 and a farm's rating. No bound if empty.
  std::vector<double> min_mw;
  std::vector<double> max_mw;
};

/// What `place` shares out, and how it anneals.
struct Placement {
  double total_mwh = 0;
  double block_mwh = 0;
  double temperature = 1;
  double cooling = 0.99;
  std::uint64_t max_iterations = 1000;
  std::uint64_t patience = 300;  ///< It stops after so many rejected moves.
  /// The most blocks in a move at the start. Those of an equal share if absent.
  std::optional<std::uint64_t> first_move_blocks;
  /// Each time the risk has fallen tenfold, a move loses so many blocks, or is multiplied by this factor,
  /// down to one block. With neither, it halves twice and no more.
  std::optional<std::uint64_t> move_reduction_blocks;
  std::optional<double> move_reduction_factor;
  /// It also stops once the risk is within this of what it was at each of so many accepted moves before (20).
  std::optional<double> least_improvement;
  std::optional<std::uint64_t> improvement_moves;
};

/// The event is that any line's flow reaches its limit.
struct GridScenario {
  static constexpr const char* kModel = "grid";

  Time time;
  Network network;
  Limits limits;
  bool base_flow = true;
  Injections injections;
  std::vector<Battery> batteries;  ///< One for each bus of the injections, one for all, or none.
  std::optional<Placement> placement;
  /// Limits that are laid over those of `limits`.
  std::vector<LineLimit> overrides;
  /// On every rating, where those are the limits.
  std::optional<double> rating_factor;
  /// Lines that are switched off, named as in a LineLimit.
  std::vector<std::string> out_of_service;
};

/// The buses to which the lists of a scenario and of its results belong.
std::vector<std::int64_t> injection_buses(const GridScenario& grid);

}  // namespace windtail
#pragma GCC visibility pop
