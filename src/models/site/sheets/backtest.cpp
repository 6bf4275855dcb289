// The sheet of `backtest`.
#include "windtail/backtest.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace {

std::string verdict_text(const Backtest& result) {
  if (result.hits == 0)
    return result.consistent ? "The records cannot tell, as they never had the event, and the model does not "
                               "expect them to."
                             : "No: the records never had the event, and by the model they should have.";
  if (!result.ratio) return "No: the records had the event, and the model never did.";
  if (result.consistent)
    return fmt::format("Yes, within what the records can tell: it gives {} times the measured chance.",
                       brief(*result.ratio));
  return fmt::format("No: it is too {} by a factor of {}, which is more than luck explains.",
                     *result.ratio < 1 ? "hopeful" : "cautious",
                     brief(std::max(*result.ratio, 1 / *result.ratio)));
}

}  // namespace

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
       .question = "Does the model predict how often the records had " + event + "?",
       .answer = verdict_text(result),
       .figures = {Figure{"modelled", modelled}.csv(),
                   Figure{"measured", result.measured}.csv(),
                   Figure{"windows", result.windows}.csv(),
                   Figure{"hits", result.hits}.csv(),
                   {"ratio", result.ratio},
                   {"consistent", result.consistent},
                   {"method", method},
                   paragraph("Does the model predict the chance of " + event + "?\n" + verdict_text(result)),
                   table("", {row("modelled", modelled, method),
                              row("measured", result.measured,
                                  fmt::format("{} of {} windows", count_text(result.hits),
                                              count_text(result.windows)))}),
                   paragraph(ratio + overlap)},
       .pictures = [=] { return Pictures{plot}; },
       .story = telling(
           {{"The plant is run through every window of the records that is as long as the horizon. What was "
             "not measured is drawn from its model."},
            {fmt::format("In the model the chance is {}, and in the records it is {}.", chance_text(modelled),
                         chance_text(result.measured)),
             "The records' interval allows for windows that overlap, and for weather that lasts.",
             "Agreement on an event that the records have often seen says little about a far rarer one."}})},
      result.run, options, scenario);
}

}  // namespace windtail
