// Spreads batches over threads, and keeps the survivors in the order of their trials.
#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <utility>

#include "core/contract.hpp"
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

template <class Built, class Interface = Sampler>
class CpuSampler : public Interface {
  using Model = decltype(std::declval<Built>().step());

 public:
  CpuSampler(Built built, const Kernels& target, Threads threads)
      : built_(std::move(built)),
        model_(built_.step()),
        target_(target),
        threads_(std::move(threads)),
        kernels_(target.models) {}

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
      kernels_.count_hits(model_, stream, first_path + run * paths + done, std::min(share, paths - done),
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

  std::vector<model::Entrance> survivors() override { return survivors_.heads; }

  std::vector<TrialTally> run_trials(const Stream& stream, float level,
                                     std::span<const TrialGroup> groups) override {
    run_batch(stream, level, groups);
    std::vector<TrialTally> tallies(groups_.size());
    std::ranges::transform(groups_, tallies.begin(),
                           [&](const TrialGroup& group) { return keep(group, level); });
    return tallies;
  }

  std::vector<model::TrialOutcome> run_pilot(const Stream& stream, const TrialGroup& group) override {
    run_batch(stream, model::kHitScore, {&group, 1});
    return outcomes_;
  }

 protected:
  Built built_;
  Model model_;  ///< It points into built_.
  const Kernels& target_;
  Threads threads_;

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
    const model::TrialBatch batch{
        stream, level,           groups_.data(), static_cast<std::uint32_t>(groups_.size()),
        trials, parents_.view(), ends_.view(),   outcomes_.data()};
    std::atomic<std::uint32_t> next = 0;
    const TrialQueue queue{&next, [](void* counter, std::uint32_t count) {
                             return static_cast<std::atomic<std::uint32_t>*>(counter)->fetch_add(count);
                           }};
    const std::size_t workers = std::min<std::size_t>(threads_.count(), trials / target_.lanes + 1);
    threads_.for_each(workers, [&](std::size_t /*worker*/) {
      kernels_.run_trials(model_, batch, queue, Space(model_, target_).data());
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

class SiteSampler final : public CpuSampler<model::SiteModel, ParticleSampler> {
 public:
  using CpuSampler::CpuSampler;

  void follow(const GuideTable& table) override { guide_ = table.guide(); }

  std::vector<model::PopulationTally> run_populations(const model::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    WINDTAIL_EXPECT(guide_.log_chance != nullptr);  // follow() comes first
    WINDTAIL_EXPECT(std::has_single_bit(plan.particles) && plan.leg_blocks > 0);
    WINDTAIL_EXPECT(plan.particles >= model::kLeastParticles && plan.particles <= model::kMostParticles);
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

}  // namespace

std::uint32_t paths_per_batch(std::uint64_t steps_per_path, const Kernels& kernels, const Threads& threads) {
  constexpr std::uint64_t kStepsPerLane = 500'000;
  WINDTAIL_EXPECT(steps_per_path > 0);
  const std::uint64_t tiles =
      std::clamp<std::uint64_t>(kStepsPerLane * kernels.lanes / steps_per_path / kTile, 1, 1024);
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(tiles * kTile * threads.count(), 1U << 20));
}

std::unique_ptr<ParticleSampler> make_sampler(const model::SiteModel& model, const Target& target,
                                              const Threads& threads) {
  return std::make_unique<SiteSampler>(model, *target.kernels, threads);
}

std::unique_ptr<Sampler> make_sampler(const model::AnyModel& model, const Target& target,
                                      const Threads& threads) {
  return std::visit(
      [&]<class Built>(const Built& built) -> std::unique_ptr<Sampler> {
        return std::make_unique<CpuSampler<Built>>(built, *target.kernels, threads);
      },
      model);
}

std::vector<float> peak_loadings(const model::GridModel& model, const Stream& stream) {
  const Kernels& kernels = *targets().front().kernels;
  const model::Grid grid = model.step();
  std::vector<float> peaks(grid.causes());
  kernels.peak_loadings(grid, stream, kTile, Space(grid, kernels).data(), peaks.data());
  return peaks;
}

}  // namespace windtail::cpu
