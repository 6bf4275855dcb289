// Paths through the records, with drawn outages, on a GPU.
#pragma once

#include "cuda.hpp"
#include "models/adequacy/outages/step.hpp"
#include "models/adequacy/year_sampler.hpp"

namespace windtail::adequacy_model {

/// `instructions` are about those of one step, with its share of the outages.
std::unique_ptr<YearSampler> outage_sampler_on_gpu(const cuda::StepMaker<RecordedPath>& path,
                                                   double instructions, cuda::GpuShare gpu);

}  // namespace windtail::adequacy_model
