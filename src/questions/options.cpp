// A checkpoint names its job by the flags in the order of their list, so add to a list's end.
#include "questions/options.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "core/text.hpp"
#include "estimate/replicas.hpp"

namespace windtail {

namespace scenario {

Key rel_error_option(double* rel_error) {
  return option("rel_error", "E", rel_error, "The target for standard error / value").between(1e-5, 0.5);
}

Key paths_option(std::optional<std::uint64_t>* paths) {
  return option("paths", "N", paths, "A fixed number of plain paths").excluding({"rel_error"});
}

template <>
Keys options_of(RiskOptions& options) {
  return {named("method", &options.method, method_name, parse_method,
                "auto takes the cheapest of cmc, fns, fixed-effort, fixed-splitting and guided"),
          rel_error_option(&options.rel_error), paths_option(&options.paths).between(1, 1e15),
          option("replicas", "N", &options.replicas, "A fixed effort for the other methods: 30 or more")
              .between(estimate::kLeastReplicas, estimate::kMostReplicas)
              .excluding({"rel_error", "paths"})};
}

template <>
Keys options_of(CompareOptions& options) {
  const auto parse_methods = [&](const std::string& text) {
    for (const std::string& name : split_outside_brackets(text, ','))
      options.methods.push_back(parse_method(name));
  };
  return {custom("methods", "A,B", "The methods to run (all)").parsing(parse_methods),
          rel_error_option(&options.rel_error),
          optional("full_cmc", &options.full_cmc,
                   "Run cmc to the target, instead of projecting it after 1e9 path-steps")};
}

template <>
Keys options_of(SimulateOptions& options) {
  return {option("paths", "N", &options.paths, "How many days"),
          optional("given_event", &options.given_event, "Only days on which the event occurs")};
}

template <>
Keys options_of(SizeOptions& options) {
  return {option("find", "TABLE.KEY", &options.key, "The key to size").needed(),
          option("between", "A,B", &options.between, "The range to search, in the key's unit").needed(),
          option("target", "P", &options.target, "The most that the metric may be").needed(),
          named("metric", &options.metric, metric_name, parse_metric,
                "What to aim at: also a mean power such as mean_spill_w, or on records a figure such as "
                "unserved_kwh")};
}

}  // namespace scenario

void questions::check(const RiskOptions& options) {
  scenario::check_options(options);
  const bool counts = options.method == Method::kCmc;
  if (options.paths && options.replicas) refuse("paths", "cannot go with --replicas");
  if (options.paths && !counts && options.method != Method::kAuto)
    refuse("paths", fmt::format("is the effort of cmc; {} takes --replicas", method_name(options.method)));
  if (options.replicas && counts) refuse("replicas", "is not for cmc, which takes --paths");
}

}  // namespace windtail
