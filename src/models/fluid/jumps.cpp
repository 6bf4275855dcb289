// Exact paths of the chain: an exponential wait in each state, and then a jump. A store has run empty once
// the net energy has fallen by its starting charge, or from any peak by its capacity. So one path serves all
// charges.
#include <fmt/format.h>

#include <cmath>
#include <mutex>
#include <numeric>

#include "core/statistics.hpp"
#include "lanes/uniforms.hpp"
#include "models/fluid/schemes.hpp"

namespace windtail::fluid {
namespace {

using lanes::uniform;

/// The first of some running sums that lies above a share of the last.
std::size_t pick(const std::vector<double>& sums, std::size_t begin, std::size_t end, std::uint32_t bits) {
  return static_cast<std::size_t>(
      std::upper_bound(&sums[begin], &sums[end - 1], uniform(bits) * sums[end - 1]) - sums.data());
}

}  // namespace

JumpCount::JumpCount(const Queue& queue, const EmptyChances& asked, std::uint64_t seed)
    : queue_(queue),
      times_h_(asked.times_h),
      charges_wh_(asked.initial_wh),
      seed_(seed),
      start_sums_(queue.initial),
      counts_(times_h_.size() * (charges_wh_.size() + 1)) {
  std::ranges::sort(charges_wh_);
  std::partial_sum(start_sums_.begin(), start_sums_.end(), start_sums_.begin());
  for (std::size_t state = 0; state < queue.states(); ++state) {
    double sum = 0;
    for (std::size_t k = queue.generator.begin(state); k < queue.generator.end(state); ++k)
      jump_sums_.push_back(sum += std::max(queue.generator.values[k], 0.0));
    leaving_.push_back(sum);
  }
}

std::uint64_t JumpCount::run_path(std::uint64_t number, Counts& counts) const {
  const auto noise = lanes::PathNoise::numbered({seed_}, number);
  std::size_t state = pick(start_sums_, 0, start_sums_.size(), noise.bits(1, 0).x);
  double now_h = 0;
  double energy_wh = 0;
  double peak_wh = 0;
  double fatal_wh = -1;  // every starting charge up to this has run empty
  lanes::Words<std::uint32_t> bits{};
  std::uint64_t jumps = 0;
  for (std::size_t row = 0; row < times_h_.size(); ++jumps) {
    // One block serves two jumps. A long path counts on into the field of the source.
    bits = jumps % 2 == 0 ? noise.bits(0, static_cast<std::int32_t>(jumps / 2) | 1 << 30)
                          : lanes::Words<std::uint32_t>{bits.z, bits.w};
    const double rate_w = queue_.rate_w[state];
    const double end_h =
        fatal_wh == HUGE_VAL ? HUGE_VAL : now_h - std::log(uniform(bits.x)) / leaving_[state];
    const auto move_to = [&](double time_h) {
      energy_wh += rate_w * (time_h - now_h);
      now_h = time_h;
      peak_wh = std::max(peak_wh, energy_wh);
      if (rate_w < 0 && energy_wh <= 0) fatal_wh = std::max(fatal_wh, -energy_wh * (1 + 1e-12));
      if (peak_wh - energy_wh >= queue_.capacity_wh) fatal_wh = HUGE_VAL;
    };
    for (; row < times_h_.size() && times_h_[row] <= end_h; ++row) {
      move_to(times_h_[row]);
      ++counts[row * (charges_wh_.size() + 1) +
               static_cast<std::size_t>(std::ranges::upper_bound(charges_wh_, fatal_wh) -
                                        charges_wh_.begin())];
    }
    if (row == times_h_.size()) continue;
    move_to(end_h);
    state = queue_.generator.column(
        pick(jump_sums_, queue_.generator.begin(state), queue_.generator.end(state), bits.y));
  }
  return jumps;
}

namespace {

/// What a checkpoint keeps of a count.
struct JumpTally {
  std::uint64_t paths = 0;
  std::uint64_t jumps = 0;
  Tail<std::uint64_t> counts;

  static auto fields(auto& self) { return std::tie(self.paths, self.jumps, self.counts); }
};

}  // namespace

bool JumpCount::run_to(std::uint64_t paths, const Threads& threads, Budget& budget) {
  constexpr std::uint64_t kTasks = 16;
  const double most_jumps = 1 + std::ranges::max(leaving_) * times_h_.back();
  const auto batch = static_cast<std::uint64_t>(std::clamp(2e7 / most_jumps, 16.0, 262'144.0));
  const std::string name = fmt::format("counts on the way to {} paths", paths);
  if (const Numbers* kept = budget.recall(name)) {
    const auto tally = unpacked<JumpTally>(*kept);
    paths_ = tally.paths;
    budget.spend(tally.jumps - budget.spent());
    counts_ = of_length(tally.counts, counts_.size());
  }
  std::mutex adding;
  while (paths_ < paths && (paths_ == 0 || !budget.exhausted())) {
    const std::uint64_t end = std::min(paths, paths_ + batch);
    threads.for_each(kTasks, [&](std::size_t task) {
      Counts own(counts_.size());
      std::uint64_t jumps = 0;
      for (std::uint64_t path = paths_ + task; path < end; path += kTasks) jumps += run_path(path, own);
      const std::scoped_lock lock(adding);
      std::ranges::transform(counts_, own, counts_.begin(), std::plus{});
      budget.spend(jumps);
    });
    paths_ = end;
    if (Checkpoint* checkpoint = budget.checkpoint())
      checkpoint->put(name, packed(JumpTally{paths_, budget.spent(), {counts_}}));
    budget.show(
        fmt::format("mc, {} paths", paths_), {},
        static_cast<double>(budget.spent()) * (static_cast<double>(paths) / static_cast<double>(paths_) - 1));
  }
  return paths_ >= paths;
}

void JumpCount::fill(EmptyChances& chances) const {
  chances.probability = chances.error = Rows(times_h_.size());
  for (std::size_t row = 0; row < times_h_.size(); ++row) {
    const std::span counts =
        std::span(counts_).subspan(row * (charges_wh_.size() + 1), charges_wh_.size() + 1);
    for (const double charge_wh : chances.initial_wh) {
      const auto hits = std::reduce(
          counts.begin() + (std::ranges::upper_bound(charges_wh_, charge_wh) - charges_wh_.begin()),
          counts.end());
      const Estimate share = binomial_estimate(static_cast<double>(hits), static_cast<double>(paths_));
      chances.probability[row].push_back(share.value);
      chances.error[row].push_back(std::max(share.high - share.value, share.value - share.low));
    }
  }
}

}  // namespace windtail::fluid
