// What each node of a slice means at one time of day: whether it hits, and where its charge goes.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "guide/site_axes.hpp"

namespace windtail::guide {

using Chains = std::array<std::optional<Chain>, kNoisyAxes>;

class NodeOutcomes {
 public:
  /// The layout's slice_size includes its padding.
  NodeOutcomes(const model::Site& site, const model::SiteGuide& layout);

  /// Fills in the arrays for this step, unless the site's powers are those of the last call.
  void survey(std::int32_t step, Chains& chains);

  std::vector<float> margin_w;
  /// For each axis, the chance that its noise alone carries a node through the event inside a leap.
  std::array<std::vector<float>, kNoisyAxes> passing_hit;
  /// The first node that differs only in charge, and how far past it a leap at the node's net power leads.
  std::vector<float> line;
  std::vector<float> charge_position;
  /// For each axis, the chance that no dip of the surplus inside a leap dumps the reserve. Empty if none can.
  std::array<std::vector<float>, kNoisyAxes> reserve_kept;

 private:
  [[nodiscard]] float value(std::size_t axis, std::size_t index) const;
  void survey_nodes(std::int32_t step);
  void survey_axis(std::size_t axis, Chain& chain);

  /// By how much each node's surplus falls short of the reserve's threshold.
  std::vector<float> dip_w_;
  model::Site site_;
  model::SiteGuide layout_;
  std::size_t nodes_ = 1;
  std::optional<std::array<float, 2>> surveyed_parts_;
};

}  // namespace windtail::guide
