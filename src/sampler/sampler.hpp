// One model on one device. Estimators see only this: nothing of wind, lanes or CUDA.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lanes/particle.hpp"
#include "lanes/weighted.hpp"
#include "sampler/guide_table.hpp"
#include "sampler/table_device.hpp"

namespace windtail {

using lanes::Purpose;
using lanes::Stream;
using lanes::TrialGroup;

/// The trials of a group that count: those up to its last wanted success, in the order of their numbers.
struct TrialTally {
  std::uint32_t trials = 0;
  std::uint32_t successes = 0;
  std::uint64_t steps = 0;

  bool operator==(const TrialTally&) const = default;
};

/// How much work suits one call. No result depends on it.
struct BatchSize {
  /// Paths or trials that keep the device busy for about a tenth of a second.
  std::uint32_t paths = 0;
  /// Extra trials, in standard deviations of the need, that are cheaper than another batch.
  double surplus = 0;
  /// The fewest guided populations that occupy the whole device.
  std::uint32_t populations = 1;
  /// Paths or trials that cost no more time than fewer would, as the rest of the device would only idle.
  std::uint32_t free_paths = 0;
};

/// How far one kernel fills a multiprocessor of a GPU, by the runtime's own account.
struct KernelFit {
  std::string kernel;
  int registers = 0;
  int resident_threads = 0;
};

class Sampler {
 public:
  Sampler() = default;
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  virtual ~Sampler() = default;

  [[nodiscard]] virtual std::uint32_t steps_per_path() const = 0;
  [[nodiscard]] virtual BatchSize batch_size() const = 0;
  /// Empty on a CPU.
  [[nodiscard]] virtual std::vector<KernelFit> kernel_fits() const { return {}; }

  /// Takes consecutive runs of so many paths to the horizon. Each run gets a count for each cause of the
  /// event.
  virtual std::vector<std::uint64_t> count_hits(const Stream& stream, std::uint64_t first_path,
                                                std::uint32_t paths, std::uint32_t runs) = 0;

  /// The survivors so far become the parents, and there is room for this many new ones.
  virtual void open_stage(std::uint32_t survivors) = 0;

  /// Runs trials until their score reaches `level` or the horizon comes, and keeps the survivors.
  virtual std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                             std::span<const TrialGroup> groups) = 0;

  /// All the places that open_stage() made. Only those that were filled mean anything.
  virtual std::vector<lanes::Entrance> survivors() = 0;

  /// Runs trials to the event or the horizon, and keeps nothing.
  virtual std::vector<lanes::TrialOutcome> run_pilot(const Stream& stream, const TrialGroup& group) = 0;

 protected:
  /// The importance function of its trials.
  lanes::TableScore score_;
};

/// For a model whose particles a table can steer.
class ParticleSampler : public Sampler {
 public:
  /// Where its table is solved and kept.
  virtual TableDevice& table_device() = 0;

  /// Sets the table of the guided populations, whose arrays are those of table_device().
  void follow(const lanes::Guide& guide) { guide_ = guide; }
  [[nodiscard]] const lanes::Guide& guide() const { return guide_; }

  /// Sets the importance function of its trials, whose values are in table_device(). Without values it is the
  /// model's own.
  void score_by(const lanes::TableScore& score) { score_ = score; }

  GuideTable copy_of_table() {
    const auto entries =
        static_cast<std::size_t>(guide_.slice_size) * static_cast<std::size_t>(guide_.last_slice + 1);
    return {guide_, table_device().get(guide_.log_chance, entries),
            table_device().get(guide_.shifts, entries)};
  }

  /// Advances and resamples the populations of consecutive replicas, up to the horizon.
  virtual std::vector<lanes::PopulationTally> run_populations(const lanes::PopulationPlan& plan,
                                                              std::uint32_t first, std::uint32_t count) = 0;

 protected:
  lanes::Guide guide_;
};

/// For a model whose paths are steered, and carry weights.
class WeightedSampler {
 public:
  WeightedSampler() = default;
  WeightedSampler(const WeightedSampler&) = delete;
  WeightedSampler& operator=(const WeightedSampler&) = delete;
  virtual ~WeightedSampler() = default;

  [[nodiscard]] virtual std::uint32_t steps_per_path() const = 0;
  [[nodiscard]] virtual BatchSize batch_size() const = 0;

  /// Takes consecutive paths to the horizon.
  virtual std::vector<lanes::WeightedPath> run_paths(const Stream& stream, std::uint64_t first_path,
                                                     std::uint32_t paths) = 0;
};

/// A built model lives on the host and owns its arrays. Its step() gives the plain struct that a device runs.
template <class Built>
using StepOf = decltype(std::declval<const Built&>().step());

template <class Step>
using SamplerFor = std::conditional_t<lanes::Weighted<Step>, WeightedSampler,
                                      std::conditional_t<lanes::Steerable<Step>, ParticleSampler, Sampler>>;

template <class Built>
using SamplerOf = SamplerFor<StepOf<Built>>;

/// One model on each of the devices that share a job.
using Samplers = std::vector<std::shared_ptr<Sampler>>;
using WeightedSamplers = std::vector<std::shared_ptr<WeightedSampler>>;
using ParticleSamplers = std::vector<std::shared_ptr<ParticleSampler>>;

/// What a step costs, where one with up to four sources of noise costs 1.
template <class Model>
std::uint32_t step_cost(const Model& model) {
  return static_cast<std::uint32_t>(model.sources() + 3) / 4;
}

/// Sets each group's offset, and returns the trials of all.
inline std::uint32_t assign_offsets(std::span<TrialGroup> groups) {
  std::uint32_t trials = 0;
  for (TrialGroup& group : groups) {
    group.offset = trials;
    trials += group.trials;
  }
  return trials;
}

}  // namespace windtail
