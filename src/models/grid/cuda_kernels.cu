// Instantiates the grid's kernels for GPUs.
#include "models/grid/model.hpp"
#include "sampler.cuh"

namespace windtail::cuda {

static_assert(sizeof(float) * grid::kMostGridSpace + 64 <= kSharedBytes);

template std::unique_ptr<Sampler> make_sampler(const grid::GridModel&, int);

}  // namespace windtail::cuda
