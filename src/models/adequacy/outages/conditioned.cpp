// A step can be short only if it has a deficit, and the chance p of one is exact for each step. So draw a
// step in proportion to its p, draw the fleet given the deficit, and find what the plant makes of it. The
// mean of any figure over such draws, times the sum of all p, is that figure's expected total over the
// records.
#include "models/adequacy/outages/conditioned.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/checksum.hpp"
#include "core/share.hpp"
#include "models/adequacy/means.hpp"
#include "models/adequacy/outages/history.hpp"
#include "models/adequacy/year_figures.hpp"

namespace windtail::adequacy_model {
namespace {

constexpr std::uint64_t kLeastDraws = 4096;
/// Draws are added up in tiles of at most so many, which divides the least number of them.
constexpr std::uint64_t kMostTileDraws = 256;

/// What a checkpoint keeps. All but the two powers are counts.
struct DrawTally {
  std::uint64_t draws = 0;
  std::uint64_t steps = 0;
  double shorts = 0;
  double spells = 0;
  double days = 0;
  double backed_up = 0;
  double starts = 0;
  double short_while_broken = 0;
  double short_while_dry = 0;
  Moments shortfall_w;
  Moments backup_w;
  /// As a YearBatch has them.
  std::vector<double> counts;

  static auto fields(auto& self) {
    return std::tie(self.draws, self.steps, self.shorts, self.spells, self.days, self.backed_up, self.starts,
                    self.short_while_broken, self.short_while_dry, self.shortfall_w, self.backup_w,
                    self.counts);
  }

  void add(const DeficitOutcome& outcome, const DeficitHistory& history, const RecordedFleet& design) {
    ++draws;
    steps += outcome.steps;
    backup_w.add(outcome.backup_w);
    backed_up += outcome.backup_w > 0;
    starts += outcome.starts_backup;
    if (outcome.shortfall_w == 0) return;
    ++shorts;
    shortfall_w.add(outcome.shortfall_w);
    spells += outcome.starts_spell;
    days += outcome.is_first_of_day;
    short_while_broken += outcome.backup_is_broken;
    short_while_dry += outcome.tank_is_dry;
    const int cell = design.dates[static_cast<std::size_t>(outcome.step)].cell;
    ++counts[static_cast<std::size_t>(outcome.store_is_empty ? cell : kCells + cell)];
    for (std::size_t unit = 0; unit < design.fleet.failing(); ++unit)
      counts[kFirstUnitCount + unit] += history.is_down(unit);
  }

  void add(const DrawTally& more) {
    draws += more.draws;
    steps += more.steps;
    for (const auto member :
         {&DrawTally::shorts, &DrawTally::spells, &DrawTally::days, &DrawTally::backed_up, &DrawTally::starts,
          &DrawTally::short_while_broken, &DrawTally::short_while_dry})
      this->*member += more.*member;
    shortfall_w.add(more.shortfall_w);
    backup_w.add(more.backup_w);
    std::ranges::transform(counts, more.counts, counts.begin(), std::plus{});
  }
};

/// Tiles are added in the order of their numbers, so no digit depends on the threads or the ranks.
class DrawCount {
 public:
  DrawCount(const RecordedFleet& design, const PartialTables& tables, const DeficitSteps& steps,
            std::uint64_t seed, const Threads& threads, Budget& budget)
      : design_(design), tables_(tables), steps_(steps), seed_(seed), threads_(threads), budget_(budget) {
    // A draw may have to go back through all the records, and a tile cannot be interrupted.
    constexpr std::uint64_t kMostTileSteps = 30'000'000;
    tile_draws_ =
        std::clamp<std::uint64_t>(std::bit_floor(kMostTileSteps / design.net_w.size()), 1, kMostTileDraws);
    tally_ = blank();
  }

  [[nodiscard]] const DrawTally& tally() const { return tally_; }

  /// What the draws cost, in steps of the plant.
  [[nodiscard]] double cost() const {
    constexpr double kStepsForUnit = 2;
    return static_cast<double>(tally_.steps) +
           kStepsForUnit * static_cast<double>(tally_.draws * design_.fleet.failing());
  }

  /// The total of which so many draws had a step's worth.
  [[nodiscard]] Estimate total_of(double hits) const {
    if (steps_.expected() == 0) return {};
    return scaled(binomial_estimate(hits, static_cast<double>(tally_.draws)), steps_.expected());
  }

