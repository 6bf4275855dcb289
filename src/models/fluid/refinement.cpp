// The error of the finest of three meshes, as in Roache's grid convergence index. If each doubling of the
// cells shrinks the error by a ratio r, what is left is the last change over (r - 1), and that gets a factor
// of safety.
#include "models/fluid/refinement.hpp"

#include <cmath>

namespace windtail::fluid {
namespace {

/// The ratio is taken as observed, but never as above that of first order, which is what a kink allows, nor
/// as below that at a jump. A last change that is small by chance is replaced by what the order predicts.
double error_from(double coarse, double middle, double fine, double best_ratio) {
  constexpr double kSafety = 1.25;
  const double before = std::abs(middle - coarse);
  const double last = std::max(std::abs(fine - middle), before / best_ratio);
  return last == 0 ? 0 : std::min(kSafety * last / (std::clamp(before / last, std::sqrt(2.0), 2.0) - 1), 1.0);
}

}  // namespace

bool Refinement::add(const Mesh& mesh, std::size_t times) {
  EmptyChances asked{chances_.times_h, chances_.initial_wh};
  asked.times_h.resize(times);
  std::optional<Rows> solution = integrate(queue_, mesh, asked, make_, budget_);
  if (!solution) return false;
  budget_.spend(static_cast<std::uint64_t>(work_of(queue_, mesh, asked.times_h.back())));
  solutions_.push_back(std::move(*solution));
  if (solutions_.size() < 3) return true;

  const double best_ratio = mesh.scheme == Scheme::kLimitedRk3 ? 8 : 2;
  if (chances_.error.empty()) chances_.probability = chances_.error = solutions_[2];
  for (std::size_t row = 0; row < times; ++row) {
    chances_.probability[row] = solutions_[answer_ == Answer::kFinest ? 2 : 0][row];
    for (std::size_t i = 0; i < chances_.error[row].size(); ++i) {
      const double finest = solutions_[2][row][i];
      chances_.error[row][i] = std::abs(chances_.probability[row][i] - finest) +
                               error_from(solutions_[0][row][i], solutions_[1][row][i], finest, best_ratio);
    }
  }
  solutions_.erase(solutions_.begin());
  return true;
}

}  // namespace windtail::fluid
