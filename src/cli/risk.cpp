// windtail risk
#include "cli/job.hpp"
#include "questions/options.hpp"

namespace windtail::cli {
namespace {

Command risk_command() {
  return question("risk", "How likely is the event within the horizon?", risk, Ranks::kAll);
}

const Listed kRisk(10, risk_command);

}  // namespace

}  // namespace windtail::cli
