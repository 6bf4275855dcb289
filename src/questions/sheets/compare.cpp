// The sheet of `compare`.
#include "questions/sheets/compare.hpp"

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "estimate/risk.hpp"

namespace windtail {

using namespace sheet;

namespace {

std::string error_text(double share) {
  return std::isfinite(share) && share > 0 ? fmt::format("{:.{}f}%", 100 * share,
                                                         share < 0.001  ? 3
                                                         : share < 0.01 ? 2
                                                         : share < 0.1  ? 1
                                                                        : 0)
                                           : "-";
}

Value spread_figures(const std::optional<Spread>& spread) {
  if (!spread) return {};
  return Group{{"median", spread->median}, {"min", spread->min}, {"max", spread->max}};
}

Group check_figures(const ErrorCheck& check) {
  return {{"rel_error", if_any(check.rel_error)},
          {"spread_over_error", if_any(check.spread_over_error)},
          {"coverage", check.coverage}};
}

Group repeats_figures(const Repeats& repeats) {
  Group figures = check_figures(repeats.claimed) +
                  Group{{"count", repeats.values.size()},
                        {"mean", repeats.mean},
                        {"spread", if_any(repeats.claimed.rel_error * repeats.claimed.spread_over_error)},
                        {"bound", repeats.bound ? Value(check_figures(*repeats.bound)) : Value()},
                        {"seconds", spread_figures(repeats.seconds)},
                        {"set_up_seconds", spread_figures(repeats.set_up_seconds)},
                        {"seconds_at_target", spread_figures(repeats.seconds_at_target)},
                        {"values", repeats.values}};
  for (const char* key : {"spread_over_error", "coverage", "count", "mean"})
    at(figures, key).csv(std::string("repeats_") + key);
  return figures;
}

/// With repeats, people see their mean and their medians in place of the first run.
Group cost_cells(const MethodCost& cost) {
  const RiskResult& risk = cost.risk;
  const double error = cost.repeats ? cost.repeats->claimed.rel_error : relative_error(risk.probability);
  const double set_up = cost.repeats ? cost.repeats->set_up_seconds.median : risk.set_up.seconds;
  const double seconds = cost.repeats ? cost.repeats->seconds.median : risk.run.seconds;
  const auto number = [](const char* label, const std::string& text) { return Figure{"", 0, label, text}; };
  const auto ratio = [](const std::optional<double>& value) { return value ? brief(*value) + " ×" : "-"; };
  return {line("method", std::string(method_name(risk.method))),
          line("probability", probability_text(questions::found_by(cost))),
          number("error", error_text(error)),
          number("set-up", set_up > 0 ? duration_text(set_up) : "-"),
          number("sampling", duration_text(std::max(seconds - set_up, 0.0))),
          number("at target", (cost.projected ? "* " : "") +
                                  (cost.seconds_at_target ? duration_text(*cost.seconds_at_target) : "-")),
          number("speed-up", ratio(cost.speedup)),
          number("step ratio", ratio(cost.step_ratio))};
}

std::string projection_text(const MethodCost& cost) {
  if (!cost.projected_path_steps || !cost.projected_seconds)
    return "* Stopped short of the target (--full-cmc).";
  return fmt::format("* Stopped short of the target, which would take {} path-steps and {} (--full-cmc).",
                     brief(*cost.projected_path_steps), duration_text(*cost.projected_seconds));
}

Plot repeats_plot(const MethodCost& cost, const Repeats& repeats, double pooled) {
  Plot plot{fmt::format("The 95% intervals of {} on {} seeds", method_name(cost.risk.method),
                        repeats.values.size()),
            {"Repeat"},
            {"Probability"},
            {{"holds the pooled value", Colour::kBlue, Mark::kDots},
             {"misses it", Colour::kVermilion, Mark::kDots}},
            280};
  double number = 0;
  for (const Estimate& value : repeats.values)
    plot.curves[value.low <= pooled && pooled <= value.high ? 0 : 1].add(++number, value);
  Curve& level = plot.curve("pooled", Colour::kBlack, Mark::kDashed);
  for (const double end : {0.0, number + 1}) level.add(end, pooled);
  return plot;
}

Pictures cost_pictures(const Comparison& result) {
  Plot cost{"Cost against error (dots are measured; sampling goes with 1 / error²)",
            {"Standard error, % of the value", true},
            {"Time, s", true}};
  std::vector<std::string> names;
  Curve estimates{"", Colour::kBlue, Mark::kDots};
  for (const MethodCost& method : result.methods) {
    const RiskResult& risk = method.risk;
    estimates.add(static_cast<double>(names.size()), questions::found_by(method));
    names.emplace_back(method_name(risk.method));
    const double percent = 100 * relative_error(risk.probability);
    if (!std::isfinite(percent) || percent <= 0) continue;
    constexpr int kPieces = 24;
    Curve& trend = cost.curve("", questions::colour_of(risk.method), Mark::kDashed);
    for (int piece = 0; piece <= kPieces; ++piece) {
      const double other = std::exp(std::lerp(
          std::log(std::min(percent, 1.0)), std::log(std::max(percent, 20.0)), double{1} * piece / kPieces));
      trend.add(other, std::lerp(risk.set_up.seconds, risk.run.seconds, std::pow(percent / other, 2)));
    }
    cost.curve(names.back(), questions::colour_of(risk.method), Mark::kDots).add(percent, risk.run.seconds);
  }
  Pictures pictures{
      cost,
      Plot{"What each method found", categories("Method", names), {"Probability", true}, {estimates}, 250}};
  for (const MethodCost& method : result.methods) {
    if (method.repeats && result.pooled)
      pictures.emplace_back(repeats_plot(method, *method.repeats, result.pooled->value));
  }
  return pictures;
}

}  // namespace

const Estimate& questions::found_by(const MethodCost& cost) {
  return cost.repeats ? cost.repeats->mean : cost.risk.probability;
}

Colour questions::colour_of(Method method) { return static_cast<Colour>(static_cast<int>(method) - 1); }

Group questions::method_figures(const MethodCost& cost) {
  Group row = risk_figures(cost.risk);
  Figure& probability = at(row, "probability");
  probability.label.reset();
  const double error = relative_error(cost.risk.probability);
  return row + cost_cells(cost) +
         Group{Figure{"step_ratio", cost.step_ratio}.csv(),
               Figure{"speedup", cost.speedup}.csv(),
               Figure{"projected", cost.projected}.csv(),
               {"projected_path_steps", cost.projected_path_steps},
               {"projected_seconds", cost.projected_seconds},
               Figure{"rel_error", std::isfinite(error) ? Value(error) : Value()}.csv(),
               Figure{"", cost.risk.set_up.seconds}.csv("set_up_seconds"),
               Figure{"seconds_at_target", cost.seconds_at_target}.csv(),
               Figure{"path_steps_at_target", cost.path_steps_at_target}.csv(),
               {"seed", cost.risk.run.seed},
               {"repeats", cost.repeats ? Value(repeats_figures(*cost.repeats)) : Value()}};
}

Group questions::repeats_cells(const MethodCost& cost) {
  if (!cost.repeats) return {};
  const Repeats& repeats = *cost.repeats;
  const auto range = [](const std::optional<Spread>& spread) {
    return spread ? duration_text(spread->min) + " to " + duration_text(spread->max) : "-";
  };
  const auto number = [](const char* label, const std::string& text) { return Figure{"", 0, label, text}; };
  const auto held = [&](const ErrorCheck& check) {
    return fmt::format("{:.0f} of {}", check.coverage * static_cast<double>(repeats.values.size()),
                       repeats.values.size());
  };
  const ErrorCheck& claimed = repeats.claimed;
  return {
      line("method", std::string(method_name(cost.risk.method))),
      line("time", range(repeats.seconds)),
      line("at target", range(repeats.seconds_at_target)),
      number("spread", error_text(claimed.rel_error * claimed.spread_over_error)),
      number("claimed", error_text(claimed.rel_error)),
      number("ratio", claimed.rel_error > 0 ? fmt::format("{:.2f}", claimed.spread_over_error) : "-"),
      number("hold", held(claimed)),
      line("by the paper's bound",
           repeats.bound ? fmt::format("{}: ratio {:.2f}, and {} hold", error_text(repeats.bound->rel_error),
                                       repeats.bound->spread_over_error, held(*repeats.bound))
                         : "")};
}

Group questions::stages_of(const MethodCost& cost, const std::string& where) {
  const RiskResult& risk = cost.risk;
  if (risk.stages.empty()) return {};
  return {paragraph(fmt::format("The stages of {}{}: {} replicas of {} successes, importance {}",
                                method_name(risk.method), where, count_text(risk.replicas),
                                count_text(risk.successes), risk.importance)),
          stages_table("", risk.stages)};
}

std::vector<std::string> questions::cost_remarks(const CompareOptions& options, double rel_error) {
  std::vector<std::string> remarks{
      fmt::format("At target: the set-up, and the sampling that an error of just {:g}% takes.",
                  100 * rel_error),
      "Speed-up: CMC's time at the target over the method's. The step ratio is the same in path-steps."};
  if (options.repeats)
    remarks.emplace_back("Probabilities are means over the repeats, and times are medians.");
  return remarks;
}

Figure questions::repeats_remark() {
  return paragraph(
      std::vector<std::string>{"Spread: the standard deviation of the values, which a right error bar "
                               "equals, so the ratio is about 1.",
                               "Hold: the 95% intervals that hold the value pooled from all methods."});
}

std::string questions::quickest_of(const Comparison& result) {
  const auto best = std::ranges::max_element(result.methods, {}, &MethodCost::speedup);
  if (best == result.methods.end() || !best->speedup) return "not known, as no method saw the event";
  std::string name(method_name(best->risk.method));
  if (*best->speedup <= 1) return name;
  return fmt::format("{}, {} times as fast as crude Monte Carlo at equal error", name, brief(*best->speedup));
}

Sheet to_sheet(const Comparison& result, const Scenario& scenario, const CompareOptions& options) {
  const std::string event = questions::event_text(scenario);
  List rows;
  List checks;
  Group stages;
  std::vector<std::string> remarks = questions::cost_remarks(options, result.rel_error);
  for (const MethodCost& cost : result.methods) {
    rows.emplace_back(questions::method_figures(cost));
    if (cost.repeats) checks.emplace_back(questions::repeats_cells(cost));
    if (cost.projected) remarks.push_back(projection_text(cost));
    if (estimate::is_given(options.splitting)) stages += questions::stages_of(cost, "");
  }
  Group figures{paragraph(fmt::format("The chance of {}, to {:g}%, on {}", event, 100 * result.rel_error,
                                      result.run.device)),
                table("methods", rows).csv(),
                paragraph(remarks),
                {"pooled", result.pooled}};
  if (!checks.empty()) figures += {table("", checks), questions::repeats_remark()};
  std::vector<std::string> trust{questions::kTimesAreLocal};
  if (result.pooled)
    trust.push_back(
        fmt::format("Together the methods put the chance of {} at {}.", event, chance_text(*result.pooled)));
  return questions::job_sheet({.command = "compare",
                               .question = questions::kCompareQuestion,
                               .answer = fmt::format("The quickest is {}.", questions::quickest_of(result)),
                               .figures = figures + stages,
                               .pictures = [&] { return cost_pictures(result); },
                               .story = telling({{}, trust})},
                              result.run, options, scenario);
}

}  // namespace windtail
