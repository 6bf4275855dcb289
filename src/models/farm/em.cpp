// The Baum-Welch algorithm, with the scaled forward and backward recursions of Rabiner, "A tutorial on hidden
// Markov models and selected applications in speech recognition". They give the chance of each hidden state
// at each step, and the new parameters are the counts of moves weighted by those chances. Each distinct
// move's chance is found once, in logs, so that many turbines cannot underflow it.
#include "models/farm/em.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

namespace windtail::farm {
namespace {

/// Floors that keep every hidden state within reach, far below anything that the likelihood can show.
constexpr double kLeastChance = 1e-30;
constexpr double kLeastEmission = 1e-70;

/// Turns counts into a law. Returns false if there are none.
bool normalise(std::span<double> counts) {
  const double total = std::reduce(counts.begin(), counts.end());
  if (total < 1e-100) return false;
  for (double& count : counts) count = std::max(count / total, kLeastChance);
  return true;
}

/// Turns counts of cells into chances. A row that was never visited takes that of all states and turbines
/// together, and if that is empty too, it leads to the nearest level that was.
void normalise_cells(Rows& cells, std::size_t levels) {
  std::vector<double> pooled(levels * levels);
  for (const std::vector<double>& counts : cells) {
    for (std::size_t cell = 0; cell < counts.size(); ++cell) pooled[cell % pooled.size()] += counts[cell];
  }
  const auto row_of = [&](std::vector<double>& all, std::size_t row) {
    return std::span(all).subspan(row * levels, levels);
  };
  std::vector<std::size_t> visited;
  for (std::size_t level = 0; level < levels; ++level) {
    if (normalise(row_of(pooled, level))) visited.push_back(level);
  }
  for (std::size_t level = 0; level < levels; ++level) {
    const std::size_t nearest = std::ranges::min(
        visited, {}, [&](std::size_t other) { return std::max(other, level) - std::min(other, level); });
    if (nearest != level) pooled[level * levels + nearest] = 1;
  }
  for (std::vector<double>& counts : cells) {
    for (std::size_t row = 0; row < counts.size() / levels; ++row) {
      if (!normalise(row_of(counts, row)))
        std::ranges::copy(row_of(pooled, row % levels), row_of(counts, row).begin());
    }
  }
}

/// The hidden states are padded to a size that is known when compiling, so that loops over them are vectors.
template <int Size>
class ForwardBackward {
 public:
  using Vector = Eigen::Array<double, Size, 1>;

  ForwardBackward(const Hmm& model, const Observations& seen)
      : seen_(seen),
        hidden_(model.initial.size()),
        initial_(padded(model.initial)),
        weights_(seen.moves.size(), Vector::Zero()) {
    for (std::size_t i = 0; i < hidden_; ++i) {
      onward_[i] = padded(model.transitions[i]);
      for (std::size_t j = 0; j < hidden_; ++j) inward_[j][index(i)] = model.transitions[i][j];
    }
    std::vector<Vector> logs(seen.cells(), Vector::Constant(-1e9));
    for (std::size_t cell = 0; cell < logs.size(); ++cell) {
      for (std::size_t i = 0; i < hidden_; ++i) {  // with fine levels, most chances are at the floor
        const double chance = model.cells[i][cell];
        logs[cell][index(i)] = chance > kLeastChance ? std::log(chance) : std::log(kLeastChance);
      }
    }
    for (const std::vector<CellCount>& move : seen.moves) {
      Vector sum = Vector::Zero();
      for (const auto& [cell, count] : move) sum += logs[cell] * count;
      log_scales_.push_back(sum.maxCoeff());
      emissions_.push_back((sum - log_scales_.back()).max(std::log(kLeastEmission)).exp());
    }
  }

  double run(Hmm& model) {
    double log_likelihood = 0;
    for (std::size_t begin = 0; const std::size_t end : seen_.run_ends) {
      const std::span steps = std::span(seen_.steps).subspan(begin, end - begin);
      log_likelihood += forward(steps);
      backward(steps);
      begin = end;
    }
    maximise(model);
    return log_likelihood;
  }

 private:
  using Square = std::array<Vector, Size>;

  static Eigen::Index index(std::size_t i) { return static_cast<Eigen::Index>(i); }

  static Square zeros() {
    Square square;
    square.fill(Vector::Zero());
    return square;
  }

