// The report of `sweep`: curves along one key, and heat maps over two.
#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "output/figures.hpp"
#include "report/page.hpp"

namespace windtail {
namespace {

using namespace report;

struct Outcome {
  const std::vector<Setting>* set;
  Estimate value;
};

/// A sweep's points as a grid of its keys' values.
class Grid {
 public:
  Grid(std::vector<Outcome> outcomes, Axis measure)
      : outcomes_(std::move(outcomes)), measure_(std::move(measure)), values_(keys().size()) {
    for (const Outcome& outcome : outcomes_) {
      for (std::size_t key = 0; key < values_.size(); ++key) {
        if (place(outcome, key) == values_[key].size()) values_[key].push_back(outcome.set->at(key).value);
      }
    }
    for (std::size_t key = values_.size(); key-- > 0;) order_.push_back(key);
    std::ranges::stable_sort(order_, std::greater{}, [&](std::size_t key) { return values_[key].size(); });
  }

  [[nodiscard]] std::string lowest() const {
    const Outcome& best =
        *std::ranges::min_element(outcomes_, {}, [](const Outcome& each) { return each.value.value; });
    const Outcome& worst =
        *std::ranges::max_element(outcomes_, {}, [](const Outcome& each) { return each.value.value; });
    return fmt::format("runs from {:.3g}, at {}, to {:.3g}", best.value.value, name_of(best, 0, true),
                       worst.value.value);
  }

  /// Along the key with the most values.
  [[nodiscard]] std::string curves(const std::string& title) const {
    if (order_.empty()) return "";
    const std::size_t key = order_.front();
    const bool numeric = std::ranges::all_of(
        values_[key], [](const std::string& text) { return to_number<double>(text).has_value(); });
    const auto groups = grouped(1, kColours);
    Plot plot{
        title + (groups.size() * values_[key].size() < outcomes_.size() ? ", for some of the designs" : ""),
        numeric ? Axis{keys()[key].key} : categories(keys()[key].key, values_[key]), measure_};
    for (const auto& [name, members] : groups) {
      Curve& curve =
          plot.curve(name, static_cast<Colour>(plot.curves.size()), numeric ? Mark::kLine : Mark::kDots);
      for (const Outcome* outcome : members)
        curve.add(numeric ? to_number<double>(outcome->set->at(key).value).value()
                          : static_cast<double>(place(*outcome, key)),
                  outcome->value);
      std::ranges::sort(curve.points, {}, &Point::x);
    }
    return draw(plot);
  }

  /// Over the two keys with the most values, for a few settings of the others.
  [[nodiscard]] std::string maps() const {
    if (order_.size() < 2 || values_[order_[1]].size() < 2) return "";
    const std::size_t across = order_[0];
    const std::size_t up = order_[1];
    std::string pictures;
    for (const auto& [name, members] : grouped(2, 3)) {
      HeatMap map{name.empty() ? "Over both keys" : "At " + name,
                  categories(keys()[across].key, values_[across]), categories(keys()[up].key, values_[up]),
                  measure_, Rows(values_[up].size(), std::vector<double>(values_[across].size(), NAN))};
      for (const Outcome* outcome : members)
        map.values[place(*outcome, up)][place(*outcome, across)] = outcome->value.value;
      pictures += draw(map);
    }
    return pictures;
  }

 private:
  using Group = std::pair<std::string, std::vector<const Outcome*>>;

  [[nodiscard]] const std::vector<Setting>& keys() const { return *outcomes_.front().set; }

  [[nodiscard]] std::size_t place(const Outcome& outcome, std::size_t key) const {
    return static_cast<std::size_t>(std::ranges::find(values_[key], outcome.set->at(key).value) -
                                    values_[key].begin());
  }

  /// By the keys that vary, but for the first few in order_.
  [[nodiscard]] std::string name_of(const Outcome& outcome, std::size_t skipped, bool whole) const {
    std::string name;
    for (std::size_t i = skipped; i < order_.size(); ++i) {
      const auto& [key, value] = outcome.set->at(order_[i]);
      if (whole || values_[order_[i]].size() > 1)
        name += fmt::format("{}{} = {}", name.empty() ? "" : ", ", key, value);
    }
    return name;
  }

  /// At most so many, spread evenly over all.
  [[nodiscard]] std::vector<Group> grouped(std::size_t skipped, std::size_t most) const {
    std::vector<Group> all;
    std::map<std::string, std::size_t> places;
    for (const Outcome& outcome : outcomes_) {
      const auto [found, is_new] = places.emplace(name_of(outcome, skipped, false), all.size());
      if (is_new) all.push_back({found->first, {}});
      all[found->second].second.push_back(&outcome);
    }
    if (all.size() <= most) return all;
    std::vector<Group> some;
    while (some.size() < most) some.push_back(all[some.size() * (all.size() - 1) / (most - 1)]);
    return some;
  }

  std::vector<Outcome> outcomes_;
  Axis measure_;
  std::vector<std::vector<std::string>> values_;  ///< Of each key.
  std::vector<std::size_t> order_;                ///< The keys, from the one with the most values.
};

template <class Result, class Value>
Grid grid_of(const Result& result, const Axis& measure, const Value& value) {
  std::vector<Outcome> outcomes;
  for (const auto& point : result.points) outcomes.push_back({&point.set, value(point)});
  return {outcomes, measure};
}

constexpr const char* kQuestion = "How does risk change with the design?";

}  // namespace

std::string to_html(const Sweep& result, const Scenario& scenario, const std::string& command) {
  const Grid risks =
      grid_of(result, {"probability", true}, [](const SweepPoint& point) { return point.risk.probability; });
  Page page{kQuestion,
            fmt::format("Over {} designs, the chance of the event {}.", result.points.size(), risks.lowest()),
            {risks.curves("The chance of the event"), risks.maps()},
            to_text(result, scenario)};
  if (const auto* site = std::get_if<SiteScenario>(&scenario)) {
    const questions::MeanField& field = questions::mean_field(
        site->event.kind == EventKind::kSpill ? Metric::kMeanSpillW : Metric::kMeanUnservedW);
    page.pictures.push_back(grid_of(result, {std::string(field.label) + ", W"}, [&](const SweepPoint& point) {
                              return point.means.value_or(MeanPowers{}).*field.member;
                            }).curves("The average day"));
  }
  return html(page, result.run, scenario, command);
}

std::string to_html(const AdequacySweep& result, const Scenario& scenario, const std::string& command) {
  const FigureField& field = adequacy_model::figure_field(result.metric);
  const Grid figures = grid_of(
      result, {field.label, std::string_view(field.key).ends_with("fraction")},
      [&](const AdequacyPoint& point) { return adequacy_model::pick(point.adequacy, result.metric); });
  return html({kQuestion,
               fmt::format("Over {} designs, the figure \"{}\" {}.", result.points.size(), field.label,
                           figures.lowest()),
               {figures.curves(fmt::format("By {}", method_name(result.points.front().adequacy.method))),
                figures.maps()},
               to_text(result, scenario)},
              result.run, scenario, command);
}

}  // namespace windtail
