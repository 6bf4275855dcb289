// A model's sampler on the CPU. It spreads batches over threads, and keeps the survivors in the order of
// their trials.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <utility>

#include "core/contract.hpp"
#include "cpu/table_device.hpp"
#include "cpu/targets.hpp"
#include "sampler/sampler.hpp"

namespace windtail::cpu {

/// What a kernel borrows for a model's state.
class Space {
 public:
  template <class Model>
  Space(const Model& model, const Target& target)
      : lines_(static_cast<std::size_t>(model.space()) * (target.lanes() + 1) * sizeof(float) /
                   sizeof(CacheLine) +
               1) {}
  void* data() { return lines_.data(); }

 private:
  struct alignas(64) CacheLine {
    std::byte bytes[64];
  };
  std::vector<CacheLine> lines_;
};

struct EntranceStore {
  std::vector<lanes::Entrance> heads;
  std::vector<float> states;

  void resize(std::size_t count, std::int32_t words) {
    heads.resize(count);
    states.resize(count * static_cast<std::size_t>(words));
  }
  lanes::Entrances view() { return {heads.data(), states.data()}; }
};

template <class Built>
class CpuSampler : public SamplerOf<Built> {
  using Model = StepOf<Built>;

 public:
  CpuSampler(Built built, const Target& target, Threads threads)
      : built_(std::move(built)),
        model_(built_.step()),
        target_(target),
        threads_(std::move(threads)),
        kernels_(target.kernels<SamplerKernels<Model>>()) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] BatchSize batch_size() const override {
    return {.paths = paths_per_batch(std::uint64_t{steps_per_path()} * step_cost(model_), target_, threads_),
            .populations = static_cast<std::uint32_t>(2 * threads_.count())};
  }

  std::vector<std::uint64_t> count_hits(const Stream& stream, std::uint64_t first_path, std::uint32_t paths,
                                        std::uint32_t runs) override {
    const std::uint32_t share = kTile * std::max(1U, 1024 / steps_per_path());
    std::vector<std::uint64_t> hits(std::size_t{runs} * model_.causes());
    std::mutex adding;
    threads_.for_each(std::size_t{(paths + share - 1) / share} * runs, [&](std::size_t task) {
      const std::size_t run = task % runs;
      const auto done = static_cast<std::uint32_t>(task / runs) * share;
      std::vector<std::uint64_t> own(model_.causes());
      kernels_.of(lanes::form_of(model_))
          .count_hits(model_, stream, first_path + run * paths + done, std::min(share, paths - done),
                      Space(model_, target_).data(), own.data());
      const std::scoped_lock lock(adding);
      for (std::size_t cause = 0; cause < own.size(); ++cause) hits[run * own.size() + cause] += own[cause];
    });
    return hits;
  }

  void open_stage(std::uint32_t survivors) override {
    std::swap(parents_, survivors_);
    survivors_.resize(survivors, model_.words());
  }

  std::vector<lanes::Entrance> survivors() override { return survivors_.heads; }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    run_batch(stream, level, groups);
    std::vector<TrialTally> tallies(groups_.size());
    std::ranges::transform(groups_, tallies.begin(),
                           [&](const TrialGroup& group) { return keep(group, level); });
    return tallies;
  }

  std::vector<lanes::TrialOutcome> run_pilot(const Stream& stream, const TrialGroup& group) override {
    run_batch(stream, lanes::kHitScore, {&group, 1});
    return outcomes_;
  }

 protected:
  Built built_;
  Model model_;  ///< It points into built_.
  Target target_;
  Threads threads_;
  const SamplerKernels<Model>& kernels_;

 private:
  void run_batch(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    // The stage must be open, with the parents that the groups start from.
    WINDTAIL_EXPECT(std::ranges::all_of(groups, [&](const TrialGroup& group) {
      return group.parents == 0 || group.first_parent + group.parents <= parents_.heads.size();
    }));
    groups_.assign(groups.begin(), groups.end());
    const std::uint32_t trials = assign_offsets(groups_);
    ends_.resize(std::max<std::size_t>(ends_.heads.size(), trials), model_.words());
    outcomes_.resize(trials);
    const lanes::TrialBatch batch{
        stream,      level,           groups_.data(), static_cast<std::uint32_t>(groups_.size()),
        trials,      parents_.view(), ends_.view(),   outcomes_.data(),
        this->score_};
    std::atomic<std::uint32_t> next = 0;
    const TrialQueue queue{&next, [](void* counter, std::uint32_t count) {
                             return static_cast<std::atomic<std::uint32_t>*>(counter)->fetch_add(count);
                           }};
    const std::size_t workers = std::min<std::size_t>(threads_.count(), trials / target_.lanes() + 1);
    threads_.for_each(workers, [&](std::size_t /*worker*/) {
      kernels_.of(batch.form_for(model_)).run_trials(model_, batch, queue, Space(model_, target_).data());
    });
  }

  TrialTally keep(const TrialGroup& group, float level) {
    WINDTAIL_EXPECT(group.first_survivor + group.wanted <= survivors_.heads.size());
    TrialTally tally;
    for (; tally.trials < group.trials && tally.successes < group.wanted; ++tally.trials) {
      const std::uint32_t trial = group.offset + tally.trials;
      tally.steps += outcomes_[trial].steps;
      if (outcomes_[trial].peak_score < level) continue;
      const std::uint32_t place = group.first_survivor + tally.successes++;
      survivors_.heads[place] = ends_.heads[trial];
      lanes::copy_state(model_, ends_.view().state(model_, trial), survivors_.view().state(model_, place));
    }
    return tally;
  }

  std::vector<TrialGroup> groups_;
  EntranceStore parents_;
  EntranceStore survivors_;
  EntranceStore ends_;
  std::vector<lanes::TrialOutcome> outcomes_;
};

