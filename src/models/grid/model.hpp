// Turns a grid's scenario into the plain numbers and tables that the devices run.
#pragma once

#include <memory>

#include "lanes/tables.hpp"
#include "models/grid/linear_maps.hpp"
#include "models/grid/step.hpp"
#include "plant/parts.hpp"
#include "windtail/grid.hpp"

namespace windtail::grid {

/// A loading that rounding could turn into an overload.
inline constexpr double kNearlyFull = 0.9999;
inline constexpr std::size_t kMostInjections = 2000;

struct alignas(64) LagRow {
  float lags[GridGuide::kLags];
};

/// A GridGuide's arrays on the host.
struct GridGuideTable {
  GridGuide settings;
  std::vector<std::int32_t> first_factors;
  std::vector<std::int32_t> factor_buses;
  std::vector<LagRow> log_moments;
  std::vector<float> log_rates;
  std::vector<float> spans;
};

/// A cheap value: copies share the network and the guide.
class GridModel {
 public:
  /// Throws an InputError that names the key at fault.
  explicit GridModel(const GridScenario& scenario);

  [[nodiscard]] GridModel with_batteries(const std::vector<Battery>& batteries) const;
  [[nodiscard]] GridModel guided_by(GridGuideTable table) const;

  [[nodiscard]] Grid step(const Mover& move = in_place) const;

  [[nodiscard]] double step_h() const { return step_h_; }
  [[nodiscard]] const std::vector<BusModel>& buses() const { return buses_; }
  [[nodiscard]] const std::vector<LimitedLine>& lines() const { return wiring_->lines; }
  [[nodiscard]] bool is_correlated() const { return !wiring_->noise.sums.empty(); }
  /// What correlation adds to the variance of a sum over buses, whose parts have these signed deviations.
  [[nodiscard]] double covariance(const std::vector<double>& parts) const;

  /// The transpose of the map that correlates the noise.
  [[nodiscard]] LinearMapTable correlation_back() const;

  /// Flow over limit, for any injections within their bounds.
  [[nodiscard]] Interval loading_range(const LimitedLine& line) const;
  /// Whether no injections within their bounds bring a line to its limit.
  [[nodiscard]] bool event_is_impossible() const;

 private:
  struct Wiring {
    std::vector<LimitedLine> lines;
    FlowMaps flows;
    std::variant<double, Matrix> correlation;
    LinearMapTable noise;
    std::vector<float> start_factor;
  };

  void wire(const GridScenario& scenario, Wiring& wiring) const;
  void correlate(const GridScenario& scenario, Wiring& wiring) const;
  void install(const std::vector<Battery>& batteries);

  std::int32_t steps_;
  double step_h_;
  std::vector<BusModel> buses_;
  std::shared_ptr<const Wiring> wiring_;
  std::shared_ptr<const GridGuideTable> guide_;
};

/// Refuses a list that has neither one entry nor one for each bus.
void require_one_for_each(std::string_view key, std::size_t entries, std::size_t buses);

}  // namespace windtail::grid
