// A fitted file has the help above each key.
#include "models/farm/keys.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "models/farm/farm.hpp"

namespace windtail::scenario {

Keys farm_keys(Farm& farm) {
  static const std::string kKinds = fmt::to_string(fmt::join(farm::kKindNames, "|"));
  return {
      choice("kind", &farm.kind, kKinds.c_str(), "Kind of farm").needed(),
      required("turbines", &farm.turbines, "Number of turbines").between(1, farm::kMostTurbines),
      required("rated_kw", &farm.rated_kw, "Turbine's rated power").positive(1e7),
      required("step_h", &farm.step_h, "Step of the records").between(1e-6, 1e4),
      required("hidden_initial", &farm.hidden_initial, "Hidden state at the start: the chance of each"),
      required("hidden_transitions", &farm.hidden_transitions,
               "Hidden transitions: from the row's state to the column's"),
      required(
          "level_transitions", &farm.level_transitions,
          "Level transitions: a matrix for each hidden state, and if separate for turbine after turbine")};
}

template <>
Keys options_of(FarmFitOptions& options) {
  const auto parse_hidden = [&](const std::string& text) {
    const Names ends = split_outside_brackets(text, ':');
    if (ends.size() > 2) throw InputError("needs a number, or a range such as 1:6");
    options.min_hidden = parse_count(ends.front());
    options.max_hidden = parse_count(ends.back());
  };
  return {
      option("rated_kw", "P", &options.rated_kw, "The rated power of one turbine").positive(1e7).needed(),
      option("levels", "N", &options.levels, "Levels of power, from 0 to rated")
          .between(2, farm::kMostLevels),
      custom("hidden", "M|A:B", "Hidden states, or a range to choose from (1:6); 1 is the plain Markov chain")
          .parsing(parse_hidden),
      named("kind", &options.kind, farm_kind_name, parse_farm_kind,
            "tied for turbines that are alike, separate, or total for their sum alone"),
      option("starts", "N", &options.starts, "Random starts for each number of hidden states")
          .between(1, 200),
      choice("criterion", &options.criterion, "bic|aic", "What chooses among the numbers of hidden states"),
      option("demand_kw", "P", &options.demand_kw,
             "The demand on the store with which the fit is tested (half the mean output)")
          .positive(1e10)};
}

template <>
Keys options_of(FarmReadOptions& options) {
  return {
      option("columns", "A,B", &options.columns, "The columns of power (those named as active power)"),
      option("turbine_column", "NAME", &options.turbine_column, "The column that names each row's turbine")};
}

}  // namespace windtail::scenario
