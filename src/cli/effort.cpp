// Joins the options of `risk` and of `adequacy`.
#include "cli/effort.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "models/adequacy/keys.hpp"
#include "models/adequacy/outages/units.hpp"
#include "questions/options.hpp"

namespace windtail::cli {

Ranks ranks_for(const AdequacyOptions& options, const Scenario& scenario) {
  const auto* records = std::get_if<RecordsScenario>(&scenario);
  const bool is_shared = options.method == AdequacyMethod::kSynthetic ||
                         (records != nullptr && adequacy_model::has_outages(*records));
  return is_shared ? Ranks::kAll : Ranks::kFirst;
}

Keys EitherEffort::flags() {
  Keys options = scenario::options_of(usual_risk_);
  for (const Key& option : scenario::options_of(usual_adequacy_)) {
    if (option.name == "method") {
      method_help_ = fmt::format("{} (auto); on records {} (replay)", options.front().help, option.help);
      options.front() = scenario::custom("method", "NAME", method_help_);
    }
    if (std::ranges::count(options, option.name, &Key::name) == 0) options.push_back(option);
  }
  for (Key& option : options)
    option = Key(option).parsing(
        [this, name = option.name](const std::string& text) { given_.emplace_back(name, text); });
  return options;
}

void EitherEffort::apply(const Keys& options, const char* otherwise) const {
  for (const auto& [name, text] : given_) {
    const auto option = std::ranges::find(options, name, &Key::name);
    if (option == options.end()) throw InputError({}, flag_of(name), otherwise);
    take(*option, text);
  }
}

RiskOptions EitherEffort::risk(const RunOptions& run) const {
  RiskOptions options{.run = run};
  apply(scenario::options_of(options), "is for a scenario with model = \"records\"");
  return options;
}

AdequacyOptions EitherEffort::adequacy(const RunOptions& run) const {
  AdequacyOptions options{.run = run};
  apply(scenario::options_of(options), "is not for records");
  return options;
}

}  // namespace windtail::cli
