// The output of `backtest`.
#include <fmt/format.h>

#include "output/risk.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {

std::string to_text(const Backtest& result, const Scenario& scenario) {
  const Estimate& modelled = result.modelled.probability;
  const std::vector<output::Row> rows{
      {"", "probability", "95% interval", "from"},
      {"modelled", output::probability_text(modelled), output::interval_text(modelled),
       std::string(method_name(result.modelled.method))},
      {"measured", output::probability_text(result.measured), output::interval_text(result.measured),
       fmt::format("{} of {} windows", output::count_text(result.hits), output::count_text(result.windows))}};
  const std::string ratio =
      result.ratio ? fmt::format("The model gives {} times what was measured. ", output::brief(*result.ratio))
                   : "";
  return fmt::format("The chance of {}\n\n{}\n{}The intervals {}.\n", output::event_text(scenario),
                     output::aligned(rows, "l"), ratio, result.consistent ? "overlap" : "do not overlap");
}

std::string to_json(const Backtest& result, const Scenario& scenario, const RiskOptions& options) {
  return output::envelope("backtest")
      .add({{"modelled", result.modelled.probability},
            {"measured", result.measured},
            {"windows", result.windows},
            {"hits", result.hits},
            {"ratio", result.ratio},
            {"consistent", result.consistent},
            {"method", std::string(method_name(result.modelled.method))}})
      .merge(output::run_json(result.run))
      .merge(output::effort_json(options))
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Backtest& result) {
  output::Csv csv;
  csv.estimate_headings("modelled").estimate_headings("measured").headings({"windows", "hits"}).end_row();
  csv.estimate(result.modelled.probability).estimate(result.measured);
  return csv.number(static_cast<double>(result.windows))
      .number(static_cast<double>(result.hits))
      .end_row()
      .content();
}

}  // namespace windtail
