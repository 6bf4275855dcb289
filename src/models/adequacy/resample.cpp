// A block bootstrap by season. Each path is as long as the records, and takes all its series from the same
// days.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/checksum.hpp"
#include "core/require.hpp"
#include "lanes/uniforms.hpp"
#include "models/adequacy/means.hpp"
#include "models/adequacy/methods.hpp"

namespace windtail::adequacy_model {
namespace {

constexpr std::size_t kLanes = cpu::kMostDoubleLanes;
constexpr double kSeasonDays = 15;

/// Within the year, the shorter way round.
double days_apart(std::int64_t a_s, std::int64_t b_s) {
  return std::abs(std::remainder(static_cast<double>(a_s - b_s) / kDayS, 365.2425));
}

/// For each block of a path, the steps at which it may start: at the records' first time of day, in the same
/// season of any year. Records that end in the season in which they began are taken as a circle.
std::vector<std::vector<std::size_t>> block_starts(const Timeline& timeline, std::size_t length) {
  const std::int64_t first_s = timeline.time_s(0);
  const bool circle = days_apart(first_s, timeline.time_s(timeline.steps - 1)) <= kSeasonDays;
  const std::size_t last = timeline.steps - (circle ? 1 : length);
  std::vector<std::size_t> days;
  for (std::size_t step = 0; step <= last; ++step) {
    if (second_of_day(timeline.time_s(step) - first_s) < timeline.step_s) days.push_back(step);
  }
  std::vector<std::vector<std::size_t>> starts;
  for (std::size_t first = 0; first < timeline.steps; first += length) {
    const std::int64_t time_s = timeline.time_s(first);
    std::ranges::copy_if(days, std::back_inserter(starts.emplace_back()), [&](std::size_t day) {
      return days_apart(timeline.time_s(day), time_s) <= kSeasonDays;
    });
    if (starts.back().empty()) starts.back().push_back(first);
  }
  return starts;
}

class Resampler {
 public:
  Resampler(const System& system, std::size_t length, std::uint64_t seed, const ReplayKernel& kernels)
      : system_(system),
        length_(length),
        seed_(seed),
        kernels_(kernels),
        starts_(block_starts(system.timeline(), length)) {
    for (std::size_t step = 0; step < system.steps() + length; ++step) {
      net_w_.push_back(system.net_w(step % system.steps()));
      demand_before_.push_back(demand_before_.back() + system.drawn_w(step % system.steps()));
    }
  }

  [[nodiscard]] std::size_t steps() const { return system_.steps(); }

  void run_lanes(std::uint64_t first_path, std::span<Figures> figures) const {
    ReplayLeg leg{.lanes = figures.size()};
    std::ranges::fill(leg.plants, system_.plant());
    std::ranges::fill(leg.states, system_.start());
    std::vector<lanes::Uniforms> uniforms;
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      uniforms.emplace_back(lanes::Stream{seed_, lanes::Purpose::kBlocks},
                            static_cast<std::uint32_t>(first_path + lane));
    std::array<double, kLanes> demand{};
    for (std::size_t block = 0; block < starts_.size(); ++block) {
      const std::size_t length = std::min(length_, system_.steps() - block * length_);
      std::array<const double*, kLanes> from{};
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        const std::vector<std::size_t>& starts = starts_[block];
        const std::size_t start =
            starts[static_cast<std::size_t>(uniforms[lane].next() * static_cast<double>(starts.size()))];
        from[lane] = &net_w_[start];
        demand[lane] += demand_before_[start + length] - demand_before_[start];
      }
      for (std::size_t done = 0; done < length; done += leg.steps) {
        const std::size_t steps = leg.steps = std::min(ReplayLeg::kMostSteps, length - done);
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          for (std::size_t step = 0; step < steps; ++step) leg.net_w[step][lane] = from[lane][done + step];
        }
        kernels_.replay_leg(leg);
      }
    }
    const Coverage& all = system_.coverage();
    for (std::size_t lane = 0; lane < figures.size(); ++lane)
      figures[lane] = figures_of(
          leg.states[lane],
          {.step_h = all.step_h, .hours = all.hours, .demand_kwh = demand[lane] * all.step_h / 1000});
  }

