// windtail importance
#include "cli/job.hpp"
#include "questions/options.hpp"

namespace windtail::cli {
namespace {

Command importance_command() {
  return question("importance",
                  "Puts an importance function on a grid; --csv writes the file that --importance reads",
                  tabulate_importance, Ranks::kFirst);
}

const Listed kImportance(25, importance_command);

}  // namespace

}  // namespace windtail::cli
