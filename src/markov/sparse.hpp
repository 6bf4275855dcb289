// A square sparse matrix by compressed rows, as both Eigen and cuSPARSE can use it in place.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace windtail::markov {

struct SparseRows {
  std::vector<std::int32_t> starts{0};
  std::vector<std::int32_t> columns;  ///< Rising within a row.
  std::vector<double> values;

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::size_t begin(std::size_t row) const { return static_cast<std::size_t>(starts[row]); }
  [[nodiscard]] std::size_t end(std::size_t row) const { return begin(row + 1); }
  [[nodiscard]] std::size_t column(std::size_t entry) const {
    return static_cast<std::size_t>(columns[entry]);
  }

  /// The row must hold it.
  [[nodiscard]] double diagonal(std::size_t row) const {
    const auto found = std::lower_bound(columns.begin() + starts[row], columns.begin() + starts[row + 1],
                                        static_cast<std::int32_t>(row));
    return values[static_cast<std::size_t>(found - columns.begin())];
  }
};

}  // namespace windtail::markov
