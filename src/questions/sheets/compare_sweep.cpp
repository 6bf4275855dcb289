// The sheet of `compare --vary` and `compare --devices`.
#include <algorithm>

#include "estimate/risk.hpp"
#include "questions/series_of_runs.hpp"
#include "questions/sheets/compare.hpp"
#include "questions/sheets/designs.hpp"

namespace windtail {

using namespace sheet;

namespace {

class ComparedPoints {
 public:
  ComparedPoints(const ComparisonSweep& result, const CompareSweepOptions& options)
      : points_(result.points),
        devices_(std::max<std::size_t>(options.devices.size(), 1)),
        varied_options_(options.variations.size()) {}

  /// For programs: the methods within each point.
  [[nodiscard]] List nested() const {
    List points;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const Comparison& comparison = points_[i].comparison;
      List methods;
      for (std::size_t method = 0; method < comparison.methods.size(); ++method)
        methods.emplace_back(figures(i, method));
      points.emplace_back(Group{questions::set_figure(points_[i].set),
                                {"device", comparison.run.device},
                                {"pooled", comparison.pooled},
                                {"methods", methods}} +
                          questions::run_figures(comparison.run));
    }
    return points;
  }

  /// For people and for the CSV: a row for each method at each point.
  [[nodiscard]] List rows(const std::function<Group(std::size_t point, std::size_t method)>& cells) const {
    List all;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      for (std::size_t method = 0; method < points_[i].comparison.methods.size(); ++method) {
        Figure device = Figure{"", points_[i].comparison.run.device}.csv("device");
        if (devices_ > 1) device.show("device");
        if (const Group more = cells(i, method); !more.empty())
          all.emplace_back(Group{questions::set_figure(points_[i].set), device} + more);
      }
    }
    return all;
  }

  [[nodiscard]] Group figures(std::size_t point, std::size_t method) const {
    Group all = questions::method_figures(cost(point, method));
    if (devices_ == 1) return all;
    const std::optional<double> own = cost(point, method).seconds_at_target;
    const std::optional<double> first = cost(point - point % devices_, method).seconds_at_target;
    const std::optional<double> gain = own && first && *own > 0 ? std::optional(*first / *own) : std::nullopt;
    return all + Group{Figure{"over_first_device", gain, "over " + points_.front().comparison.run.device,
                              gain ? brief(*gain) + " ×" : "-"}
                           .csv()};
  }

  [[nodiscard]] const MethodCost& cost(std::size_t point, std::size_t method) const {
    return points_.at(point).comparison.methods.at(method);
  }

  /// Against the probability if the scenario varies, and else against the points themselves.
  [[nodiscard]] Plot plot(const std::string& title, const std::string& measure,
                          std::optional<double> MethodCost::*figure) const {
    const bool by_probability = points_.front().set.size() > varied_options_;
    Plot plot{title, {"Probability", true}, {measure, true}};
    std::vector<std::string> names;
    for (const ComparisonPoint& point : points_) {
      names.push_back(tuning_of(point, true));
      for (const MethodCost& cost : point.comparison.methods) {
        if (!(cost.*figure) || !point.comparison.pooled) continue;
        std::string name(method_name(cost.risk.method));
        const std::string tuning = tuning_of(point, estimate::is_splitting(cost.risk.method));
        if (by_probability && !tuning.empty()) name += ", " + tuning;
        auto curve = std::ranges::find(plot.curves, name, &Curve::name);
        if (curve == plot.curves.end()) {
          const bool is_plain = !by_probability || (devices_ == 1 && varied_options_ == 0);
          plot.curve(name,
                     is_plain ? questions::colour_of(cost.risk.method)
                              : static_cast<Colour>(plot.curves.size() % kColours),
                     by_probability ? Mark::kLine : Mark::kDots);
          curve = plot.curves.end() - 1;
        }
        curve->add(by_probability ? point.comparison.pooled->value : static_cast<double>(names.size() - 1),
                   *(cost.*figure));
        // A gain rests on CMC's time.
        curve->points.back().projected =
            figure == &MethodCost::seconds_at_target ? cost.projected : has_projected_count(point.comparison);
      }
    }
    if (!by_probability) plot.x = categories("", names);
    for (Curve& curve : plot.curves) std::ranges::sort(curve.points, {}, &Point::x);
    return plot;
  }

