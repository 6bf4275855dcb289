// A checkpoint names its job by the flags in the order of their list, so add to a list's end.
#include "questions/options.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "core/text.hpp"
#include "estimate/levels.hpp"
#include "estimate/replicas.hpp"
#include "estimate/risk.hpp"

namespace windtail {

namespace scenario {

Key rel_error_option(double* rel_error) {
  return option("rel_error", "E", rel_error, "The target for standard error / value").between(1e-5, 0.5);
}

Key paths_option(std::optional<std::uint64_t>* paths) {
  return option("paths", "N", paths, "A fixed number of plain paths").excluding({"rel_error"});
}

namespace {

Key importance_option(Importance* importance, std::string_view words, std::string_view help) {
  return custom("importance", words, help)
      .parsing([=](const std::string& text) { *importance = parse_importance(text); })
      .getting([=] {
        return importance->kind == ImportanceKind::kDefault ? sheet::Value() : importance_name(*importance);
      });
}

}  // namespace

template <>
Keys options_of(SplittingOptions& options) {
  // The brackets keep a list together among the values of --vary.
  const auto parse_levels = [&](const std::string& text) {
    const bool in_brackets = text.starts_with('[') && text.ends_with(']');
    for (const std::string& level :
         split_outside_brackets(in_brackets ? text.substr(1, text.size() - 2) : text, ','))
      options.levels.push_back(parse_number(level));
  };
  return {
      importance_option(&options.importance, "default|paper|table|FILE",
                        "The function that splitting cuts into levels: the paper's, the table of guided, or "
                        "one of your own"),
      option("levels", "A,B", &options.levels, "Splitting's levels, by hand: rising values of that function")
          .between(-1e25, 1e25)
          .parsing(parse_levels),
      option("level_chance", "P", &options.level_chance,
             "The chance from one level to the next, at which the pilot places them (0.2032)")
          .between(0.001, 0.9)
          .excluding({"levels"}),
      option("successes", "N", &options.successes,
             "The successes of a replica at each level (100 to 1,000, by the target)")
          .between(3, 20'000),
      option("pilot_successes", "N", &options.pilot_successes,
             "The size of the pilot: its successes at each level (50)")
          .between(5, 5000)};
}

template <>
Keys options_of(TabulateOptions& options) {
  return {importance_option(&options.importance, "paper|table", "The function to write"),
          option("nodes", "N", &options.nodes, "The most nodes of the grid").between(1e4, 3e6)};
}

template <>
Keys options_of(RiskOptions& options) {
  return Keys{named("method", &options.method, method_name, parse_method,
                    "auto takes the cheapest of cmc, fns, fixed-effort, fixed-splitting and guided"),
              rel_error_option(&options.rel_error), paths_option(&options.paths).between(1, 1e15),
              option("replicas", "N", &options.replicas, "A fixed effort for the other methods: 30 or more")
                  .between(estimate::kLeastReplicas, estimate::kMostReplicas)
                  .excluding({"rel_error", "paths"})} +
         options_of(options.splitting);
}

template <>
Keys options_of(CompareOptions& options) {
  const auto parse_methods = [&](const std::string& text) {
    for (const std::string& name : split_outside_brackets(text, ','))
      options.methods.push_back(parse_method(name));
  };
  return Keys{custom("methods", "A,B", "The methods to run (all)").parsing(parse_methods),
              rel_error_option(&options.rel_error),
              optional("full_cmc", &options.full_cmc,
                       "Run cmc to the target, instead of projecting it after 1e9 path-steps"),
              option("repeats", "N", &options.repeats,
                     "Run each method on so many seeds, and check its error bars against their spread")
                  .between(2, 10'000)} +
         options_of(options.splitting);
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

void questions::check(const SplittingOptions& options) {
  scenario::check_options(options);
  const std::vector<double>& levels = options.levels;
  if (!levels.empty() && options.level_chance) refuse("levels", "cannot go with --level-chance");
  if (levels.size() >= estimate::kMostLevels)
    refuse("levels",
           fmt::format("there are {}, and the limit is {}", levels.size(), estimate::kMostLevels - 1));
  // Scores are in single precision.
  const auto fall = std::ranges::adjacent_find(levels, std::greater_equal{},
                                               [](double level) { return static_cast<float>(level); });
  if (fall != levels.end())
    refuse("levels", fmt::format("must rise toward the event, and {:g} follows {:g}", fall[1], fall[0]));
}

void questions::refuse_any(const SplittingOptions& options, const std::string& cause) {
  for (const scenario::Key& key : scenario::listed_for(options, scenario::options_of<SplittingOptions>)) {
    if (!key.get().absent()) refuse(scenario::dashed(key.name), cause);
  }
}

void questions::check(const RiskOptions& options) {
  scenario::check_options(options);
  check(options.splitting);
  if (options.paths || (options.method != Method::kAuto && !estimate::is_splitting(options.method)))
    refuse_any(options.splitting, "is for the methods fns, fixed-effort and fixed-splitting");
  const bool counts = options.method == Method::kCmc;
  if (options.paths && options.replicas) refuse("paths", "cannot go with --replicas");
  if (options.paths && !counts && options.method != Method::kAuto)
    refuse("paths", fmt::format("is the effort of cmc; {} takes --replicas", method_name(options.method)));
  if (options.replicas && counts) refuse("replicas", "is not for cmc, which takes --paths");
}

}  // namespace windtail
