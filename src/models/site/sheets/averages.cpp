// The sheet of `averages`.
#include "models/site/keys.hpp"
#include "questions/metrics.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

Sheet to_sheet(const Averages& result, const Scenario& scenario, const AveragesOptions& options) {
  Group figures;
  std::vector<std::string> names;
  Curve bars{"", Colour::kBlue, Mark::kBars};
  for (const auto& [key, label, member] : questions::kMeanFields) {
    figures.push_back(Figure{key, result.means.*member, label}.in("W").csv());
    bars.add(static_cast<double>(names.size()), result.means.*member);
    names.emplace_back(label);
  }
  figures += {Figure{"paths", result.paths, "method", "cmc, " + count_text(result.paths) + " paths"}.csv(),
              line("cost", cost_text(result.run))};
  const Plot means{"Means over the horizon and over all days", categories("", names), {"Power, W"}, {bars}};
  return questions::job_sheet(
      {.command = "averages",
       .question = "Where does the energy go?",
       .answer = fmt::format("On average, {} W is spilled and {} W goes unserved.",
                             to_text(result.means.mean_spill_w), to_text(result.means.mean_unserved_w)),
       .figures = figures,
       .pictures = [=] { return Pictures{means}; }},
      result.run, options, scenario);
}

}  // namespace windtail
