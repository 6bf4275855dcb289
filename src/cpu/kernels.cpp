// Built once for each instruction set, with WINDTAIL_TARGET as its namespace.
//
// No compiler flag widens the vectors. Only the code between Highway's two marks is built for wider ones,
// and the standard headers come first, so no shared inline function holds an instruction that an older
// processor lacks.
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef HWY_BASELINE_TARGETS
#include <hwy/highway.h>
HWY_BEFORE_NAMESPACE();
#include "cpu/doubles.hpp"
#include "cpu/vector_noise.hpp"
#else
#include "cpu/scalar.hpp"
#endif

#include "cpu/energy_kernel.hpp"
#include "cpu/path_kernel.hpp"
#include "cpu/population_kernel.hpp"
#include "cpu/replay_kernel.hpp"
#include "cpu/stage_kernel.hpp"
#include "cpu/table_kernel.hpp"
#include "cpu/trial_kernel.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

template <class... Models>
consteval KernelsOf<Models...> kernels_of(KernelsOf<Models...> /*list*/) {
  return {ModelKernels<Models>{count_hits<Models>, run_trials<Models>}...};
}

constinit const Kernels kKernels{
    .lanes = kLanes,
    .models = kernels_of(model::Steps<KernelsOf>{}),
    .run_populations = run_populations<model::Site, model::SiteGuide>,

    .peak_loadings = peak_loadings,
    .sum_energy = sum_energy,
    .table = {mix_row, move_charge, dump_reserve, take_logs, add_floor, pack_shifts},
    .run_stage = run_stage,
    .replay_leg = replay_leg};

}  // namespace windtail::cpu::WINDTAIL_TARGET

#ifdef HWY_BASELINE_TARGETS
HWY_AFTER_NAMESPACE();
#endif
