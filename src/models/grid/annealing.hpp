// The thesis's simulated annealing over blocks of storage. It knows nothing of grids.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "windtail/place.hpp"

namespace windtail::grid {

/// The blocks at each bus.
using Blocks = std::vector<std::uint32_t>;

/// A placement that the annealing takes if its risk is at most the bar.
struct Proposal {
  Blocks blocks;
  double bar = 0;
};

/// Rough estimates of a placement's risk, all on the same noise within a round.
class Objective {
 public:
  Objective() = default;
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;
  virtual ~Objective() = default;

  /// Draws new noise, and returns the risk of the placement that the round starts from.
  virtual double open_round(const Blocks& current) = 0;
  /// From here on its figures have no noise, so the lowest of them is not low by luck.
  [[nodiscard]] virtual bool is_steady() const { return false; }
  /// How many candidates it would like to judge together.
  [[nodiscard]] virtual std::size_t lookahead() const { return 1; }
  /// risk() will be asked about these in turn, until one is accepted.
  virtual void foresee(const std::vector<Proposal>& /*proposals*/) {}
  /// It may return any value above `bar`, once it is clear that the risk is.
  virtual double risk(const Blocks& candidate, double bar) = 0;
  /// The last candidate has become the current placement.
  virtual void accept() = 0;
  /// Tells how far the search is, and returns false if it must stop.
  virtual bool go_on(const PlaceStep& step) = 0;
};

struct Annealing {
  /// The current placement at the start of each round and at the end, with its risk on that round's noise.
  /// With a steady objective, also each that was the best so far.
  std::vector<std::pair<double, Blocks>> visited;
  std::vector<PlaceStep> accepted;
  std::uint64_t iterations = 0;
  PlaceStop stopped_by = PlaceStop::kOther;
};

void check(const Placement& placement);
std::uint32_t count_blocks(const Placement& placement);

/// As equal as whole blocks allow.
Blocks equal_shares(const Placement& placement, std::size_t buses);

/// Uniform over all ways to share out the total, but for its rounding to blocks.
Blocks random_shares(const Placement& placement, std::size_t buses, std::uint64_t seed);

/// The most blocks in a move, once the risk has fallen by this factor since the start.
std::uint32_t move_blocks(const Placement& placement, std::size_t buses, double fall);

Annealing anneal(const Placement& placement, Blocks current, Objective& objective, std::uint64_t seed);

}  // namespace windtail::grid
