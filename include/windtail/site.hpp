// One site: its weather, plant, demand and the event in question. docs/scenario.md explains each field.
#pragma once

#include <array>
#include <optional>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)
namespace windtail {

using Pair = std::array<double, 2>;

/// How the wind and a grid's injections take a step. Euler's, which the papers use, makes them vary more than
/// their deviation says, unless the step is short.
enum class StepScheme { kEuler, kExact };

struct Time {
  double horizon_h = 0;
  double step_h = 0;
  double start_hour = 0;
  StepScheme scheme = StepScheme::kEuler;
};

/// Two Ornstein-Uhlenbeck components, as [east, north].
struct Wind {
  Pair mean_m_s{};
  Pair std_m_s{};
  double reversion_per_h = 0;
  std::optional<Pair> initial_m_s;  ///< Stationary if absent.
  std::vector<Pair> speed_map_m_s;  ///< [modelled, measured]; none if empty.
  double height_m = 10;
};

/// Linear from cut-in to rated speed, and 0 from cut-out on.
struct RampCurve {
  double rated_w = 0;
  double cut_in_m_s = 0;
  double rated_m_s = 0;
  double cut_out_m_s = 0;

  bool operator==(const RampCurve&) const = default;
};

/// Linear between its points, and 0 below the first and from cut-out on.
struct MeasuredCurve {
  std::vector<Pair> points;           ///< [speed in m/s, power in W]
  std::optional<double> cut_out_m_s;  ///< Just above the last point if absent.

  bool operator==(const MeasuredCurve&) const = default;
};

struct Turbine {
  std::variant<RampCurve, MeasuredCurve> curve;
  double count = 1;
  std::optional<double> hub_height_m;  ///< The wind's height if absent.
  double shear_exponent = 1.0 / 7;

  bool operator==(const Turbine&) const = default;
};

struct ConstantDemand {
  double constant_w = 0;
};

/// A diffusion of x = (demand - center) / scale in a polynomial potential.
struct PotentialDemand {
  std::vector<double> potential;  ///< Highest power first.
  double center_w = 0;
  double scale_w = 0;
  double relaxation_h = 0;
  std::optional<double> initial_w;  ///< Stationary if absent.
};

/// profile_w * exp(log_std * shape(z)), with z a standard Ornstein-Uhlenbeck process.
struct ProfileDemand {
  std::vector<double> profile_w;  ///< One entry for each equal part of the day, from midnight.
  std::vector<double> log_std;    ///< One entry, or as many as the profile has.
  double reversion_per_h = 0;
  std::vector<Pair> shape_map;  ///< [z, shape(z)]; the identity if empty.
};

using Demand = std::variant<ConstantDemand, PotentialDemand, ProfileDemand>;

/// Output per unit of peak power: envelope * clearness(z)^exponent, with z a standard Ornstein-Uhlenbeck
/// process.
struct Solar {
  std::vector<double> envelope;     ///< One entry for each equal part of the day, from midnight.
  std::vector<Pair> clearness_map;  ///< [z, clearness(z)]
  double reversion_per_h = 0;
  std::vector<double> exponent{1};  ///< One entry, or as many as the envelope has.
};

struct Panels {
  double peak_w = 0;
};

struct Base {
  double power_w = 0;
  /// On records, in place of the power: the share that the peak of wind and sun has in that peak plus the
  /// base.
  std::optional<double> penetration;
};

/// What happens to the reserve's content once the surplus is below the reserve threshold again.
enum class ReserveRelease { kHold, kDump };

struct Battery {
  double capacity_wh = 0;
  double initial_fraction = 0.5;
  std::optional<double> power_w;            ///< No limit if absent.
  std::optional<double> discharge_power_w;  ///< power_w if absent.
  double charge_efficiency = 1;
  double discharge_efficiency = 1;
  double reserve_fraction = 0;
  std::optional<double> reserve_threshold_w;  ///< A spill event's threshold if absent.
  ReserveRelease reserve_release = ReserveRelease::kHold;
  /// It is never drawn below this share of its capacity, and counts as empty there. 0 if absent.
  std::optional<double> minimum_fraction;
};

enum class EventKind { kSpill, kShortfall };

struct Event {
  EventKind kind = EventKind::kSpill;
  double threshold_w = 0;  ///< Reaching it counts; 0 means any amount above 0.
};

struct SiteScenario {
  static constexpr const char* kModel = "site";

  Time time;
  std::optional<Wind> wind;
  std::optional<Turbine> turbine;
  Demand demand;
  std::optional<Solar> solar;
  std::optional<Panels> panels;
  std::optional<Base> base;
  std::optional<Battery> battery;
  Event event;
};

}  // namespace windtail
#pragma GCC visibility pop
