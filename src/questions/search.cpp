// Scans the range, closes in on the first crossing, and turns the metric's interval into one on the value.
#include "questions/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace windtail::questions {
namespace {

constexpr int kScanCells = 12;
constexpr int kMostRefinements = 40;
/// The narrowest bracket worth splitting, as a share of its larger end.
constexpr double kResolution = 1e-3;

struct Point {
  double value = 0;
  Estimate metric;
  Precision precision = Precision::kRough;
};

bool clearly_above(const Estimate& a, const Estimate& b) {
  return a.low > b.high && a.value - b.value > 3.5 * std::hypot(a.std_error, b.std_error);
}

/// Where the line through two points reaches `level`: on the log scale, unless one of them is 0.
double crossing(double x0, double y0, double x1, double y1, double level) {
  const double share = y0 > 0 && y1 > 0 ? std::log(level / y0) / std::log(y1 / y0) : (level - y0) / (y1 - y0);
  return std::lerp(x0, x1, std::isfinite(share) ? std::clamp(share, 0.0, 1.0) : 0.5);
}

class Search {
 public:
  Search(const Curve& curve, const SizeOptions& options)
      : curve_(curve), options_(options), target_(options.target) {}

  Sizing run() {
    for (const double value : scanned_values(options_)) look(value, Precision::kRough);
    for (int round = 0; round < kMostRefinements && !ended_ && refine();) ++round;
    Sizing sizing{
        .value = options_.between[1], .value_low = options_.between[0], .value_high = options_.between[1]};
    if (points_.empty()) return sizing;
    answer(sizing);
    describe_shape(sizing);
    if (!sizing.target_met) sizing.run.status = Status::kTargetUnmet;
    for (const Point& point : points_) sizing.trials.push_back({point.value, point.metric});
    return sizing;
  }

 private:
  using Place = std::vector<Point>::const_iterator;

  [[nodiscard]] bool fails(const Point& point) const { return point.metric.low > target_; }
  /// With no hit at all, the bound is only that of a short count, and the estimate is what there is.
  [[nodiscard]] bool meets(const Point& point) const {
    return point.metric.high <= target_ || point.metric.value == 0;
  }

  /// Returns false if the job must end.
  bool look(double value, Precision precision) {
    const std::optional<Estimate> metric = ended_ ? std::nullopt : curve_(value, precision);
    ended_ = !metric;
    if (!metric) return false;
    std::erase_if(points_, [&](const Point& point) { return point.value == value; });
    points_.insert(std::ranges::upper_bound(points_, value, {}, &Point::value), {value, *metric, precision});
    return true;
  }

  [[nodiscard]] bool can_split(const Point& a, const Point& b) const {
    if (options_.whole) return std::abs(b.value - a.value) > 1;
    const double scale =
        std::max({std::abs(a.value), std::abs(b.value), 1e-3 * (options_.between[1] - options_.between[0])});
    return std::abs(b.value - a.value) > kResolution * scale;
  }

  [[nodiscard]] Place first_not_failing() const {
    return std::ranges::find_if(points_, [&](const Point& point) { return !fails(point); });
  }

  [[nodiscard]] Place lowest() const {
    return std::ranges::min_element(points_, {}, [](const Point& point) { return point.metric.value; });
  }

  /// Every point fails, but a dip between them may not. Returns false when there is no more to try.
  bool probe_dip() {
    const auto best = lowest();
    if (best->precision == Precision::kRough) return look(best->value, Precision::kFull);
    const auto gap = [&](Place other) { return std::abs(other->value - best->value); };
    const auto before = best == points_.begin() ? best : best - 1;
    const auto after = best + 1 == points_.end() ? best : best + 1;
    const auto wider = gap(before) > gap(after) ? before : after;
    if (gap(wider) < (options_.between[1] - options_.between[0]) / kScanCells / 6) return false;
    return look((best->value + wider->value) / 2, Precision::kFull);
  }

  /// Brings a decided neighbour closer to an undecided point, if a line between them would be too long.
  bool tighten(const Point& undecided, const Point& outer) {
    const double error = undecided.metric.std_error / undecided.metric.value;
    const double errors_away =
        outer.metric.value > 0 ? std::abs(std::log(outer.metric.value / target_)) / error : 12;
    if (errors_away > 9 && can_split(undecided, outer)) {
      return look(std::lerp(undecided.value, outer.value, std::clamp(5 / errors_away, 0.05, 0.5)),
                  Precision::kFull);
    }
    return outer.precision == Precision::kRough && look(outer.value, Precision::kFull);
  }

  /// Bisects, until the first value that meets the target and the one before it both have their full
  /// precision.
  bool refine_whole() {
    const auto under =
        std::ranges::find_if(points_, [&](const Point& point) { return point.metric.value <= target_; });
    if (under == points_.end())
      return lowest()->precision == Precision::kRough && look(lowest()->value, Precision::kFull);
    const auto over = under == points_.begin() ? under : under - 1;
    if (can_split(*over, *under)) return look(std::floor((over->value + under->value) / 2), Precision::kFull);
    const auto rough = under->precision == Precision::kRough ? under : over;
    return rough->precision == Precision::kRough && look(rough->value, Precision::kFull);
  }

