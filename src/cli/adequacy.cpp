// windtail adequacy
#include "cli/job.hpp"
#include "models/adequacy/keys.hpp"

namespace windtail::cli {
namespace {

Command adequacy_command() {
  const auto prepare = [](AdequacyOptions& options, const Outputs& outputs) {
    options.trace =
        outputs.writes_report() || (outputs.writes_csv() && options.method == AdequacyMethod::kReplay);
  };
  return question("adequacy",
                  "How does this system fare on measured records? --csv writes a replay's every step",
                  adequacy, Ranks::kFirst, prepare);
}

const Listed kAdequacy(90, adequacy_command);

}  // namespace

}  // namespace windtail::cli
