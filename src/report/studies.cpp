// The reports of `compare`, `averages`, `size`, `place`, `backtest` and `passage`.
#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "output/figures.hpp"
#include "output/means.hpp"
#include "report/page.hpp"

namespace windtail {

using namespace report;

namespace {

std::string surface_picture(const EmptyChances& surface) {
  const Prefix prefix = prefix_for(surface.initial_wh.back());
  HeatMap map{"From every starting charge",
              {"time, h"},
              {fmt::format("starting charge, {}Wh", prefix.letter)},
              {"chance of having run empty (grey: under 1e-4)", true},
              Rows(surface.initial_wh.size())};
  for (const std::vector<double>& row : surface.probability) {
    for (std::size_t i = 0; i < row.size(); ++i)
      map.values[i].push_back(row[i] < 1e-4 ? 0 : std::min(row[i], 1.0));
  }
  const auto mark = [](Axis& axis, const std::vector<double>& values, double factor) {
    const Scale place({}, 0, values.back() / factor, false, 0, static_cast<double>(values.size() - 1));
    for (const Tick& tick : place.ticks()) axis.ticks.push_back({place(tick.at), tick.text});
  };
  mark(map.x, surface.times_h, 1);
  mark(map.y, surface.initial_wh, prefix.factor);
  return draw(map);
}

}  // namespace

std::string to_html(const Comparison& result, const Scenario& scenario, const std::string& command) {
  Plot cost{"Cost against error (dots are measured; the cost goes with 1 / error²)",
            {"standard error, % of the value", true},
            {"time, s", true}};
  std::vector<std::string> names;
  Curve estimates{"", Colour::kBlue, Mark::kDots};
  const MethodCost* best = &result.methods.front();
  for (const MethodCost& method : result.methods) {
    const auto colour = static_cast<Colour>(static_cast<int>(method.risk.method) - 1);
    estimates.add(static_cast<double>(names.size()), method.risk.probability);
    names.emplace_back(method_name(method.risk.method));
    if (method.speedup > best->speedup) best = &method;
    const double percent = 100 * relative_error(method.risk.probability);
    if (!std::isfinite(percent) || percent <= 0) continue;
    Curve& line = cost.curve("", colour, Mark::kDashed);
    for (const double other : {std::min(percent, 1.0), std::max(percent, 20.0)})
      line.add(other, method.risk.run.seconds * std::pow(percent / other, 2));
    cost.curve(names.back(), colour, Mark::kDots).add(percent, method.risk.run.seconds);
  }
  const std::string gain = best->speedup > 1
                               ? fmt::format(", {} times as fast as crude Monte Carlo at equal error",
                                             output::brief(best->speedup.value()))
                               : "";
  return html(
      {"What does each method cost?",
       fmt::format("The quickest is {}{}. It puts the chance of {} at {}.", method_name(best->risk.method),
                   gain, output::event_text(scenario), chance_text(best->risk.probability)),
       {draw(cost),
        draw(Plot{
            "What each method found", categories("method", names), {"probability", true}, {estimates}, 250})},
       to_text(result, scenario)},
      result.run, scenario, command);
}

std::string to_html(const Averages& result, const Scenario& scenario, const std::string& command) {
  std::vector<std::string> names;
  Curve bars{"", Colour::kBlue, Mark::kBars};
  for (const output::MeanField& field : output::kMeanFields) {
    bars.add(static_cast<double>(names.size()), result.means.*field.member);
    names.emplace_back(field.label);
  }
  return html(
      {"Where does the energy go?",
       fmt::format("On average, {} W is spilled and {} W goes unserved.", to_text(result.means.mean_spill_w),
                   to_text(result.means.mean_unserved_w)),
       {draw(Plot{"Means over the horizon and over all days", categories("", names), {"power, W"}, {bars}})},
       to_text(result, scenario)},
      result.run, scenario, command);
}

std::string to_html(const Sizing& result, const Scenario& scenario, const SizeOptions& options,
                    const std::string& command) {
  const std::string metric = output::metric_key(options.metric, scenario);
  Plot plot{"The values that the search tried",
            {options.key},
            {metric, (metric == "probability" || metric.ends_with("fraction")) && options.target > 0}};
  Curve& tried = plot.curve(metric, Colour::kBlue);
  for (const SizeTrial& trial : result.trials) tried.add(trial.value, trial.metric);
  Curve& target = plot.curve("target", Colour::kBlack, Mark::kDashed);
  for (const double value : options.between) target.add(value, options.target);
  plot.curve(result.target_met ? "answer" : "nearest", Colour::kVermilion, Mark::kDots)
      .add(result.value, result.metric);
  const std::string answer =
      result.target_met
          ? fmt::format("The least {} that keeps the {} to {:g} is {:.4g}, between {:.4g} and {:.4g}.",
                        options.key, metric, options.target, result.value, result.value_low,
                        result.value_high)
          : fmt::format("No {} from {:g} to {:g} keeps the {} to {:g}; {:.4g} comes nearest.", options.key,
                        options.between[0], options.between[1], metric, options.target, result.value);
  return html({"What is the least that will do?", answer, {draw(plot)}, to_text(result, scenario, options)},
              result.run, scenario, command);
}

std::string to_html(const Placing& result, const Scenario& scenario, const std::string& command) {
  Plot search{
      "The search (its own estimates are rough, and biased low)", {"move"}, {"probability", true}, {}, 280};
  Curve& moves = search.curve("accepted moves", Colour::kBlue);
  for (const PlaceStep& step : result.accepted)
    moves.add(static_cast<double>(step.iteration), step.rough_probability);
  Curve& fresh = search.curve("first and last, on fresh noise", Colour::kVermilion, Mark::kDots);
  fresh.add(0, result.initial_probability);
  fresh.add(static_cast<double>(result.iterations), result.probability);
  return html(
      {"Where should storage go?",
       fmt::format("With this placement, the chance of {} is {}. With the first it is {}.",
                   output::event_text(scenario), chance_text(result.probability),
                   chance_text(result.initial_probability)),
       {risky_lines(with_capacities(std::get<GridScenario>(scenario), result.capacity_mwh), result.lines),
        draw(search)},
       to_text(result, scenario)},
      result.run, scenario, command);
}

std::string to_html(const Backtest& result, const Scenario& scenario, const std::string& command) {
  Plot plot{"The model beside the records",
            categories("", {"measured", "modelled"}),
            {"probability", true},
            {},
            280};
  plot.curve("", Colour::kBlue, Mark::kDots).add(0, result.measured);
  plot.curve("", Colour::kVermilion, Mark::kDots).add(1, result.modelled.probability);
  return html(
      {"Does the model predict what was measured?",
       fmt::format("The intervals {}. In the model the chance of {} is {}, and in the records it is {}.",
                   result.consistent ? "overlap" : "do not overlap", output::event_text(scenario),
                   chance_text(result.modelled.probability), chance_text(result.measured)),
       {draw(plot)},
       to_text(result, scenario)},
      result.run, scenario, command);
}

std::string to_html(const Passage& result, const Scenario& scenario, const std::string& command) {
  const Prefix prefix = prefix_for(std::get<FluidScenario>(scenario).battery.value().capacity_wh);
  const auto energy = [&](double energy_wh) {
    return fmt::format("{:.4g} {}Wh", energy_wh / prefix.factor, prefix.letter);
  };
  Page page{"When does the store first run empty?",
            "The run was stopped before its first solution.",
            {},
            to_text(result, scenario)};
  if (result.times_h.empty()) return html(page, result.run, scenario, command);
  Plot plot{"From a charge of " + energy(result.initial_wh),
            {"time, h"},
            {"chance of having run empty", true},
            {},
            280};
  std::vector<Point>& points = plot.curve("", Colour::kBlue).points;
  for (std::size_t i = 0; i < result.times_h.size(); ++i) {
    const double chance = result.empty_probability[i];
    const double error = result.empty_probability_error[i];
    // A chance that is far below its error says nothing, and would stretch the scale.
    points.push_back({result.times_h[i],
                      {chance < error / 10 ? 0 : chance, error, std::max(chance - error, 0.0),
                       chance + error < 1e-7 ? chance : std::min(chance + error, 1.0)}});
  }
  std::ranges::sort(points, {}, &Point::x);
  page.answer = fmt::format("From {}, the store has run empty by {:g} h with a chance of {:.3g}.",
                            energy(result.initial_wh), points.back().x, points.back().y.value);
  if (result.minimum)
    page.answer += result.minimum->target_met ? " The least starting charge that meets the target is " +
                                                    energy(result.minimum->initial_wh) + "."
                                              : " No starting charge meets the target.";
  page.pictures = {draw(plot)};
  if (result.surface) page.pictures.push_back(surface_picture(*result.surface));
  return html(page, result.run, scenario, command);
}

}  // namespace windtail