  /// Takes one more look, and returns false if none is needed.
  bool refine() {
    if (options_.whole) return refine_whole();
    const auto first = first_not_failing();
    if (first == points_.end()) return probe_dip();
    const auto decided =
        std::find_if(first, points_.cend(), [&](const Point& point) { return meets(point) || fails(point); });
    const auto rough =
        std::find_if(first, decided, [](const Point& point) { return point.precision == Precision::kRough; });
    if (rough != decided) return look(rough->value, Precision::kFull);
    if (first != decided) {
      return (first != points_.begin() && tighten(*first, *(first - 1))) ||
             (decided != points_.end() && !ended_ && tighten(*(decided - 1), *decided));
    }
    if (first == points_.begin())
      return first->precision == Precision::kRough && look(first->value, Precision::kFull);
    const Point& before = *(first - 1);
    if (!can_split(before, *first)) return false;
    const double width = first->value - before.value;
    const double guess = first->metric.value > 0 ? crossing(before.value, before.metric.value, first->value,
                                                            first->metric.value, target_)
                                                 : before.value + width / 2;
    return look(std::clamp(guess, before.value + width / 10, first->value - width / 10), Precision::kFull);
  }

  /// Where the line through one field of the estimates first falls to the target, if it does.
  [[nodiscard]] std::optional<double> first_crossing(double Estimate::*field) const {
    const auto under = std::ranges::find_if(
        points_, [&](const Point& point) { return point.metric.*field <= target_ || meets(point); });
    if (under == points_.end()) return {};
    if (under == points_.begin()) return under->value;
    const Point& over = *(under - 1);
    if (options_.whole) return under->value;
    // Across a cliff there is no line to follow.
    if (!can_split(over, *under) || under->metric.value == 0)
      return field == &Estimate::low ? over.value : under->value;
    return crossing(over.value, over.metric.*field, under->value, under->metric.*field, target_);
  }

  /// The job ended before the answer could be estimated. So the answer is a value that was estimated, and its
  /// interval is the bracket that the search had reached.
  void answer_so_far(Sizing& sizing) const {
    const auto under =
        std::ranges::find_if(points_, [&](const Point& point) { return point.metric.value <= target_; });
    const auto best = under != points_.end() ? under : lowest();
    sizing.target_met = under != points_.end();
    sizing.value = sizing.value_low = sizing.value_high = best->value;
    sizing.metric = best->metric;
    if (!sizing.target_met) {
      return warn(
          sizing,
          fmt::format(
              "none of the values tried so far, from {:g} to {:g}, meets the target; {:.4g} comes nearest",
              points_.front().value, points_.back().value, sizing.value));
    }
    const auto undecided = first_not_failing();
    const auto sure =
        std::find_if(under, points_.end(), [&](const Point& point) { return point.metric.high <= target_; });
    sizing.value_low = (undecided == points_.begin() ? undecided : undecided - 1)->value;
    sizing.value_high = sure != points_.end() ? sure->value : options_.between[1];
    warn(sizing, fmt::format("the search did not finish: {:.4g} is the least value tried that meets the "
                             "target, and a smaller one may do",
                             sizing.value));
  }

  void answer(Sizing& sizing) {
    const std::optional<double> value = first_crossing(&Estimate::value);
    sizing.target_met = value.has_value();
    sizing.value = value.value_or(lowest()->value);
    const std::optional<Estimate> fresh = ended_ ? std::nullopt : curve_(sizing.value, Precision::kFresh);
    if (!fresh) return answer_so_far(sizing);
    sizing.metric = *fresh;
    sizing.value_low = std::min(sizing.value, first_crossing(&Estimate::low).value_or(sizing.value));
    sizing.value_high = value ? first_crossing(&Estimate::high).value_or(options_.between[1]) : sizing.value;
    if (!value) {
      warn(sizing, fmt::format("no value from {:g} to {:g} meets the target; {:.4g} comes nearest",
                               options_.between[0], options_.between[1], sizing.value));
    } else if (!first_crossing(&Estimate::high)) {
      warn(sizing,
           "no value in the range meets the target beyond doubt; widen the range or lower --rel-error");
    } else if (sizing.value == options_.between[0]) {
      warn(sizing, "the lower end of the range already meets the target, so a smaller value may do");
    }
  }

  void describe_shape(Sizing& sizing) const {
    bool falls = false;
    bool rises = false;
    for (auto a = points_.begin(); a != points_.end(); ++a) {
      for (auto b = a + 1; b != points_.end(); ++b) {
        falls = falls || clearly_above(a->metric, b->metric);
        rises = rises || clearly_above(b->metric, a->metric);
      }
    }
    sizing.monotone = !(falls && rises);
    const std::string_view metric = metric_name(options_.metric);
    if (!sizing.monotone) {
      warn(sizing,
           fmt::format("{} is not monotone in {}: it is lowest near {:.4g}, so more is not always better",
                       metric, options_.key, lowest()->value));
    } else if (rises) {
      warn(sizing, fmt::format("{} rises with {}, so more is worse", metric, options_.key));
    }
    const auto again = std::ranges::find_if(
        points_, [&](const Point& point) { return point.value > sizing.value_high && fails(point); });
    if (sizing.target_met && rises && again != points_.end()) {
      warn(sizing, fmt::format("the target is missed again at {} = {:.4g}", options_.key, again->value));
    }
  }

  static void warn(Sizing& sizing, const std::string& text) { sizing.run.warnings.push_back(text); }

  const Curve& curve_;
  const SizeOptions& options_;
  double target_;
  std::vector<Point> points_;
  bool ended_ = false;
};

}  // namespace

std::vector<double> scanned_values(const SizeOptions& options) {
  std::vector<double> values;
  for (int cell = 0; cell <= kScanCells; ++cell)
    values.push_back(
        std::lerp(options.between[0], options.between[1], static_cast<double>(cell) / kScanCells));
  for (double& value : values) value = options.whole ? std::round(value) : value;
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

Sizing search(const Curve& curve, const SizeOptions& options) { return Search(curve, options).run(); }

}  // namespace windtail::questions
