// The axes of a site's table. Each covers what its coordinate can reach within the horizon.
#include "models/site/model.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace windtail::site {
namespace {

using estimate::kAxisReach;
using estimate::long_run_mean;
using estimate::Move;
using estimate::NoisyAxis;
using estimate::widest_deviation;

/// The potential's axis ends where the log of the long-run density has fallen by this much.
constexpr double kSteepestClimb = 40;

/// The speed alone is no Markov chain. Its step is averaged over the directions in which that speed occurs.
NoisyAxis speed_axis(const Site& site) {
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
  const double low = std::max(0.0, std::min(start - pulled, middle) - kAxisReach * widest);
  const double far = std::max(start + (end > start ? pulled : 0), middle) + kAxisReach * widest;
  // Well past cut-out, one speed is as good as another.
  const double high = std::min(far, std::max<double>(site.turbine.cut_out_m_s, start) + 1.5 * widest);
  if (high <= low) return {};
  return {{low, high}, move, std::max(site.east.noise, site.north.noise), low == 0};
}

NoisyAxis daily_axis(const Reverting& process) {
  const auto move = [=](double z) { return Move{z * (1.0 - process.rate), process.noise}; };
  return {{-kAxisReach + 1, kAxisReach - 1}, move, process.noise};
}

/// The potential's range leaves out where its law has died away, and a start from which it falls at once.
NoisyAxis potential_axis(const SiteModel& model) {
  const Site site = model.step();
  const PotentialModel potential = site.potential;
  const double noise = potential.noise;
  const auto move = [=](double x) { return Move{potential.next(static_cast<float>(x), 0.0F), noise}; };

  const double diffusion = kAxisReach * noise * std::sqrt(site.steps);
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

/// How far a standard process can stay from 0 over the whole horizon. Its mean over many steps is narrower
/// than one value, and one deviation more allows for powers that are convex in it.
float sustained_reach(const Reverting& process, std::int32_t steps) {
  const double narrowing = std::sqrt(2 / std::max(double{process.rate} * steps, 2.0));
  return static_cast<float>(std::min(1 + kAxisReach * narrowing, kAxisReach - 1));
}

/// What a battery without bounds would give in the leanest horizon, and take in the richest.
struct EnergyReach {
  double drained = 0;
  double filled = 0;
};

EnergyReach energy_reach(const Site& site, const NoisyAxis& speed, const NoisyAxis& demand) {
  constexpr int kSpeeds = 64;
  float best_speed = speed.resting;
  for (int k = 0; site.has_wind && k <= kSpeeds; ++k) {
    const auto other =
        static_cast<float>(std::lerp(speed.range.low, speed.range.high, double{1} * k / kSpeeds));
    if (site.turbine.power_w(site.tables, other) > site.turbine.power_w(site.tables, best_speed))
      best_speed = other;
  }
  const bool daily = site.demand_form == DemandForm::kProfile;
  const float usage = sustained_reach(site.profile.process, site.steps);
  const float sky = sustained_reach(site.solar.process, site.steps);
  const float lean[Site::kWords] = {0, 0, daily ? usage : static_cast<float>(demand.range.high), -sky};
  const float rich[Site::kWords] = {best_speed, 0, daily ? -usage : static_cast<float>(demand.range.low),
                                    sky};
  const BatteryModel<float>& battery = site.battery;
  EnergyReach reach;
  for (std::int32_t step = 0; step < site.steps; ++step) {
    reach.drained += std::clamp(-site.net_power_w(lean, step) * battery.per_discharge_efficiency, 0.0F,
                                battery.discharge_power_w);
    reach.filled +=
        std::clamp(site.net_power_w(rich, step) * battery.charge_efficiency, 0.0F, battery.charge_power_w);
  }
  return reach;
}

/// The charges that can be reached, less those from which the event's end of the battery cannot. Of a store
/// for a season, that leaves the nodes to the small part that matters.
Interval charge_range(const Site& site, EnergyReach reach) {
  constexpr double kMargin = 1.5;  // toward the event, where a range that ends too soon would hide it
  const BatteryModel<float>& battery = site.battery;
  const double start = site.start_charge;
  const double lowest = battery.dumps ? std::min<double>(start, battery.ordinary_capacity) : start;
  const Interval range = site.direction > 0
                             ? Interval{std::max(lowest - reach.drained,
                                                 std::min(lowest, battery.ordinary_capacity - reach.filled)),
                                        start + kMargin * reach.filled}
                             : Interval{lowest - kMargin * reach.drained,
                                        std::min(start + reach.filled, std::max(start, reach.drained))};
  return {std::max(range.low, 0.0), std::min<double>(range.high, battery.capacity)};
}

void evaluate_line(const Site& site, const estimate::NodeLine& line, std::span<estimate::NodeStep> outcomes) {
  const auto [speed, demand, sky] = line.coordinates;
  const float state[Site::kWords] = {speed, 0, demand, sky};
  const float net_w = site.net_power_w(state, line.step);
  // A slice is one step of a battery whose power limits are that many times larger.
  BatteryModel<float> over_slice = site.battery;
  over_slice.charge_power_w *= line.slice_steps;
  over_slice.discharge_power_w *= line.slice_steps;
  over_slice.reserve_threshold_w *= line.slice_steps;
  for (std::size_t k = 0; k < outcomes.size(); ++k) {
    float charge = outcomes[k].store_after = std::min(line.stores[k], site.battery.capacity);
    outcomes[k].margin = site.margin_w(site.battery.step(charge, net_w).residual);
    outcomes[k].cut_margin = site.battery.reserve_threshold_w - net_w;
    over_slice.step(outcomes[k].store_after, net_w * line.slice_steps);
  }
}

/// The powers change only with the part of the day, which picks the tables of the sun and of the demand.
std::int64_t tables_in_use(const Site& site, std::int32_t step) {
  const auto table = [&](const DailyModel& part) {
    return std::int64_t{truncate(site.tables[part.schedule + step])};
  };
  return (site.has_solar ? table(site.solar) << 32 : 0) +
         (site.demand_form == DemandForm::kProfile ? table(site.profile) : 0);
}

/// A profile's demand and the sky are standard normal processes, which a daily table turns into powers.
void name_axes(const Site& site, double step_h, double floor_wh, estimate::StateSpace& space) {
  const estimate::AxisName demand =
      site.demand_form == DemandForm::kPotential
          ? estimate::AxisName{"demand_w", site.potential.scale_w, site.potential.center_w}
          : estimate::AxisName{site.demand_form == DemandForm::kProfile ? "demand_z" : ""};
  space.names = {{{"time_h", step_h},
                  {site.has_wind ? "wind_m_s" : ""},
                  demand,
                  {site.has_solar ? "sky_z" : ""},
                  {"charge_wh", step_h, floor_wh}}};
  space.score = [site](std::int32_t step, const float* at) {
    const float state[Site::kWords] = {at[0], 0, at[1], at[2], at[3]};
    return site.score(state, step);
  };
}

}  // namespace

estimate::StateSpace SiteModel::state_space() const {
  const Site site = step();
  estimate::StateSpace space = estimate::state_space_of(site);
  auto& [speed, demand, sky] = space.noisy;
  speed = speed_axis(site);
  speed.usual_nodes = 30;
  speed.resting = std::hypot(site.east.start_mean, site.north.start_mean);
  if (site.demand_form == DemandForm::kPotential) {
    demand = potential_axis(*this);
    demand.usual_nodes = 64;  // its wells are narrow beside its range
  }
  if (site.demand_form == DemandForm::kProfile) demand = daily_axis(site.profile.process);
  if (site.has_solar) sky = daily_axis(site.solar.process);
  sky.usual_nodes = 20;

  const BatteryModel<float>& battery = site.battery;
  space.store = {charge_range(site, energy_reach(site, speed, demand)), site.start_charge};
  if (battery.dumps && battery.ordinary_capacity < battery.capacity)
    space.store.cut_to = battery.ordinary_capacity;

  space.evaluate = std::bind_front(evaluate_line, site);
  space.phase = std::bind_front(tables_in_use, site);
  space.slowest_first = {Site::kSpeedAxis, Site::kSkyAxis, Site::kDemandAxis};
  // The speed's shifts are in deviations of the noisier component, so the quieter one takes less.
  const float wind_noise = std::max({site.east.noise, site.north.noise, 1e-30F});
  space.shift_shares = {site.east.noise / wind_noise, site.north.noise / wind_noise, 1, 1};
  space.jump_direction = -site.direction;  // high demand brings a shortfall, and low demand a spill
  name_axes(site, step_h_, floor_wh_, space);
  return space;
}

}  // namespace windtail::site
