// Spreads the states of a PDE over threads. Triangular solves are Eigen's.
#include <Eigen/SparseCore>
#include <algorithm>
#include <array>

#include "cpu/cpu.hpp"

namespace windtail::cpu {
namespace {

auto mapped(const model::SparseRows& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.size());
  return Eigen::Map<const Eigen::SparseMatrix<double, Eigen::RowMajor>>(
      size, size, std::ssize(matrix.values), matrix.starts.data(), matrix.columns.data(),
      matrix.values.data());
}

class CpuStepper final : public Stepper {
 public:
  CpuStepper(const Pde& pde, const Kernels& kernels, Threads threads)
      : pde_(pde), kernels_(kernels), threads_(std::move(threads)) {
    constexpr std::size_t kLeastWork = 60'000;  // that repays waking a thread
    const std::size_t states = pde.speeds.size();
    fields_.fill(std::vector<double>(states * pde.cells));
    const std::size_t work = (pde.generator.values.size() + 3 * states) * pde.cells;
    jumps_.resize(std::clamp<std::size_t>(work / kLeastWork, 1, std::min(threads_.count(), states)),
                  std::vector<double>(pde.cells + 16));
  }

  void run_stage(std::size_t out, std::size_t base, std::size_t from, const model::Stage& stage) override {
    const model::SparseRows& generator = pde_.generator;
    const auto run_part = [&](std::size_t part) {
      const std::size_t end = (part + 1) * generator.size() / jumps_.size();
      for (std::size_t state = part * generator.size() / jumps_.size(); state < end; ++state) {
        const std::size_t first = generator.begin(state);
        kernels_.run_stage_row({.field = fields_[from].data(),
                                .base = &fields_[base][state * pde_.cells],
                                .out = &fields_[out][state * pde_.cells],
                                .columns = &generator.columns[first],
                                .rates = &generator.values[first],
                                .entries = static_cast<int>(generator.end(state) - first),
                                .state = static_cast<int>(state),
                                .cells = static_cast<int>(pde_.cells),
                                .speed = pde_.speeds[state],
                                .stage = stage,
                                .limited = pde_.limited},
                               jumps_[part].data());
      }
    };
    jumps_.size() == 1 ? run_part(0) : threads_.for_each(jumps_.size(), run_part);
  }

  void adopt(Factors factors, std::vector<double> constant) override {
    factors_ = std::move(factors);
    constant_ = std::move(constant);
  }

  void solve(std::size_t base, std::size_t from, double keep, double take) override {
    std::vector<double>& out = fields_[base];
    for (std::size_t i = 0; i < out.size(); ++i)
      out[i] = model::staged({keep, take, 1}, out[i], fields_[from][i], constant_[i], 0, 0);
    cpu::solve(factors_, out);
  }

  std::vector<double> read(std::size_t field) override { return fields_[field]; }

 private:
  const Pde& pde_;
  const Kernels& kernels_;
  Threads threads_;
  std::array<std::vector<double>, kFields> fields_;
  std::vector<std::vector<double>> jumps_;  ///< One row of scratch for each thread at work.
  Factors factors_;
  std::vector<double> constant_;
};

}  // namespace

void solve(const Factors& factors, std::vector<double>& values) {
  Eigen::VectorXd ordered(std::ssize(values));
  for (std::size_t i = 0; i < values.size(); ++i) ordered[factors.row_order[i]] = values[i];
  mapped(factors.lower).triangularView<Eigen::UnitLower>().solveInPlace(ordered);
  mapped(factors.upper).triangularView<Eigen::Upper>().solveInPlace(ordered);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = ordered[factors.column_order[i]];
}

std::unique_ptr<Stepper> make_stepper(const Pde& pde, const Target& target, const Threads& threads) {
  return std::make_unique<CpuStepper>(pde, *target.kernels, threads);
}

}  // namespace windtail::cpu
