// The sheet of `passage`.
#include <algorithm>

#include "models/fluid/keys.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace {

/// In the unit that suits the store.
std::string energy_text(double energy_wh, double capacity_wh) {
  const Prefix prefix = prefix_for(capacity_wh);
  return fmt::format("{:.4g} {}Wh", energy_wh / prefix.factor, prefix.letter);
}

List chance_rows(const Passage& result) {
  List rows;
  for (std::size_t i = 0; i < result.times_h.size(); ++i) {
    // No more than six decimals, unless the chance is that small.
    const double chance = result.empty_probability[i];
    const double error = result.empty_probability_error[i];
    Group row{{"", result.times_h[i], "by", fmt::format("{:g} h", result.times_h[i])},
              {"", Estimate{chance, error > 0 ? std::max(error, 1e-5 * chance) : 0}, "has run empty"}};
    if (result.replay) {
      const Estimate& replay = result.replay->empty_probability[i];
      row += {{"", replay.value, "on the records", brief(replay.value)},
              line("95% interval", interval_text(replay))};
    }
    rows.emplace_back(row);
  }
  return rows;
}

Group minimum_figures(const MinimumCharge& least, double capacity_wh) {
  const std::string text =
      fmt::format("{}, and within its error from {} to {}", energy_text(least.initial_wh, capacity_wh),
                  energy_text(least.low_wh, capacity_wh), energy_text(least.high_wh, capacity_wh));
  return {{"minimum_initial_wh", least.initial_wh, "least charge",
           least.target_met ? text : "more than the store holds"},
          {"minimum_initial_low_wh", least.low_wh},
          {"minimum_initial_high_wh", least.high_wh},
          {"target_met", least.target_met},
          {"empty_probability_when_full", least.probability_when_full}};
}

Group replay_figures(const PassageReplay& replay) {
  Group figures{{"replay", Group{{"windows", replay.windows},
                                 {"separate_windows", replay.separate_windows},
                                 {"empty_probability", replay.empty_probability},
                                 {"from_minimum", replay.from_minimum}}},
                {"agrees", replay.agrees}};
  if (replay.from_minimum)
    figures.push_back(line("from that, on the records", chance_text(*replay.from_minimum)));
  figures.push_back(
      line("records",
           fmt::format("{} stretches, which amount to {} separate ones; {}", count_text(replay.windows),
                       count_text(replay.separate_windows),
                       replay.agrees ? "the model agrees with them" : "THE MODEL DISAGREES WITH THEM")));
  return figures;
}

std::string effort_text(const Passage& result) {
  std::string text = fmt::format("{}, {} states", scheme_name(result.scheme), count_text(result.states));
  if (result.cells > 0)
    text += fmt::format(", {} cells, steps of {:.3g} h", count_text(result.cells), result.step_h);
  if (result.paths > 0) text += fmt::format(", {} paths, seed {}", count_text(result.paths), result.run.seed);
  return text;
}

/// The surface, or without one the chances from the scenario's own charge.
Listing chance_listing(const Passage& result) {
  const auto part = [&result](std::size_t /*only*/) {
    const std::optional<EmptyChances>& all = result.surface;
    const std::size_t charges = all ? all->initial_wh.size() : 1;
    const auto cell = [&result, &all, charges](std::size_t row, std::size_t column) {
      const std::size_t time = row / charges;
      const std::size_t charge = row % charges;
      return (all ? std::array{all->times_h[time], all->initial_wh[charge], all->probability[time][charge],
                               all->error[time][charge]}
                  : std::array{result.times_h[time], result.initial_wh, result.empty_probability[time],
                               result.empty_probability_error[time]})
          .at(column);
    };
    return Listing::Part{charges * (all ? all->times_h : result.times_h).size(), cell};
  };
  Listing listing{
      {{"time_h", 12}, {"initial_wh", 12}, {"empty_probability", 9}, {"empty_probability_error", 3}}, part};
  if (result.surface) listing.shape = {result.surface->times_h.size(), result.surface->initial_wh.size()};
  return listing;
}

