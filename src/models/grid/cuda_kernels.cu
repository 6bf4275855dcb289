// Instantiates the grid's kernels for GPUs.
#include "models/grid/step.hpp"
#include "sampler.cuh"

namespace windtail::cuda {

static_assert(sizeof(float) * (grid::kMostGridSpace + 16) <= kLeastSharedBytes);

template std::unique_ptr<Sampler> make_sampler(const StepMaker<grid::Grid>&, GpuShare);

}  // namespace windtail::cuda
