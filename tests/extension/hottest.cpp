// windtail hottest
#include "windtail/hottest.hpp"
#include "cli/job.hpp"

namespace windtail::cli {
namespace {

Command hottest_command() {
  return question("hottest", "How hot does the cable get?", hottest, Ranks::kFirst);
}

const Listed kHottest(95, hottest_command);

}  // namespace

}  // namespace windtail::cli
