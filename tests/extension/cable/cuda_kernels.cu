// Instantiates the cable's kernels for GPUs.
#include "models/cable/model.hpp"
#include "sampler.cuh"

namespace windtail::cuda {

template std::unique_ptr<ParticleSampler> make_sampler(const cable::CableModel&, GpuShare);

}  // namespace windtail::cuda
