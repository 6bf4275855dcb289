// The sheet of `risk`.
#include "questions/sheets/risk.hpp"

#include "questions/adapter.hpp"
#include "questions/sheets/choice.hpp"

namespace windtail {

using namespace sheet;

Group questions::first_overloads(const std::string& key, const std::vector<LineShare>& lines) {
  constexpr std::size_t kMostShown = 10;
  List rows;
  for (const auto& [index, name, share] : lines) {
    Group row{{"line", name}, {"share", share}};
    const int decimals = share.high - share.low > 0.04 ? 0 : 1;
    const auto percent = [=](double part) { return fmt::format("{:.{}f}%", 100 * part, decimals); };
    if (rows.size() < kMostShown) {
      row += {line("first to overload", "line " + name),
              {"", share.value, "share", percent(share.value)},
              line("95% interval", percent(share.low) + " to " + percent(share.high))};
    }
    rows.emplace_back(std::move(row));
  }
  Group figures{table(key, rows)};
  if (lines.size() > kMostShown)
    figures.push_back(paragraph(fmt::format("--json lists {} more.", lines.size() - kMostShown)));
  return figures;
}

Figure questions::stages_table(const std::string& key, const std::vector<Stage>& stages) {
  List rows;
  for (const auto& [level, chance, trials, path_steps] : stages) {
    rows.emplace_back(
        Group{{"", rows.size() + 1, "stage"},
              {"level", level},
              {"", 0, "up to level", level ? fmt::format("{:.4g}", *level) : "the event"},
              {"chance", chance, "chance", brief(chance)},
              {"trials", trials, "trials"},
              {"path_steps", path_steps, "path-steps", brief(static_cast<double>(path_steps))}});
  }
  return table(key, rows);
}

Group questions::risk_figures(const RiskResult& result) {
  Group figures =
      Group{{"method", method_name(result.method)},
            {"probability", result.probability, "probability", probability_text(result.probability)},
            {"choice", choice_figures(result.candidates)},
            {"paths", if_any(result.paths)},
            {"replicas", if_any(result.replicas)},
            {"levels", if_any(result.levels)},
            {"importance", if_any(result.importance)},
            {"successes", if_any(result.successes)},
            {"stages", result.stages.empty() ? Value() : stages_table("", result.stages).value},
            {"set_up", Group{{"path_steps", result.set_up.path_steps}, {"seconds", result.set_up.seconds}}},
            {"ideal_rel_error", result.ideal_rel_error},
            {"lines", result.lines.empty() ? Value() : first_overloads("", result.lines).front().value}} +
      run_figures(result.run);
  for (const char* key : {"method", "probability", "status", "path_steps", "seconds"}) at(figures, key).csv();
  return figures;
}

namespace {

/// As "1 in 4,980" where that is easier to grasp than a number.
std::string odds_text(const Estimate& chance) {
  if (chance.value > 0.1 || chance.low < 1e-6) return "The chance is " + chance_text(chance) + ".";
  return fmt::format("The chance is about 1 in {} (95% interval 1 in {} to 1 in {}).",
                     brief(1 / chance.value), brief(1 / chance.low), brief(1 / chance.high));
}

}  // namespace

Sheet to_sheet(const RiskResult& result, const Scenario& scenario, const RiskOptions& options) {
  const Estimate& probability = result.probability;
  const std::string event = questions::event_text(scenario);
  std::string method(method_name(result.method));
  method += result.replicas > 0 ? ", " + count_text(result.replicas) + " replicas"
                                : ", " + count_text(result.paths) + " paths";
  if (!result.levels.empty()) method += fmt::format(", {} stages", result.levels.size() + 1);
  if (result.successes > 0) method += " of " + count_text(result.successes) + " successes";

  Group figures = Group{line("event", event)} + questions::risk_figures(result);
  if (probability.value > 0 && probability.value < 0.1)
    at(figures, "probability").shown->append(", about 1 in " + brief(1 / probability.value));
  figures += {line("95% interval", interval_text(probability)), line("method", method)};
  if (!result.candidates.empty())
    figures.push_back(line("chosen", questions::choice_text(result.candidates)));
  if (!result.importance.empty()) figures.push_back(line("importance", result.importance));
  figures.push_back(line("cost", cost_text(result.run)));
  if (result.set_up.path_steps > 0) {
    figures.push_back(
        line("of that, set-up",
             fmt::format("{} path-steps in {}", brief(static_cast<double>(result.set_up.path_steps)),
                         duration_text(result.set_up.seconds))));
  }
  if (result.ideal_rel_error && probability.value > 0 && probability.std_error > 0) {
    figures.push_back(
        line("diagnostic",
             fmt::format("the error is {:.1f}%; it would be {:.1f}% if entrance states did not matter",
                         100 * probability.std_error / probability.value, 100 * *result.ideal_rel_error)));
  }
  return questions::job_sheet(
      {.command = "risk",
       .question = "How likely is " + event + "?",
       .answer = odds_text(probability),
       .figures = figures + Group{questions::stages_table("", result.stages)} +
                  questions::first_overloads("", result.lines),
       .pictures =
           [&, run = options.run] { return questions::adapter_of(scenario)->risk_pictures(result, run); },
       .story = questions::with_trust(
           scenario, {"The interval holds the error of the simulation, and not that of the model."})},
      result.run, options, scenario);
}

}  // namespace windtail
