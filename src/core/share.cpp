// A batch costs the ranks two exchanges: one of the sizes that suit them, and one of their results.
#include "core/share.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/cluster.hpp"
#include "core/contract.hpp"
#include "core/together.hpp"
#include "windtail/error.hpp"

namespace windtail {
namespace {

/// What a rank tells the others before a batch. The last two are sums over its workers.
struct RankPlan {
  double first = 0;
  double wanted = 0;
  double batch_size = 0;
  std::uint64_t free = 0;

  static auto fields(auto& self) { return std::tie(self.first, self.wanted, self.batch_size, self.free); }
};

/// Where each share begins, in proportion to the batch sizes, and where the last ends.
std::vector<std::uint64_t> divide(const Numbers& batch_sizes, std::uint64_t first, std::uint64_t wanted) {
  const double all = std::reduce(batch_sizes.begin(), batch_sizes.end());
  const double units = std::min(all, static_cast<double>(wanted));
  std::vector<std::uint64_t> bounds{first};
  for (double so_far = 0; const double batch_size : batch_sizes)
    bounds.push_back(first + static_cast<std::uint64_t>(std::ceil(units * (so_far += batch_size) / all)));
  WINDTAIL_ENSURE(bounds.back() == first + static_cast<std::uint64_t>(units));  // each unit once
  return bounds;
}

/// Each GPU gets a host thread.
std::vector<Piece> work_here(const Numbers& batch_sizes, std::uint64_t first, std::uint64_t wanted,
                             const Work& work) {
  const std::vector<std::uint64_t> bounds = divide(batch_sizes, first, wanted);
  std::vector<std::size_t> busy;
  for (std::size_t worker = 0; worker < batch_sizes.size(); ++worker) {
    if (bounds[worker + 1] > bounds[worker]) busy.push_back(worker);
  }
  return run_together(busy.size(), [&](std::size_t i) {
    const std::size_t worker = busy[i];
    const auto units = static_cast<std::uint32_t>(bounds[worker + 1] - bounds[worker]);
    return Piece{units, work(worker, bounds[worker], units)};
  });
}

}  // namespace

std::vector<Piece> share(const Budget& budget, const std::vector<std::uint32_t>& batch_sizes,
                         std::uint64_t first, std::uint64_t wanted, const Work& work, std::uint32_t free) {
  WINDTAIL_EXPECT(!batch_sizes.empty() && std::ranges::min(batch_sizes) > 0);
  const Numbers own(batch_sizes.begin(), batch_sizes.end());
  Cluster* cluster = budget.cluster();
  const RankPlan plan{static_cast<double>(first), static_cast<double>(wanted),
                      std::reduce(own.begin(), own.end()), free * own.size()};
  const auto plans = cluster != nullptr ? cluster->exchange(packed(plan), budget.signalled()) : std::nullopt;
  if (!plans) return work_here(own, first, std::max(wanted, plan.free), work);

  Numbers of_ranks;
  std::uint64_t all_free = 0;
  for (const Numbers& numbers : *plans) {
    const bool is_plan = numbers.size() == packed(plan).size();
    const RankPlan other = is_plan ? unpacked<RankPlan>(numbers) : RankPlan{};
    if (!is_plan || other.first != plan.first || other.wanted != plan.wanted)
      throw RunError(
          "the ranks are out of step; they must run one version of windtail on machines of one kind");
    of_ranks.push_back(other.batch_size);
    all_free += other.free;
  }
  const std::vector<std::uint64_t> bounds = divide(of_ranks, first, std::max(wanted, all_free));
  const auto rank = static_cast<std::size_t>(cluster->place().rank);
  std::vector<Piece> pieces = work_here(own, bounds[rank], bounds[rank + 1] - bounds[rank], work);
  const auto of_all = cluster->exchange(packed(Tail<Piece>{pieces}));
  if (!of_all) return pieces;  // those of the leader come first
  pieces.clear();
  for (const Numbers& numbers : *of_all)
    std::ranges::move(unpacked<Tail<Piece>>(numbers).items, std::back_inserter(pieces));
  return pieces;
}

}  // namespace windtail
