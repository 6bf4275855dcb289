// The three kinds of doubt each have a column: the simulation's error, the records' shortness, and the
// replay.
#include "models/adequacy/sheets/years.hpp"
#include "models/adequacy/sheets/story.hpp"

#include <algorithm>
#include <numeric>

#include "core/calendar.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/outages.hpp"
#include "models/adequacy/synthetic/climate.hpp"
#include "models/adequacy/year_figures.hpp"
#include "questions/sheets/histogram.hpp"
#include "questions/sheets/job.hpp"

namespace windtail {

using namespace sheet;

namespace adequacy_model {
namespace {

/// One cause's shares, summed each way.
struct Margins {
  explicit Margins(const std::vector<std::vector<double>>& cells) {
    for (std::size_t month = 0; month < kMonths; ++month) {
      for (std::size_t hour = 0; hour < kHoursInDay; ++hour) {
        by_month[month] += cells[month][hour];
        by_hour[hour] += cells[month][hour];
        share += cells[month][hour];
      }
    }
  }

  std::vector<double> by_month = std::vector<double>(kMonths);
  std::vector<double> by_hour = std::vector<double>(kHoursInDay);
  double share = 0;
};

std::string once_in_text(double chance) {
  return chance > 0 && chance < 0.95 ? "once in " + brief(1 / chance) + " years"
         : chance > 0                ? "about every year"
                                     : "never";
}

std::string causes_text(const ShortfallCauses& causes, bool has_store) {
  const Margins empty(causes.empty_store);
  const Margins weak(causes.low_power);
  const auto busiest = [](std::vector<double> shares, const std::vector<double>& more) {
    std::ranges::transform(shares, more, shares.begin(), std::plus{});
    return std::pair(static_cast<int>(std::ranges::max_element(shares) - shares.begin()),
                     100 * std::ranges::max(shares));
  };
  const auto [month, month_percent] = busiest(empty.by_month, weak.by_month);
  const auto [hour, hour_percent] = busiest(empty.by_hour, weak.by_hour);
  const std::string when = fmt::format("in {} ({:.0f}%), and in the hour from {}:00 ({:.0f}%).",
                                       month_name(month + 1), month_percent, hour, hour_percent);
  if (!has_store) return "Most of the time short is " + when;
  return fmt::format(
      "Of the time short, {:.3g}% is with an empty store and {:.3g}% with too little power.\nMost is {}",
      100 * empty.share, 100 * weak.share, when);
}

Figure year_table(const Adequacy& result) {
  const std::optional<Figures> of_records = result.synthetic.value_or(SyntheticDetails{}).of_records;
  List rows;
  for (const FigureField& field : kFigureFields) {
    const std::optional<Estimate>& figure = result.figures.*field.member;
    if (!figure || !field.is_per_year()) continue;
    Group row{line("in a year", label_of(field, result)), figure_cell(heading_of(result), *figure)};
    if (of_records) {
      const std::optional<Estimate>& spread = (*of_records).*field.member;
      row.push_back(
          line("with other records, 95%", spread ? brief(spread->low) + " to " + brief(spread->high) : "-"));
    }
    if (result.replay) {
      const std::optional<Estimate>& replay = (*result.replay).*field.member;
      row.push_back(replay ? figure_cell("replay", *replay) : Figure{"", 0, "replay", "-"});
    }
    rows.emplace_back(row);
  }
  return table("", rows);
}

Plot check_plot(const ModelCheck& check) {
  if (check.is_histogram)
    return questions::histogram_plot(check.title, check.x_label, {check.x, check.measured, check.modelled});
  Plot plot{check.title,
            {check.x_label},
            {check.y_label, check.is_log},
            {{"measured", Colour::kBlue}, {"modelled", Colour::kOrange}},
            260};
  for (std::size_t i = 0; i < check.x.size(); ++i) {
    if (check.measured[i] > 0 || !check.is_log) plot.curves[0].add(check.x[i], check.measured[i]);
    if (check.modelled[i] > 0 || !check.is_log) plot.curves[1].add(check.x[i], check.modelled[i]);
  }
  return plot;
}

Plot causes_plot(const ShortfallCauses& causes, bool by_month) {
  std::vector<std::string> names;
  for (int i = 0; i < (by_month ? 12 : 24); ++i)
    names.push_back(by_month ? std::string(month_name(i + 1), 3) : std::to_string(i));
  Plot plot{by_month ? "Why it falls short, by month" : "The same, by hour of the day",
            categories(by_month ? "Month" : "Hour", names),
            {"Share of the time short, %"},
            {},
            250};
  const auto add = [&](const char* name, Colour colour, const Margins& margins) {
    if (margins.share == 0) return;
    Curve& bars = plot.curve(name, colour, Mark::kBars);
    for (const double share : by_month ? margins.by_month : margins.by_hour)
      bars.add(static_cast<double>(bars.points.size()), 100 * share);
  };
  add("an empty store", Colour::kVermilion, Margins(causes.empty_store));
  add("too little power", Colour::kBlue, Margins(causes.low_power));
  return plot;
}

}  // namespace

Figure causes_figure(const ShortfallCauses& causes) {
  const auto figures = [](const Margins& margins) {
    return Group{{"share", margins.share}, {"by_month", margins.by_month}, {"by_hour", margins.by_hour}};
  };
  return {"causes", Group{{"empty_store", figures(Margins(causes.empty_store))},
                          {"low_power", figures(Margins(causes.low_power))}}};
}

std::string year_text(const Figures& figures) {
  const Estimate& chance = figures.year_shortfall_probability.value();
  if (chance.value == 0)
    return fmt::format("No synthetic year had a shortfall, so the chance of one is below {:.2g}{}.",
                       chance.high,
                       figures.generated_kwh || figures.backup_fuel_l ? "" : "; `risk` finds smaller ones");
  return fmt::format("It falls short {}, and the mean year has {} h short and {} kWh unserved.",
                     once_in_text(chance.value), brief(figures.year_shortfall_hours.value().value),
                     brief(figures.year_unserved_kwh.value().value));
}

Group years_in_words(const Adequacy& result, bool has_store) {
  Group figures{year_table(result)};
  if (result.synthetic) {
    figures.push_back(paragraph(year_text(result.figures)));
  } else if (const std::optional<Estimate>& chance = result.figures.year_shortfall_probability;
             chance && result.replayed_years.count > 1) {
    figures.push_back(paragraph(fmt::format("In these {} years it fell short {}.",
                                            result.replayed_years.count, once_in_text(chance->value))));
  }
  if (result.causes) figures.push_back(paragraph(causes_text(*result.causes, has_store)));
  return figures;
}

Pictures year_pictures(const Adequacy& result) {
  Pictures pictures;
  if (result.outages) {
    pictures = outage_pictures(result);
  } else if (result.causes) {
    pictures = {causes_plot(*result.causes, true), causes_plot(*result.causes, false)};
  }
  if (result.synthetic)
    std::ranges::transform(result.synthetic->checks, std::back_inserter(pictures), check_plot);
  return pictures;
}

}  // namespace adequacy_model

Sheet to_sheet(const ClimateFit& fit) {
  const Climate& climate = fit.climate;
  List rows;
  for (const int number : climate.months) {
    const auto month = static_cast<std::size_t>(number - 1);
    Group row{{"month", number}, line("month", month_name(number))};
    for (std::size_t kind = 0; kind < synthetic::kKinds; ++kind) {
      const std::optional<ClimateSeries>& series = climate.*synthetic::kSeries.at(kind);
      if (!series) continue;
      row.push_back({synthetic::kSeriesNames.at(kind),
                     Group{{"fast_h", series->fast_h[month]},
                           {"slow_h", series->slow_h[month]},
                           {"slow_share", series->slow_share[month]}},
                     synthetic::kSeriesNames.at(kind),
                     fmt::format("{:.2g} h, and {:.0f}% at {:.0f} h", series->fast_h[month],
                                 100 * series->slow_share[month], series->slow_h[month])});
    }
    rows.emplace_back(row + Group{{"fast_correlations", climate.fast_correlations[month]},
                                  {"slow_correlations", climate.slow_correlations[month]}});
  }
  const std::string answer = fmt::format("A model of synthetic years was fitted to {:.3g} year{} of records.",
                                         climate.years, std::abs(climate.years - 1) < 0.005 ? "" : "s");
  return sheet_of(
      {.command = "fit years",
       .question = "Which model of whole years matches these records?",
       .answer = answer,
       .figures =
           Group{paragraph(answer),
                 {"years", climate.years},
                 paragraph("Each series has a fast time scale, and a share of its variance at a slow one."),
                 table("months", rows),
                 {"notes", fit.notes},
                 paragraph(fit.notes)} +
           questions::run_figures(fit.run),
       .pictures =
           [&fit] {
             Pictures pictures;
             std::ranges::transform(fit.checks, std::back_inserter(pictures), adequacy_model::check_plot);
             return pictures;
           },
       .warnings = fit.run.warnings,
       .story =
           telling({{"Each series has the measured law of its month and hour, and changes on a fast and on a "
                     "slow time scale.",
                     "One year is like another: there is no trend, and no run of bad years."},
                    {"The model is compared here with the records that it was fitted to, which flatters it.",
                     adequacy_model::kMissOfSyntheticYears}})});
}

}  // namespace windtail
