// Instantiates the cable's kernels for GPUs.
#include "models/cable/step.hpp"
#include "sampler.cuh"

namespace windtail::cuda {

template std::unique_ptr<ParticleSampler> make_sampler(const StepMaker<cable::Cable>&, GpuShare);

}  // namespace windtail::cuda
