// windtail passage
#include "cli/job.hpp"
#include "models/fluid/keys.hpp"

namespace windtail::cli {
namespace {

Command passage_command() {
  const auto prepare = [](PassageOptions& options, const Outputs& outputs) {
    options.surface = outputs.writes_csv() || outputs.writes_report();
  };
  return question("passage",
                  "When does the store first run empty? --csv writes the chance over all charges and times",
                  passage, Ranks::kFirst, prepare);
}

const Listed kPassage(80, passage_command);

}  // namespace

}  // namespace windtail::cli
