// A coarse step moves the charge for half its time, then the injection, then the charge again.
#include "models/grid/bus_chain.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <map>

namespace windtail::grid {
namespace {

using Eigen::Index;

constexpr Index kPowers = 33;
constexpr double kSpacing = 2 * double{GridGuide::kReach} / (kPowers - 1);
/// A coarse step lasts about this share of the injection's time to revert.
constexpr double kPartReversions = 0.4;

/// A row for each charge, and a column for each injection.
using Field = Eigen::MatrixXd;

double deviations_at(Index power) { return kSpacing * static_cast<double>(power) - GridGuide::kReach; }

/// A place between two neighbouring nodes.
struct Between {
  Between(double position, Index nodes)
      : below(std::clamp(static_cast<Index>(position), Index{0}, nodes - 2)),
        fraction(std::clamp(position - static_cast<double>(below), 0.0, 1.0)) {}

  template <class Line>
  [[nodiscard]] double read(const Line& line) const {
    return (1 - fraction) * line[below] + fraction * line[below + 1];
  }

  template <class Line>
  void deposit(Line&& line, double mass) const {
    line[below] += (1 - fraction) * mass;
    line[below + 1] += fraction * mass;
  }

  Index below;
  double fraction;
};

/// A normal law on the nodes. One narrower than their spacing keeps its moments on the nearest three.
Eigen::RowVectorXd normal_on_nodes(double mean, double deviation) {
  Eigen::RowVectorXd law = Eigen::RowVectorXd::Zero(kPowers);
  if (deviation > 0.6 * kSpacing) {
    for (Index k = 0; k < kPowers; ++k)
      law[k] = std::exp(-std::pow((deviations_at(k) - mean) / deviation, 2) / 2);
  } else {
    const Index middle =
        std::clamp<Index>(std::lround((mean + GridGuide::kReach) / kSpacing), 1, kPowers - 2);
    const double offset = (mean - deviations_at(middle)) / kSpacing;
    const double square = std::max(std::pow(deviation / kSpacing, 2) + offset * offset, std::abs(offset));
    law.segment(middle - 1, 3) << (square - offset) / 2, std::max(1 - square, 0.0), (square + offset) / 2;
  }
  return law / law.sum();
}

class BusChain {
 public:
  BusChain(const BusModel& bus, int cells) : bus_(bus), cells_(bus.per_capacity > 0 ? cells : 2) {}

  [[nodiscard]] Index cells() const { return cells_; }
  [[nodiscard]] Between at_charge(double fraction) const {
    return {fraction * static_cast<double>(cells_ - 1), cells_};
  }

  [[nodiscard]] float residual_w(Index cell, Index power) const {
    float charge = fraction_at(cell) * bus_.battery.capacity;
    return bus_.battery.step(charge, injection_w(power)).residual;
  }

  /// Takes expectations back through so many steps, or with `forward` a law ahead.
  void run(Field& field, double steps, bool forward) {
    constexpr double kMostParts = 40;
    const double parts =
        std::clamp(std::ceil(steps * bus_.injection.rate / kPartReversions), 1.0, kMostParts);
    prepare(steps / parts);
    for (int part = 0; part < parts; ++part) {
      move_charge(field, forward);
      field = field * (forward ? transition_ : transposed_);
      move_charge(field, forward);
    }
  }

 private:
  [[nodiscard]] float fraction_at(Index cell) const {
    return static_cast<float>(cell) / static_cast<float>(cells_ - 1);
  }
  [[nodiscard]] float injection_w(Index power) const {
    return bus_.bounded_w(bus_.injection.start_mean +
                          (bus_.per_std > 0 ? static_cast<float>(deviations_at(power)) / bus_.per_std : 0));
  }

  void prepare(double steps) {
    const double memory = std::pow(1.0 - bus_.injection.rate, steps);
    for (Index k = 0; k < kPowers; ++k)
      transition_.row(k) = normal_on_nodes(memory * deviations_at(k), std::sqrt(1 - memory * memory));
    transposed_ = transition_.transpose();
    moves_.clear();
    if (bus_.per_capacity == 0) return;
    BatteryModel<float> battery = bus_.battery;  // its energy is in watt-steps, so longer steps shrink it
    battery.capacity /= static_cast<float>(steps / 2);
    battery.ordinary_capacity /= static_cast<float>(steps / 2);
    for (Index power = 0; power < kPowers; ++power) {
      for (Index cell = 0; cell < cells_; ++cell) {
        float charge = fraction_at(cell) * battery.capacity;
        battery.step(charge, injection_w(power));
        moves_.push_back(at_charge(charge / battery.capacity));
      }
    }
  }

