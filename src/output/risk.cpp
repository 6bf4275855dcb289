// The output of `risk`.
#include "output/risk.hpp"

#include <fmt/format.h>

#include <span>

#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {

using output::Json;

Json output::lines_json(const std::vector<LineShare>& lines) {
  Json list = Json::list();
  for (const LineShare& line : lines) list.push(Json::object({{"line", line.line}, {"share", line.share}}));
  return list;
}

std::string output::lines_text(const std::vector<LineShare>& lines) {
  constexpr std::size_t kMostShown = 10;
  if (lines.empty()) return "";
  std::vector<Row> rows{{"first to overload", "share", "95% interval"}};
  for (const auto& [index, line, share] : std::span(lines).first(std::min(lines.size(), kMostShown))) {
    const int decimals = share.high - share.low > 0.04 ? 0 : 1;
    rows.push_back({"line " + line, fmt::format("{:.{}f}%", 100 * share.value, decimals),
                    fmt::format("{0:.{2}f}% to {1:.{2}f}%", 100 * share.low, 100 * share.high, decimals)});
  }
  return "\n" + aligned(rows, "lrl") +
         (lines.size() > kMostShown
              ? fmt::format("and {} more, which --json lists\n", lines.size() - kMostShown)
              : "");
}

Json output::risk_json(const RiskResult& result) {
  return Json::object({{"method", std::string(method_name(result.method))},
                       {"probability", result.probability},
                       {"paths", result.paths > 0 ? Json(result.paths) : Json()},
                       {"replicas", result.replicas > 0 ? Json(result.replicas) : Json()},
                       {"levels", result.levels.empty() ? Json() : Json(result.levels)},
                       {"ideal_rel_error", result.ideal_rel_error},
                       {"lines", result.lines.empty() ? Json() : lines_json(result.lines)}})
      .merge(run_json(result.run));
}

Json output::effort_json(const RiskOptions& options) {
  const bool fixed = options.paths || options.replicas;
  return Json::object({{"request", Json::object({{"method", std::string(method_name(options.method))},
                                                 {"rel_error", fixed ? Json() : Json(options.rel_error)},
                                                 {"paths", options.paths},
                                                 {"replicas", options.replicas}})}});
}

output::Csv& output::risk_headings(Csv& csv) {
  return csv.text("method").estimate_headings("probability").headings({"status", "path_steps", "seconds"});
}

output::Csv& output::risk_cells(Csv& csv, const RiskResult& result) {
  csv.text(std::string(method_name(result.method)))
      .estimate(result.probability)
      .text(status_name(result.run.status));
  return csv.number(static_cast<double>(result.run.path_steps)).number(result.run.seconds);
}

std::string output::probability_text(const Estimate& probability) {
  return probability.value > 0 ? to_text(probability) : fmt::format("0 (below {:.2g})", probability.high);
}

std::string to_text(const RiskResult& result, const Scenario& scenario) {
  const Estimate& probability = result.probability;
  std::string method(method_name(result.method));
  method += result.replicas > 0 ? ", " + output::count_text(result.replicas) + " replicas"
                                : ", " + output::count_text(result.paths) + " paths";
  if (!result.levels.empty()) method += fmt::format(", {} stages", result.levels.size() + 1);

  std::vector<output::Row> rows{{"event", output::event_text(scenario)},
                                {"probability", output::probability_text(probability)},
                                {"95% interval", output::interval_text(probability)},
                                {"method", method},
                                {"cost", output::cost_text(result.run)}};
  if (probability.value > 0 && probability.value < 0.1)
    rows[1][1] += ", about 1 in " + output::brief(1 / probability.value);
  if (result.ideal_rel_error && probability.value > 0 && probability.std_error > 0) {
    rows.push_back(
        {"diagnostic",
         fmt::format("the error is {:.1f}%; it would be {:.1f}% if entrance states did not matter",
                     100 * probability.std_error / probability.value, 100 * *result.ideal_rel_error)});
  }
  return output::aligned(rows, "l") + output::lines_text(result.lines);
}

std::string to_json(const RiskResult& result, const Scenario& scenario, const RiskOptions& options) {
  return output::envelope("risk")
      .merge(output::risk_json(result))
      .merge(output::effort_json(options))
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const RiskResult& result) {
  output::Csv csv;
  output::risk_headings(csv).end_row();
  return output::risk_cells(csv, result).end_row().content();
}

}  // namespace windtail
