// Each range is what the source can reach within the horizon, to about seven deviations.
#include "guide/site_axes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace windtail::guide {
namespace {

using model::Interval;
using model::Reverting;
using model::Site;
using model::SiteGuide;

constexpr double kReach = 7.5;
/// In the log of the long-run density.
constexpr double kSteepestClimb = 40;

double long_run_mean(const Reverting& process) {
  return process.rate > 0 ? process.pull / process.rate : process.start_mean;
}

/// The larger of its deviations at the start and at the horizon.
double widest_deviation(const Reverting& process, int steps) {
  double variance = std::pow(process.start_std, 2);
  if (process.rate > 0) {
    const double kept = std::pow(1.0 - process.rate, 2.0 * steps);
    variance = std::max(variance, kept * variance + (1 - kept) * std::pow(process.noise, 2) /
                                                        (process.rate * (2.0 - process.rate)));
  }
  return std::sqrt(variance);
}

/// The speed alone is no Markov chain. Its step is averaged over the directions in which that speed occurs.
Source speed_source(const Site& site) {
  const std::array parts{site.east, site.north};
  Pair mean{};
  Pair deviation{};
  for (std::size_t i = 0; i < 2; ++i) {
    const double kept = std::pow(1.0 - parts[i].rate, site.steps / 2.0);
    mean[i] = std::lerp(long_run_mean(parts[i]), parts[i].start_mean, kept);
    deviation[i] = widest_deviation(parts[i], site.steps);
  }
  const double widest = std::max(deviation[0], deviation[1]);
  if (!site.has_wind || widest == 0) return {};

  const auto move = [=](double speed) {
    constexpr std::size_t kDirections = 72;
    std::array<Pair, kDirections> toward{};
    std::array<double, kDirections> misfit{};
    for (std::size_t k = 0; k < kDirections; ++k) {
      const double angle = 2 * std::numbers::pi * static_cast<double>(k) / kDirections;
      toward[k] = {std::cos(angle), std::sin(angle)};
      for (std::size_t i = 0; i < 2; ++i)
        misfit[k] +=
            std::pow((speed * toward[k][i] - mean[i]) / std::max(deviation[i], 0.05 * widest), 2) / 2;
    }
    const double least = std::ranges::min(misfit);
    double total = 0;
    Move sum;
    for (std::size_t k = 0; k < kDirections; ++k) {
      double square = 0;  // of the next speed, less the noise along the wind
      double along = 0;
      for (std::size_t i = 0; i < 2; ++i) {
        square += std::pow(speed * toward[k][i] * (1.0 - parts[i].rate) + parts[i].pull, 2) +
                  std::pow(parts[i].noise * toward[k][1 - i], 2);
        along += std::pow(parts[i].noise * toward[k][i], 2);
      }
      const double weight = std::exp(least - misfit[k]);
      total += weight;
      sum = {sum.mean + weight * std::sqrt(square), sum.deviation + weight * along};
    }
    return Move{sum.mean / total, std::sqrt(sum.deviation / total)};
  };
  const double start = std::hypot(site.east.start_mean, site.north.start_mean);
  const double end = std::hypot(long_run_mean(site.east), long_run_mean(site.north));
  const double middle = std::hypot(mean[0], mean[1]);
  const double pulled = std::min(
      std::abs(end - start), 2 * std::hypot(mean[0] - site.east.start_mean, mean[1] - site.north.start_mean));
  const double low = std::max(0.0, std::min(start - pulled, middle) - kReach * widest);
  const double far = std::max(start + (end > start ? pulled : 0), middle) + kReach * widest;
  // Well past cut-out, one speed is as good as another.
  const double high = std::min(far, std::max<double>(site.turbine.cut_out_m_s, start) + 1.5 * widest);
  if (high <= low) return {};
  return {{low, high}, move, std::max(site.east.noise, site.north.noise), low == 0};
}

Source daily_source(const Reverting& process) {
  const auto move = [=](double z) { return Move{z * (1.0 - process.rate), process.noise}; };
  return {{-kReach + 1, kReach - 1}, move, process.noise};
}

/// The potential's range leaves out where its law has died away, and a start from which it falls at once.
Source potential_source(const model::SiteModel& model) {
  const Site site = model.step();
  const model::PotentialModel potential = site.potential;
  const double noise = potential.noise;
  const auto move = [=](double x) { return Move{potential.next(static_cast<float>(x), 0.0F), noise}; };

  const double diffusion = kReach * noise * std::sqrt(site.steps);
  const auto [low, high] = std::minmax(
      {move(potential.start(site.tables, -6.0F)).mean, move(potential.start(site.tables, 6.0F)).mean});
  Interval range{low, high};
  for (double* end : {&range.low, &range.high}) {
    // Walks outward until the climb from the lowest point so far is too steep for the noise.
    const double outward = end == &range.low ? -1 : 1;
    const Interval bounds = model.demand_bounds();
    const double stride = std::min(bounds.high - bounds.low, 4 * diffusion) / 2000;
    double climb = 0;
    double free_walk = 0;
    while (climb < kSteepestClimb && free_walk < diffusion && *end >= bounds.low && *end <= bounds.high) {
      const double push = (move(*end).mean - *end) * outward;
      climb = std::max(0.0, climb - 2 * push * stride / (noise * noise));
      free_walk += push > 0 ? 0 : stride;
      *end += outward * stride;
    }
  }
  return {range, move, noise};
}

Interval charge_range(const Site& site) {
  const model::BatteryModel<float>& battery = site.battery;
  const double start = site.start_charge;
  const double lowest = battery.dumps ? std::min<double>(start, battery.ordinary_capacity) : start;
  return {std::max(0.0, lowest - site.steps * double{battery.discharge_power_w}),
          std::min<double>(battery.capacity, start + site.steps * double{battery.charge_power_w})};
}

}  // namespace

