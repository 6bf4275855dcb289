// Spreads batches over threads, and keeps the survivors in the order of their trials.
#include <algorithm>
#include <atomic>
#include <utility>

#include "cpu/cpu.hpp"

namespace windtail::cpu {
namespace {

/// A multiple of every target's lanes.
constexpr std::uint32_t kTile = 64;

template <class Model>
class CpuSampler final : public Sampler {
 public:
  CpuSampler(const Model& model, const Kernels<Model>& kernels, Threads threads)
      : model_(model), kernels_(kernels), threads_(std::move(threads)) {}

  [[nodiscard]] std::uint32_t steps_per_path() const override {
    return static_cast<std::uint32_t>(model_.steps);
  }

  [[nodiscard]] Appetite appetite() const override {
    constexpr std::uint32_t kStepsPerLane = 1'500'000;
    const std::uint32_t per_thread =
        std::clamp(kStepsPerLane / steps_per_path() * kernels_.lanes, kTile, 1U << 16);
    const std::size_t tiles = per_thread / kTile * threads_.count();
    return {.paths = static_cast<std::uint32_t>(std::min<std::size_t>(tiles * kTile, 1U << 20)),
            .surplus = 0};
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
    const std::size_t workers = std::min<std::size_t>(threads_.count(), trials / kernels_.lanes + 1);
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
  Kernels<Model> kernels_;
  Threads threads_;
  std::vector<TrialGroup> groups_;
  std::vector<model::Entrance<Model>> parents_;
  std::vector<model::Entrance<Model>> survivors_;
  std::vector<model::Entrance<Model>> ends_;
  std::vector<model::TrialOutcome> outcomes_;
};

}  // namespace

std::unique_ptr<Sampler> make_sampler(const model::SiteModel& model, const Target& target,
                                      const Threads& threads) {
  return std::make_unique<CpuSampler<model::Site>>(model.site(), *target.site, threads);
}

}  // namespace windtail::cpu
