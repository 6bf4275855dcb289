// A quantile's interval runs between the order statistics that a binomial count allows.
#include "models/adequacy/year_figures.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/adequacy/means.hpp"

namespace windtail::adequacy_model {
namespace {

double with_digits(double value, int digits) {
  if (value <= 0) return 0;
  const double scale = std::pow(10, digits - 1 - std::floor(std::log10(value)));
  return std::round(value * scale) / scale;
}

/// The least value that so many years do not exceed.
double value_at_rank(const std::map<double, std::uint64_t>& values, double rank) {
  for (const auto& [value, years] : values) {
    rank -= static_cast<double>(years);
    if (rank < 1e-9) return value;
  }
  return values.rbegin()->first;
}

}  // namespace

void YearStatistics::add(const YearOutcome& year) {
  ++years_;
  for (std::size_t i = 0;
       const double value : {year.hours, year.days, year.events, year.unserved_kwh, year.longest_spell_h}) {
    sums_.at(i) += value;
    squares_.at(i++) += value * value;
  }
  ++hours_[with_digits(year.hours, 4)];
  ++kwh_[with_digits(year.unserved_kwh, 3)];
}

std::optional<Estimate> YearStatistics::exceeded_once_in(const Histogram& values, double years) const {
  const auto count = static_cast<double>(years_);
  if (count < years && years > 2) return {};
  const double rank = count * (1 - 1 / years);
  const double reach = normal_quantile(0.975);  // of a 95% interval, in standard errors
  const double spread = reach * std::sqrt(rank / years);
  const double low = value_at_rank(values, rank - spread);
  const double high = value_at_rank(values, rank + spread + 1);
  return Estimate{value_at_rank(values, rank), (high - low) / (2 * reach), low, high};
}

/// By Rockafellar and Uryasev's formula: the quantile, plus the mean excess over it divided by the share.
std::optional<Estimate> YearStatistics::mean_of_worst(const Histogram& values) const {
  constexpr double kOnceIn = 20;
  const std::optional<Estimate> quantile = exceeded_once_in(values, kOnceIn);
  if (!quantile) return {};
  double sum = 0;
  double squares = 0;
  for (const auto& [value, years] : values) {
    const double excess = kOnceIn * std::max(value - quantile->value, 0.0);
    sum += excess * static_cast<double>(years);
    squares += excess * excess * static_cast<double>(years);
  }
  const Estimate excess = positive_mean_estimate(sum, squares, static_cast<double>(years_));
  return Estimate{quantile->value + excess.value, excess.std_error, quantile->value + excess.low,
                  quantile->value + excess.high};
}

void YearStatistics::fill(Figures& figures) const {
  if (years_ == 0) return;
  const auto count = static_cast<double>(years_);
  for (std::size_t i = 0;
       std::optional<Estimate> * mean :
       {&figures.year_shortfall_hours, &figures.year_shortfall_days, &figures.year_shortfall_events,
        &figures.year_unserved_kwh, &figures.year_longest_spell_h}) {
    *mean = mean_of(sums_.at(i), squares_.at(i), years_);
    ++i;
  }
  const double without = hours_.contains(0) ? static_cast<double>(hours_.at(0)) : 0;
  figures.year_shortfall_probability = binomial_estimate(count - without, count);
  figures.year_median_hours = exceeded_once_in(hours_, 2);
  figures.year_one_in_10_hours = exceeded_once_in(hours_, 10);
  figures.year_one_in_100_hours = exceeded_once_in(hours_, 100);
  figures.year_worst_5_percent_hours = mean_of_worst(hours_);
  figures.year_median_kwh = exceeded_once_in(kwh_, 2);
  figures.year_one_in_10_kwh = exceeded_once_in(kwh_, 10);
  figures.year_one_in_100_kwh = exceeded_once_in(kwh_, 100);
  figures.year_worst_5_percent_kwh = mean_of_worst(kwh_);
}

void fill_year_means(Figures& figures, const Estimate& days, double share) {
  figures.year_shortfall_hours = scaled(figures.shortfall_hours.value(), share);
  figures.year_shortfall_days = scaled(days, share);
  if (figures.shortfall_events) figures.year_shortfall_events = scaled(*figures.shortfall_events, share);
  figures.year_unserved_kwh = scaled(figures.unserved_kwh.value(), share);
}

std::optional<ShortfallCauses> causes_of(std::span<const double, CauseCounts{}.size()> counts) {
  const double total = std::reduce(counts.begin(), counts.end());
  if (total == 0) return {};
  ShortfallCauses causes;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    auto& months = i < counts.size() / 2 ? causes.empty_store : causes.low_power;
    if (i % kHoursInDay == 0) months.emplace_back();
    months.back().push_back(counts[i] / total);
  }
  return causes;
}

}  // namespace windtail::adequacy_model
