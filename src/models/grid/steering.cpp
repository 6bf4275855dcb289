// Each aim is tilted so that the mean of its line's loading, without batteries, is at the limit at its step.
//
// How much energy the batteries need first is not known, and differs from path to path. So a line has an aim
// for each of a few mixes of energy and power, which costs at most a few times the variance of the best.
// An aim's chance is the square root of its normal tail. That gives the lesser ones more than their share of
// the risk without batteries, as batteries may change which of them matter. Batteries take time to fill, so
// with them the later steps get more.
#include "models/grid/steering.hpp"
#include "estimate/table/state_space.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>

namespace windtail::grid {
namespace {

struct EnergyMix {
  double ratio;  ///< μ / λ
  double share;  ///< Of the chance, beside the others.
  double delay;  ///< Its chance at a step grows with the variance of the energy so far, to this power.
};

/// More energy than the last fills the batteries sooner than an overload needs, and scatters the weights. The
/// first is the best where batteries hardly matter, so it gets the most.
constexpr std::array<EnergyMix, 3> kEnergyMixes{{{0, 3, 0.5}, {0.25, 2, 1}, {0.5, 1, 1}}};
constexpr std::array<EnergyMix, 1> kWithoutBatteries{{{0, 1, 0}}};
constexpr double kPlainChance = 0.02;
/// The log of the tail, against the largest, below which a line or a step gets no aim.
constexpr double kLeastLogTail = -18;
/// A step's cost grows with the lines that have aims, and the tables with those or the buses, times the
/// steps.
constexpr std::size_t kMostAimedLines = 64;
constexpr std::size_t kMostTableRows = 500'000;
constexpr double kMostSetUpWork = 2e9;

/// Of one line's F and H at one step.
struct Moments {
  double flow = 0;
  double both = 0;
  double energy = 0;

  /// The covariance of F with F + mix × H, and the variance of that.
  [[nodiscard]] double covariance(double mix) const { return flow + mix * both; }
  [[nodiscard]] double variance(double mix) const { return flow + mix * (2 * both + mix * energy); }
};

std::vector<float> responses_of(const std::vector<BusModel>& buses, std::int32_t steps) {
  std::vector<float> responses;
  for (const BusModel& bus : buses) {
    const double rate = bus.injection.rate;
    double process = 1;
    double energy = 0;
    for (std::int32_t lag = 0; lag < steps; ++lag) {
      responses.insert(responses.end(), {static_cast<float>(process), static_cast<float>(energy)});
      energy += rate * (process - kEnergyFading * energy);
      process *= 1 - rate;
      // Far smaller numbers would only make the arithmetic slow.
      if (process < 1e-12) process = 0;
      if (energy < 1e-12 && process == 0) energy = 0;
    }
  }
  return responses;
}

/// Follows the step's own arithmetic, so that the variances are those of the shifts that it makes.
class LineMoments {
 public:
  LineMoments(const GridModel& model, const std::vector<float>& responses,
              const LinearMapTable& correlation_back)
      : grid_(model.step()),
        responses_(responses),
        back_(correlation_back.map()),
        slots_(static_cast<std::size_t>(grid_.slot_count)) {}

  /// At each step.
  std::vector<Moments> of(const LimitedLine& line) {
    std::vector<Moments> moments;
    Moments of_noise;
    for (std::int32_t lag = 0; lag < grid_.steps; ++lag) {
      pull(line, lag, &Reverting::start_std);
      moments.push_back(grid_.start_factor != nullptr ? with_start(of_noise) : with_squares(of_noise, 0));
      pull(line, lag, &Reverting::noise);
      back_.apply<Solo>(slots_.data());
      of_noise = with_squares(of_noise, grid_.noise_slot);
    }
    return moments;
  }

 private:
  [[nodiscard]] std::size_t buses() const { return static_cast<std::size_t>(grid_.bus_count); }

  /// Puts in each bus's slot what one of its normals adds to F and to H.
  void pull(const LimitedLine& line, std::int32_t lag, float Reverting::*deviation) {
    for (std::size_t bus = 0; bus < buses(); ++bus) {
      const float size = line.per_w[bus] * grid_.buses[bus].injection.*deviation;
      const float* response =
          &responses_[2 * (bus * static_cast<std::size_t>(grid_.steps) + static_cast<std::size_t>(lag))];
      slots_[bus] = {{size * response[0], size * response[1]}};
    }
  }

  static Moments with_square(const Moments& sum, double flow, double energy) {
    return {sum.flow + flow * flow, sum.both + flow * energy, sum.energy + energy * energy};
  }

