// Declares the flags of effort.
#include "cli/effort.hpp"

#include <algorithm>

#include "windtail/error.hpp"

namespace windtail::cli {

using Text = const std::string&;

Argument paths_flag(std::optional<std::uint64_t>& paths) {
  return {.name = "--paths",
          .value = "N",
          .help = "A fixed number of plain paths",
          .take = [&paths](Text text) { paths = parse_count(text); },
          .excludes = {"--rel-error"}};
}

Argument rel_error_flag(double& rel_error) {
  return {"--rel-error", "E", "The target for standard error / value (0.05)",
          [&rel_error](Text text) { rel_error = parse_number(text); }};
}

std::vector<Argument> effort_flags(RiskOptions& options) {
  return {{"--method", "NAME", "auto (the cheapest), cmc, fns, fixed-effort, fixed-splitting or guided",
           [&options](Text text) { options.method = parse_method(text); }},
          rel_error_flag(options.rel_error),
          paths_flag(options.paths),
          {.name = "--replicas",
           .value = "N",
           .help = "A fixed effort for the other methods: 30 or more",
           .take = [&options](Text text) { options.replicas = parse_count(text); },
           .excludes = {"--rel-error", "--paths"}}};
}

std::vector<Argument> effort_flags(AdequacyOptions& options) {
  return {
      {"--method", "NAME", "replay (the default), resample, chain or spectral",
       [&options](Text text) { options.method = parse_adequacy_method(text); }},
      {"--rel-error", "E", "resample: the target for standard error / value (0.01, within about a second)",
       [&options](Text text) { options.rel_error = parse_number(text); }},
      paths_flag(options.paths),
      {"--block-days", "N", "resample: the length of a block (7)",
       [&options](Text text) { options.block_days = parse_count(text); }},
      {"--quantum-kwh", "Q", "chain: the spacing of the levels of charge (up to 1,000 levels)",
       [&options](Text text) { options.quantum_kwh = parse_number(text); }},
      {"--classes", "N", "chain: classes of net power (16); 1 takes the hours as independent",
       [&options](Text text) { options.classes = parse_count(text); }},
      {"--unmet", "lost|carried", "chain: what becomes of unmet demand in the long run (lost)",
       [&options](Text text) {
         options.unmet = static_cast<Unmet>(parse_word(text, {"lost", "carried"}));
       }},
      {"--horizon-h", "H", "chain: the span of the shedding probability (24)",
       [&options](Text text) { options.horizon_h = parse_number(text); }},
      {"--period-h", "H", "spectral: the period that the store evens out (24)",
       [&options](Text text) { options.period_h = parse_number(text); }}};
}

std::vector<Argument> EitherEffort::flags() {
  RiskOptions risk;
  AdequacyOptions adequacy;
  std::vector<Argument> flags = effort_flags(risk);
  for (const Argument& flag : effort_flags(adequacy)) {
    if (flag.name == "--method") flags.front().help += "; on records " + flag.help;
    if (std::ranges::count(flags, flag.name, &Argument::name) == 0) flags.push_back(flag);
  }
  for (Argument& flag : flags)
    flag.take = [this, name = flag.name](Text text) { given_.emplace_back(name, text); };
  return flags;
}

void EitherEffort::apply(const std::vector<Argument>& flags, const char* otherwise) const {
  for (const auto& [name, text] : given_) {
    const auto flag = std::ranges::find(flags, name, &Argument::name);
    if (flag == flags.end()) throw InputError({}, name, otherwise);
    try {
      flag->take(text);
    } catch (const InputError& error) {
      throw InputError({}, name, error.cause());
    }
  }
}

RiskOptions EitherEffort::risk(const RunOptions& run) const {
  RiskOptions options{.run = run};
  apply(effort_flags(options), "is for a scenario with model = \"records\"");
  return options;
}

AdequacyOptions EitherEffort::adequacy(const RunOptions& run) const {
  AdequacyOptions options{.run = run};
  apply(effort_flags(options), "is not for records");
  return options;
}

}  // namespace windtail::cli
