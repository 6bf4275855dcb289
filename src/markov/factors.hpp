// Sparse LU factors through Eigen, in a form that any device can apply.
#pragma once

#include "markov/sparse.hpp"
#include "windtail/fluid.hpp"

namespace windtail::markov {

/// A x = b is L U y = c, with c[row_order[i]] = b[i] and x[i] = y[column_order[i]]. L has a unit diagonal.
struct Factors {
  SparseRows lower;
  SparseRows upper;
  std::vector<std::int32_t> row_order;
  std::vector<std::int32_t> column_order;
};

/// Entries at one place add up.
SparseRows compress(std::size_t size, const std::vector<Rate>& entries);

/// The matrix must be regular.
Factors factorise(const SparseRows& matrix);

/// The same for a matrix whose diagonal outweighs the rest of each row, as that of an implicit step does. Its
/// factors are far smaller, and the solution is exact but for the rounding of its largest entries.
Factors factorise_dominant(const SparseRows& matrix);

/// Overwrites b by x in A x = b.
void solve(const Factors& factors, std::vector<double>& values);

}  // namespace windtail::markov
