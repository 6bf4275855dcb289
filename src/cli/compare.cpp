// windtail compare
#include "cli/job.hpp"
#include "questions/options.hpp"

namespace windtail::cli {
namespace {

Command compare_command() {
  return question("compare", "What does each method cost at the same error?", compare, Ranks::kAll);
}

const Listed kCompare(20, compare_command);

}  // namespace

}  // namespace windtail::cli
