// The figures of a year, from many simulated years or a few measured ones.
#pragma once

#include <array>
#include <map>
#include <span>

#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

inline constexpr std::size_t kMonths = 12;
inline constexpr std::size_t kHoursInDay = 24;

struct YearOutcome {
  double hours = 0;
  double days = 0;
  double events = 0;
  double unserved_kwh = 0;
  double longest_spell_h = 0;
};

class YearStatistics {
 public:
  void add(const YearOutcome& year);
  [[nodiscard]] std::uint64_t years() const { return years_; }

  /// Fills in those figures of a year for which there are enough, each with the error of its sample.
  void fill(Figures& figures) const;

  static auto fields(auto& self) {
    return std::tie(self.years_, self.sums_, self.squares_, self.hours_, self.kwh_);
  }

 private:
  /// How many years had each value. Values are rounded, so that a million years take little room.
  using Histogram = std::map<double, std::uint64_t>;

  [[nodiscard]] std::optional<Estimate> exceeded_once_in(const Histogram& values, double years) const;
  [[nodiscard]] std::optional<Estimate> mean_of_worst(const Histogram& values) const;

  std::uint64_t years_ = 0;
  std::array<double, 5> sums_{};
  std::array<double, 5> squares_{};
  Histogram hours_;
  Histogram kwh_;
};

/// Counts of short steps by month and hour: first those with an empty store, and then those without.
using CauseCounts = std::array<double, 2 * kMonths * kHoursInDay>;
std::optional<ShortfallCauses> causes_of(std::span<const double, CauseCounts{}.size()> counts);

/// A year's means from the totals, and from the days with a shortfall, of which a year is this share.
void fill_year_means(Figures& figures, const Estimate& days, double share);

}  // namespace windtail::adequacy_model
