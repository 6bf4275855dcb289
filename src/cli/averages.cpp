// windtail averages
#include "cli/job.hpp"
#include "models/site/keys.hpp"

namespace windtail::cli {
namespace {

Command averages_command() {
  return question("averages", "Where does the energy go?", averages, Ranks::kAll);
}

const Listed kAverages(30, averages_command);

}  // namespace

}  // namespace windtail::cli