/// Adds guided populations to paths and trials.
template <class Built>
class CpuParticleSampler final : public CpuSampler<Built> {
 public:
  using CpuSampler<Built>::CpuSampler;

  TableDevice& table_device() override { return table_; }

  std::vector<lanes::PopulationTally> run_populations(const lanes::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    WINDTAIL_EXPECT(this->guide_.log_chance != nullptr);  // follow() comes first
    WINDTAIL_EXPECT(std::has_single_bit(plan.particles) && plan.leg_blocks > 0);
    WINDTAIL_EXPECT(plan.particles >= lanes::kLeastParticles && plan.particles <= lanes::kMostParticles);
    const Threads& threads = this->threads_;
    std::vector<lanes::PopulationTally> tallies(count);
    constexpr std::size_t kTogether =
        8192;  // particles whose states fit the cache beside a slice of the table
    const std::size_t each = (std::size_t{count} * plan.particles + threads.count() * kTogether - 1) /
                             (threads.count() * kTogether);
    const std::size_t groups = std::min<std::size_t>(each * threads.count(), count);
    threads.for_each(groups, [&](std::size_t group) {
      const auto begin = static_cast<std::uint32_t>(group * count / groups);
      const auto end = static_cast<std::uint32_t>((group + 1) * count / groups);
      std::vector<float> rows(population_rows<StepOf<Built>>() * plan.particles * (end - begin));
      std::vector<std::int32_t> slots(2 * plan.particles + 1);
      this->kernels_.of(this->guide_.form_for(this->model_))
          .run_populations(this->model_, this->guide_, plan, first + begin, end - begin,
                           {rows.data(), slots.data()}, &tallies[begin]);
    });
    return tallies;
  }

 private:
  CpuTableDevice table_{this->target_, this->threads_};
};

template <class Built>
class CpuWeightedSampler final : public WeightedSampler {
 public:
  CpuWeightedSampler(Built built, Target target, Threads threads)
      : built_(std::move(built)),
        model_(built_.step()),
        target_(std::move(target)),
        threads_(std::move(threads)) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] BatchSize batch_size() const override {
    return {.paths = paths_per_batch(std::uint64_t{steps_per_path()} * step_cost(model_), target_, threads_)};
  }

  std::vector<lanes::WeightedPath> run_paths(const Stream& stream, std::uint64_t first_path,
                                             std::uint32_t paths) override {
    std::vector<lanes::WeightedPath> ends(paths);
    const std::uint32_t share = kTile * std::max(1U, 256 / steps_per_path());
    threads_.for_each((paths + share - 1) / share, [&](std::size_t task) {
      const auto done = static_cast<std::uint32_t>(task) * share;
      target_.kernels<WeightedKernel<StepOf<Built>>>().run_paths(model_, stream, first_path + done,
                                                                 std::min(share, paths - done),
                                                                 Space(model_, target_).data(), &ends[done]);
    });
    return ends;
  }

 private:
  Built built_;
  StepOf<Built> model_;  ///< It points into built_.
  Target target_;
  Threads threads_;
};

/// It keeps a copy of the model.
template <class Built>
std::unique_ptr<SamplerOf<Built>> make_sampler(const Built& model, const Target& target,
                                               const Threads& threads) {
  if constexpr (lanes::Weighted<StepOf<Built>>) {
    return std::make_unique<CpuWeightedSampler<Built>>(model, target, threads);
  } else if constexpr (lanes::Steerable<StepOf<Built>>) {
    return std::make_unique<CpuParticleSampler<Built>>(model, target, threads);
  } else {
    return std::make_unique<CpuSampler<Built>>(model, target, threads);
  }
}

}  // namespace windtail::cpu
