// Screens all lines by their distance from the limit in deviations. For those that are left it finds the tilt
// θ at which the mean loading, K'(θ), is at the limit, where K is the cumulant generating function. That is
// the saddle point of Daniels, "Saddlepoint approximations in statistics".
#include "models/grid/failure_modes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <set>

namespace windtail::grid {
namespace {

/// Twice the most lines that a guide keeps, as the screen takes flows for normal and so ranks them roughly.
constexpr std::size_t kScreened = 24;
/// A mode with less than this share of the first one's risk is left to the guide's fallback.
constexpr double kLeastShare = 0.01;

/// The log of E[exp(tilt × x)], and its first two derivatives.
struct Cumulant {
  double value = 0;
  double mean = 0;
  double variance = 0;
};

Cumulant cumulant(const std::vector<Atom>& law, double tilt) {
  const double top = std::max(tilt * law.front().residual_w, tilt * law.back().residual_w);
  std::array<double, 3> sums{};
  for (const auto& [value, chance] : law) {
    const double weight = chance * std::exp(tilt * value - top);
    sums = {sums[0] + weight, sums[1] + weight * value, sums[2] + weight * value * value};
  }
  const double mean = sums[1] / sums[0];
  return {top + std::log(sums[0]), mean, std::max(sums[2] / sums[0] - mean * mean, 0.0)};
}

class SaddlePoints {
 public:
  SaddlePoints(const GridModel& model, const std::vector<std::vector<Atom>>& laws)
      : model_(model), laws_(laws) {
    for (std::size_t bus = 0; bus < laws.size(); ++bus) {
      plain_.push_back(cumulant(laws[bus], 0));
      residual_std_w_.push_back(std::sqrt(plain_.back().variance));
      injection_std_w_.push_back(model.buses()[bus].per_std > 0 ? 1 / model.buses()[bus].per_std : 0);
    }
  }

  /// The lines nearest their limits in deviations, with batteries as they are and with all of them spent.
  [[nodiscard]] std::vector<std::size_t> screen() const {
    std::set<std::size_t> kept;
    for (const std::vector<double>* std_w : {&residual_std_w_, &injection_std_w_}) {
      std::vector<std::pair<double, std::size_t>> distances;
      for (const LimitedLine& line : model_.lines()) {
        double loading = line.base_mw / line.limit_mw;
        for (std::size_t bus = 0; bus < plain_.size(); ++bus) loading += line.per_w[bus] * plain_[bus].mean;
        const std::vector<double> parts = parts_of(line, *std_w);
        const double variance = squares(parts) + model_.covariance(parts);
        if (variance > 0)
          distances.emplace_back((1 - std::abs(loading)) / std::sqrt(variance),
                                 &line - model_.lines().data());
      }
      std::ranges::sort(distances);
      for (std::size_t i = 0; i < std::min(kScreened, distances.size()); ++i)
        kept.insert(distances[i].second);
    }
    return {kept.begin(), kept.end()};
  }

  [[nodiscard]] FailureMode mode(std::size_t index, double direction) const {
    const LimitedLine& line = model_.lines()[index];
    const double headroom = 1 - direction * line.base_mw / line.limit_mw;
    const std::vector<double> parts = parts_of(line, residual_std_w_);
    // Correlation counts as one more normal part, beside independent buses.
    const double shared = std::max(model_.covariance(parts), -0.9 * squares(parts));
    const std::vector<double> whole = parts_of(line, injection_std_w_);
    double widest = 1e-12;
    double rate = 1e-9;
    for (std::size_t bus = 0; bus < whole.size(); ++bus) {
      widest = std::max(widest, std::abs(whole[bus]));
      rate += model_.buses()[bus].injection.rate * whole[bus] * whole[bus];
    }
    rate = std::min(rate / std::max(squares(whole), 1e-9), 1.0);

    // Bisection on the log of the tilt, up to one that moves the widest bus by nine deviations.
    double low = 0.1 / std::sqrt(std::max(squares(whole), 1e-24));
    double high = 9 / widest;
    for (int i = 0; i < 14; ++i) {
      const double tilt = std::sqrt(low * high);
      (direction * sum(line, direction * tilt).mean + shared * tilt < headroom ? low : high) = tilt;
    }
    const Cumulant at_saddle = sum(line, direction * high);
    const double exponent = high * headroom;
    const double deviations = std::max(high * std::sqrt(std::max(at_saddle.variance + shared, 0.0)), 1.0);
    const double log_beyond = -exponent - std::log(deviations * std::sqrt(2 * std::numbers::pi));
    // Of the paths beyond the limit, reversion takes this share back within a step, and as many come anew.
    // For a normal loading that is the rate of Pickands, "Upcrossing probabilities for stationary Gaussian
    // processes".
    const double renewed = -std::expm1(-rate * exponent);
    FailureMode mode{.line = index,
                     .tilt = direction * high,
                     .log_factor = log_beyond + std::log(renewed),
                     .log_shared = shared * high * high / 2,
                     .rate = rate};
    mode.log_overloads = mode.log_factor + mode.log_shared + at_saddle.value;
    choose_buses(mode);
    return mode;
  }

