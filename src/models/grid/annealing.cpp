// Simulated annealing on the log of the risk. A move takes some blocks from one bus to another, and by
// Metropolis's rule it is accepted with the chance min(1, (old risk / new risk)^(1 / temperature)).
#include "models/grid/annealing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/contract.hpp"
#include "core/require.hpp"
#include "lanes/uniforms.hpp"

namespace windtail::grid {
namespace {

/// New noise this often keeps the search from fitting one sample, and from clinging to one lucky estimate.
constexpr std::uint64_t kRoundIterations = 25;

/// Moves up to `most` blocks, from a bus that has some to any other.
Blocks with_move(Blocks blocks, std::uint32_t most, const Words<std::uint32_t>& random) {
  std::vector<std::size_t> holders;
  for (std::size_t bus = 0; bus < blocks.size(); ++bus) {
    if (blocks[bus] > 0) holders.push_back(bus);
  }
  WINDTAIL_EXPECT(!holders.empty() && blocks.size() > 1 && most > 0);
  const std::size_t from = holders[random.x % holders.size()];
  const std::size_t to = (from + 1 + random.y % (blocks.size() - 1)) % blocks.size();
  const std::uint32_t count = 1 + random.z % std::min(most, blocks[from]);
  blocks[from] -= count;
  blocks[to] += count;
  return blocks;
}

/// The thesis's third rule.
bool has_stopped_improving(const Placement& placement, const std::vector<PlaceStep>& accepted) {
  const std::size_t moves = placement.improvement_moves.value_or(20);
  if (!placement.least_improvement || accepted.size() <= moves) return false;
  return std::ranges::all_of(std::span(accepted).last(moves + 1), [&](const PlaceStep& earlier) {
    return std::abs(earlier.rough_probability - accepted.back().rough_probability) <=
           *placement.least_improvement;
  });
}

std::optional<PlaceStop> rule_to_stop(const Placement& placement, std::uint64_t iterations,
                                      const std::vector<PlaceStep>& accepted) {
  if (iterations >= placement.max_iterations) return PlaceStop::kMostMoves;
  if (iterations - accepted.size() >= placement.patience) return PlaceStop::kMostRejections;
  if (has_stopped_improving(placement, accepted)) return PlaceStop::kNoImprovement;
  return {};
}

}  // namespace

void check(const Placement& placement) {
  if (placement.move_reduction_blocks && placement.move_reduction_factor)
    refuse("placement.move_reduction_factor", "contradicts move_reduction_blocks; give one or the other");
  if (placement.improvement_moves && !placement.least_improvement)
    refuse("placement.improvement_moves", "needs least_improvement");
  require_between("placement.block_mwh", placement.block_mwh, placement.total_mwh * 1e-6,
                  placement.total_mwh);
  const double blocks = placement.total_mwh / placement.block_mwh;
  if (std::abs(blocks - std::round(blocks)) > 1e-6) {
    refuse("placement.total_mwh",
           fmt::format("{:g} is no whole number of blocks of {:g}; {:g} and {:g} are", placement.total_mwh,
                       placement.block_mwh, std::floor(blocks) * placement.block_mwh,
                       std::ceil(blocks) * placement.block_mwh));
  }
}

std::uint32_t count_blocks(const Placement& placement) {
  return static_cast<std::uint32_t>(std::lround(placement.total_mwh / placement.block_mwh));
}

Blocks equal_shares(const Placement& placement, std::size_t buses) {
  const std::uint32_t total = count_blocks(placement);
  Blocks blocks(buses, static_cast<std::uint32_t>(total / buses));
  for (std::size_t bus = 0; bus < total % buses; ++bus) ++blocks[bus];
  return blocks;
}

Blocks random_shares(const Placement& placement, std::size_t buses, std::uint64_t seed) {
  const std::uint32_t total = count_blocks(placement);
  lanes::Uniforms uniforms({seed, Purpose::kMoves, 1}, 0);
  Blocks cuts(buses, total);
  std::generate_n(cuts.begin(), buses - 1,
                  [&] { return static_cast<std::uint32_t>(std::lround(uniforms.next() * total)); });
  std::ranges::sort(cuts);
  std::adjacent_difference(cuts.begin(), cuts.end(), cuts.begin());
  return cuts;
}

std::uint32_t move_blocks(const Placement& placement, std::size_t buses, double fall) {
  const double first = static_cast<double>(
      placement.first_move_blocks.value_or((count_blocks(placement) + buses - 1) / buses));
  const double decades = fall > 1 ? std::floor(std::log10(std::min(fall, 1e300))) : 0;
  double blocks = first / std::exp2(std::min(decades, 2.0));
  if (placement.move_reduction_blocks)
    blocks = first - decades * static_cast<double>(*placement.move_reduction_blocks);
  if (placement.move_reduction_factor) blocks = first * std::pow(*placement.move_reduction_factor, decades);
  return static_cast<std::uint32_t>(std::max(std::ceil(blocks), 1.0));
}

Annealing anneal(const Placement& placement, Blocks current, Objective& objective, std::uint64_t seed) {
  WINDTAIL_EXPECT(std::reduce(current.begin(), current.end()) == count_blocks(placement));
  Annealing found;
  PlaceStep step{0, placement.temperature, objective.open_round(current)};
  found.visited.emplace_back(step.rough_probability, current);
  const double first_risk = step.rough_probability;
  const auto propose = [&](std::uint64_t iteration, double temperature) -> Proposal {
    const auto random = PathNoise::numbered({seed, Purpose::kMoves}, iteration).bits(0, 0);
    // Metropolis's rule, with its uniform drawn first, so that the objective can stop early.
    return {with_move(current, move_blocks(placement, current.size(), first_risk / step.rough_probability),
                      random),
            step.rough_probability * std::pow(uniform(random.w), -temperature)};
  };

  // Most moves are rejected, so the next few in a round are likely to be those that follow from rejections.
  std::vector<Proposal> ahead;
  const auto next_proposal = [&] {
    if (ahead.empty()) {
      const std::uint64_t count = std::min<std::uint64_t>(
          {objective.lookahead(), kRoundIterations - step.iteration % kRoundIterations,
           placement.max_iterations - step.iteration});
      double temperature = step.temperature;
      for (std::uint64_t i = 1; i <= count; ++i, temperature *= placement.cooling)
        ahead.push_back(propose(step.iteration + i, temperature));
      objective.foresee(ahead);
    }
    ++step.iteration;
    Proposal next = std::move(ahead.front());
    ahead.erase(ahead.begin());
    return next;
  };

  double least_steady_risk = HUGE_VAL;
  for (; current.size() > 1 && !rule_to_stop(placement, step.iteration, found.accepted) &&
         objective.go_on(step);
       step.temperature *= placement.cooling) {
    const auto [candidate, bar] = next_proposal();
    if (const double risk = objective.risk(candidate, bar); risk <= bar) {
      objective.accept();
      ahead.clear();
      current = candidate;
      step.rough_probability = risk;
      found.accepted.push_back(step);
      if (objective.is_steady() && risk < least_steady_risk) {
        least_steady_risk = risk;
        found.visited.emplace_back(risk, current);
      }
    }
    if (step.iteration % kRoundIterations == 0) {
      step.rough_probability = objective.open_round(current);
      found.visited.emplace_back(step.rough_probability, current);
    }
  }
  found.visited.emplace_back(step.rough_probability, current);
  found.iterations = step.iteration;
  found.stopped_by = rule_to_stop(placement, step.iteration, found.accepted).value_or(PlaceStop::kOther);
  return found;
}

}  // namespace windtail::grid
