// The sheet of `backtest`.
#include "windtail/backtest.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

Sheet to_sheet(const Backtest& result, const Scenario& scenario, const RiskOptions& options) {
  const Estimate& modelled = result.modelled.probability;
  const std::string method(method_name(result.modelled.method));
  const std::string event = questions::event_text(scenario);
  const auto row = [](const char* name, const Estimate& chance, const std::string& source) {
    return Group{line("", name), line("probability", probability_text(chance)),
                 line("95% interval", interval_text(chance)), line("from", source)};
  };
  const std::string ratio =
      result.ratio ? fmt::format("The model gives {} times what was measured. ", brief(*result.ratio)) : "";
  const std::string overlap = result.consistent ? "The intervals overlap." : "The intervals do not overlap.";

  Plot plot{"The model beside the records",
            categories("", {"measured", "modelled"}),
            {"Probability", true},
            {},
            280};
  plot.curve("", Colour::kBlue, Mark::kDots).add(0, result.measured);
  plot.curve("", Colour::kVermilion, Mark::kDots).add(1, modelled);
  return questions::job_sheet(
      {.command = "backtest",
       .question = "Does the model predict what was measured?",
       .answer = fmt::format("{} In the model the chance of {} is {}, and in the records it is {}.", overlap,
                             event, chance_text(modelled), chance_text(result.measured)),
       .figures = {Figure{"modelled", modelled}.csv(),
                   Figure{"measured", result.measured}.csv(),
                   Figure{"windows", result.windows}.csv(),
                   Figure{"hits", result.hits}.csv(),
                   {"ratio", result.ratio},
                   {"consistent", result.consistent},
                   {"method", method},
                   paragraph("The chance of " + event),
                   table("", {row("modelled", modelled, method),
                              row("measured", result.measured,
                                  fmt::format("{} of {} windows", count_text(result.hits),
                                              count_text(result.windows)))}),
                   paragraph(ratio + overlap)},
       .pictures = [=] { return Pictures{plot}; }},
      result.run, options, scenario);
}

}  // namespace windtail
