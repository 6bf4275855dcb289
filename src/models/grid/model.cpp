// Assembles a grid from its injections, batteries and network. Powers are in W, as for a site.
#include "models/grid/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>

#include "core/require.hpp"
#include "models/grid/keys.hpp"
#include "models/grid/limits.hpp"
#include "plant/parts.hpp"

namespace windtail {
namespace grid {
namespace {

constexpr std::size_t kMostFactors = 40'000'000;
constexpr std::size_t kMostCorrelated = 1000;

template <class T>
const T& entry_for(const std::vector<T>& list, std::size_t bus) {
  return list[list.size() == 1 ? 0 : bus];
}

/// Sets one bound of each bus. `side` is -1 for the lower, and 1 for the upper.
void bound(const GridScenario& scenario, const char* key, const std::vector<double>& bounds_mw, double side,
           std::vector<BusModel>& buses) {
  if (bounds_mw.empty()) return;
  require_one_for_each(key, bounds_mw.size(), buses.size());
  for (std::size_t bus = 0; bus < buses.size(); ++bus) {
    const double bound_mw = entry_for(bounds_mw, bus);
    const double mean_mw = entry_for(scenario.injections.mean_mw, bus);
    if (side * (bound_mw - mean_mw) < 0) {
      refuse(key, fmt::format("{:g} is {} the mean of {:g} at bus {}", bound_mw, side < 0 ? "above" : "below",
                              mean_mw, injection_buses(scenario)[bus]));
    }
    (side < 0 ? buses[bus].least_w : buses[bus].most_w) = static_cast<float>(1e6 * bound_mw);
  }
}

/// The least and the most that a bus can send into the network. A battery only brings it nearer to 0.
Interval residual_range_w(const BusModel& bus) {
  const double mean_w = bus.injection.start_mean;
  const Interval given = bus.per_std > 0 ? Interval{bus.least_w, bus.most_w} : Interval{mean_w, mean_w};
  return bus.battery.capacity > 0 ? Interval{std::min(given.low, 0.0), std::max(given.high, 0.0)} : given;
}

/// The share of their noise's correlation that two processes have in the long run, from each one's θΔ. It is
/// less than 1 if they revert at different rates.
double lasting_share(double a, double b) { return a == b ? 1 : 2 * std::sqrt(a * b) / (a + b); }

/// The same for the noise that they gather over one exact step.
double step_share(double a, double b) {
  const auto gathered = [](double decay) { return decay > 0 ? -std::expm1(-decay) / decay : 1; };
  return gathered(a + b) / std::sqrt(gathered(2 * a) * gathered(2 * b));
}

Matrix scaled(Matrix correlation, const std::vector<double>& decays, double (*share)(double, double)) {
  for (std::size_t i = 0; i < decays.size(); ++i) {
    for (std::size_t j = 0; j < decays.size(); ++j)
      correlation[i][j] = i == j ? 1 : correlation[i][j] * share(decays[i], decays[j]);
  }
  return correlation;
}

std::vector<BusModel> build_injections(const GridScenario& scenario) {
  const Injections& given = scenario.injections;
  const std::size_t count = injection_buses(scenario).size();
  if (count < 1 || count > kMostInjections)
    refuse("injections.buses",
           fmt::format("from 1 to {} buses can fluctuate, not {}; list them", kMostInjections, count));
  require_one_for_each("injections.mean_mw", given.mean_mw.size(), count);
  require_one_for_each("injections.std_mw", given.std_mw.size(), count);
  require_one_for_each("injections.reversion_per_h", given.reversion_per_h.size(), count);
  std::vector<BusModel> buses(count);
  for (std::size_t bus = 0; bus < count; ++bus) {
    const double mean_w = 1e6 * entry_for(given.mean_mw, bus);
    const double std_w = 1e6 * entry_for(given.std_mw, bus);
    buses[bus].injection = build_reverting("injections.reversion_per_h", mean_w, std_w,
                                           entry_for(given.reversion_per_h, bus), scenario.time);
    if (given.initial == InjectionStart::kMean) buses[bus].injection.start_std = 0;
    buses[bus].per_std = std_w > 1e-6 ? static_cast<float>(1 / std_w) : 0;
  }
  bound(scenario, "injections.min_mw", given.min_mw, -1, buses);
  bound(scenario, "injections.max_mw", given.max_mw, 1, buses);
  return buses;
}

std::vector<std::size_t> positions_of(const GridScenario& scenario, const DcNetwork& network) {
  constexpr const char* kKey = "injections.buses";
  std::vector<std::size_t> positions;
  std::set<std::int64_t> seen;
  for (const std::int64_t bus : injection_buses(scenario)) {
    positions.push_back(network.position_of(bus, kKey));
    if (!seen.insert(bus).second) refuse(kKey, fmt::format("bus {} is listed twice", bus));
    if (scenario.network.buses[positions.back()].slack)
      refuse(kKey, fmt::format("bus {} is a slack, whose injection moves no flow", bus));
  }
  return positions;
}

void check_correlation(const Matrix& matrix, std::size_t buses) {
  constexpr const char* kKey = "injections.correlation";
  if (buses > kMostCorrelated) refuse(kKey, fmt::format("a matrix is limited to {} buses", kMostCorrelated));
  if (matrix.size() != buses ||
      std::ranges::count(matrix, buses, &std::vector<double>::size) != std::ssize(matrix))
    refuse(kKey, fmt::format("needs {0} rows of {0} numbers, one for each bus", buses));
  for (std::size_t i = 0; i < buses; ++i) {
    for (std::size_t j = 0; j < buses; ++j) {
      require_between(kKey, matrix[i][j], -1, 1);
      if (std::abs(matrix[i][j] - (i == j ? 1 : matrix[j][i])) > 1e-9)
        refuse(kKey, fmt::format("must be symmetric with ones on its diagonal; see row {}, column {}", i + 1,
                                 j + 1));
    }
  }
}

/// A bus's noise and battery, a term of a sum, and a factor of the guide's score take about 140, 4 and 60
/// instructions a step.
Effort effort_of(const GridLayout& grid, std::size_t factors,
                 std::initializer_list<const LinearMapTable*> maps) {
  Effort effort{140.0 * grid.bus_count + 60.0 * static_cast<double>(factors), 12};
  for (const LinearMapTable* map : maps) {
    effort.instructions_per_step += 4.0 * static_cast<double>(map->terms.size() + 3 * map->sums.size());
    effort.barriers += static_cast<double>(map->level_ends.size());
  }
  return effort;
}

}  // namespace

void require_one_for_each(std::string_view key, std::size_t entries, std::size_t buses) {
  if (entries != 1 && entries != buses)
    refuse(key,
           fmt::format("has {} entries; give one number, or a list of {}, one for each bus of the injections",
                       entries, buses));
}

GridModel::GridModel(const GridScenario& scenario) : step_h_(scenario.time.step_h) {
  scenario::check_keys(scenario);
  steps_ = count_steps(scenario.time);
  buses_ = build_injections(scenario);
  install(scenario.batteries);
  Wiring wiring;
  wire(scenario, wiring);
  correlate(scenario, wiring);
  wiring_ = std::make_shared<const Wiring>(std::move(wiring));
}

void GridModel::install(const std::vector<Battery>& batteries) {
  if (!batteries.empty()) require_one_for_each("battery.capacity_mwh", batteries.size(), buses_.size());
  for (std::size_t i = 0; i < buses_.size(); ++i) {
    const Battery battery = batteries.empty() ? Battery{} : entry_for(batteries, i);
    BusModel& bus = buses_[i];
    bus.battery = build_battery<float>(battery, {EventKind::kShortfall}, step_h_);
    bus.start_charge = static_cast<float>(usable_start(battery) * bus.battery.capacity);
    bus.per_capacity = bus.battery.capacity > 1e-6F ? 1 / bus.battery.capacity : 0;
  }
}

void GridModel::wire(const GridScenario& scenario, Wiring& wiring) const {
  const DcNetwork network(scenario.network, lines_out_of_service(scenario));
  const std::vector<std::size_t> positions = positions_of(scenario, network);
  wiring.lines = limited_lines(scenario, network);
  if (wiring.lines.size() * positions.size() > kMostFactors || wiring.lines.size() > 65'536) {
    refuse("network.limit_mw", fmt::format("{} limited lines and {} fluctuating buses pass the limit of "
                                           "65536 lines, or of {:g} for their product",
                                           wiring.lines.size(), positions.size(), double{kMostFactors}));
  }
  std::size_t dense_terms = 0;
  for (const std::size_t position : positions) {
    const std::vector<double> factors = network.distribution_factors(position);
    for (LimitedLine& line : wiring.lines) {
      const bool felt = std::abs(factors[line.index]) > 1e-10;
      line.per_w.push_back(felt ? static_cast<float>(factors[line.index] / (1e6 * line.limit_mw)) : 0);
      dense_terms += felt ? 1 : 0;
    }
  }

  wiring.flows = factored_flows(network, positions, wiring.lines);
  const FlowMaps& flows = wiring.flows;
  std::vector<double> size_w;
  for (const BusModel& bus : buses_)
    size_w.push_back(std::abs(bus.injection.start_mean) + (bus.per_std > 0 ? 1 / bus.per_std : 0));
  const bool fits =
      2 * std::ssize(buses_) + 2 + std::int64_t{kBlockSteps} * flows.network.slots <= kMostGridSpace;
  const bool cheaper =
      flows.network.terms.size() + 2 * flows.network.sums.size() + flows.lines.terms.size() < dense_terms;
  if (!fits || !cheaper || !is_accurate(flows, wiring.lines, size_w))
    wiring.flows = dense_flows(wiring.lines);
}

void GridModel::correlate(const GridScenario& scenario, Wiring& wiring) const {
  const Injections& injections = scenario.injections;
  const std::size_t count = buses_.size();
  wiring.correlation = injections.correlation;
  Matrix matrix;
  if (const auto* even = std::get_if<double>(&injections.correlation)) {
    const double least = count > 1 ? -1.0 / static_cast<double>(count - 1) : -1;
    if (!(*even >= least && *even <= 1))
      refuse("injections.correlation",
             fmt::format("{:g} is impossible for every pair of {} buses; it must be from {:.4g} to 1", *even,
                         count, least));
    if (*even == 0) return;
    wiring.noise = even_correlation(count, *even);
    matrix.assign(count, std::vector(count, *even));
  } else {
    matrix = std::get<Matrix>(injections.correlation);
    check_correlation(matrix, count);
    const std::optional<Matrix> factor = cholesky(matrix);
    if (!factor) refuse("injections.correlation", "is impossible: the matrix has a negative eigenvalue");
    wiring.noise = full_correlation(*factor);
  }

  const bool exact = scenario.time.scheme == StepScheme::kExact;
  std::vector<double> decays;
  for (std::size_t bus = 0; bus < count; ++bus)
    decays.push_back(exact ? entry_for(injections.reversion_per_h, bus) * scenario.time.step_h
                           : buses_[bus].injection.rate);
  // One number for every pair is far cheaper than a matrix, and is kept where no pair's would be a thousandth
  // less.
  const auto [slowest, quickest] = std::ranges::minmax(decays);
  if (exact && step_share(slowest, quickest) < 0.999) {
    if (count > kMostCorrelated)
      refuse("injections.correlation",
             fmt::format("the exact step with such different reversions is limited to {} correlated buses",
                         kMostCorrelated));
    const Matrix of_step = scaled(matrix, decays, step_share);
    wiring.noise = full_correlation(cholesky(of_step).value());
    wiring.correlation = of_step;
  }
  if (injections.initial == InjectionStart::kMean) return;
  const Matrix factor = cholesky(scaled(matrix, decays, lasting_share)).value();
  for (std::size_t i = 0; i < count * count; ++i)
    wiring.start_factor.push_back(static_cast<float>(factor[i % count][i / count]));
}

GridModel GridModel::with_batteries(const std::vector<Battery>& batteries) const {
  GridModel changed = *this;
  changed.install(batteries);
  return changed;
}

GridModel GridModel::guided_by(GridGuideTable table) const {
  GridModel guided = *this;
  guided.guide_ = std::make_shared<const GridGuideTable>(std::move(table));
  return guided;
}

Grid GridModel::step(const Mover& move) const {
  const auto count = static_cast<std::int32_t>(buses_.size());
  GridLayout layout{.steps = steps_,
                    .bus_count = count,
                    .slot_count = std::max({count, wiring_->noise.slots, wiring_->flows.network.slots}),
                    .buses = moved(buses_, move),
                    .correlation = wiring_->noise.map(move),
                    .noise_slot = std::holds_alternative<Matrix>(wiring_->correlation) ? count : 0,
                    .start_factor = moved(wiring_->start_factor, move),
                    .network = wiring_->flows.network.map(move),
                    .lines = wiring_->flows.lines.map(move),
                    .line_count = static_cast<std::int32_t>(lines().size()),
                    .index_mask = static_cast<std::int32_t>(std::bit_ceil(lines().size()) - 1)};
  if (guide_) {
    layout.guide = guide_->settings;
    layout.guide.first_factors = moved(guide_->first_factors, move);
    layout.guide.factor_buses = moved(guide_->factor_buses, move);
    layout.guide.log_moments = reinterpret_cast<const float*>(moved(guide_->log_moments, move));
    layout.guide.log_rates = moved(guide_->log_rates, move);
    layout.guide.spans = moved(guide_->spans, move);
  }
  layout.step_effort = effort_of(layout, guide_ ? guide_->factor_buses.size() : 0,
                                 {&wiring_->noise, &wiring_->flows.network, &wiring_->flows.lines});
  return {layout};
}

double GridModel::covariance(const std::vector<double>& parts) const {
  const double squares = std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0);
  if (const auto* even = std::get_if<double>(&wiring_->correlation))
    return *even * (std::pow(std::accumulate(parts.begin(), parts.end(), 0.0), 2) - squares);
  double sum = 0;
  for (std::size_t i = 0; const std::vector<double>& row : std::get<Matrix>(wiring_->correlation))
    sum += parts[i++] * std::inner_product(row.begin(), row.end(), parts.begin(), 0.0);
  return sum - squares;
}

LinearMapTable GridModel::correlation_back() const {
  const auto* matrix = std::get_if<Matrix>(&wiring_->correlation);
  if (matrix == nullptr) return wiring_->noise;  // its root is symmetric
  Matrix factor = cholesky(*matrix).value();
  for (std::size_t i = 0; i < factor.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) std::swap(factor[i][j], factor[j][i]);
  }
  return full_correlation(factor);
}

Interval GridModel::loading_range(const LimitedLine& line) const {
  Interval loading{line.base_mw / line.limit_mw, line.base_mw / line.limit_mw};
  for (std::size_t bus = 0; bus < buses_.size(); ++bus) {
    const Interval range_w = residual_range_w(buses_[bus]);
    const auto [least, most] = std::minmax({line.per_w[bus] * range_w.low, line.per_w[bus] * range_w.high});
    loading = {loading.low + least, loading.high + most};
  }
  return loading;
}

bool GridModel::event_is_impossible() const {
  return std::ranges::all_of(lines(), [&](const LimitedLine& line) {
    const Interval loading = loading_range(line);
    return std::max(-loading.low, loading.high) < kNearlyFull;
  });
}

}  // namespace grid

std::vector<std::int64_t> injection_buses(const GridScenario& grid) {
  if (!grid.injections.buses.empty()) return grid.injections.buses;
  std::vector<std::int64_t> buses;
  for (const Bus& bus : grid.network.buses) {
    if (!bus.slack) buses.push_back(bus.number);
  }
  return buses;
}

}  // namespace windtail