 private:
  /// If CMC is not among the methods, it was only timed.
  static bool has_projected_count(const Comparison& comparison) {
    return std::ranges::none_of(comparison.methods, [](const MethodCost& cost) {
      return cost.risk.method == Method::kCmc && !cost.projected;
    });
  }

  /// What tells the points of one design apart.
  [[nodiscard]] std::string tuning_of(const ComparisonPoint& point, bool with_options) const {
    std::string text =
        with_options ? questions::label_of(
                           {point.set.end() - static_cast<std::ptrdiff_t>(varied_options_), point.set.end()})
                     : "";
    if (devices_ > 1) text += (text.empty() ? "" : ", ") + point.comparison.run.device;
    return text;
  }

  const std::vector<ComparisonPoint>& points_;
  std::size_t devices_;
  std::size_t varied_options_;
};

std::string rarest_text(const ComparisonSweep& result) {
  const auto rarity = [](const ComparisonPoint& point) {
    return point.comparison.pooled.value_or(Estimate{1}).value;
  };
  const ComparisonPoint& rarest = *std::ranges::min_element(result.points, {}, rarity);
  const std::string place =
      rarest.set.empty() ? "On " + rarest.comparison.run.device : "At " + questions::label_of(rarest.set);
  return fmt::format("{}, the chance is {} and the quickest is {}.", place,
                     rarest.comparison.pooled ? brief(rarity(rarest)) : "too small to see",
                     questions::quickest_of(rarest.comparison));
}

}  // namespace

Sheet to_sheet(const ComparisonSweep& result, const Scenario& scenario, const CompareSweepOptions& options) {
  const ComparedPoints points(result, options);
  const double rel_error = options.compare.rel_error;
  std::vector<std::string> remarks = questions::cost_remarks(options.compare, rel_error);
  Group stages;
  bool any_projected = false;
  for (const auto& [set, comparison] : result.points) {
    for (const MethodCost& cost : comparison.methods) {
      any_projected = any_projected || cost.projected;
      const bool is_tuned = !options.variations.empty() || estimate::is_given(options.compare.splitting);
      if (is_tuned && comparison.run.device == result.run.device)  // all devices have the same
        stages += questions::stages_of(cost, set.empty() ? "" : " at " + questions::label_of(set));
    }
  }
  if (any_projected) remarks.emplace_back("* Stopped short of the target, and projected (--full-cmc).");

  Group figures{
      paragraph(fmt::format("The chance of {}, to {:g}%{}",
                            questions::swept_event_text(result.points.front().set, scenario), 100 * rel_error,
                            options.devices.size() > 1 ? "" : ", on " + result.run.device)),
      {"points", points.nested()},
      table("", points.rows(std::bind_front(&ComparedPoints::figures, points))).csv(),
      paragraph(remarks)};
  const List checks = points.rows([&](std::size_t point, std::size_t method) {
    return questions::repeats_cells(points.cost(point, method));
  });
  if (!checks.empty()) figures += {table("", checks), questions::repeats_remark()};
  const auto pictures = [points, rel_error] {
    return Pictures{points.plot(fmt::format("The time to an error of {:g}%", 100 * rel_error), "Time, s",
                                &MethodCost::seconds_at_target),
                    points.plot("The gain over crude Monte Carlo", "Speed-up", &MethodCost::speedup),
                    points.plot("The same in path-steps, which are equal on every machine", "Step ratio",
                                &MethodCost::step_ratio)};
  };
  return questions::job_sheet(
      {.command = "compare",
       .question = questions::kCompareQuestion,
       .answer = rarest_text(result),
       .figures = figures + stages,
       .pictures = pictures,
       .story = telling({{questions::kFirstDesignIsTold}, {questions::kTimesAreLocal}})},
      result.run, options.compare, scenario);
}

}  // namespace windtail
