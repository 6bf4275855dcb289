// Whole synthetic years on a GPU.
#pragma once

#include "cuda.hpp"
#include "models/adequacy/synthetic/meter.hpp"
#include "models/adequacy/year_sampler.hpp"

namespace windtail::synthetic {

/// `outage_instructions` are about what the generators add to each step.
std::unique_ptr<YearSampler> year_sampler_on_gpu(const cuda::StepMaker<Year>& step,
                                                 double outage_instructions, cuda::GpuShare gpu);

}  // namespace windtail::synthetic
