// Spreads batches over threads, and keeps the survivors in the order of their trials.
#include <algorithm>
#include <atomic>
#include <utility>

#include "cpu/cpu.hpp"

namespace windtail::cpu {
namespace {

template <class Model, class Guide>
class CpuSampler final : public Sampler {
 public:
  CpuSampler(const Model& model, const ModelKernels<Model, Guide>& kernels, const Kernels& target,
             Threads threads)
      : model_(model), kernels_(kernels), target_(target), threads_(std::move(threads)) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] Appetite appetite() const override {
    return {.paths = paths_per_batch(steps_per_path(), target_, threads_),
            .populations = static_cast<std::uint32_t>(2 * threads_.count())};
  }

  std::uint64_t count_hits(const Stream& stream, std::uint64_t first_path, std::uint32_t paths) override {
    const std::uint32_t share = kTile * std::max(1U, 1024 / steps_per_path());
    std::atomic<std::uint64_t> hits = 0;
    threads_.for_each((paths + share - 1) / share, [&](std::size_t task) {
      const auto done = static_cast<std::uint32_t>(task) * share;
      hits += kernels_.count_hits(model_, stream, first_path + done, std::min(share, paths - done));
    });
    return hits;
  }

  void open_stage(std::uint32_t survivors) override {
    std::swap(parents_, survivors_);
    survivors_.resize(survivors);
  }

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

  void follow(const GuideTable& table) override { guide_ = table.guide(); }

  std::vector<model::PopulationTally> run_populations(const model::PopulationPlan& plan, std::uint32_t first,
                                                      std::uint32_t count) override {
    std::vector<model::PopulationTally> tallies(count);
    threads_.for_each(count, [&](std::size_t i) {
      std::vector<float> rows(population_rows<Model>() * plan.particles);
      tallies[i] =
          kernels_.run_population(model_, guide_, plan, first + static_cast<std::uint32_t>(i), {rows.data()});
    });
    return tallies;
  }

 private:
  void run_wave(const Stream& stream, float level, std::span<const TrialGroup> groups) {
    groups_.assign(groups.begin(), groups.end());
    const std::uint32_t trials = line_up(groups_);
    ends_.resize(std::max<std::size_t>(ends_.size(), trials));
    outcomes_.resize(trials);
    const model::Wave<Model> wave{
        stream, level,           groups_.data(), static_cast<std::uint32_t>(groups_.size()),
        trials, parents_.data(), ends_.data(),   outcomes_.data()};
    std::atomic<std::uint32_t> next = 0;
    const TrialQueue queue{&next, [](void* counter, std::uint32_t count) {
                             return static_cast<std::atomic<std::uint32_t>*>(counter)->fetch_add(count);
                           }};
    const std::size_t workers = std::min<std::size_t>(threads_.count(), trials / target_.lanes + 1);
    threads_.for_each(workers, [&](std::size_t /*worker*/) { kernels_.run_trials(model_, wave, queue); });
  }

  TrialTally keep(const TrialGroup& group, float level) {
    TrialTally tally;
    for (; tally.trials < group.trials && tally.successes < group.wanted; ++tally.trials) {
      const std::uint32_t trial = group.offset + tally.trials;
      tally.steps += outcomes_[trial].steps;
      if (outcomes_[trial].peak_score >= level)
        survivors_[group.first_survivor + tally.successes++] = ends_[trial];
    }
    return tally;
  }

  Model model_;
  ModelKernels<Model, Guide> kernels_;
  const Kernels& target_;
  Guide guide_;
  Threads threads_;
  std::vector<TrialGroup> groups_;
  std::vector<model::Entrance<Model>> parents_;
  std::vector<model::Entrance<Model>> survivors_;
  std::vector<model::Entrance<Model>> ends_;
  std::vector<model::TrialOutcome> outcomes_;
};

}  // namespace

std::uint32_t paths_per_batch(std::uint64_t steps_per_path, const Kernels& kernels, const Threads& threads) {
  constexpr std::uint64_t kStepsPerLane = 1'000'000;
  const std::uint64_t tiles =
      std::clamp<std::uint64_t>(kStepsPerLane * kernels.lanes / steps_per_path / kTile, 1, 1024);
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(tiles * kTile * threads.count(), 1U << 20));
}

std::unique_ptr<Sampler> make_sampler(const model::SiteModel& model, const Target& target,
                                      const Threads& threads) {
  return std::make_unique<CpuSampler<model::Site, model::SiteGuide>>(model.site(), target.kernels->site,
                                                                     *target.kernels, threads);
}

}  // namespace windtail::cpu
