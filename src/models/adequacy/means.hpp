// The means of a simulation's figures over its paths, and how many paths it needs.
#pragma once

#include <functional>

#include "core/statistics.hpp"
#include "models/adequacy/figures.hpp"

namespace windtail::adequacy_model {

inline constexpr double kUsualRelError = 0.01;
inline constexpr std::uint64_t kLeastPaths = 256;
/// With fewer shortfalls, their own spread says little of their error.
inline constexpr std::uint64_t kEnoughShortPaths = 30;

/// The mean of samples that cannot be negative. A single one is taken to be exact.
Estimate mean_of(double sum, double squares, std::uint64_t count);

struct Moments {
  double sum = 0;
  double squares = 0;

  void add(double value) { add({value, value * value}); }
  void add(const Moments& more) {
    sum += more.sum;
    squares += more.squares;
  }
  [[nodiscard]] Estimate estimate(std::uint64_t count) const { return mean_of(sum, squares, count); }

  static auto fields(auto& self) { return std::tie(self.sum, self.squares); }
};

/// Sums in the order of the paths.
class Means {
  /// Their number and order are a part of the checkpoint's format.
  static constexpr std::size_t kSummed = 15;
  static constexpr auto summed(std::size_t i) {
    return i + 1 < kSummed ? kFigureFields[i].member : &Figures::from_store_kwh;
  }

 public:
  void add(const Figures& path) {
    ++paths_;
    for (std::size_t i = 0; i < kSummed; ++i) {
      const double value = (path.*summed(i)).value_or(Estimate{}).value;
      sums_[i] += value;
      squares_[i] += value * value;
    }
    if (path.shortfall_hours.value().value > 0) ++short_paths_;
  }

  [[nodiscard]] std::uint64_t paths() const { return paths_; }
  [[nodiscard]] std::uint64_t short_paths() const { return short_paths_; }

  static auto fields(auto& self) {
    return std::tie(self.paths_, self.short_paths_, self.sums_, self.squares_);
  }

  [[nodiscard]] Figures figures() const {
    Figures figures;
    for (std::size_t i = 0; i < kSummed; ++i) figures.*summed(i) = mean_of(sums_[i], squares_[i], paths_);
    if (sums_.back() == 0) figures.from_store_kwh.reset();
    return figures;
  }

 private:
  std::uint64_t paths_ = 0;
  std::uint64_t short_paths_ = 0;
  std::array<double, kSummed> sums_{};
  std::array<double, kSummed> squares_{};
};

/// Asks `reach` for more and more paths, until the means are good enough. Returns false as soon as it does.
bool run_rounds(const Means& means, const AdequacyOptions& options, std::size_t steps,
                const std::function<bool(std::uint64_t)>& reach);

/// The paths of the next round, after so many whose error is `excess` times the target.
std::uint64_t more_paths(std::uint64_t paths, double excess, bool sparse);

/// If some but only few of the `paths`, which have this name, were short. Whoever fixed a small effort
/// `expects_rough` errors, and gets the warning without a worse status.
void warn_if_sparse(RunReport& run, std::uint64_t short_paths, std::uint64_t paths, const char* name,
                    bool expects_rough = false);

/// Gives upper bounds where no path had a shortfall, and a warning where few had.
void judge_sparse(Adequacy& result, const Means& means, const Coverage& coverage, bool expects_rough = false);

}  // namespace windtail::adequacy_model
