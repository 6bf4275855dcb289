// Eigen keeps its factors as supernodes, whose diagonal blocks hold parts of both L and U.
#include "markov/factors.hpp"

#include <Eigen/SparseLU>
#include <numeric>

#include "windtail/error.hpp"

namespace windtail::markov {
namespace {

using ByRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using ByColumns = Eigen::SparseMatrix<double>;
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

/// Without the entries that are `negligible` or less.
template <class Solver>
Factors factors_of(const Solver& solver, double negligible) {
  if (solver.info() != Eigen::Success)
    throw RunError("a sparse factorisation failed: " + solver.lastErrorMessage());
  const auto size = static_cast<int>(solver.rows());
  Entries lower;
  Entries upper;
  const auto parts = solver.matrixU();
  for (int column = 0; column < size; ++column) {
    const auto keep = [&](auto entry) {
      for (; entry; ++entry) {
        const auto row = static_cast<int>(entry.row());
        if (row == column || std::abs(entry.value()) > negligible)
          (row > column ? lower : upper).emplace_back(row, column, entry.value());
      }
    };
    keep(typename std::decay_t<decltype(parts.m_mapL)>::InnerIterator(parts.m_mapL, column));
    keep(typename std::decay_t<decltype(parts.m_mapU)>::InnerIterator(parts.m_mapU, column));
    lower.emplace_back(column, column, 1);
  }
  // An order that is empty leaves every unknown in its place.
  const auto listed = [&](const auto& order) {
    std::vector<std::int32_t> places(static_cast<std::size_t>(size));
    std::iota(places.begin(), places.end(), 0);
    std::copy(order.indices().begin(), order.indices().end(), places.begin());
    return places;
  };
  return {rows_of(size, lower), rows_of(size, upper), listed(solver.rowsPermutation()),
          listed(solver.colsPermutation())};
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
  // Far from the diagonal, entries fade to where arithmetic is slow.
  return factors_of(Eigen::SparseLU<ByColumns>(mapped(matrix)), 1e-100);
}

/// Such a matrix needs no pivoting, so rows and columns can take one order of minimum degree, which fills in
/// less than an order of the columns alone. Its factors' entries also fade quickly with their distance.
Factors factorise_dominant(const SparseRows& matrix) {
  const ByColumns given = mapped(matrix);
  Eigen::PermutationMatrix<Eigen::Dynamic> unknown_at;
  Eigen::AMDOrdering<int>()(given, unknown_at);
  const Eigen::PermutationMatrix<Eigen::Dynamic> place_of = unknown_at.inverse();
  Eigen::SparseLU<ByColumns, Eigen::NaturalOrdering<int>> solver;
  solver.isSymmetric(true);
  solver.setPivotThreshold(0);
  solver.compute(place_of * given * unknown_at);
  Factors factors = factors_of(solver, 1e-18);
  for (std::vector<std::int32_t>* order : {&factors.row_order, &factors.column_order}) {
    const std::vector<std::int32_t> inner = *order;
    for (std::size_t i = 0; i < inner.size(); ++i) {
      const std::int32_t place = place_of.indices()[static_cast<Eigen::Index>(i)];
      (*order)[i] = inner[static_cast<std::size_t>(place)];
    }
  }
  return factors;
}

void solve(const Factors& factors, std::vector<double>& values) {
  Eigen::VectorXd ordered(std::ssize(values));
  for (std::size_t i = 0; i < values.size(); ++i) ordered[factors.row_order[i]] = values[i];
  mapped(factors.lower).triangularView<Eigen::UnitLower>().solveInPlace(ordered);
  mapped(factors.upper).triangularView<Eigen::Upper>().solveInPlace(ordered);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = ordered[factors.column_order[i]];
}

}  // namespace windtail::markov