 private:
  /// Leaves out the buses of least effect, until together they would move the log of the rate by this much.
  void choose_buses(FailureMode& mode) const {
    constexpr double kMostLeftOut = 0.01;
    const LimitedLine& line = model_.lines()[mode.line];
    std::vector<double> log_moments(laws_.size());
    std::vector<std::pair<double, std::size_t>> effects;
    for (std::size_t bus = 0; bus < laws_.size(); ++bus) {
      const double own = mode.tilt * line.per_w[bus];
      const double of_mean = own * plain_[bus].mean;
      log_moments[bus] = of_bus(bus, own).value;
      effects.emplace_back(log_moments[bus] - of_mean + std::abs(of_mean), bus);
    }
    std::ranges::sort(effects);
    for (double left_out = 0; const auto& [effect, bus] : effects) {
      left_out += effect;
      if (left_out > kMostLeftOut) {
        mode.buses.push_back(bus);
      } else {
        mode.log_factor += log_moments[bus];
      }
    }
  }

  static double squares(const std::vector<double>& parts) {
    return std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0);
  }

  static std::vector<double> parts_of(const LimitedLine& line, std::vector<double> std_w) {
    std::ranges::transform(std_w, line.per_w, std_w.begin(), std::multiplies{});
    return std_w;
  }

  /// Of a bus's residual. One that is tilted little counts as normal.
  [[nodiscard]] Cumulant of_bus(std::size_t bus, double tilt_per_w) const {
    if (std::abs(tilt_per_w) * injection_std_w_[bus] > 0.2) return cumulant(laws_[bus], tilt_per_w);
    const Cumulant& plain = plain_[bus];
    return {tilt_per_w * (plain.mean + tilt_per_w * plain.variance / 2),
            plain.mean + tilt_per_w * plain.variance, plain.variance};
  }

  /// Of what the buses add to a line's loading.
  [[nodiscard]] Cumulant sum(const LimitedLine& line, double tilt) const {
    Cumulant total;
    for (std::size_t bus = 0; bus < laws_.size(); ++bus) {
      const double per_w = line.per_w[bus];
      const Cumulant part = of_bus(bus, tilt * per_w);
      total = {total.value + part.value, total.mean + per_w * part.mean,
               total.variance + per_w * per_w * part.variance};
    }
    return total;
  }

  const GridModel& model_;
  const std::vector<std::vector<Atom>>& laws_;
  std::vector<Cumulant> plain_;
  std::vector<double> residual_std_w_;
  std::vector<double> injection_std_w_;
};

}  // namespace

std::vector<FailureMode> find_failure_modes(const GridModel& model,
                                            const std::vector<std::vector<Atom>>& laws,
                                            const Threads& threads) {
  const SaddlePoints saddles(model, laws);
  const std::vector<std::size_t> lines = saddles.screen();
  std::vector<FailureMode> modes(2 * lines.size());
  threads.for_each(modes.size(),
                   [&](std::size_t i) { modes[i] = saddles.mode(lines[i / 2], i % 2 == 0 ? 1 : -1); });
  std::erase_if(modes, [](const FailureMode& mode) { return !std::isfinite(mode.log_overloads); });
  std::ranges::stable_sort(modes, std::greater{}, &FailureMode::log_overloads);
  while (modes.size() > 1 && modes.back().log_overloads < modes.front().log_overloads + std::log(kLeastShare))
    modes.pop_back();
  return modes;
}

}  // namespace windtail::grid
