// The fields of a first-passage PDE on one device. The schemes see only this.
#pragma once

#include <vector>

#include <memory>
#include "cuda.hpp"
#include "markov/factors.hpp"
#include "markov/sparse.hpp"
#include "models/fluid/advection.hpp"

namespace windtail::questions {
class Device;
}

namespace windtail::fluid {

/// It must outlive its stepper.
struct Pde {
  const markov::SparseRows& generator;
  std::vector<double> speeds;  ///< For each state, the cells that the charge gains in an hour.
  std::size_t cells = 0;
  bool limited = false;
};

/// It holds three fields, which start at 0. Each has a row of cells for each state.
class Stepper {
 public:
  static constexpr std::size_t kFields = 3;

  Stepper() = default;
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  /// `out` may be `base`, but not `from`.
  virtual void run_stage(std::size_t out, std::size_t base, std::size_t from, const Stage& stage) = 0;

  /// Sets the A and the constant of solve().
  virtual void adopt(markov::Factors factors, std::vector<double> constant) = 0;
  /// Overwrites `base` by A⁻¹ (keep × base + take × from + the constant).
  virtual void solve(std::size_t base, std::size_t from, double keep, double take) = 0;

  virtual std::vector<double> read(std::size_t field) = 0;
  virtual void write(std::size_t field, const std::vector<double>& values) = 0;
};

/// On the first GPU, if there are several.
std::unique_ptr<Stepper> make_stepper(const Pde& pde, const questions::Device& device);
std::unique_ptr<Stepper> stepper_on_gpu(const Pde& pde, cuda::GpuShare gpu);

}  // namespace windtail::fluid
