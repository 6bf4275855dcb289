// The sheet of `adequacy`.
#include "models/adequacy/keys.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/story.hpp"
#include "models/adequacy/sheets/years.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace {

Listing trace_listing(const std::vector<RecordedMoment>& trace) {
  static constexpr std::array<std::pair<const char*, double RecordedMoment::*>, 7> kColumns{
      {{"demand_w", &RecordedMoment::demand_w},
       {"wind_w", &RecordedMoment::wind_w},
       {"solar_w", &RecordedMoment::solar_w},
       {"charge_wh", &RecordedMoment::charge_wh},
       {"spill_w", &RecordedMoment::spill_w},
       {"backup_w", &RecordedMoment::backup_w},
       {"shortfall_w", &RecordedMoment::shortfall_w}}};
  const auto cell = [&trace](std::size_t row, std::size_t column) {
    return column == 0 ? static_cast<double>(trace[row].time_s) : trace[row].*kColumns.at(column - 1).second;
  };
  Listing listing{{{"time", 0, Listing::Kind::kTime}}, [&trace, cell](std::size_t /*only*/) {
                    return Listing::Part{trace.size(), cell};
                  }};
  for (const auto& column : kColumns) listing.columns.push_back({column.first, 12});
  return listing;
}

Listing shedding_listing(const Shedding& shedding) {
  const auto cell = [&shedding](std::size_t level, std::size_t column) {
    return column == 0 ? shedding.initial_kwh(level) : shedding.probability[level];
  };
  return {{{"initial_kwh", 12}, {"shedding_probability"}}, [&shedding, cell](std::size_t /*only*/) {
            return Listing::Part{shedding.probability.size(), cell};
          }};
}

std::string shortfall_text(const Adequacy& result) {
  using adequacy_model::figure_text;
  const Figures& figures = result.figures;
  if (result.synthetic) return adequacy_model::year_text(figures);
  if (!figures.shortfall_hours || !figures.unserved_kwh || !figures.unserved_fraction) return "";
  if (result.outages)
    return fmt::format(
        "With its outages, it is short for {} of {} hours on average, and leaves {} kWh unserved, or "
        "{:.3g}% of the demand.",
        figure_text(*figures.shortfall_hours), figure_text({result.coverage.hours}),
        figure_text(*figures.unserved_kwh), 100 * figures.unserved_fraction->value);
  return fmt::format(
      "By {}, {}it is short for {} of {} hours, and leaves {} kWh unserved, or {:.3g}% of the demand.",
      method_name(result.method),
      figures.store_kwh ? "with a store of " + figure_text(*figures.store_kwh) + " kWh " : "",
      figure_text(*figures.shortfall_hours), figure_text({result.coverage.hours}),
      figure_text(*figures.unserved_kwh), 100 * figures.unserved_fraction->value);
}

}  // namespace

Sheet to_sheet(const Adequacy& result, const Scenario& scenario, const AdequacyOptions& options) {
  const Coverage& all = result.coverage;
  Content content{
      .command = "adequacy",
      .question = result.synthetic ? "How often will this plant fall short?"
                                   : "How often would this plant have fallen short on the records?",
      .answer = shortfall_text(result),
      .figures =
          adequacy_model::worded_figures(result, std::get<RecordsScenario>(scenario)) +
          Group{{"first", all.first}, {"last", all.last}, {"step_h", all.step_h}, {"notes", result.notes}},
      .pictures = [&] { return adequacy_model::adequacy_pictures(result); },
      .story = [&] { return adequacy_model::story_of(result, std::get<RecordsScenario>(scenario)); }};
  if (result.shedding) content.listing = shedding_listing(*result.shedding);
  if (!result.trace.empty() && result.method == AdequacyMethod::kReplay)
    content.listing = trace_listing(result.trace);
  return questions::job_sheet(content, result.run, options, scenario);
}

}  // namespace windtail
