// The site's own loop on the CPU: the sums of energy.
#pragma once

#include "cpu/kernels.hpp"
#include "models/site/energy.hpp"

namespace windtail::site {

/// The same paths through several designs.
struct EnergyBatch {
  static constexpr std::uint32_t kMostSites = 16;

  const Site* sites;
  std::uint32_t site_count;
  lanes::Stream stream;
  std::uint64_t first_path;
  std::uint32_t paths;
  /// One row for each site, with an entry for each path.
  Energy<float>* out;
  std::size_t out_stride;
};

struct EnergyKernel {
  void (*sum_energy)(const EnergyBatch&);
};

}  // namespace windtail::site
