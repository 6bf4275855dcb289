// Which nodes of a graph hang together: a disjoint-set forest with path halving.
#pragma once

#include <numeric>
#include <vector>

namespace windtail {

class Islands {
 public:
  explicit Islands(std::size_t nodes) : root_(nodes) { std::iota(root_.begin(), root_.end(), 0); }

  void join(std::size_t a, std::size_t b) { root_[of(a)] = of(b); }

  /// One node that stands for all on the island.
  std::size_t of(std::size_t node) {
    while (root_[node] != node) node = root_[node] = root_[root_[node]];
    return node;
  }

 private:
  std::vector<std::size_t> root_;
};

}  // namespace windtail
