// The sheet of `design`, and the scenario file of its winner.
#include <algorithm>

#include "models/adequacy/keys.hpp"
#include "models/adequacy/sheets/costs.hpp"
#include "models/adequacy/sheets/figures.hpp"
#include "models/adequacy/sheets/story.hpp"
#include "questions/sheets/job.hpp"
#include "records/bytes/held.hpp"
#include "scenario/toml_writer.hpp"

namespace windtail {

using namespace sheet;

namespace {

using adequacy_model::figure_text;
using adequacy_model::money_text;

class DesignWriter {
 public:
  DesignWriter(const Designing& result, const DesignOptions& options)
      : result_(result),
        options_(options),
        winner_(result.points.at(0)),
        metric_(winner_.target ? options.metric : Metric::kUnservedKwh),
        measure_(adequacy_model::term_of(adequacy_model::figure_field(metric_))) {}

  [[nodiscard]] std::string question() const {
    if (!winner_.target) return "Which plant is cheapest, with a price on the energy that goes unserved?";
    if (metric_ == Metric::kYearShortfallProbability && *winner_.target > 0)
      return fmt::format("Which is the cheapest plant that falls short in at most one year of {}?",
                         brief(1 / *winner_.target));
    return fmt::format("Which is the cheapest plant that keeps the {} to {}?", measure_.noun,
                       measure_.amount(fmt::format("{:g}", *winner_.target)));
  }

  [[nodiscard]] std::string answer() const {
    const std::string plant = adequacy_model::plant_text(std::get<RecordsScenario>(result_.scenario));
    if (!winner_.target_met)
      return fmt::format("None within the ranges does: the nearest, with {}, has a {} of {}.", plant,
                         measure_.noun, measure_.amount(brief(winner_.plant.metric.value)));
    const Figures& figures = result_.adequacy.figures;
    return fmt::format(
        "It has {}, and costs {} at the start and {} a year in all{}.", plant,
        money_text(figures.cost_initial.value().value), money_text(winner_.plant.cost_per_year),
        figures.cost_per_kwh ? ", or " + money_text(figures.cost_per_kwh->value) + " for each kWh" : "");
  }

  /// The plant at each target, and the alternatives. Their columns are named by keys, or else in words.
  [[nodiscard]] Group choices(bool by_keys) const {
    List points;
    for (const CheapestPlant& point : result_.points) {
      const std::string target = point.target ? fmt::format("{:g}", *point.target) : "";
      points.emplace_back(Group{Figure{"target", point.target, "target", target}.csv()} +
                          row_of(point.plant, by_keys) +
                          Group{Figure{"target_met", point.target_met, "met"}.csv()});
    }
    Group tables{table("points", std::move(points)).csv()};
    if (result_.points.size() > 1) {
      tables.insert(tables.begin(), paragraph("The cheapest plant for each target:"));
    } else {
      tables.back().label.reset();  // the answer has said it
    }
    List others;
    for (const PlantDesign& plant : result_.alternatives) others.emplace_back(row_of(plant, by_keys));
    if (!others.empty())
      tables.push_back(paragraph("Other plants that are as reliable, for at most 2% more:"));
    return tables + Group{table("alternatives", std::move(others))};
  }

  [[nodiscard]] Group figures() const {
    const Group head{paragraph(question() + "\n" + answer()),
                     set_figure(winner_.plant, true),
                     {"metric", metric_name(metric_), std::string(metric_name(metric_)),
                      figure_text(winner_.plant.metric)},
                     {"target", winner_.target},
                     {"target_met", winner_.target_met},
                     adequacy_model::cost_figure(result_.adequacy.figures, false),
                     {"enlarged_fraction", result_.enlarged_fraction},
                     {"plants_tried", result_.plants_tried},
                     line("search", fmt::format("{} plants, {}", count_text(result_.plants_tried),
                                                cost_text(result_.run)))};
    return head + choices(true) +
           Group{{"adequacy", adequacy_model::worded_figures(result_.adequacy,
                                                             std::get<RecordsScenario>(result_.scenario))}};
  }

