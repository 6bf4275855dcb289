// Instantiates the grid's kernels for GPUs.
#include "models/grid/steered_step.hpp"
#include "sampler.cuh"

namespace windtail::cuda {

static_assert(sizeof(float) * (grid::kMostGridSpace + 16) <= kLeastSharedBytes);

template std::unique_ptr<Sampler> make_sampler(const StepMaker<grid::Grid>&, GpuShare);
template std::unique_ptr<WeightedSampler> make_sampler(const StepMaker<grid::SteeredGrid>&, GpuShare);

}  // namespace windtail::cuda