  [[nodiscard]] Moments with_squares(Moments sum, std::int32_t first_slot) const {
    for (const Slot<float>& slot : std::span(slots_).subspan(static_cast<std::size_t>(first_slot), buses()))
      sum = with_square(sum, slot.step[0], slot.step[1]);
    return sum;
  }

  [[nodiscard]] Moments with_start(Moments sum) const {
    for (std::size_t normal = 0; normal < buses(); ++normal) {
      double flow = 0;
      double energy = 0;
      for (std::size_t bus = 0; bus < buses(); ++bus) {
        flow += double{grid_.start_factor[normal * buses() + bus]} * slots_[bus].step[0];
        energy += double{grid_.start_factor[normal * buses() + bus]} * slots_[bus].step[1];
      }
      sum = with_square(sum, flow, energy);
    }
    return sum;
  }

  Grid grid_;
  const std::vector<float>& responses_;
  LinearMap back_;
  std::vector<Slot<float>> slots_;
};

struct AimedLine {
  const LimitedLine* line = nullptr;
  /// From the mean loading up to 1 and down to -1. Infinite where the injections' bounds keep it from there.
  Pair headroom{};
  double log_tail = 0;
};

/// Ranks the lines by their largest tail. The variance is that of the last step, or of the start if that is
/// wider.
std::vector<AimedLine> lines_at_risk(const GridModel& model, std::size_t most) {
  const std::int32_t steps = model.step().steps;
  std::vector<double> deviations_w;
  for (const BusModel& bus : model.buses())
    deviations_w.push_back(estimate::widest_deviation(bus.injection, steps - 1));
  std::vector<AimedLine> lines;
  for (const LimitedLine& line : model.lines()) {
    double mean = line.base_mw / line.limit_mw;
    std::vector<double> parts;
    for (std::size_t bus = 0; bus < deviations_w.size(); ++bus) {
      mean += double{line.per_w[bus]} * model.buses()[bus].injection.start_mean;
      parts.push_back(line.per_w[bus] * deviations_w[bus]);
    }
    const double variance =
        std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0) + model.covariance(parts);
    const Interval range = model.loading_range(line);
    const Pair headroom{range.high < kNearlyFull ? HUGE_VAL : std::max(1 - mean, 0.0),
                        -range.low < kNearlyFull ? HUGE_VAL : std::max(1 + mean, 0.0)};
    const double log_tail = -std::pow(std::ranges::min(headroom), 2) / (2 * variance);
    if (variance > 0 && std::isfinite(log_tail)) lines.push_back({&line, headroom, log_tail});
  }
  std::ranges::stable_sort(lines, std::greater{}, &AimedLine::log_tail);
  while (!lines.empty() &&
         (lines.size() > most || lines.back().log_tail < lines.front().log_tail + kLeastLogTail))
    lines.pop_back();
  return lines;
}

/// A factor on a mix's chance at each step. Their mean is 1.
std::vector<double> delays_of(const std::vector<Moments>& moments, const EnergyMix& mix) {
  constexpr double kLeast = 0.1;  // for batteries that are too small to delay anything
  const double most = std::ranges::max(moments, {}, &Moments::energy).energy;
  std::vector<double> factors;
  factors.reserve(moments.size());
  for (const Moments& each : moments)
    factors.push_back(kLeast + (most > 0 ? std::pow(each.energy / most, mix.delay) : 0));
  const double mean =
      std::accumulate(factors.begin(), factors.end(), 0.0) / static_cast<double>(factors.size());
  for (double& factor : factors) factor /= mean;
  return factors;
}

/// An aim before its chance is known.
struct Draft {
  double flow_tilt = 0;
  EnergyMix mix{};
  double variance = 0;  ///< Of λ F + μ H.
  double log_tail = -HUGE_VAL;
};

Draft draft_of(const Moments& moments, double headroom, double direction, EnergyMix mix) {
  constexpr double kMostVariance = 150;  // a chance of e^-75, beyond which single precision holds no weight
  if (!(moments.covariance(mix.ratio) > 0) || !std::isfinite(headroom)) return {};
  const double tilt = headroom / moments.covariance(mix.ratio);
  const double variance = tilt * tilt * moments.variance(mix.ratio);
  if (!(variance < kMostVariance)) return {};
  return {direction * tilt, mix, variance, -headroom * headroom / (2 * moments.flow)};
}

/// Rounds the chances to what a draw of 32 bits gives them, and puts exactly those into the weights. Returns
/// the chance that is left for plain paths.
double share_out(const std::vector<Draft>& drafts, std::vector<Aim>& aims) {
  constexpr double kDraws = 0x1p32;
  const double largest = std::ranges::max(drafts, {}, &Draft::log_tail).log_tail;
  std::vector<double> widths;
  for (const Draft& draft : drafts)
    widths.push_back(draft.log_tail > largest + kLeastLogTail
                         ? draft.mix.share * std::exp((draft.log_tail - largest) / 2)
                         : 0);
  const double total = std::accumulate(widths.begin(), widths.end(), 0.0);
  for (double& width : widths)
    width = total > 0 ? std::floor(width / total * (1 - kPlainChance) * kDraws) : 0;
  // The last aim ends at 2^32, which no word holds. So it keeps one draw, as an aim without a tilt if need
  // be.
  widths.back() = std::max(widths.back(), 1.0);
  const double plain = kDraws - std::accumulate(widths.begin(), widths.end(), 0.0);
  double before = plain;
  for (std::size_t i = 0; i < drafts.size(); before += widths[i++]) {
    const Draft& draft = drafts[i];
    aims.push_back(
        {static_cast<float>(draft.flow_tilt), static_cast<float>(draft.flow_tilt * draft.mix.ratio),
         widths[i] > 0 ? static_cast<float>(std::log(widths[i] / kDraws) - draft.variance / 2) : -kHuge,
         static_cast<std::uint32_t>(before)});
  }
  return plain / kDraws;
}

}  // namespace

