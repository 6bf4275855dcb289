// The sheet of `simulate`.
#include "questions/sheets/days.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace {

/// The event is the last column.
std::uint64_t days_with_event(const Listing& days) {
  std::uint64_t count = 0;
  for (std::size_t index = 0; index < days.parts; ++index) {
    const Listing::Part day = days.part(index);
    std::size_t row = 0;
    while (row < day.rows && day.cell(row, days.columns.size() - 1) == 0) ++row;
    if (row < day.rows) ++count;
  }
  return count;
}

}  // namespace

Sheet to_sheet(const Simulation& result, const Scenario& scenario, const SimulateOptions& options) {
  const questions::Days days = questions::adapter_of(scenario)->days(result);
  const Listing& listing = days.listing;
  Group figures{{"", listing.parts, "paths"}};
  if (!listing.columns.empty() && listing.columns.back().kind == Listing::Kind::kFlag) {
    const auto count = [listing, &scenario] {
      return count_text(days_with_event(listing)) + ", where it is " + questions::event_text(scenario);
    };
    figures.push_back({"", Deferred{count}, "with event"});
  }
  figures.push_back(line("cost", cost_text(result.run)));
  return questions::job_sheet(
      {.command = "simulate",
       .question = "What do " + days.noun + " look like?",
       .answer = fmt::format("Here are the first of the {} {} that were drawn from the model.", listing.parts,
                             days.noun),
       .figures = figures,
       .listing = listing,
       .pictures = days.pictures,
       .story = questions::with_trust(scenario,
                                      {"They are examples, and too few to tell how likely anything is."})},
      result.run, options, scenario);
}

}  // namespace windtail
