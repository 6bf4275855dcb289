// The CPU back end: SIMD vectors chosen at run time, and threads.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/threads.hpp"
#include "cpu/kernels.hpp"
#include "model/site_model.hpp"
#include "sampler/sampler.hpp"

namespace windtail::cpu {

struct Target {
  std::string name;
  std::string description;
  const Kernels<model::Site>* site;
};

/// The instruction sets that this processor has, widest first. The last is "scalar".
std::vector<Target> targets();

/// The model must outlive the sampler.
std::unique_ptr<Sampler> make_sampler(const model::SiteModel& model, const Target& target,
                                      const Threads& threads);

}  // namespace windtail::cpu
