// Euler inversion, after Abate and Whitt, "Numerical inversion of Laplace transforms of probability
// distributions". The law's atoms are taken out first, as its jumps would make the series ring.
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "models/fluid/schemes.hpp"
#include "models/fluid/transform.hpp"

namespace windtail::fluid {
namespace {

/// The contour's distance from the axis. It leaves an error of e^-18.4, which is 1e-8.
constexpr double kDamping = 18.4;
/// Euler summation averages so many partial sums after the first. It is the number that the authors advise.
constexpr std::size_t kAveraged = 11;

/// The chance that the chain keeps to states of one draining rate until the store is empty.
struct Atom {
  double time_h;
  double chance;
};

/// For each charge. Each rate's survival comes from uniformisation, up to a time after which atoms do no
/// harm.
std::vector<std::vector<Atom>> find_atoms(const Queue& queue, const std::vector<double>& charges_wh,
                                          double last_h) {
  std::map<double, std::vector<std::size_t>> groups;
  for (std::size_t state = 0; state < queue.states(); ++state) {
    if (queue.rate_w[state] < 0) groups[queue.rate_w[state]].push_back(state);
  }
  std::vector<std::vector<Atom>> atoms(charges_wh.size());
  for (const auto& group : groups) {
    const double rate_w = group.first;
    double clock = 1 / last_h;
    std::vector<double> law(queue.states());
    for (const std::size_t state : group.second) {
      clock = std::max(clock, queue.leaving(state));
      law[state] = queue.initial[state];
    }
    std::vector<double> staying;  // after so many ticks of the clock
    const double most_ticks = std::min(clock * last_h + 10 * std::sqrt(clock * last_h) + 20, 1e5);
    while (static_cast<double>(staying.size()) < most_ticks &&
           staying.emplace_back(std::reduce(law.begin(), law.end())) > 1e-12) {
      const std::vector<double> before = law;
      for (const std::size_t state : group.second) {
        for (std::size_t k = queue.generator.begin(state); k < queue.generator.end(state); ++k) {
          if (const std::size_t to = queue.generator.column(k); queue.rate_w[to] == rate_w)
            law[to] += before[state] * queue.generator.values[k] / clock;
        }
      }
    }
    for (std::size_t i = 0; i < charges_wh.size(); ++i) {
      Atom atom{charges_wh[i] / -rate_w, 0};
      const double mean = clock * atom.time_h;
      if (atom.time_h > last_h) continue;
      for (double ticks = 0, log_poisson = -mean; const double stays : staying) {
        atom.chance += stays * std::exp(log_poisson);
        log_poisson += std::log(mean / ++ticks);
      }
      if (atom.chance > 1e-13) atoms[i].push_back(atom);
    }
  }
  return atoms;
}

/// The binomial average of the partial sums from `first` on.
double euler_sum(const std::vector<double>& partial_sums, std::size_t first) {
  double sum = 0;
  double weight = std::exp2(-static_cast<double>(kAveraged));
  for (std::size_t k = 0; k <= kAveraged; ++k) {
    sum += weight * partial_sums[first + k];
    weight *= static_cast<double>(kAveraged - k) / static_cast<double>(k + 1);
  }
  return sum;
}

std::complex<double> node_at(std::size_t term, double time_h) {
  return std::complex(kDamping / 2, std::numbers::pi * static_cast<double>(term)) / time_h;
}

/// One charge's probability and error.
std::pair<double, double> invert(const std::vector<Transform>& transforms, std::size_t charge,
                                 const std::vector<Atom>& atoms, double time_h) {
  std::vector<double> sums;
  double sum = 0;
  double rounding = 0;
  for (std::size_t term = 0; term < transforms.size(); ++term) {
    const std::complex<double> w = node_at(term, time_h);
    std::complex<double> smooth = transforms[term].values[charge];
    for (const Atom& atom : atoms) smooth -= atom.chance * std::exp(-w * atom.time_h);
    const std::complex<double> factor = (term == 0       ? 0.5
                                         : term % 2 == 0 ? 1
                                                         : -1) *
                                        std::exp(kDamping / 2) / (time_h * w);
    sums.push_back(sum += (factor * smooth).real());
    rounding += std::abs(factor) * transforms[term].rounding;
  }
  // Near a kink the series converges as 1 / terms and oscillates, so its whole second half is compared.
  const std::size_t last = sums.size() - 1 - kAveraged;
  double value = euler_sum(sums, last);
  double spread = 0;
  for (std::size_t first = last / 2; first < last; ++first)
    spread = std::max(spread, std::abs(euler_sum(sums, first) - value));
  for (const Atom& atom : atoms) value += atom.time_h <= time_h * (1 + 1e-12) ? atom.chance : 0;
  return {std::clamp(value, 0.0, 1.0), std::min(1.5 * spread + rounding + std::exp(-kDamping), 1.0)};
}

}  // namespace

bool invert_transform(const Queue& queue, EmptyChances& chances, const Threads& threads,
                      const Budget& budget) {
  const std::vector<double>& charges_wh = chances.initial_wh;
  const std::vector<std::vector<Atom>> atoms = find_atoms(queue, charges_wh, 4 * chances.times_h.back());
  const double fastest_w = -std::ranges::min(queue.rate_w);
  std::vector<Transform> transforms((queue.states() <= 16   ? 240
                                     : queue.states() <= 50 ? 60
                                                            : 24) +
                                    kAveraged + 1);
  chances.probability = chances.error = Rows(chances.times_h.size(), std::vector<double>(charges_wh.size()));
  for (std::size_t row = 0; row < chances.times_h.size(); ++row) {
    const double time_h = std::max(chances.times_h[row], 1e-9 * chances.times_h.back());
    budget.show(fmt::format("time {} of {}", row + 1, chances.times_h.size()));
    threads.for_each(transforms.size(), [&](std::size_t term) {
      if (!budget.cut_short()) transforms[term] = transform_at(queue, node_at(term, time_h), charges_wh);
    });
    if (budget.cut_short()) return false;
    for (std::size_t i = 0; i < charges_wh.size(); ++i) {
      if (charges_wh[i] <= fastest_w * time_h * (1 + 1e-12))
        std::tie(chances.probability[row][i], chances.error[row][i]) =
            invert(transforms, i, atoms[i], time_h);
    }
  }
  return true;
}

}  // namespace windtail::fluid