  static Vector padded(const std::vector<double>& values) {
    Vector vector = Vector::Zero();
    std::ranges::copy(values, vector.data());
    return vector;
  }

  /// For the loops of each step. Over few states they are quicker unrolled, even with a padded state of
  /// zeros.
  [[nodiscard]] std::size_t states() const { return Size <= 6 ? Size : hidden_; }

  [[nodiscard]] Vector mix(const Square& rows, const Vector& weights) const {
    Vector sum = rows[0] * weights[0];
    const std::size_t count = states();
#pragma GCC unroll 6
    for (std::size_t i = 1; i < count; ++i) sum += rows[i] * weights[index(i)];
    return sum;
  }

  double forward(std::span<const std::uint32_t> steps) {
    filtered_.resize(steps.size());
    per_total_.resize(steps.size());
    double log_sum = 0;
    double product = 1;  // of totals whose log is yet to be taken
    // The predicted law is divided by each total one step late, so that no step waits for a division. Until
    // then it lacks the factor `owed`.
    Vector predicted = initial_;
    double owed = 1;
    for (std::size_t t = 0; t < steps.size(); ++t) {
      const Vector joint = predicted * emissions_[steps[t]];
      predicted = mix(onward_, joint) * owed;
      const double total = joint.sum() * owed;
      per_total_[t] = 1 / total;
      filtered_[t] = joint * (owed * per_total_[t]);
      owed = per_total_[t];
      log_sum += log_scales_[steps[t]];
      product *= total;
      if (product < 1e-200) log_sum += std::log(std::exchange(product, 1));
    }
    return log_sum + std::log(product);
  }

  void backward(std::span<const std::uint32_t> steps) {
    const std::size_t count = states();
    Vector future = Vector::Ones();
    for (std::size_t t = steps.size() - 1; t > 0; --t) {
      weights_[steps[t]] += filtered_[t] * future;
      const Vector arriving = emissions_[steps[t]] * per_total_[t] * future;
#pragma GCC unroll 6
      for (std::size_t i = 0; i < count; ++i) pairs_[i] += arriving * filtered_[t - 1][index(i)];
      future = mix(inward_, arriving);
    }
    weights_[steps.front()] += filtered_.front() * future;
    starts_ += filtered_.front() * future;
  }

  void maximise(Hmm& model) const {
    std::vector<Vector> counts(seen_.cells(), Vector::Zero());
    for (std::size_t move = 0; move < weights_.size(); ++move) {
      for (const auto& [cell, count] : seen_.moves[move]) counts[cell] += weights_[move] * count;
    }
    for (std::size_t i = 0; i < hidden_; ++i) {
      model.initial[i] = starts_[index(i)];
      const Vector jumps = pairs_[i] * onward_[i];
      if (std::vector<double> row(jumps.data(), jumps.data() + hidden_); normalise(row))
        model.transitions[i] = row;
      for (std::size_t cell = 0; cell < counts.size(); ++cell) model.cells[i][cell] = counts[cell][index(i)];
    }
    normalise(model.initial);
    normalise_cells(model.cells, seen_.levels);
  }

  Square onward_ = zeros();  ///< The rows of the transition matrix, and its columns.
  Square inward_ = zeros();
  Square pairs_ = zeros();
  Vector starts_ = Vector::Zero();
  const Observations& seen_;
  std::size_t hidden_;
  Vector initial_;
  /// For each move: its chance in each state over that in its likeliest, the log of the latter, and how often
  /// each state is expected to have made it.
  std::vector<Vector> emissions_;
  std::vector<double> log_scales_;
  std::vector<Vector> weights_;
  /// For each step of a run.
  std::vector<Vector> filtered_;
  std::vector<double> per_total_;
};

}  // namespace

double em_step(Hmm& model, const Observations& seen) {
  const std::size_t hidden = model.initial.size();
  if (hidden <= 2) return ForwardBackward<2>(model, seen).run(model);
  if (hidden <= 4) return ForwardBackward<4>(model, seen).run(model);
  if (hidden <= 6) return ForwardBackward<6>(model, seen).run(model);
  return hidden <= 12 ? ForwardBackward<12>(model, seen).run(model)
                      : ForwardBackward<32>(model, seen).run(model);
}

Hmm plain_chain(const Observations& seen) {
  Hmm model{{1}, {{1}}, {std::vector<double>(seen.cells(), 1)}};
  em_step(model, seen);
  return model;
}

}  // namespace windtail::farm
