// The output of `fit farm`.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

Json score_json(const FarmScore& score) {
  return Json::object({{"hidden", score.hidden},
                       {"log_likelihood", score.log_likelihood},
                       {"parameters", score.parameters},
                       {"aic", score.aic},
                       {"bic", score.bic}});
}

std::string matrix_key(const char* name, const Rows& rows, const char* comment) {
  std::string text = fmt::format("{} = [  # {}\n", name, comment);
  for (const std::vector<double>& row : rows)
    text += fmt::format("{}  [{}],\n",
                        &row != rows.data() && (&row - rows.data()) % std::ssize(row) == 0 ? "\n" : "",
                        fmt::join(row, ", "));
  return text + "]\n";
}

}  // namespace

std::string to_text(const FarmFit& fit) {
  constexpr std::size_t kMostNamed = 8;
  const Farm& farm = fit.farm;
  const std::size_t named = std::min(fit.turbine_names.size(), kMostNamed);
  std::string text = output::aligned(
      {{"turbines", fmt::format("{}{}", fmt::join(std::span(fit.turbine_names).first(named), ", "),
                                named < fit.turbine_names.size()
                                    ? fmt::format(" and {} more", fit.turbine_names.size() - named)
                                    : "")},
       {"records",
        fmt::format("{} complete, one every {:g} min, with {} transitions", output::count_text(fit.records),
                    60 * farm.step_h, output::count_text(fit.transitions))},
       {"model", fmt::format("{}, with {} levels and {} hidden state{}", farm_kind_name(farm.kind),
                             farm.level_transitions.front().size(), fit.score.hidden,
                             fit.score.hidden > 1 ? "s" : "")}},
      "l");
  std::vector<output::Row> scores{{"hidden", "log-likelihood", "parameters", "AIC", "BIC"}};
  for (const FarmScore& score : fit.candidates) {
    scores.push_back({std::to_string(score.hidden), fmt::format("{:.1f}", score.log_likelihood),
                      std::to_string(score.parameters), fmt::format("{:.1f}", score.aic),
                      fmt::format("{:.1f}", score.bic)});
  }
  std::vector<output::Row> shares{{"share of time above", "kW", "measured", "binned", "modelled"}};
  for (const FarmQuantile& quantile : fit.quantiles) {
    shares.push_back(
        {fmt::format("the {:g}% quantile", 100 * quantile.level), output::brief(quantile.power_kw),
         fmt::format("{:.4f}", quantile.measured), fmt::format("{:.4f}", quantile.binned),
         quantile.modelled_std_error > 0 ? to_text(Estimate{quantile.modelled, quantile.modelled_std_error})
                                         : fmt::format("{:.3g}", quantile.modelled)});
  }
  text += "\n" + output::aligned(scores, "r") + "\n" + output::aligned(shares, "lr") +
          (fit.notes.empty() ? "" : "\n");
  for (const std::string& note : fit.notes) text += "Note: " + note + ".\n";
  return text;
}

std::string to_json(const FarmFit& fit) {
  Json candidates = Json::list();
  for (const FarmScore& score : fit.candidates) candidates.push(score_json(score));
  Json quantiles = Json::list();
  for (const FarmQuantile& quantile : fit.quantiles) {
    quantiles.push(Json::object({{"level", quantile.level},
                                 {"power_kw", quantile.power_kw},
                                 {"measured", quantile.measured},
                                 {"binned", quantile.binned},
                                 {"modelled", quantile.modelled},
                                 {"modelled_std_error", quantile.modelled_std_error}}));
  }
  return output::envelope("fit farm")
      .add({{"records", fit.records},
            {"transitions", fit.transitions},
            {"levels", fit.farm.level_transitions.front().size()}})
      .merge(score_json(fit.score))
      .add({{"quantiles", quantiles},
            {"candidates", candidates},
            {"turbine_names", fit.turbine_names},
            {"file", fit.file},
            {"notes", fit.notes}})
      .merge(output::run_json(fit.run))
      .add({{"seed", fit.run.seed}})
      .merge(output::table_json(fit.farm))
      .dump();
}

std::string to_toml(const FarmFit& fit) {
  const Farm& farm = fit.farm;
  return output::commented("Fitted to " + fit.file + "\n\n" + to_text(fit)) +
         fmt::format(
             "format = 1\nmodel = \"fluid\"\n\n[farm]\nkind = \"{}\"\nturbines = {}\nrated_kw = {}\nstep_h = "
             "{}\nhidden_initial = [{}]\n",
             farm_kind_name(farm.kind), farm.turbines, farm.rated_kw, farm.step_h,
             fmt::join(farm.hidden_initial, ", ")) +
         matrix_key("hidden_transitions", farm.hidden_transitions, "from the row's state to the column's") +
         matrix_key("level_transitions", farm.level_transitions,
                    farm.kind == FarmKind::kSeparate ? "a matrix for each hidden state, turbine after turbine"
                                                     : "a matrix for each hidden state");
}

}  // namespace windtail
