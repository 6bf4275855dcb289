// Every draw has an address, so a particle's past can be run again from the slots that its ancestors held.
#include "models/site/days.hpp"

#include <algorithm>
#include <numeric>
#include "core/contract.hpp"
#include "lanes/uniforms.hpp"

namespace windtail::site {
namespace {

/// Writes down each step, and steers the noise if it is given the means.
class DayRecorder {
 public:
  explicit DayRecorder(const SiteModel& model)
      : model_(model), site_(model.step()), charge_(site_.start_charge) {}

  void operator()(const SiteView<float>& now) {
    if (now.step >= site_.steps) return;
    const float speed = Site::speed_m_s(now.state);
    const float residual = now.outcome.flows.residual;
    const float varying_w =
        site_.uses(Site::kDemand) ? site_.varying_demand_w(now.state[Site::kDemand], now.step) : 0;
    day.push_back(
        {.time_h = now.step * model_.step_h(),
         .wind_m_s = site_.has_wind ? model_.measured_speed(speed) : 0,
         .turbine_w = site_.has_wind ? site_.turbine.power_w(site_.tables, speed) : 0,
         .solar_w = site_.has_solar ? site_.solar.power_w(site_.tables, now.state[Site::kSky], now.step) : 0,
         .demand_w = model_.constant_demand_w() + varying_w,
         .net_w = now.outcome.net_w,
         .charge_wh = model_.charge_wh(charge_),
         .spill_w = std::max(residual, 0.0F),
         .shortfall_w = std::max(-residual, 0.0F),
         .event = site_.margin_w(residual) >= 0});
    charge_ = now.state[Site::kCharge];
    if (steering != nullptr) (*steering)(now);
  }

  Day day;
  Steering<float, Site>* steering = nullptr;

 private:
  const SiteModel& model_;
  Site site_;
  float charge_;
};

/// The slot that a hit's line held in each leg up to that of the hit, after the slot in which it started.
std::vector<std::uint32_t> pick_line(const Site& site, const Guide& guide, const PopulationPlan& plan,
                                     std::uint32_t replica, double uniform, const cpu::Target& target) {
  const auto legs = static_cast<std::size_t>((site.blocks() + plan.leg_blocks - 1) / plan.leg_blocks);
  std::vector<float> rows(cpu::population_rows<Site>() * plan.particles);
  std::vector<std::uint32_t> ancestors(legs * plan.particles);
  std::vector<float> absorbed(ancestors.size());
  std::vector<std::int32_t> room(2 * plan.particles + 1);
  PopulationTally tally{};
  target.kernels<cpu::SamplerKernels<Site>>()
      .of(guide.form_for(site))
      .run_populations(site, guide, plan, replica, 1,
                       {rows.data(), room.data(), ancestors.data(), absorbed.data()}, &tally);

  std::vector<double> sums(absorbed.begin(), absorbed.end());
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  WINDTAIL_EXPECT(sums.back() > 0);
  const auto hit =
      static_cast<std::size_t>(std::ranges::upper_bound(sums, uniform * sums.back()) - sums.begin());
  std::vector<std::uint32_t> slots(hit / plan.particles + 2);
  slots.back() = static_cast<std::uint32_t>(hit % plan.particles);
  for (std::size_t leg = slots.size() - 1; leg-- > 0;)
    slots[leg] = ancestors[leg * plan.particles + slots[leg + 1]];
  return slots;
}

}  // namespace

Day plain_day(const SiteModel& model, const PathNoise& noise) {
  const Site site = model.step();
  DayRecorder recorder(model);
  float state[Site::kWords];
  site.start(state, noise);
  for (std::int32_t block = 0; block < site.blocks(); ++block) site.advance(state, noise, block, recorder);
  return recorder.day;
}

Day day_with_event(const SiteModel& model, const GuideTable& table, const PopulationPlan& plan,
                   std::uint32_t replica, std::uint32_t number, const cpu::Target& target) {
  const Site site = model.step();
  const Guide guide = table.guide();
  const PathNoise own{{plan.stream.seed, Purpose::kDays}, number};
  const std::vector<std::uint32_t> slots = pick_line(site, guide, plan, replica, uniform(own), target);

  Steering<float, Site> steering{guide};
  DayRecorder recorder(model);
  recorder.steering = &steering;
  float state[Site::kWords];
  guide.start(site, state, PathNoise{plan.stream, slots.front(), replica});
  for (std::int32_t block = 0; block < site.blocks(); ++block) {
    const auto leg = static_cast<std::size_t>(block / plan.leg_blocks);
    site.advance(state, steering.alive > 0 ? PathNoise{plan.stream, slots.at(leg + 1), replica} : own, block,
                 recorder);
  }
  return recorder.day;
}

}  // namespace windtail::site
