// The stepper of the CPU, which spreads the states of a PDE over threads.
#include <boost/align/aligned_allocator.hpp>

#include <algorithm>

#include "models/fluid/kernels.hpp"
#include "models/fluid/stepper.hpp"
#include "questions/device.hpp"

namespace windtail::fluid {
namespace {

class CpuStepper final : public Stepper {
 public:
  CpuStepper(const Pde& pde, const StageKernel& kernels, Threads threads)
      : pde_(pde),
        kernels_(kernels),
        threads_(std::move(threads)),
        states_(pde.speeds.size()),
        stride_((pde.cells + cpu::kMostDoubleLanes - 1) / cpu::kMostDoubleLanes * cpu::kMostDoubleLanes +
                kLine),
        memory_(kFields * states_ * stride_ + kLine) {
    constexpr std::size_t kLeastWork = 60'000;  // that repays waking a thread
    const std::size_t work = (pde.generator.values.size() + 3 * states_) * pde.cells;
    parts_ = std::clamp<std::size_t>(work / kLeastWork, 1, std::min(threads_.count(), states_));
    for (std::size_t i = 0; i < kFields * states_; ++i) extend_row(row(0, i), 1, pde.speeds[i % states_] < 0);
  }

  void run_stage(std::size_t out, std::size_t base, std::size_t from, const Stage& stage) override {
    const StageRows rows{.from = row(from, 0),
                         .base = row(base, 0),
                         .out = row(out, 0),
                         .stride = static_cast<std::ptrdiff_t>(stride_),
                         .cells = static_cast<int>(pde_.cells),
                         .starts = pde_.generator.starts.data(),
                         .columns = pde_.generator.columns.data(),
                         .rates = pde_.generator.values.data(),
                         .speeds = pde_.speeds.data(),
                         .stage = stage,
                         .limited = pde_.limited};
    const auto run_part = [&](std::size_t part) {
      kernels_.run_stage(rows, static_cast<int>(part * states_ / parts_),
                         static_cast<int>((part + 1) * states_ / parts_));
    };
    parts_ == 1 ? run_part(0) : threads_.for_each(parts_, run_part);
  }

  void adopt(markov::Factors factors, std::vector<double> constant) override {
    factors_ = std::move(factors);
    constant_ = std::move(constant);
  }

  void solve(std::size_t base, std::size_t from, double keep, double take) override {
    std::vector<double> values = constant_;
    for (std::size_t state = 0, i = 0; state < states_; ++state) {
      for (std::size_t cell = 0; cell < pde_.cells; ++cell, ++i)
        values[i] = right_side(keep, row(base, state)[cell], take, row(from, state)[cell], values[i]);
    }
    markov::solve(factors_, values);
    write(base, values);
  }

  void write(std::size_t field, const std::vector<double>& values) override {
    for (std::size_t state = 0; state < states_; ++state) {
      std::copy_n(&values[state * pde_.cells], pde_.cells, row(field, state));
      extend_row(row(field, state), static_cast<int>(pde_.cells), pde_.speeds[state] < 0);
    }
  }

  std::vector<double> read(std::size_t field) override {
    std::vector<double> values(states_ * pde_.cells);
    for (std::size_t state = 0; state < states_; ++state)
      std::copy_n(row(field, state), pde_.cells, &values[state * pde_.cells]);
    return values;
  }

 private:
  static constexpr std::size_t kLine = 8;  ///< Doubles in a cache line.

  double* row(std::size_t field, std::size_t state) {
    return memory_.data() + kLine + (field * states_ + state) * stride_;
  }

  const Pde& pde_;
  const StageKernel& kernels_;
  Threads threads_;
  std::size_t states_;
  std::size_t stride_;
  std::size_t parts_ = 1;
  std::vector<double, boost::alignment::aligned_allocator<double, 128>> memory_;
  markov::Factors factors_;
  std::vector<double> constant_;
};

}  // namespace

std::unique_ptr<Stepper> make_stepper(const Pde& pde, const questions::Device& device) {
  if constexpr (cuda::kBuilt) {
    if (!device.gpus().empty()) return stepper_on_gpu(pde, device.gpus().front());
  }
  return std::make_unique<CpuStepper>(pde, device.target().kernels<StageKernel>(), device.threads());
}

}  // namespace windtail::fluid