Plot chance_plot(const Passage& result, double capacity_wh) {
  Plot plot{"From a charge of " + energy_text(result.initial_wh, capacity_wh),
            {"Time, h"},
            {"Chance of having run empty", true},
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
  if (result.replay) {
    plot.curves.front().name = "model";
    Curve& replay = plot.curve("records", Colour::kVermilion, Mark::kDots);
    for (std::size_t i = 0; i < result.times_h.size(); ++i)
      replay.add(result.times_h[i], result.replay->empty_probability[i]);
  }
  for (Curve& curve : plot.curves) std::ranges::sort(curve.points, {}, &Point::x);
  return plot;
}

HeatMap surface_map(const EmptyChances& surface) {
  const Prefix prefix = prefix_for(surface.initial_wh.back());
  HeatMap map{"From every starting charge",
              {"Time, h"},
              {fmt::format("Starting charge, {}Wh", prefix.letter)},
              {"Chance of having run empty (grey: under 1e-4)", true},
              Rows(surface.initial_wh.size())};
  for (const std::vector<double>& row : surface.probability) {
    for (std::size_t i = 0; i < row.size(); ++i)
      map.values[i].push_back(row[i] < 1e-4 ? 0 : std::min(row[i], 1.0));
  }
  const auto mark = [](Axis& axis, const std::vector<double>& values, double factor) {
    const Scale place({}, values.front() / factor, values.back() / factor, false, 0,
                      static_cast<double>(values.size() - 1));
    for (const Tick& tick : place.ticks()) axis.ticks.push_back({place(tick.at), tick.text});
  };
  mark(map.x, surface.times_h, 1);
  mark(map.y, surface.initial_wh, prefix.factor);
  return map;
}

}  // namespace

Sheet to_sheet(const Passage& result, const Scenario& scenario, const PassageOptions& options) {
  const double capacity_wh = std::get<FluidScenario>(scenario).battery.value_or(Battery{}).capacity_wh;
  const std::string start = energy_text(result.initial_wh, capacity_wh);
  Content content{.command = "passage",
                  .question = "When does the store first run empty?",
                  .answer = "The run was stopped before its first solution.",
                  .figures = {paragraph(fmt::format("A store of {} that starts with {}",
                                                    energy_text(capacity_wh, capacity_wh), start)),
                              table("", chance_rows(result)),
                              {"scheme", scheme_name(result.scheme)},
                              {"states", result.states},
                              {"initial_wh", result.initial_wh},
                              {"times_h", result.times_h},
                              {"empty_probability", result.empty_probability},
                              {"empty_probability_error", result.empty_probability_error},
                              {"cells", if_any(result.cells)},
                              {"step_h", if_any(result.step_h)},
                              {"paths", if_any(result.paths)}},
                  .listing = chance_listing(result)};
  if (result.minimum) content.figures += minimum_figures(*result.minimum, capacity_wh);
  if (result.replay) content.figures += replay_figures(*result.replay);
  content.figures += {line("scheme", effort_text(result)),
                      line("cost", duration_text(result.run.seconds) + " on " + result.run.device)};
  if (!result.times_h.empty()) {
    const Plot plot = chance_plot(result, capacity_wh);
    const Point& last = plot.curves.front().points.back();
    content.answer = fmt::format("From {}, it has run empty by {:g} h with a chance of {:.3g}", start, last.x,
                                 last.y.value);
    if (result.replay)
      content.answer += fmt::format(" ({:.3g} on the records)", plot.curves.back().points.back().y.value);
    if (const auto& least = result.minimum) {
      content.answer += least->target_met
                            ? ", and it must start with " + energy_text(least->initial_wh, capacity_wh) +
                                  " to meet the target"
                            : ", and no starting charge meets the target";
    }
    content.answer += ".";
    content.pictures = [&result, plot] {
      return result.surface ? Pictures{plot, surface_map(*result.surface)} : Pictures{plot};
    };
  }
  return questions::job_sheet(content, result.run, options, scenario);
}

}  // namespace windtail
