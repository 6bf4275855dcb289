// Builds the grid's linear maps: the correlation of its noise, and the way from residuals to loadings.
#pragma once

#include <vector>

#include "lanes/tables.hpp"
#include "models/grid/linear_map.hpp"
#include "models/grid/network.hpp"

namespace windtail::grid {

/// A LinearMap's arrays on the host.
struct LinearMapTable {
  std::vector<Term> terms;
  std::vector<Sum> sums;
  std::vector<std::int32_t> level_ends;
  std::int32_t slots = 0;  ///< How many it touches.

  void begin_sum(std::size_t slot, double constant = 0);
  void add_term(std::size_t slot, double factor);
  void end_level();
  [[nodiscard]] LinearMap map(const Mover& move = in_place) const;
};

struct LimitedLine {
  std::size_t index = 0;  ///< Among the network's lines.
  std::string name;
  double limit_mw = 0;
  double base_mw = 0;
  /// The loading that a watt at each bus of the injections adds.
  std::vector<float> per_w;
};

struct FlowMaps {
  LinearMapTable network;
  LinearMapTable lines;
};

/// Each line as a row of the PTDF. The cost of a step is lines × buses.
FlowMaps dense_flows(const std::vector<LimitedLine>& lines);

/// Two sparse triangular solves for the angles, whose cost grows about as the buses do. `positions` are those
/// of the injections' buses.
FlowMaps factored_flows(const DcNetwork& network, const std::vector<std::size_t>& positions,
                        const std::vector<LimitedLine>& lines);

/// Whether single precision gives the PTDF's loadings, for injections of this size.
bool is_accurate(const FlowMaps& flows, const std::vector<LimitedLine>& lines,
                 const std::vector<double>& size_w);

/// In place, at a cost that grows as the buses do.
LinearMapTable even_correlation(std::size_t buses, double correlation);

using Matrix = std::vector<std::vector<double>>;

/// The lower Cholesky factor of a correlation matrix, or none if there is none.
std::optional<Matrix> cholesky(const Matrix& correlation);

/// The product with any square factor, into as many slots again, after those of the buses.
LinearMapTable full_correlation(const Matrix& factor);

}  // namespace windtail::grid
