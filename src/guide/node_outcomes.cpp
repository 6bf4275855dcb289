// Runs the model's own step at every node.
#include "guide/node_outcomes.hpp"

#include <algorithm>
#include <utility>

#include "core/contract.hpp"

namespace windtail::guide {

using model::Site;
using model::SiteGuide;

namespace {

/// The margins along one axis, and the chances that follow from them. Neighbours often share both.
struct AxisProfile {
  explicit AxisProfile(std::size_t count) : margins(count, NAN) {}

  /// Returns whether they changed.
  bool read(const float* first, std::size_t stride) {
    bool changed = false;
    for (std::size_t k = 0; k < margins.size(); ++k)
      changed |= std::exchange(margins[k], first[k * stride]) != first[k * stride];
    return changed;
  }

  std::vector<float> margins;
  std::vector<float> chances;
};

/// Given none at the leap's end, since the next slice sees that one.
std::vector<float> no_dip_inside(Chain& chain, std::span<const float> dips) {
  std::vector<float> chances = chain.visits(dips);
  for (std::size_t node = 0; node < dips.size(); ++node) {
    const Band& band = chain.leap(node);
    float none_at_end = 1e-6F;
    for (std::size_t k = 0; k < band.weights.size(); ++k)
      none_at_end += dips[band.first + k] < 0 ? band.weights[k] : 0;
    chances[node] = std::min((1 - chances[node]) / none_at_end, 1.0F);
  }
  return chances;
}

}  // namespace

NodeOutcomes::NodeOutcomes(const Site& site, const SiteGuide& layout)
    : margin_w(static_cast<std::size_t>(layout.slice_size)),
      line(margin_w),
      charge_position(margin_w),
      dip_w_(margin_w),
      site_(site),
      layout_(layout) {
  passing_hit.fill(margin_w);
  if (site.battery.dumps && site.battery.ordinary_capacity < site.battery.capacity && layout.slice_bits > 0)
    reserve_kept.fill(margin_w);
  for (const model::GuideAxis& axis : layout.axes) nodes_ *= static_cast<std::size_t>(axis.nodes);
  WINDTAIL_EXPECT(nodes_ <= margin_w.size());
}

float NodeOutcomes::value(std::size_t axis, std::size_t index) const {
  const model::GuideAxis& along = layout_.axes[axis];
  if (along.nodes == 1) {
    const float speed = std::hypot(site_.east.start_mean, site_.north.start_mean);
    return std::array{speed, 0.0F, 0.0F, site_.start_charge}[axis];
  }
  return along.low +
         static_cast<float>(static_cast<std::int32_t>(index) / along.stride % along.nodes) / along.per_cell;
}

void NodeOutcomes::survey_nodes(std::int32_t step) {
  const model::GuideAxis& charges = layout_.axes[SiteGuide::kCharge];
  const auto length = static_cast<std::size_t>(charges.nodes);
  std::vector<float> charge_at(length);
  for (std::size_t k = 0; k < length; ++k)
    charge_at[k] = std::min(value(SiteGuide::kCharge, k), site_.battery.capacity);

  // A leap is one step of a battery whose power limits are that many times larger.
  const auto leap_steps = static_cast<float>(1 << layout_.slice_bits);
  model::BatteryModel<float> leaping = site_.battery;
  leaping.charge_power_w *= leap_steps;
  leaping.discharge_power_w *= leap_steps;
  leaping.reserve_threshold_w *= leap_steps;

  for (std::size_t first = 0; first < nodes_; first += length) {
    const float state[Site::kWords] = {value(SiteGuide::kSpeed, first), 0, value(SiteGuide::kDemand, first),
                                       value(SiteGuide::kSky, first)};
    const float net_w = site_.net_power_w(state, step);
    for (std::size_t k = 0; k < length; ++k) {
      float charge = charge_at[k];
      margin_w[first + k] = site_.margin_w(site_.battery.step(charge, net_w).residual);
      dip_w_[first + k] = site_.battery.reserve_threshold_w - net_w;
      charge = charge_at[k];
      leaping.step(charge, net_w * leap_steps);
      line[first + k] = static_cast<float>(first);
      charge_position[first + k] = charges.position(charge);
    }
  }
}

void NodeOutcomes::survey_axis(std::size_t axis, Chain& chain) {
  const auto stride = static_cast<std::size_t>(layout_.axes[axis].stride);
  const auto count = static_cast<std::size_t>(layout_.axes[axis].nodes);
  AxisProfile hits(count);
  AxisProfile dips(count);
  for (std::size_t outer = 0; outer < nodes_; outer += stride * count) {
    for (std::size_t first = outer; first < outer + stride; ++first) {
      if (hits.read(&margin_w[first], stride)) hits.chances = chain.visits(hits.margins);
      for (std::size_t k = 0; k < count; ++k) passing_hit[axis][first + k * stride] = hits.chances[k];
      if (reserve_kept[axis].empty()) continue;
      if (dips.read(&dip_w_[first], stride)) dips.chances = no_dip_inside(chain, dips.margins);
      for (std::size_t k = 0; k < count; ++k) reserve_kept[axis][first + k * stride] = dips.chances[k];
    }
  }
}

void NodeOutcomes::survey(std::int32_t step, Chains& chains) {
  const std::array parts{
      site_.has_solar ? site_.tables[site_.solar.schedule + step] : 0,
      site_.demand_form == model::DemandForm::kProfile ? site_.tables[site_.profile.schedule + step] : 0};
  if (surveyed_parts_ == parts) return;
  surveyed_parts_ = parts;
  survey_nodes(step);
  for (std::size_t axis = 0; axis < kNoisyAxes; ++axis) {
    if (std::optional<Chain>& chain = chains[axis]; chain && layout_.slice_bits > 0)
      survey_axis(axis, *chain);
  }
}

}  // namespace windtail::guide
