// Eigen keeps its factors as supernodes, whose diagonal blocks hold parts of both L and U.
#include "markov/factors.hpp"

#include <Eigen/SparseLU>

#include "windtail/error.hpp"

namespace windtail::markov {
namespace {

using ByRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using Entries = std::vector<Eigen::Triplet<double>>;

SparseRows rows_of(Eigen::Index size, const Entries& entries) {
  ByRows matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return {{matrix.outerIndexPtr(), matrix.outerIndexPtr() + size + 1},
          {matrix.innerIndexPtr(), matrix.innerIndexPtr() + matrix.nonZeros()},
          {matrix.valuePtr(), matrix.valuePtr() + matrix.nonZeros()}};
}

auto mapped(const SparseRows& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.size());
  return Eigen::Map<const Eigen::SparseMatrix<double, Eigen::RowMajor>>(
      size, size, std::ssize(matrix.values), matrix.starts.data(), matrix.columns.data(),
      matrix.values.data());
}

}  // namespace

SparseRows compress(std::size_t size, const std::vector<Rate>& entries) {
  Entries triplets;
  triplets.reserve(entries.size());
  for (const auto& [row, column, value] : entries)
    triplets.emplace_back(static_cast<int>(row), static_cast<int>(column), value);
  return rows_of(static_cast<Eigen::Index>(size), triplets);
}

Factors factorise(const SparseRows& matrix) {
  const auto size = static_cast<int>(matrix.size());
  const Eigen::SparseMatrix<double> by_columns =
      Eigen::Map<const ByRows>(size, size, std::ssize(matrix.values), matrix.starts.data(),
                               matrix.columns.data(), matrix.values.data());
  const Eigen::SparseLU<Eigen::SparseMatrix<double>> solver(by_columns);
  if (solver.info() != Eigen::Success)
    throw RunError("a sparse factorisation failed: " + solver.lastErrorMessage());

  Entries lower;
  Entries upper;
  const auto parts = solver.matrixU();
  for (int column = 0; column < size; ++column) {
    const auto keep = [&](auto entry) {
      for (; entry; ++entry) {
        const auto row = static_cast<int>(entry.row());
        // Far from the diagonal, entries fade to where arithmetic is slow.
        if (row == column || std::abs(entry.value()) > 1e-100)
          (row > column ? lower : upper).emplace_back(row, column, entry.value());
      }
    };
    keep(std::decay_t<decltype(parts.m_mapL)>::InnerIterator(parts.m_mapL, column));
    keep(std::decay_t<decltype(parts.m_mapU)>::InnerIterator(parts.m_mapU, column));
    lower.emplace_back(column, column, 1);
  }
  const auto& rows = solver.rowsPermutation().indices();
  const auto& columns = solver.colsPermutation().indices();
  return {rows_of(size, lower),
          rows_of(size, upper),
          {rows.begin(), rows.end()},
          {columns.begin(), columns.end()}};
}

void solve(const Factors& factors, std::vector<double>& values) {
  Eigen::VectorXd ordered(std::ssize(values));
  for (std::size_t i = 0; i < values.size(); ++i) ordered[factors.row_order[i]] = values[i];
  mapped(factors.lower).triangularView<Eigen::UnitLower>().solveInPlace(ordered);
  mapped(factors.upper).triangularView<Eigen::Upper>().solveInPlace(ordered);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = ordered[factors.column_order[i]];
}

}  // namespace windtail::markov