  /// Tells these powers from those that another version of the reader may make of the same files.
  [[nodiscard]] std::uint32_t checksum() const { return crc32_of(net_w_); }

 private:
  const System& system_;
  std::size_t length_;
  std::uint64_t seed_;
  const ReplayKernel& kernels_;
  std::vector<std::vector<std::size_t>> starts_;
  /// Both go on into a second lap.
  std::vector<double> net_w_;
  std::vector<double> demand_before_{0};
};

/// Returns false if the budget ran out first. Batches do not depend on the threads, so neither does the last
/// path.
bool extend(Means& means, std::uint64_t wanted, const Resampler& resampler, const Threads& threads,
            Budget& budget) {
  const std::uint64_t steps = resampler.steps();
  const std::uint64_t batch = std::clamp<std::uint64_t>(20'000'000 / steps / kLanes, 2, 256) * kLanes;
  const std::string name =
      budget.checkpoint() == nullptr
          ? ""
          : fmt::format("sums over {:08x} on the way to {} paths", resampler.checksum(), wanted);
  if (const Numbers* kept = budget.recall(name)) means = unpacked<Means>(*kept);
  budget.spend(means.paths() * steps - budget.spent());
  while (means.paths() < wanted && (means.paths() == 0 || !budget.exhausted())) {
    std::vector<Figures> paths(std::min(batch, wanted - means.paths()));
    threads.for_each((paths.size() + kLanes - 1) / kLanes, [&](std::size_t group) {
      const std::span rest = std::span(paths).subspan(group * kLanes);
      resampler.run_lanes(means.paths() + group * kLanes, rest.first(std::min(kLanes, rest.size())));
    });
    for (const Figures& path : paths) means.add(path);
    budget.spend(paths.size() * steps);
    if (Checkpoint* checkpoint = budget.checkpoint()) checkpoint->put(name, packed(means));
    budget.show("hours short", means.figures().shortfall_hours,
                static_cast<double>((wanted - means.paths()) * steps));
  }
  return means.paths() >= wanted;
}

/// Sums that do not name their powers' checksum are those of version 0.1, and may rest on another reading of
/// the records. So they serve only if they are complete, and nothing is ever added to them.
bool recall_unchecked(Means& means, std::uint64_t wanted, const Budget& budget) {
  const Numbers* kept = budget.recall(fmt::format("sums on the way to {} paths", wanted));
  if (kept != nullptr) means = unpacked<Means>(*kept);
  return kept != nullptr && means.paths() >= wanted;
}

}  // namespace

Adequacy resample(const System& system, const AdequacyOptions& options, const ReplayKernel& kernels,
                  const Threads& threads, Budget& budget) {
  const std::size_t block_days = options.block_days.value_or(7);
  const auto length = static_cast<std::size_t>(
      std::max(1.0, std::round(24 * static_cast<double>(block_days) / system.timeline().step_h())));
  if (system.steps() < 2 * length)
    refuse("block-days",
           fmt::format("{:.6g} h of records are too short for blocks of {} days; it takes two blocks",
                       system.coverage().hours, block_days));
  const Resampler resampler(system, length, options.run.seed, kernels);
  Means means;
  bool finished = run_rounds(means, options, system.steps(),
                             [&](std::uint64_t wanted) { return recall_unchecked(means, wanted, budget); });
  if (finished) {
    budget.spend(means.paths() * resampler.steps());
  } else {
    means = {};
    finished = run_rounds(means, options, system.steps(), [&](std::uint64_t wanted) {
      return extend(means, wanted, resampler, threads, budget);
    });
  }

  Adequacy result{.figures = means.figures(), .paths = means.paths(), .run = budget.report(finished)};
  judge_sparse(result, means, system.coverage());
  result.notes.emplace_back(
      "resample: its blocks cut the longest calms, so it is too hopeful, by up to five times on rare "
      "shortfalls; see --method synthetic");
  return result;
}

}  // namespace windtail::adequacy_model
