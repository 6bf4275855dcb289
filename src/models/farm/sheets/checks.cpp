// The turbines' correlations, the distribution of their total, and the test on a store.
#include "models/farm/sheets/checks.hpp"

#include <numeric>

namespace windtail::farm {

using namespace sheet;

namespace {

double mean_with_others(const std::vector<double>& row) {
  return (std::reduce(row.begin(), row.end()) - 1) / static_cast<double>(row.size() - 1);
}

Figure correlations_table(const FarmFit& fit) {
  constexpr std::size_t kMostShown = 8;
  const auto& [measured, modelled] = fit.correlations;
  List rows;
  for (std::size_t i = 0; measured.size() > 1 && i < std::min(measured.size(), kMostShown); ++i) {
    Group row{line("mean correlation with the others", fit.turbine_names.at(i)),
              {"", 0, "measured", fmt::format("{:.3f}", mean_with_others(measured[i]))}};
    if (!modelled.empty())
      row.push_back({"", 0, "modelled", fmt::format("{:.3f}", mean_with_others(modelled[i]))});
    rows.emplace_back(row);
  }
  return table("", rows);
}

Value test_figures(const std::optional<StoreTest>& test) {
  if (!test) return {};
  List rows;
  for (const auto& [initial_kwh, replay, least, most, modelled] : test->rows)
    rows.emplace_back(Group{{"initial_kwh", initial_kwh},
                            {"replay", replay},
                            {"least", least},
                            {"most", most},
                            {"modelled", modelled}});
  return Group{{"kind", farm_kind_name(test->kind)}, {"levels", test->levels}, {"hidden", test->hidden},
               {"demand_kw", test->demand_kw},       {"passes", test->passes}, {"charges", rows}};
}

std::string flags_of(const StoreTest& test) {
  return fmt::format("--kind {} --levels {} --hidden {}", farm_kind_name(test.kind), test.levels,
                     test.hidden);
}

Group test_in_words(const StoreTest& test, const std::optional<StoreTest>& other) {
  List rows;
  for (std::size_t i = 0; i < test.rows.size(); ++i) {
    const auto& [initial_kwh, replay, least, most, modelled] = test.rows[i];
    Group row{{"", 0, "from, kWh", brief(initial_kwh)},
              {"", 0, "replay", brief(replay.value)},
              line("tolerated", fmt::format("{:.2g} to {:.2g}", least, most)),
              {"", 0, "modelled", brief(modelled)}};
    if (other) row.push_back({"", 0, flags_of(*other), brief(other->rows[i].modelled)});
    rows.emplace_back(row);
  }
  std::string verdict = test.passes ? "The model passes this test."
                                    : "THE MODEL FAILS THIS TEST, so do not size a store by it.";
  if (other) {
    verdict += other->passes ? fmt::format(" For a store, fit with {}, which passes.", flags_of(*other))
                             : fmt::format(
                                   " No model that was tried passes; {} is the nearest. `adequacy` replays "
                                   "the records themselves.",
                                   flags_of(*other));
  }
  return {paragraph(fmt::format(
              "The chance that a store runs empty within a day, under a demand of {} kW (--demand-kw)",
              brief(test.demand_kw))),
          table("", rows), paragraph(verdict)};
}

Plot distribution_plot(const FarmDistribution& distribution, bool of_tail) {
  Plot plot{of_tail ? "Its upper tail" : "The distribution function of the farm's total",
            {"Power, kW"},
            {of_tail ? "Share of time above" : "Share of time at or below", of_tail}};
  const auto add = [&](const char* name, Colour colour, const std::vector<double>& shares) {
    Curve& curve = plot.curve(name, colour);
    for (std::size_t i = 0; i < shares.size() && (!of_tail || shares[i] < 1); ++i)
      curve.add(distribution.power_kw[i], of_tail ? 1 - shares[i] : shares[i]);
  };
  add("measured", Colour::kBlue, distribution.measured);
  add("binned", Colour::kSky, distribution.binned);
  add("modelled", Colour::kOrange, distribution.modelled);
  return plot;
}

Plot correlations_plot(const FarmFit& fit) {
  const auto& [measured, modelled] = fit.correlations;
  Plot plot{"The correlation of each two turbines", {"Measured"}, {"Modelled"}, {}, 300};
  Curve& pairs = plot.curve("", Colour::kOrange, Mark::kDots);
  for (std::size_t i = 0; i < modelled.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) pairs.add(measured[i][j], modelled[i][j]);
  }
  Curve& equal = plot.curve("equal", Colour::kBlack, Mark::kDashed);
  for (const double end : {0.0, 1.0}) equal.add(end, end);
  return plot;
}

Plot test_plot(const StoreTest& test, const std::optional<StoreTest>& other) {
  Plot plot{"A store that runs empty within a day",
            {"Starting charge, kWh"},
            {"Chance"},
            {{"replay", Colour::kBlue}, {"modelled", Colour::kOrange}},
            280};
  if (other) plot.curve(flags_of(*other), Colour::kGreen);
  for (std::size_t i = 0; i < test.rows.size(); ++i) {
    const StoreTestRow& row = test.rows[i];
    plot.curves[0].add(row.initial_kwh, row.replay);
    plot.curves[1].add(row.initial_kwh, row.modelled);
    if (other) plot.curves[2].add(row.initial_kwh, other->rows[i].modelled);
  }
  return plot;
}

}  // namespace

Group check_figures(const FarmFit& fit) {
  const FarmDistribution& shares = fit.distribution;
  const Group figures{correlations_table(fit),
                      {"correlations", Group{{"measured", fit.correlations.measured},
                                             {"modelled", if_any(fit.correlations.modelled)}}},
                      {"distribution", Group{{"power_kw", shares.power_kw},
                                             {"measured", shares.measured},
                                             {"binned", shares.binned},
                                             {"modelled", shares.modelled}}},
                      {"store_test", test_figures(fit.store_test)},
                      {"recommended", test_figures(fit.recommended)}};
  return figures + (fit.store_test
                        ? test_in_words(*fit.store_test, fit.recommended)
                        : Group{paragraph(
                              "The records have too few days without a gap to test the model on a store.")});
}

Pictures check_pictures(const FarmFit& fit) {
  Pictures pictures;
  if (!fit.distribution.power_kw.empty())
    pictures = {distribution_plot(fit.distribution, false), distribution_plot(fit.distribution, true)};
  if (fit.correlations.modelled.size() > 1) pictures.emplace_back(correlations_plot(fit));
  if (fit.store_test) pictures.emplace_back(test_plot(*fit.store_test, fit.recommended));
  return pictures;
}

}  // namespace windtail::farm