  /// With no hit, a draw that had one could at worst have had `most_w`.
  [[nodiscard]] Estimate kwh_of(const Moments& power_w, double most_w) const {
    const double kwh_per_w = design_.system.timeline().step_h() / 1000;
    if (power_w.sum == 0) return scaled(total_of(0), most_w * kwh_per_w);
    return scaled(power_w.estimate(tally_.draws), steps_.expected() * kwh_per_w);
  }

  /// Returns false if the budget ran out first.
  bool extend(std::uint64_t wanted) {
    if (steps_.expected() == 0) return true;
    const std::string name = budget_.checkpoint() == nullptr
                                 ? ""
                                 : fmt::format("deficits of {:08x} in {} steps on the way to {}",
                                               design_.checksum(), steps_.expected(), wanted);
    const std::uint64_t steps_before = tally_.steps;
    if (const Numbers* kept = budget_.recall(name)) tally_ = unpacked<DrawTally>(*kept);
    budget_.spend(tally_.steps - steps_before);
    while (tally_.draws < wanted && (tally_.draws < 2 || !budget_.exhausted())) {
      run_batch(wanted);
      if (Checkpoint* checkpoint = budget_.checkpoint()) checkpoint->put(name, packed(tally_));
      const auto steps = static_cast<double>(tally_.steps);
      budget_.show("hours short", scaled(total_of(tally_.shorts), design_.system.timeline().step_h()),
                   steps * static_cast<double>(wanted - tally_.draws) / static_cast<double>(tally_.draws));
    }
    return tally_.draws >= wanted;
  }

 private:
  [[nodiscard]] DrawTally blank() const {
    return {.counts = std::vector<double>(kFirstUnitCount + design_.fleet.failing())};
  }

  void run_batch(std::uint64_t wanted) {
    constexpr double kBatchCost = 5e6;  // for each thread, which is about a tenth of a second
    const double tile_cost =
        tally_.draws > 0 ? cost() * static_cast<double>(tile_draws_) / static_cast<double>(tally_.draws)
                         : kBatchCost / 4;
    const auto tiles = static_cast<std::uint32_t>(std::clamp(kBatchCost / tile_cost, 1.0, 256.0)) *
                       static_cast<std::uint32_t>(threads_.count());
    const auto run = [&](std::size_t /*worker*/, std::uint64_t first, std::uint32_t count) {
      Tail<DrawTally> tallies{std::vector(count, blank())};
      threads_.for_each(count, [&](std::size_t tile) {
        DeficitHistory history(design_, tables_, steps_, seed_);
        const std::uint64_t begin = (first + tile) * tile_draws_;
        for (std::uint64_t number = begin; number < std::min(begin + tile_draws_, wanted); ++number)
          tallies.items[tile].add(history.draw(number), history, design_);
      });
      return packed(tallies);
    };
    for (const Piece& piece : share(budget_, {tiles}, tally_.draws / tile_draws_,
                                    (wanted - tally_.draws + tile_draws_ - 1) / tile_draws_, run)) {
      for (const DrawTally& tile : unpacked<Tail<DrawTally>>(piece.numbers).items) {
        if (tally_.draws > 1 && budget_.steps_left() == 0) return;
        tally_.add(tile);
        budget_.spend(tile.steps);
      }
    }
  }

