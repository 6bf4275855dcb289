// The five ways to the chance of running empty. Each fills a table over rising times and any charges.
#pragma once

#include <functional>
#include <memory>

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "models/fluid/queue.hpp"
#include "models/fluid/stepper.hpp"
#include "windtail/passage.hpp"

namespace windtail::fluid {

using StepperMaker = std::function<std::unique_ptr<Stepper>(const Pde&)>;

struct Mesh {
  Scheme scheme = Scheme::kLimitedRk3;
  std::size_t cells = 0;
  double step_h = 0;
};

/// The longest step that keeps an explicit scheme within 0 and 1. For BDF2 it is one that resolves the times.
double usual_step_h(const Queue& queue, Scheme scheme, std::size_t cells, const std::vector<double>& times_h);

/// What a solution costs, in updates of one cell in one state of a sparse chain.
double work_of(const Queue& queue, const Mesh& mesh, double horizon_h);

/// The times that a GPU would have to start work on the solution.
double launches_of(const Mesh& mesh, double horizon_h);

/// Why the mesh is too large to allocate, if it is.
std::optional<std::string> too_large(const Queue& queue, const Mesh& mesh);

/// The probabilities alone. Returns none if it was cut short.
std::optional<Rows> integrate(const Queue& queue, const Mesh& mesh, const EmptyChances& asked,
                              const StepperMaker& make, Budget& budget);

inline constexpr std::size_t kMostTransformStates = 400;

/// Fills in probabilities and errors from the Laplace-Stieltjes transform. Returns false if it was cut short.
bool invert_transform(const Queue& queue, EmptyChances& chances, const Threads& threads,
                      const Budget& budget);

/// Exact paths of the chain, each of which decides every charge at once.
class JumpCount {
 public:
  JumpCount(const Queue& queue, const EmptyChances& asked, std::uint64_t seed);

  /// Returns false if the budget ran out first.
  bool run_to(std::uint64_t paths, const Threads& threads, Budget& budget);
  [[nodiscard]] std::uint64_t paths() const { return paths_; }
  void fill(EmptyChances& chances) const;

 private:
  using Counts = std::vector<std::uint64_t>;
  std::uint64_t run_path(std::uint64_t number, Counts& counts) const;

  const Queue& queue_;
  std::vector<double> times_h_;
  std::vector<double> charges_wh_;  ///< Rising.
  std::uint64_t seed_;
  std::vector<double> start_sums_;
  std::vector<double> jump_sums_;  ///< Along each row of the generator, without its diagonal.
  std::vector<double> leaving_;
  /// For each time, the paths that had emptied from exactly so many of the charges.
  Counts counts_;
  std::uint64_t paths_ = 0;
};

}  // namespace windtail::fluid
