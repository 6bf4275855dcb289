// A triangular solve becomes levels of sums: a row's level is one above those of the rows that it reads.
#include "models/grid/linear_maps.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "core/contract.hpp"
#include "lanes/team.hpp"

namespace windtail::grid {
namespace {

struct Row {
  double own = 0;  ///< The factor of the slot's own content.
  std::vector<std::pair<std::size_t, double>> others;
};

/// Rows that read only earlier rows, or with `backward` only later ones.
void add_solve(LinearMapTable& table, const std::vector<Row>& rows, const std::vector<std::size_t>& slot_of,
               bool backward) {
  std::vector<std::size_t> level_of(rows.size());
  std::vector<std::vector<std::size_t>> levels;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t row = backward ? rows.size() - 1 - i : i;
    for (const auto& other : rows[row].others) {
      WINDTAIL_EXPECT(backward ? other.first > row : other.first < row);
      level_of[row] = std::max(level_of[row], level_of[other.first] + 1);
    }
    levels.resize(std::max(levels.size(), level_of[row] + 1));
    if (rows[row].own != 1 || !rows[row].others.empty()) levels[level_of[row]].push_back(row);
  }
  for (const std::vector<std::size_t>& level : levels) {
    for (const std::size_t row : level) {
      table.begin_sum(slot_of[row]);
      table.add_term(slot_of[row], rows[row].own);
      for (const auto& [other, factor] : rows[row].others) table.add_term(slot_of[other], factor);
    }
    if (!level.empty()) table.end_level();
  }
}

}  // namespace

void LinearMapTable::begin_sum(std::size_t slot, double constant) {
  const auto next = static_cast<std::int32_t>(terms.size());
  sums.push_back({next, next, static_cast<std::int32_t>(slot), static_cast<float>(constant)});
  slots = std::max(slots, sums.back().slot + 1);
}

void LinearMapTable::add_term(std::size_t slot, double factor) {
  if (std::abs(factor) < 1e-30) return;
  terms.push_back({static_cast<std::int32_t>(slot), static_cast<float>(factor)});
  ++sums.back().end_term;
  slots = std::max(slots, terms.back().slot + 1);
}

void LinearMapTable::end_level() { level_ends.push_back(static_cast<std::int32_t>(sums.size())); }

LinearMap LinearMapTable::map(const Mover& move) const {
  return {moved(terms, move), moved(sums, move), moved(level_ends, move),
          static_cast<std::int32_t>(level_ends.size())};
}

FlowMaps dense_flows(const std::vector<LimitedLine>& lines) {
  FlowMaps flows;
  for (const LimitedLine& line : lines) {
    flows.lines.begin_sum(0, line.base_mw / line.limit_mw);
    for (std::size_t bus = 0; bus < line.per_w.size(); ++bus) flows.lines.add_term(bus, line.per_w[bus]);
  }
  return flows;
}

FlowMaps factored_flows(const DcNetwork& network, const std::vector<std::size_t>& positions,
                        const std::vector<LimitedLine>& lines) {
  const DcNetwork::Factors factors = network.factors();
  std::vector<Row> forward(factors.diagonal.size());
  std::vector<Row> backward(forward.size());
  std::vector<std::size_t> slot_of(forward.size());
  for (std::size_t bus = 0; bus < positions.size(); ++bus) {
    const std::size_t row = factors.row_of_bus[positions[bus]].value();
    slot_of[row] = bus;
    forward[row].own = 1;
  }
  for (std::size_t row = 0, next = positions.size(); row < forward.size(); ++row) {
    if (forward[row].own == 0) slot_of[row] = next++;
    backward[row].own = 1 / factors.diagonal[row];
  }
  for (const auto& [row, column, value] : factors.lower) {
    forward[row].others.emplace_back(column, -value);
    backward[column].others.emplace_back(row, -value);
  }

  FlowMaps flows;
  add_solve(flows.network, forward, slot_of, false);
  add_solve(flows.network, backward, slot_of, true);
  for (const LimitedLine& line : lines) {
    const DcNetwork::Branch& branch = network.branches()[line.index];
    const double per_angle = branch.susceptance / (line.limit_mw * 1e6);
    flows.lines.begin_sum(0, line.base_mw / line.limit_mw);
    if (const auto row = factors.row_of_bus[branch.from]) flows.lines.add_term(slot_of[*row], per_angle);
    if (const auto row = factors.row_of_bus[branch.to]) flows.lines.add_term(slot_of[*row], -per_angle);
  }
  return flows;
}