std::optional<SteeredGridModel> SteeredGridModel::of(const GridModel& model) {
  const Grid grid = model.step();
  const auto steps = static_cast<std::size_t>(grid.steps);
  const std::size_t buses = model.buses().size();
  if (steps * buses > 8 * kMostTableRows) return {};
  const double work_each =
      static_cast<double>(steps * buses * (grid.start_factor != nullptr || grid.noise_slot > 0 ? buses : 1));
  const std::vector<AimedLine> lines =
      lines_at_risk(model, std::min({kMostAimedLines, kMostTableRows / steps,
                                     static_cast<std::size_t>(kMostSetUpWork / work_each)}));
  if (lines.empty()) return {};

  const bool stores =
      std::ranges::any_of(model.buses(), [](const BusModel& bus) { return bus.per_capacity > 0; });
  using Mixes = std::span<const EnergyMix>;
  const Mixes mixes = stores ? Mixes(kEnergyMixes) : Mixes(kWithoutBatteries);
  const std::size_t aims_each = 2 * mixes.size();
  Tables tables{.settings = {.lines = static_cast<std::int32_t>(lines.size()),
                             .aims_each = static_cast<std::int32_t>(aims_each)},
                .responses = responses_of(model.buses(), grid.steps),
                .correlation_back = model.correlation_back()};
  if (SteeredGrid{grid, tables.settings}.space() > kMostGridSpace) return {};

  LineMoments line_moments(model, tables.responses, tables.correlation_back);
  std::vector<Draft> drafts(steps * lines.size() * aims_each);
  for (std::size_t index = 0; const AimedLine& aimed : lines) {
    tables.per_w.insert(tables.per_w.end(), aimed.line->per_w.begin(), aimed.line->per_w.end());
    const std::vector<Moments> moments = line_moments.of(*aimed.line);
    for (std::size_t kind = 0; kind < mixes.size(); ++kind) {
      const std::vector<double> delays = delays_of(moments, mixes[kind]);
      for (std::size_t step = 0; step < steps; ++step) {
        EnergyMix mix = mixes[kind];
        mix.share *= delays[step];
        const std::size_t place = (step * lines.size() + index) * aims_each + 2 * kind;
        drafts[place] = draft_of(moments[step], aimed.headroom[0], 1, mix);
        drafts[place + 1] = draft_of(moments[step], aimed.headroom[1], -1, mix);
      }
    }
    ++index;
  }
  tables.settings.plain_chance = static_cast<float>(share_out(drafts, tables.aims));
  return SteeredGridModel(model, std::move(tables));
}

SteeredGrid SteeredGridModel::step(const Mover& move) const {
  const Grid grid = model_.step(move);
  GridSteering steering = tables_->settings;
  steering.per_w = moved(tables_->per_w, move);
  steering.aims = moved(tables_->aims, move);
  steering.responses = moved(tables_->responses, move);
  steering.correlation_back = tables_->correlation_back.map(move);
  return {grid, steering};
}

}  // namespace windtail::grid
