// The reports of `fit`, `inspect` and `devices`.
#include <algorithm>
#include <cmath>
#include <map>

#include "report/page.hpp"

namespace windtail {
namespace {

using namespace report;

/// One picture for the statistics of each unit.
Page fit_page(const char* model, const FitReport& fit, const std::string& table) {
  Page page{"Which model matches these measurements?",
            fmt::format("A model of {} was fitted to {} records of {}.", model,
                        output::count_text(fit.records), fit.column),
            {},
            to_text(fit),
            fit.warnings,
            table};
  if (!fit.checks.empty()) {
    const FitCheck& first = fit.checks.front();
    page.answer += fmt::format(" Its {} is {:.3g} {}, and theirs {:.3g}.", first.statistic, first.modelled,
                               first.unit, first.measured);
  }
  std::map<std::string, std::vector<FitCheck>, std::greater<>> by_unit;
  for (const FitCheck& check : fit.checks)
    by_unit[check.statistic.starts_with("autocorrelation") ? "" : check.unit + " "].push_back(check);
  for (const auto& [unit, checks] : by_unit) {
    std::vector<std::string> names;
    Curve measured{"measured", Colour::kBlue, Mark::kBars};
    Curve modelled{"modelled", Colour::kOrange, Mark::kBars};
    for (const FitCheck& check : checks) {
      measured.add(static_cast<double>(names.size()), check.measured);
      modelled.add(static_cast<double>(names.size()), check.modelled);
      names.push_back(check.statistic.substr(0, check.statistic.find(" quantile")));
    }
    page.pictures.push_back(draw(Plot{unit.empty() ? "How long it persists" : "Its moments and quantiles",
                                      categories("", names),
                                      {unit.empty() ? "correlation" : unit},
                                      {measured, modelled},
                                      270}));
  }
  return page;
}

std::string daily_picture(const char* title, const char* axis, const std::vector<double>& values) {
  Plot plot{title, {"hour of the day"}, {axis}, {}, 250};
  Curve& curve = plot.curve("", Colour::kOrange);
  for (const double value : values)
    curve.add(24 * (static_cast<double>(curve.points.size()) + 0.5) / static_cast<double>(values.size()),
              value);
  return draw(plot);
}

}  // namespace

std::string to_html(const WindFit& fit, const std::string& command) {
  return html(fit_page("the wind", fit.report, to_toml(fit, false)), command);
}

std::string to_html(const DemandFit& fit, const std::string& command) {
  Page page = fit_page("the demand", fit.report, to_toml(fit, false));
  if (const auto* demand = std::get_if<ProfileDemand>(&fit.demand))
    page.pictures.push_back(daily_picture("The model's daily profile", "demand, W", demand->profile_w));
  return html(page, command);
}

std::string to_html(const SolarFit& fit, const std::string& command) {
  Page page = fit_page("the sun", fit.report, to_toml(fit, false));
  page.pictures.push_back(
      daily_picture("The model's clearest day", "share of the peak power", fit.solar.envelope));
  return html(page, command);
}

std::string to_html(const FarmFit& fit, const std::string& command) {
  std::vector<std::string> names;
  std::vector<Curve> shares{{"measured", Colour::kBlue, Mark::kBars},
                            {"binned", Colour::kSky, Mark::kBars},
                            {"modelled", Colour::kOrange, Mark::kBars}};
  for (const FarmQuantile& quantile : fit.quantiles) {
    for (std::size_t i = 0; const double share : {quantile.measured, quantile.binned, quantile.modelled})
      shares[i++].add(static_cast<double>(names.size()), 100 * share);
    names.push_back(output::brief(quantile.power_kw) + " kW");
  }
  Page page{"Which model matches these measurements?",
            fmt::format("A model with {} hidden states was fitted to {} records of {} turbines.",
                        fit.score.hidden, output::count_text(fit.records), fit.turbine_names.size()),
            {draw(Plot{"Time above high powers",
                       categories("the farm's total", names),
                       {"share of time, %"},
                       shares,
                       280})},
            to_text(fit),
            fit.run.warnings};
  Curve scores;
  for (const FarmScore& score : fit.candidates) scores.add(static_cast<double>(score.hidden), score.bic);
  std::ranges::sort(scores.points, {}, &Point::x);
  Axis hidden{"hidden states"};
  for (const Point& point : scores.points) hidden.ticks.push_back({point.x, fmt::to_string(point.x)});
  if (scores.points.size() > 1)
    page.pictures.push_back(draw(Plot{"The candidates (lower is better)", hidden, {"BIC"}, {scores}, 250}));
  return html(page, command);
}

std::string to_html(const Inspection& result, const Series& series, const std::string& command) {
  Page page{"How is this file read?",
            fmt::format("{} is read as {}, with {} rows.", result.file, result.file_format,
                        output::count_text(result.rows)),
            {},
            to_text(result),
            result.warnings};
  Curve curve;
  for (const auto& [speed, power_w] : result.points) curve.add(speed, power_w);
  if (!curve.points.empty())
    page.pictures = {draw(Plot{"The power curve", {"wind speed, m/s"}, {"power, W"}, {curve}})};
  if (result.series && !series.values.empty()) {
    for (std::size_t i = 0; i < series.values.size(); ++i)
      curve.add(static_cast<double>(series.time_s[i]), series.values[i]);
    page.pictures = {draw(Plot{"What is read from " + series.column,
                               dates(curve.points.front().x, curve.points.back().x),
                               {result.series->unit},
                               {curve}})};
  }
  return html(page, command);
}

std::string to_html(const NetworkInspection& result, const std::string& command) {
  const Network& network = result.network;
  NetworkMap map{"The network under its own dispatch", network, "flow over rating, where above 70%"};
  for (const Line& line : network.lines) {
    const double loading =
        std::abs(result.base_flows_mw[map.shares.size()]) / line.rating_mw.value_or(HUGE_VAL);
    map.shares.push_back(loading > 0.7 ? loading : 0);
  }
  return html({"How is this file read?",
               fmt::format("It has {} buses, {} lines in service and a load of {:.7g} MW.",
                           network.buses.size(), network.lines.size(), result.load_mw),
               {draw(map)},
               to_text(result)},
              command);
}

std::string to_html(const DeviceList& list, const std::string& command) {
  Page page{
      "What can run here?",
      fmt::format("The first choice is {}: {}.", list.devices.front().name, list.devices.front().description),
      {},
      to_text(list)};
  std::vector<std::string> names;
  Curve speeds{"", Colour::kBlue, Mark::kBars};
  for (const DeviceInfo& device : list.devices) {
    if (device.check)
      speeds.add(static_cast<double>(names.size()), device.check->path_steps_per_second / 1e6);
    names.push_back(device.name);
  }
  if (!speeds.points.empty())
    page.pictures = {draw(Plot{
        "Speed on a small site", categories("device", names), {"million path-steps a second"}, {speeds}})};
  return html(page, command);
}

}  // namespace windtail
