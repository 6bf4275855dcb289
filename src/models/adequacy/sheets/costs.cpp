// A cost is a plain number, whatever the method. One that was simulated has its error beside it.
#include "models/adequacy/sheets/costs.hpp"

#include <cmath>

#include "models/adequacy/figures.hpp"

namespace windtail::adequacy_model {

using namespace sheet;

std::string money_text(double amount) {
  return amount >= 100 && amount < 1e18 ? count_text(static_cast<std::uint64_t>(std::llround(amount)))
                                        : fmt::format("{:.3g}", amount);
}

Figure cost_figure(const Figures& figures, bool as_columns) {
  Group costs;
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& cost = figures.*field.member;
    if (!cost || !field.is_cost()) continue;
    const auto add = [&](const char* ending, double value) {
      Figure& added = costs.emplace_back(Figure{std::string(field.key + kCost.size()) + ending, value});
      if (as_columns) added.csv(std::string(field.key) + ending);
    };
    add("", cost->value);
    if (cost->std_error > 0) add("_std_error", cost->std_error);
  }
  return {"cost", if_any(costs)};
}

Figure cost_table(const Figures& figures) {
  List rows;
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& cost = figures.*field.member;
    if (!cost || !field.is_cost() || (cost->value == 0 && field.member != &Figures::cost_per_year)) continue;
    const bool has_error = cost->std_error > 1e-4 * cost->value;
    rows.emplace_back(
        Group{line("cost", field.label),
              {"", cost->value, "",
               money_text(cost->value) + (has_error ? " ± " + money_text(cost->std_error) : "")}});
  }
  return table("", rows);
}

Plot cost_plot(const Figures& figures) {
  std::vector<std::string> names;
  Curve bars{"", Colour::kBlue, Mark::kBars};
  for (const FigureField* field = &figure_field(Metric::kCostPanels);
       field <= &figure_field(Metric::kCostUnserved); ++field) {
    const Estimate& cost = (figures.*field->member).value();
    if (cost.value == 0) continue;
    bars.add(static_cast<double>(names.size()), cost);
    names.emplace_back(field->key + kCost.size());
  }
  return {"Where the money goes", categories("", names), {"Cost a year"}, {bars}, 270};
}

}  // namespace windtail::adequacy_model
