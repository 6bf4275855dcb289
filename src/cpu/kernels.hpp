// The loops that one thread runs, built once for each instruction set.
#pragma once

#include <cstdint>

#include "cpu/table_passes.hpp"
#include "model/advection.hpp"
#include "model/particle.hpp"
#include "model/replay.hpp"
#include "model/site/energy.hpp"
#include "model/site/guide.hpp"
#include "model/steps.hpp"

namespace windtail::cpu {

/// Hands out the trials of a batch to all threads.
struct TrialQueue {
  void* context;
  /// Takes `count` consecutive numbers, and returns the first.
  std::uint32_t (*take)(void* context, std::uint32_t count);
};

/// The memory of some guided populations.
struct PopulationSpace {
  /// population_rows() rows of one float for each particle.
  float* rows = nullptr;
  /// Room for twice the particles of one population, and one more.
  std::int32_t* slots = nullptr;
  /// For a single population: if given, they get each slot's ancestor and banked weight, leg after leg.
  std::uint32_t* ancestors = nullptr;
  float* banked = nullptr;
};

template <class Model>
constexpr std::size_t population_rows() {
  return 2 * (Model::kWords + 1) + 2;
}

struct EnergyBatch {
  static constexpr std::uint32_t kMostSites = 16;

  const model::Site* sites;
  std::uint32_t site_count;
  model::Stream stream;
  std::uint64_t first_path;
  std::uint32_t paths;
  /// One row for each site, with an entry for each path.
  model::Energy<float>* out;
  std::size_t out_stride;
};

/// No target has more lanes of doubles, and each one's lanes divide this.
inline constexpr std::size_t kMostDoubleLanes = 16;

/// A PDE stage. Each row of a field has the boundary's values in two cells beyond either end, and room to
/// round its cells up to whole vectors.
struct StageRows {
  const double* from;
  const double* base;
  double* out;
  std::ptrdiff_t stride;
  int cells;
  /// The generator, with at least one entry in each row.
  const std::int32_t* starts;
  const std::int32_t* columns;
  const double* rates;
  const double* speeds;
  model::Stage stage;
  bool limited;
};

/// Some steps of several replays, whose batteries all dump their reserves or all hold them.
struct ReplayLeg {
  static constexpr std::size_t kMostSteps = 192;

  alignas(64) double net_w[kMostSteps][kMostDoubleLanes] = {};
  model::Plant<double> plants[kMostDoubleLanes];
  model::ReplayState<double> states[kMostDoubleLanes];
  std::size_t lanes = 0;
  std::size_t steps = 0;
};

/// `space` is aligned for vectors, and holds model.space() of them and as many floats.
template <class Model>
struct ModelKernels {
  /// Adds to `hits`, which has a count for each cause.
  void (*count_hits)(const Model&, const model::Stream&, std::uint64_t first_path, std::uint32_t paths,
                     void* space, std::uint64_t* hits);
  void (*run_trials)(const Model&, const model::TrialBatch&, TrialQueue, void* space);
};

template <class... Models>
struct KernelsOf : ModelKernels<Models>... {};

struct Kernels {
  std::uint32_t lanes;
  model::Steps<KernelsOf> models;
  /// The tallies start at 0.
  void (*run_populations)(const model::Site&, const model::SiteGuide&, const model::PopulationPlan&,
                          std::uint32_t first, std::uint32_t count, const PopulationSpace&,
                          model::PopulationTally* tallies);
  /// Raises each line's entry of `peaks` to its highest loading in the first paths, a multiple of the lanes.
  void (*peak_loadings)(const model::Grid&, const model::Stream&, std::uint32_t paths, void* space,
                        float* peaks);
  void (*sum_energy)(const EnergyBatch&);
  TablePasses table;
  void (*run_stage)(const StageRows&, int first_state, int end_state);
  void (*replay_leg)(ReplayLeg&);
};

namespace avx512 {
extern const Kernels kKernels;
}
namespace avx2 {
extern const Kernels kKernels;
}
namespace neon {
extern const Kernels kKernels;
}
namespace scalar {
extern const Kernels kKernels;
}

}  // namespace windtail::cpu
