// Builds the transition matrix of one step, squares it up to a slice, and finds the chance of a first passage
// within a slice.
#include "estimate/table/chain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/contract.hpp"

namespace windtail::estimate {
namespace {

/// Lighter weights are dropped.
constexpr double kLeastWeight = 1e-16;

Band band_of(const std::vector<double>& row) {
  const double total = std::accumulate(row.begin(), row.end(), 0.0);
  WINDTAIL_EXPECT(total > 0 && std::isfinite(total));
  const auto matters = [&](double weight) { return weight > kLeastWeight * total; };
  const auto first = std::ranges::find_if(row, matters);
  const auto end = std::find_if(row.rbegin(), row.rend(), matters).base();
  Band band{.first = static_cast<std::size_t>(first - row.begin())};
  for (auto weight = first; weight != end; ++weight)
    band.weights.push_back(matters(*weight) ? static_cast<float>(*weight / total) : 0);
  return band;
}

/// A normal law, in units of cells, as weights on the nodes.
Band discretised(Move move, std::size_t nodes, bool reflects) {
  std::vector<double> row(nodes);
  const auto last = static_cast<double>(nodes - 1);
  const auto add = [&](double node, double weight) {
    row[static_cast<std::size_t>(std::clamp(reflects ? std::abs(node) : node, 0.0, last))] += weight;
  };
  const double nearest = std::round(move.mean);
  if (move.deviation >= 0.6) {  // wide enough that samples of its density have its moments
    const int reach = static_cast<int>(std::min(9 * move.deviation, 4 * last));
    for (int away = -reach; away <= reach; ++away)
      add(nearest + away, std::exp(-std::pow((nearest + away - move.mean) / move.deviation, 2) / 2));
  } else {  // three nodes with its mean, and with its variance if the mean allows
    const double off = move.mean - nearest;
    const double square = std::max(move.deviation * move.deviation + off * off, std::abs(off));
    add(nearest - 1, (square - off) / 2);
    add(nearest, 1 - square);
    add(nearest + 1, (square + off) / 2);
  }
  return band_of(row);
}

std::vector<Band> squared(const std::vector<Band>& matrix) {
  std::vector<Band> result;
  for (const Band& band : matrix) {
    std::vector<double> row(matrix.size());
    for (std::size_t i = 0; i < band.weights.size(); ++i) {
      const Band& next = matrix[band.first + i];
      for (std::size_t j = 0; j < next.weights.size(); ++j)
        row[next.first + j] += double{band.weights[i]} * next.weights[j];
    }
    result.push_back(band_of(row));
  }
  return result;
}

}  // namespace

AxisChain::AxisChain(const NoisyAxis& axis, std::size_t nodes, int slice_bits)
    : nodes_(nodes), slice_steps_(1 << slice_bits), gain_(nodes), reach_(2 * nodes) {
  WINDTAIL_EXPECT(nodes >= 2 && axis.range.low < axis.range.high);
  const double cell = (axis.range.high - axis.range.low) / static_cast<double>(nodes - 1);
  std::vector<double> means;
  for (std::size_t node = 0; node < nodes; ++node) {
    const Move move = axis.move(axis.range.low + cell * static_cast<double>(node));
    means.push_back((move.mean - axis.range.low) / cell);
    step_.push_back(discretised({means.back(), move.deviation / cell}, nodes, axis.reflects));
  }
  slice_ = step_;
  for (int bit = 0; bit < slice_bits; ++bit) slice_ = squared(slice_);

  // The best shift is E[z h] / E[h] over the next step. By parts, that is noise × (log h)' here, divided
  // by how much of a change here is left after the step.
  const double cells_per_step = axis.noise / cell;
  shift_bound_ = static_cast<float>(cells_per_step * (0.6 + 6 * cells_per_step));
  for (std::size_t node = 1; node + 1 < nodes; ++node) {
    const double left = std::max((means[node + 1] - means[node - 1]) / 2, 0.4);
    gain_[node] = static_cast<float>(axis.noise / (2 * cell * left));
  }
}

const std::vector<float>& AxisChain::reach(std::size_t barrier, bool upward) {
  std::vector<float>& known = reach_[2 * barrier + (upward ? 1 : 0)];
  if (!known.empty()) return known;
  std::vector<double> chance(nodes_);
  std::vector<double> next(nodes_);
  const auto beyond = [&](std::size_t node) { return upward ? node >= barrier : node <= barrier; };
  for (int step = 1; step < slice_steps_; ++step) {
    for (std::size_t node = 0; node < nodes_; ++node) next[node] = beyond(node) ? 1 : chance[node];
    for (std::size_t node = 0; node < nodes_; ++node) {
      const Band& band = step_[node];
      const double sum = std::inner_product(band.weights.begin(), band.weights.end(), &next[band.first], 0.0);
      chance[node] = sum > 1e-30 ? std::min(sum, 1.0) : 0;
    }
  }
  known.assign(chance.begin(), chance.end());
  return known;
}

std::vector<float> AxisChain::reach(double barrier, bool upward) {
  const double within = std::clamp(barrier, 0.0, static_cast<double>(nodes_ - 1));
  const auto below = std::min(static_cast<std::size_t>(within), nodes_ - 2);
  const auto share = static_cast<float>(within - static_cast<double>(below));
  std::vector<float> chances = reach(below, upward);
  const std::vector<float>& next = reach(below + 1, upward);
  for (std::size_t node = 0; node < nodes_; ++node) {  // tails fall exponentially
    if (chances[node] == 0 || share == 0) continue;
    const float ratio = next[node] / chances[node];
    chances[node] *= share == 1 ? ratio : std::pow(ratio, share);
  }
  return chances;
}

std::vector<float> AxisChain::visits(std::span<const float> margins) {
  WINDTAIL_EXPECT(margins.size() == nodes_);
  // A node stands for the cell around it, so a stretch that ends halfway to the next node has no excess.
  const auto excess = [&](std::size_t inside, std::size_t outside) {
    if (outside >= nodes_ || margins[outside] > -1e-10F) return 0.0;  // the end, or a margin that is flat
    // Margins have kinks, so the steepest of the three lines around the crossing is the one to follow.
    const auto fall = [&](std::size_t from, std::size_t to) {
      return from < nodes_ && to < nodes_ ? double{margins[from]} - margins[to] : 0;
    };
    const double before = fall(2 * inside - outside, inside);
    const double after = fall(outside, 2 * outside - inside);
    const double between = fall(inside, outside);
    return (after > std::max(before, between) ? 1 + margins[outside] / after
                                              : margins[inside] / std::max(before, between)) -
           0.5;
  };
  std::vector<float> chances(nodes_);
  for (std::size_t end = 0; end < nodes_; ++end) {
    const std::size_t low = end;
    while (end < nodes_ && margins[end] >= 0) ++end;
    if (end == low) continue;
    const std::vector<float> up = reach(static_cast<double>(low) - excess(low, low - 1), true);
    const std::vector<float> down = reach(static_cast<double>(end - 1) + excess(end - 1, end), false);
    for (std::size_t node = 0; node < nodes_; ++node)
      chances[node] = std::max(chances[node], std::min(up[node], down[node]));
  }
  return chances;
}

}  // namespace windtail::estimate
