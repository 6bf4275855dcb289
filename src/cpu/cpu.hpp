// The CPU back end: SIMD vectors chosen at run time, and threads.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/threads.hpp"
#include "cpu/kernels.hpp"
#include "model/models.hpp"
#include "sampler/energy_sampler.hpp"
#include "sampler/sampler.hpp"
#include "sampler/stepper.hpp"

namespace windtail::cpu {

/// Threads take paths in multiples of this, which every target's lanes divide.
inline constexpr std::uint32_t kTile = 64;

struct Target {
  std::string name;
  std::string description;
  const Kernels* kernels;
};

/// The instruction sets that this processor has, widest first. The last is "scalar".
std::vector<Target> targets();

/// Each keeps a copy of its model.
std::unique_ptr<ParticleSampler> make_sampler(const model::SiteModel& model, const Target& target,
                                              const Threads& threads);
std::unique_ptr<Sampler> make_sampler(const model::AnyModel& model, const Target& target,
                                      const Threads& threads);

/// Each limited line's highest loading in the stream's first kTile paths.
std::vector<float> peak_loadings(const model::GridModel& model, const Stream& stream);

/// The models must outlive the sampler.
std::unique_ptr<EnergySampler> make_energy_sampler(std::span<const model::SiteModel> models,
                                                   const Target& target, const Threads& threads);

std::unique_ptr<Stepper> make_stepper(const Pde& pde, const Target& target, const Threads& threads);

/// Overwrites b by x in A x = b.
void solve(const Factors& factors, std::vector<double>& values);

/// Paths that keep the threads busy for about a tenth of a second.
std::uint32_t paths_per_batch(std::uint64_t steps_per_path, const Kernels& kernels, const Threads& threads);

}  // namespace windtail::cpu
