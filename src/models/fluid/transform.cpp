// K(x) = E[exp(-w × the time to run empty)] from the charge x has an entry for each state of the chain. With
// the generator Q, and the states' rates of charge on the diagonal of R, it solves
//
//     R K'(x) = (w I - Q) K(x).
//
// So K is a sum of terms exp(s x) φ, one for each eigenvalue s and eigenvector φ of R⁻¹ (w I - Q). Their
// weights follow from the two ends: K(0) = 1 in a state that drains, and K'(capacity) = 0 in one that fills.
#include "models/fluid/transform.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace windtail::fluid {

Transform transform_at(const Queue& queue, std::complex<double> w, const std::vector<double>& charges_wh) {
  using Eigen::Index;
  using Eigen::MatrixXcd;
  using Eigen::VectorXcd;
  const auto states = static_cast<Index>(queue.states());
  std::vector<Index> place(queue.states());  // states that move the charge come first
  std::vector<double> rates_w;
  for (std::size_t state = 0, last = queue.states(); state < queue.states(); ++state) {
    place[state] = static_cast<Index>(queue.rate_w[state] != 0 ? rates_w.size() : --last);
    if (queue.rate_w[state] != 0) rates_w.push_back(queue.rate_w[state]);
  }
  // w - Q, with the chain's start as one more row.
  MatrixXcd system = MatrixXcd::Identity(states + 1, states) * w;
  for (std::size_t state = 0; state < queue.states(); ++state) {
    system(states, place[state]) = queue.initial[state];
    for (std::size_t k = queue.generator.begin(state); k < queue.generator.end(state); ++k)
      system(place[state], place[queue.generator.column(k)]) -= queue.generator.values[k];
  }
  // A state with rate 0 has no derivative, so its equation eliminates it. The diagonal dominates.
  const Index moving = std::ssize(rates_w);
  for (Index still = states - 1; still >= moving; --still) {
    for (Index row = 0; row <= states; ++row) {
      if (row < still || row == states)
        system.row(row).head(still) -=
            system.row(still).head(still) * (system(row, still) / system(still, still));
    }
  }
  MatrixXcd slope = system.topLeftCorner(moving, moving);
  for (Index row = 0; const double rate_w : rates_w) slope.row(row++) /= rate_w;
  const Eigen::ComplexEigenSolver<MatrixXcd> modes(slope);
  if (modes.info() != Eigen::Success) return {std::vector<std::complex<double>>(charges_wh.size()), 1};

  // Each exponential is measured from the end where it is largest, so none overflows.
  const auto exponentials_at = [&](double charge_wh) {
    VectorXcd exponentials = modes.eigenvalues();
    for (std::complex<double>& s : exponentials)
      s = std::exp(s * (s.real() < 0 ? charge_wh : charge_wh - queue.capacity_wh));
    return exponentials;
  };
  // An empty store that drains has run empty, and at a full one that fills the charge no longer matters.
  MatrixXcd ends = modes.eigenvectors();
  VectorXcd wanted(moving);
  const VectorXcd when_empty = exponentials_at(0);
  const VectorXcd slope_when_full = exponentials_at(queue.capacity_wh).cwiseProduct(modes.eigenvalues());
  for (Index row = 0; const double rate_w : rates_w) {
    ends.row(row).array() *= (rate_w < 0 ? when_empty : slope_when_full).transpose().array();
    const double size = std::max(ends.row(row).norm(), 1e-300);
    ends.row(row) /= size;
    wanted[row++] = rate_w < 0 ? 1 / size : 0;
  }
  const VectorXcd weights = ends.partialPivLu().solve(wanted);
  VectorXcd shares(moving);
  for (Index mode = 0; mode < moving; ++mode)
    shares[mode] =
        weights[mode] *
        system.row(states).head(moving).transpose().cwiseProduct(modes.eigenvectors().col(mode)).sum();

  Transform transform{.rounding = 1e-15 * weights.cwiseAbs().sum()};
  if (!std::isfinite(transform.rounding)) return {std::vector<std::complex<double>>(charges_wh.size()), 1};
  for (const double charge_wh : charges_wh)
    transform.values.push_back(shares.cwiseProduct(exponentials_at(charge_wh)).sum());
  return transform;
}

}  // namespace windtail::fluid
