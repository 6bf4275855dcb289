// Spreads batches over threads, and keeps the survivors in the order of their trials.
#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include "cpu/cpu.hpp"

namespace windtail::cpu {
namespace {

/// What a kernel borrows for a model's state.
class Space {
 public:
  template <class Model>
  Space(const Model& model, const Kernels& target)
      : lines_(static_cast<std::size_t>(model.space()) * (target.lanes + 1) * sizeof(float) /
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
  std::vector<model::Entrance> heads;
  std::vector<float> states;

  void resize(std::size_t count, std::int32_t words) {
    heads.resize(count);
    states.resize(count * static_cast<std::size_t>(words));
  }
  model::Entrances view() { return {heads.data(), states.data()}; }
};

template <class Model, class Interface>
class CpuSampler : public Interface {
 public:
  CpuSampler(const Model& model, const ModelKernels<Model>& kernels, const Kernels& target, Threads threads)
      : model_(model), target_(target), threads_(std::move(threads)), kernels_(kernels) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] Appetite appetite() const override {
    return {.paths = paths_per_batch(std::uint64_t{steps_per_path()} * step_cost(model_), target_, threads_),
            .populations = static_cast<std::uint32_t>(2 * threads_.count())};
  }

  std::vector<std::uint64_t> count_hits(const Stream& stream, std::uint64_t first_path,
                                        std::uint32_t paths) override {
    const std::uint32_t share = kTile * std::max(1U, 1024 / steps_per_path());
    std::vector<std::uint64_t> hits(model_.causes());
    std::mutex adding;
    threads_.for_each((paths + share - 1) / share, [&](std::size_t task) {
      const auto done = static_cast<std::uint32_t>(task) * share;
      std::vector<std::uint64_t> own(hits.size());
      kernels_.count_hits(model_, stream, first_path + done, std::min(share, paths - done),
                          Space(model_, target_).data(), own.data());
      const std::scoped_lock lock(adding);
      std::ranges::transform(hits, own, hits.begin(), std::plus{});
    });
    return hits;
  }

  void open_stage(std::uint32_t survivors) override {
    std::swap(parents_, survivors_);
    survivors_.resize(survivors, model_.words());
  }

  std::vector<model::Entrance> survivors() override { return survivors_.heads; }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    run_wave(stream, level, groups);
    std::vector<TrialTally> tallies(groups_.size());
    std::ranges::transform(groups_, tallies.begin(),
                           [&](const TrialGroup& group) { return keep(group, level); });
    return tallies;
  }

  std::vector<model::TrialOutcome> scout(const Stream& stream, const TrialGroup& group) override {
    run_wave(stream, model::kHitScore, {&group, 1});
    return outcomes_;
  }

 protected:
  Model model_;
  const Kernels& target_;
  Threads threads_;

 private:
  void run_wave(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    groups_.assign(groups.begin(), groups.end());
    const std::uint32_t trials = line_up(groups_);
    ends_.resize(std::max<std::size_t>(ends_.heads.size(), trials), model_.words());
    outcomes_.resize(trials);
    const model::Wave wave{
        stream, level,           groups_.data(), static_cast<std::uint32_t>(groups_.size()),
        trials, parents_.view(), ends_.view(),   outcomes_.data()};
    std::atomic<std::uint32_t> next = 0;
    const TrialQueue queue{&next, [](void* counter, std::uint32_t count) {
                             return static_cast<std::atomic<std::uint32_t>*>(counter)->fetch_add(count);
                           }};
    const std::size_t workers = std::min<std::size_t>(threads_.count(), trials / target_.lanes + 1);
    threads_.for_each(workers, [&](std::size_t /*worker*/) {
      kernels_.run_trials(model_, wave, queue, Space(model_, target_).data());
    });
  }

  TrialTally keep(const TrialGroup& group, float level) {
    TrialTally tally;
    for (; tally.trials < group.trials && tally.successes < group.wanted; ++tally.trials) {
      const std::uint32_t trial = group.offset + tally.trials;
      tally.steps += outcomes_[trial].steps;
      if (outcomes_[trial].peak_score < level) continue;
      const std::uint32_t place = group.first_survivor + tally.successes++;
      survivors_.heads[place] = ends_.heads[trial];
      model::copy_state(model_, ends_.view().state(model_, trial), survivors_.view().state(model_, place));
    }
    return tally;
  }

  ModelKernels<Model> kernels_;
  std::vector<TrialGroup> groups_;
  EntranceStore parents_;
  EntranceStore survivors_;
  EntranceStore ends_;
  std::vector<model::TrialOutcome> outcomes_;
};

class SiteSampler final : public CpuSampler<model::Site, ParticleSampler> {
 public:
  using CpuSampler::CpuSampler;

  void follow(const GuideTable& table) override { guide_ = table.guide(); }

  std::vector<model::PopulationTally> run_populations(const model::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    std::vector<model::PopulationTally> tallies(count);
    constexpr std::size_t kTogether =
        8192;  // particles whose states fit the cache beside a slice of the table
    const std::size_t each = (std::size_t{count} * plan.particles + threads_.count() * kTogether - 1) /
                             (threads_.count() * kTogether);
    const std::size_t groups = std::min<std::size_t>(each * threads_.count(), count);
    threads_.for_each(groups, [&](std::size_t group) {
      const auto begin = static_cast<std::uint32_t>(group * count / groups);
      const auto end = static_cast<std::uint32_t>((group + 1) * count / groups);
      std::vector<float> rows(population_rows<model::Site>() * plan.particles * (end - begin));
      std::vector<std::int32_t> slots(2 * plan.particles + 1);
      target_.run_populations(model_, guide_, plan, first + begin, end - begin, {rows.data(), slots.data()},
                              &tallies[begin]);
    });
    return tallies;
  }

 private:
  model::SiteGuide guide_;
};

class GridSampler final : public CpuSampler<model::Grid, Sampler> {
 public:
  GridSampler(model::GridModel model, const Kernels& target, const Threads& threads)
      : CpuSampler({}, target.grid, target, threads), tables_(std::move(model)) {
    model_ = tables_.grid();
  }

 private:
  model::GridModel tables_;
};

}  // namespace

std::uint32_t paths_per_batch(std::uint64_t steps_per_path, const Kernels& kernels, const Threads& threads) {
  constexpr std::uint64_t kStepsPerLane = 500'000;
  const std::uint64_t tiles =
      std::clamp<std::uint64_t>(kStepsPerLane * kernels.lanes / steps_per_path / kTile, 1, 1024);
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(tiles * kTile * threads.count(), 1U << 20));
}

std::unique_ptr<ParticleSampler> make_sampler(const model::SiteModel& model, const Target& target,
                                              const Threads& threads) {
  return std::make_unique<SiteSampler>(model.site(), target.kernels->site, *target.kernels, threads);
}

std::unique_ptr<Sampler> make_sampler(const model::GridModel& model, const Target& target,
                                      const Threads& threads) {
  return std::make_unique<GridSampler>(model, *target.kernels, threads);
}

std::vector<float> peak_loadings(const model::GridModel& model, const Stream& stream) {
  const Kernels& kernels = *targets().front().kernels;
  const model::Grid grid = model.grid();
  std::vector<float> peaks(grid.causes());
  kernels.peak_loadings(grid, stream, kTile, Space(grid, kernels).data(), peaks.data());
  return peaks;
}

}  // namespace windtail::cpu