  [[nodiscard]] std::vector<std::string> trust() const {
    std::vector<std::string> lines{
        fmt::format("The search tried {} plants. It finds one within a few thousandths of the least cost as "
                    "a rule, and cannot "
                    "prove that none is cheaper.",
                    count_text(result_.plants_tried))};
    const Estimate& metric = winner_.plant.metric;
    if (metric.low < metric.high) {
      lines.front() = fmt::format(
          "The search tried {} plants on simulated years, so one that is a percent or two "
          "cheaper may do as well.",
          count_text(result_.plants_tried));
      lines.push_back(fmt::format(
          "This plant was then judged on fresh years{}. There its {} is {} (95% interval {}).",
          result_.enlarged_fraction > 0
              ? fmt::format(", and made {:.2g}% dearer to meet the target", 100 * result_.enlarged_fraction)
              : "",
          measure_.noun, measure_.amount(brief(metric.value)), interval_text(metric)));
    }
    return lines;
  }

  [[nodiscard]] Pictures pictures() const {
    Pictures pictures;
    if (result_.points.size() > 1) pictures.emplace_back(price_plot());
    pictures.emplace_back(adequacy_model::cost_plot(result_.adequacy.figures));
    std::ranges::move(adequacy_model::risk_pictures(result_.adequacy), std::back_inserter(pictures));
    return pictures;
  }

 private:
  [[nodiscard]] Figure set_figure(const PlantDesign& plant, bool by_keys) const {
    Group keys;
    for (std::size_t key = 0; key < plant.values.size(); ++key) {
      const std::string& name = options_.choose[key].key;
      keys.push_back(Figure{name, plant.values[key],
                            by_keys ? name : scenario::term_of(result_.scenario, name).axis(),
                            fmt::format("{:.10g}", plant.values[key])}
                         .csv());
    }
    return {"set", keys};
  }

  [[nodiscard]] Group row_of(const PlantDesign& plant, bool by_keys) const {
    return {
        set_figure(plant, by_keys),
        {"cost",
         Group{Figure{"per_year", plant.cost_per_year, "cost a year", money_text(plant.cost_per_year)}.csv(
             "cost.per_year")}},
        Figure{"metric", plant.metric, measure_.noun, figure_text(plant.metric), measure_.unit}.csv(
            std::string(metric_name(metric_)))};
  }

  [[nodiscard]] Plot price_plot() const {
    const bool is_log = std::ranges::min(options_.targets) > 0;
    Plot plot{
        "The price of reliability",
        {"Target for the " + measure_.noun + (measure_.unit.empty() ? "" : ", " + measure_.unit), is_log},
        {"Least cost a year"}};
    Curve& least = plot.curve("", Colour::kBlue);
    for (const CheapestPlant& point : result_.points) {
      if (point.target_met) least.add(point.target.value(), point.plant.cost_per_year);
    }
    std::ranges::sort(least.points, {}, &Point::x);
    if (winner_.target_met)
      plot.curve("this plant", Colour::kVermilion, Mark::kDots)
          .add(*winner_.target, winner_.plant.cost_per_year);
    return plot;
  }

  const Designing& result_;
  const DesignOptions& options_;
  const CheapestPlant& winner_;
  Metric metric_;
  Term measure_;
};

/// Files are named as seen from a folder.
Value seen_from(const std::filesystem::path& folder, Value value) {
  if (const auto* file = value.as<std::filesystem::path>(); file != nullptr && !records::is_held_name(*file))
    return std::filesystem::proximate(*file, folder);
  if (auto* list = std::get_if<List>(&value.content)) {
    for (Value& item : *list) item = seen_from(folder, item);
  }
  if (auto* group = std::get_if<Group>(&value.content)) {
    for (Figure& figure : *group) figure.value = seen_from(folder, figure.value);
  }
  return value;
}

}  // namespace

Sheet to_sheet(const Designing& result, const DesignOptions& options) {
  const DesignWriter writer(result, options);
  Content content{.command = "design",
                  .question = writer.question(),
                  .answer = writer.answer(),
                  .figures = writer.figures(),
                  .pictures = [&result, options] { return DesignWriter(result, options).pictures(); },
                  .summary = writer.choices(false)};
  content.story = [&result, trust = writer.trust()] {
    Story story = adequacy_model::story_of(result.adequacy, std::get<RecordsScenario>(result.scenario));
    story.trust.insert(story.trust.begin(), trust.begin(), trust.end());
    return story;
  };
  return questions::job_sheet(std::move(content), result.run, questions::request_of(options),
                              options.adequacy.run, result.scenario);
}

std::string to_toml(const Designing& result, const std::filesystem::path& folder) {
  const Value tables = seen_from(folder, Group{{"format", 1}} + scenario::describe(result.scenario));
  return scenario::commented(fmt::format("A plant that `windtail design` chose. It costs {} a year.\n",
                                         money_text(result.points.at(0).plant.cost_per_year))) +
         scenario::toml_file(*tables.as<Group>());
}

}  // namespace windtail