  const RecordedFleet& design_;
  const PartialTables& tables_;
  const DeficitSteps& steps_;
  std::uint64_t seed_;
  const Threads& threads_;
  Budget& budget_;
  std::uint64_t tile_draws_;
  DrawTally tally_;
};

Figures shortfall_figures(const RecordedFleet& design, const DrawCount& count) {
  const DrawTally& tally = count.tally();
  const Coverage& all = design.system.coverage();
  const Estimate hours = scaled(count.total_of(tally.shorts), all.step_h);
  const Estimate kwh =
      count.kwh_of(tally.shortfall_w, tally.shorts > 0 ? 0 : std::max(-std::ranges::min(design.net_w), 0.0));
  Figures figures{.shortfall_hours = hours,
                  .shortfall_time_fraction = scaled(hours, 1 / all.hours),
                  .shortfall_events = count.total_of(tally.spells),
                  .unserved_kwh = kwh,
                  .unserved_fraction = scaled(kwh, all.demand_kwh > 0 ? 1 / all.demand_kwh : 0)};
  if (design.years.any_is_whole())
    fill_year_means(figures, count.total_of(tally.days), design.years.year_h / all.hours);
  return figures;
}

/// Without a target of the user's, a run ends after about a second. With one, it ends sooner than its budget
/// only if no draw at all is short.
bool draw_until_precise(const RecordedFleet& design, DrawCount& count, const AdequacyOptions& options,
                        std::span<const Metric> aims) {
  const double patience = options.rel_error ? 3e8 : 2e7;
  const DrawTally& tally = count.tally();
  for (std::uint64_t wanted = options.paths.value_or(kLeastDraws); count.extend(wanted);) {
    const Figures figures = shortfall_figures(design, count);
    double excess = 0;
    for (const Metric aim : aims)
      excess = std::max(excess, relative_error((figures.*figure_field(aim).member).value()) /
                                    options.rel_error.value_or(kUsualRelError));
    const bool sparse = tally.shorts < kEnoughShortPaths;
    if (options.paths || tally.draws == 0 || (!sparse && excess <= 1) ||
        (count.cost() >= patience && (tally.shorts == 0 || !options.rel_error)))
      return true;
    wanted = (more_paths(wanted, excess, sparse) / kMostTileDraws + 1) * kMostTileDraws;
  }
  return false;
}

}  // namespace

Conditioned::Conditioned(const RecordedFleet& design, const std::vector<double>& net_w)
    : design_(design),
      net_w_(net_w),
      sure_backup_w_(design.fleet.backup().is_plain() ? design.system.plant().backup_w : 0),
      tables_(design.fleet, least_margin_w(design.fleet, net_w) + sure_backup_w_),
      for_shortfalls_(design, net_w, tables_, sure_backup_w_) {}

double Conditioned::steps_per_draw() const {
  constexpr std::uint64_t kPilotDraws = 64;
  if (expected_deficits() == 0) return 0;
  DeficitHistory history(design_, tables_, for_shortfalls_, 0);
  std::uint64_t steps = 0;
  std::uint64_t draws = 0;
  while (draws < kPilotDraws && steps < 10'000'000) steps += history.draw(draws++).steps;
  return static_cast<double>(steps) / static_cast<double>(draws);
}

Adequacy Conditioned::shortfalls(const AdequacyOptions& options, std::span<const Metric> aims,
                                 const Threads& threads, Budget& budget) const {
  DrawCount count(design_, tables_, for_shortfalls_, options.run.seed, threads, budget);
  const bool finished = draw_until_precise(design_, count, options, aims);
  const DrawTally& tally = count.tally();
  const std::span counts(tally.counts);
  Adequacy result{.figures = shortfall_figures(design_, count),
                  .coverage = design_.system.coverage(),
                  .paths = tally.draws,
                  .run = budget.report(finished),
                  .causes = causes_of(counts.first<kFirstUnitCount>()),
                  .outages = design_.fleet.details()};
  OutageDetails& details = *result.outages;
  details.method = OutageMethod::kConditioned;
  details.units_down = design_.fleet.units_down(counts.subspan(kFirstUnitCount), tally.shorts);
  if (tally.shorts > 0 && !design_.fleet.backup().is_plain())
    details.backup_down = {tally.short_while_broken / tally.shorts, tally.short_while_dry / tally.shorts};
  warn_if_sparse(result.run, static_cast<std::uint64_t>(tally.shorts), tally.draws, "drawn deficits");
  return result;
}

bool Conditioned::add_backup(Figures& figures, std::uint64_t draws, std::uint64_t seed,
                             const Threads& threads, Budget& budget) const {
  const DeficitSteps any_deficit(design_, net_w_, tables_, 0);
  DrawCount count(design_, tables_, any_deficit, seed, threads, budget);
  const bool finished = count.extend(std::max(draws, kLeastDraws));
  const DrawTally& tally = count.tally();
  const bool has_power = design_.system.plant().backup_w > 0;
  figures.backup_kwh = count.kwh_of(tally.backup_w, design_.system.plant().backup_w);
  figures.backup_hours =
      scaled(count.total_of(tally.backed_up), has_power ? design_.system.timeline().step_h() : 0);
  figures.backup_starts = scaled(count.total_of(tally.starts), has_power ? 1 : 0);
  return finished;
}

}  // namespace windtail::adequacy_model