SiteAxes choose_axes(const model::SiteModel& model, double entries) {
  const Site site = model.step();
  SiteAxes chosen{.sources = {speed_source(site)}};
  if (site.demand_form == model::DemandForm::kPotential)
    chosen.sources[SiteGuide::kDemand] = potential_source(model);
  if (site.demand_form == model::DemandForm::kProfile)
    chosen.sources[SiteGuide::kDemand] = daily_source(site.profile.process);
  if (site.has_solar) chosen.sources[SiteGuide::kSky] = daily_source(site.solar.process);

  // Time and the axes that matter are refined together, from these proportions, until the entries are used.
  const std::array<double, SiteGuide::kAxes> usual_nodes{
      30, site.demand_form == model::DemandForm::kPotential ? 64.0 : 32.0, 20, 26};
  constexpr double kUsualSlices = 64;
  constexpr double kMostNodes = 384;
  const std::array ranges{chosen.sources[0].range, chosen.sources[1].range, chosen.sources[2].range,
                          charge_range(site)};
  const auto lay_out = [&](double scale) {
    SiteGuide layout;
    while ((site.steps >> layout.slice_bits) > 1.4 * kUsualSlices * std::clamp(scale, 0.5, 6.0))
      ++layout.slice_bits;
    layout.last_slice = (site.steps - 1) >> layout.slice_bits;
    layout.step_offset = ((layout.last_slice + 1) << layout.slice_bits) - site.steps;
    layout.slice_size = 1;
    for (std::size_t axis = SiteGuide::kAxes; axis-- > 0;) {
      const double width = ranges[axis].high - ranges[axis].low;
      if (!(width > 1e-5 * std::abs(ranges[axis].high) && width > 1e-20)) continue;
      const double nodes = std::round(std::clamp(usual_nodes[axis] * scale, 8.0, kMostNodes));
      layout.axes[axis] = {static_cast<float>(ranges[axis].low), static_cast<float>((nodes - 1) / width),
                           static_cast<std::int32_t>(nodes), layout.slice_size};
      layout.slice_size *= layout.axes[axis].nodes;
    }
    return layout;
  };
  chosen.layout = lay_out(0);
  for (double scale = 0.3; scale < 8; scale *= 1.03) {
    const SiteGuide finer = lay_out(scale);
    if (finer.slice_size * (finer.last_slice + 1.0) > entries) break;
    chosen.layout = finer;
  }
  return chosen;
}

}  // namespace windtail::guide
