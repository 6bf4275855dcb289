// The long run is cut into stationary pieces, one for each lane.
#include "models/grid/peak_limits.hpp"

#include <cmath>

#include "cpu/sampler.hpp"
#include "lanes/uniforms.hpp"
#include "models/grid/kernels.hpp"
#include "models/grid/model.hpp"

namespace windtail::grid {

GridScenario with_fixed_limits(GridScenario grid) {
  if (!std::holds_alternative<PeakLimits>(grid.limits)) return grid;
  const PeakLimits rule = std::get<PeakLimits>(grid.limits);
  GridScenario piece = grid;
  piece.batteries.clear();
  piece.overrides.clear();
  piece.out_of_service.clear();  // an outage does not change how strong the other lines are
  piece.injections.initial = InjectionStart::kStationary;
  const double block_h = kBlockSteps * grid.time.step_h;
  piece.time.horizon_h = block_h * std::max(1.0, std::round(rule.run_h / cpu::kTile / block_h));
  const GridModel model(piece);
  const Stream stream{1, Purpose::kPeaks};
  const cpu::Target target = cpu::targets().front();
  const Grid step = model.step();
  std::vector<float> peaks(model.lines().size());
  target.kernels<PeakKernel>().peak_loadings(step, stream, cpu::kTile, cpu::Space(step, target).data(),
                                             peaks.data());

  std::vector<LineLimit> limits;
  for (std::uint32_t i = 0; i < peaks.size(); ++i) {
    const LimitedLine& line = model.lines()[i];
    const double peak_mw = peaks[i] * line.limit_mw;
    const double factor = std::lerp(rule.factor[0], rule.factor[1], uniform(PathNoise{stream, i}));
    // A line whose flow never moves would sit on its limit.
    if (peak_mw > 1.001 * std::abs(line.base_mw) + 1e-6) limits.push_back({line.name, peak_mw * factor});
  }
  grid.limits = limits;
  return grid;
}

}  // namespace windtail::grid