  void move_charge(Field& field, bool forward) const {
    if (moves_.empty()) return;
    Field next = Field::Zero(cells_, kPowers);
    auto move = moves_.begin();
    for (Index power = 0; power < kPowers; ++power) {
      for (Index cell = 0; cell < cells_; ++cell, ++move) {
        if (forward) {
          move->deposit(next.col(power), field(cell, power));
        } else {
          next(cell, power) = move->read(field.col(power));
        }
      }
    }
    field.swap(next);
  }

  const BusModel& bus_;
  Index cells_;
  Field transition_ = Field(kPowers, kPowers);
  Field transposed_;
  std::vector<Between> moves_;
};

/// The inverse of GridGuide::charge_position.
double fraction_at_position(double position) {
  return position < 0.5 ? 2 * position * position : 1 - 2 * (1 - position) * (1 - position);
}

Field starting_law(const BusModel& bus, const BusChain& chain) {
  Field law = Field::Zero(chain.cells(), kPowers);
  const Eigen::RowVectorXd start = normal_on_nodes(0, bus.injection.start_std * bus.per_std);
  for (Index power = 0; power < kPowers; ++power)
    chain.at_charge(bus.start_charge * bus.per_capacity).deposit(law.col(power), start[power]);
  return law;
}

std::vector<Atom> residuals_of(const Field& law, const BusChain& chain) {
  std::map<float, double> chances;
  for (Index power = 0; power < kPowers; ++power) {
    for (Index cell = 0; cell < chain.cells(); ++cell)
      chances[chain.residual_w(cell, power)] += law(cell, power);
  }
  std::vector<Atom> atoms;
  for (const auto& [residual_w, chance] : chances) {
    if (chance > 0) atoms.push_back({residual_w, chance});
  }
  return atoms;
}

}  // namespace

int cells_for(const BusModel& bus) {
  constexpr double kLeastCells = 129;
  constexpr double kMostCells = 513;
  const double moves =
      double{bus.battery.capacity} * bus.per_std * bus.injection.rate / (kPartReversions / 2);
  return static_cast<int>(std::clamp(moves, kLeastCells, kMostCells));
}

std::vector<Atom> residual_law(const BusModel& bus, const Lags& lags, int cells) {
  BusChain chain(bus, cells);
  Field law = starting_law(bus, chain);
  for (std::size_t lag = 1; lag < lags.size(); ++lag) chain.run(law, lags.at(lag) - lags.at(lag - 1), true);
  return residuals_of(law, chain);
}

std::vector<std::vector<Atom>> residual_laws(const BusModel& bus, std::span<const double> steps, int cells) {
  BusChain chain(bus, cells);
  Field law = starting_law(bus, chain);
  std::vector<std::vector<Atom>> laws;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    chain.run(law, steps[i] - (i > 0 ? steps[i - 1] : 0), true);
    laws.push_back(residuals_of(law, chain));
  }
  return laws;
}

void tabulate_moments(const BusModel& bus, const Lags& lags, int cells, double tilt_per_w,
                      const GridGuide& guide, std::span<LagRow> table) {
  BusChain chain(bus, cells);
  Field moments = Field::NullaryExpr(chain.cells(), kPowers, [&](Index cell, Index power) {
    return std::exp(std::clamp(tilt_per_w * chain.residual_w(cell, power), -300.0, 300.0));
  });
  for (std::size_t lag = 0; lag < lags.size(); ++lag) {
    if (lag > 0) chain.run(moments, lags.at(lag) - lags.at(lag - 1), false);
    std::size_t node = 0;
    for (int row = 0; row < guide.charge_nodes; ++row) {
      const Between charge = chain.at_charge(fraction_at_position(row / (guide.charge_nodes - 1.0)));
      for (Index column = 0; column < guide.power_nodes; ++column)
        table[node++].lags[lag] = static_cast<float>(
            std::log(charge.read(moments.col(column * (kPowers - 1) / (guide.power_nodes - 1)))));
    }
  }
}

}  // namespace windtail::grid