bool is_accurate(const FlowMaps& flows, const std::vector<LimitedLine>& lines,
                 const std::vector<double>& size_w) {
  std::vector<Slot<float>> slots(std::max(size_w.size(), static_cast<std::size_t>(flows.network.slots)));
  for (std::size_t bus = 0; bus < size_w.size(); ++bus) {
    PathNoise{}.draw(static_cast<int>(bus), 0, slots[bus]);
    for (float& power_w : slots[bus].step) power_w *= static_cast<float>(size_w[bus]);
  }
  const std::vector<Slot<float>> given = slots;
  flows.network.map().apply<Solo>(slots.data());
  for (std::size_t k = 0; k < lines.size(); ++k) {
    Slot<float> loading{};
    flows.lines.map().add_up(flows.lines.sums[k], slots.data(), loading);
    for (int i = 0; i < kBlockSteps; ++i) {
      double exact = lines[k].base_mw / lines[k].limit_mw;
      for (std::size_t bus = 0; bus < size_w.size(); ++bus)
        exact += double{lines[k].per_w[bus]} * given[bus].step[i];
      if (!(std::abs(loading.step[i] - exact) <= 1e-4 * std::max(1.0, std::abs(exact)))) return false;
    }
  }
  return true;
}

LinearMapTable even_correlation(std::size_t buses, double correlation) {
  constexpr std::size_t kChunk = 32;  // so that a team can share the sum
  const std::size_t chunks = (buses + kChunk - 1) / kChunk;
  LinearMapTable table;
  for (std::size_t bus = 0; bus < buses; ++bus) {
    if (bus % kChunk == 0) table.begin_sum(buses + bus / kChunk);
    table.add_term(bus, 1);
  }
  table.end_level();
  table.begin_sum(buses);
  for (std::size_t chunk = 0; chunk < chunks; ++chunk) table.add_term(buses + chunk, 1);
  table.end_level();

  // The matrix has the symmetric root own × I + shared × (a matrix of ones).
  const auto count = static_cast<double>(buses);
  const double own = std::sqrt(1 - correlation);
  const double shared = (std::sqrt(std::max(1 + (count - 1) * correlation, 0.0)) - own) / count;
  for (std::size_t bus = 0; bus < buses; ++bus) {
    table.begin_sum(bus);
    table.add_term(bus, own);
    table.add_term(buses, shared);
  }
  table.end_level();
  return table;
}

std::optional<Matrix> cholesky(const Matrix& correlation) {
  const auto size = static_cast<Eigen::Index>(correlation.size());
  Eigen::MatrixXd matrix(size, size);
  for (Eigen::Index i = 0; const std::vector<double>& row : correlation)
    matrix.col(i++) = Eigen::Map<const Eigen::VectorXd>(row.data(), size);
  matrix.diagonal().array() += 1e-9;  // buses may move as one
  const Eigen::LLT<Eigen::MatrixXd> solver(matrix);
  if (solver.info() != Eigen::Success) return {};
  matrix = solver.matrixU();
  Matrix factor;
  for (const auto& row : matrix.colwise()) factor.emplace_back(row.begin(), row.end());
  return factor;
}

LinearMapTable full_correlation(const Matrix& factor) {
  LinearMapTable table;
  for (std::size_t bus = 0; bus < factor.size(); ++bus) {
    table.begin_sum(factor.size() + bus);
    for (std::size_t other = 0; other < factor.size(); ++other) table.add_term(other, factor[bus][other]);
  }
  table.end_level();
  return table;
}

}  // namespace windtail::grid
