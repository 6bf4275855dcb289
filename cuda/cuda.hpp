// The CUDA back end. A build without nvcc links absent.cpp in its place.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/models.hpp"
#include "sampler/energy_sampler.hpp"
#include "sampler/sampler.hpp"
#include "sampler/stepper.hpp"

namespace windtail::cuda {

struct Gpu {
  int index = 0;
  std::string description;
};

struct Gpus {
  std::vector<Gpu> usable;
  std::string reason;  ///< Why none is usable.
};

Gpus find_gpus();
std::unique_ptr<ParticleSampler> make_sampler(const model::SiteModel& model, int gpu);
std::unique_ptr<Sampler> make_sampler(const model::AnyModel& model, int gpu);
std::unique_ptr<EnergySampler> make_energy_sampler(std::span<const model::SiteModel> models, int gpu);

std::unique_ptr<Stepper> make_stepper(const Pde& pde, int gpu);

}  // namespace windtail::cuda
