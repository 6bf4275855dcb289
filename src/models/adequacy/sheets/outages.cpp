// People see the few units that matter most, and programs get them all.
#include "models/adequacy/sheets/outages.hpp"

#include <algorithm>

#include "core/calendar.hpp"
#include "models/adequacy/sheets/figures.hpp"

namespace windtail::adequacy_model {
namespace {

using namespace sheet;

constexpr std::size_t kUnitsShown = 8;

std::span<const UnitDown> most_often_down(const OutageDetails& details) {
  return std::span(details.units_down).first(std::min(details.units_down.size(), kUnitsShown));
}

HeatMap risk_map(const Adequacy& result) {
  std::vector<std::string> hours;
  std::vector<std::string> months;
  for (int hour = 0; hour < 24; ++hour) hours.push_back(std::to_string(hour));
  HeatMap map{
      "When it falls short", categories("Hour of the day", hours), {}, {"Share of the time short, %"}};
  for (int month = 12; month >= 1; --month) {  // January is on top
    months.emplace_back(month_name(month), 3);
    std::vector<double>& row = map.values.emplace_back();
    const auto index = static_cast<std::size_t>(month - 1);
    std::ranges::transform(result.causes->empty_store[index], result.causes->low_power[index],
                           std::back_inserter(row),
                           [](double empty, double weak) { return 100 * (empty + weak); });
  }
  map.y = categories("Month", months);
  return map;
}

Plot units_plot(const OutageDetails& details) {
  std::vector<std::string> names;
  Curve when_short{"in a shortfall", Colour::kVermilion, Mark::kBars};
  Curve always{"at any time", Colour::kGrey, Mark::kBars};
  for (const UnitDown& unit : most_often_down(details)) {
    when_short.add(static_cast<double>(names.size()), 100 * unit.share_of_time_short);
    always.add(static_cast<double>(names.size()), 100 * unit.share_of_all_time);
    names.push_back(unit.name);
  }
  return {"The units that are most often down in a shortfall",
          categories("", names),
          {"Time down, %"},
          {when_short, always},
          260};
}

}  // namespace

Group outage_figures(const OutageDetails& details) {
  List left_out;
  for (const auto& [name, line_number, reason] : details.left_out)
    left_out.emplace_back(Group{{"name", name}, {"line", std::int64_t{line_number}}, {"reason", reason}});
  List down;
  for (const UnitDown& unit : details.units_down)
    down.emplace_back(Group{{"name", unit.name},
                            {"capacity_kw", unit.capacity_kw},
                            {"share_of_time_short", unit.share_of_time_short},
                            {"share_of_all_time", unit.share_of_all_time}});
  Group figures{Figure{"outages", method_name(details.method)}.csv(),
                {"outages_reason", if_any(details.reason)},
                {"peak_shortfall_days", details.peak_shortfall_days},
                {"generators", Group{{"units", details.units},
                                     {"capacity_kw", details.capacity_kw},
                                     {"left_out", left_out},
                                     {"down", down}}}};
  if (const std::optional<BackupDown>& backup = details.backup_down)
    figures.push_back({"backup_down", Group{{"broken", backup->broken}, {"dry", backup->dry}}});
  return figures;
}

std::string left_out_text(const std::vector<LeftOutRow>& rows) {
  std::string text;
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (std::ranges::find(rows, row->reason, &LeftOutRow::reason) != row) continue;
    const auto others = std::ranges::count(rows, row->reason, &LeftOutRow::reason) - 1;
    text += fmt::format("\nLeft out: {} on line {}{} ({})", row->name, row->line,
                        others > 0 ? fmt::format(" and {} more", others) : "", row->reason);
  }
  return text;
}

std::string fleet_text(const OutageDetails& details) {
  const std::string fleet =
      details.units == 0 ? ""
                         : fmt::format("{} generator{} with {} kW. ", count_text(details.units),
                                       details.units == 1 ? "" : "s", figure_text({details.capacity_kw}));
  return fmt::format("{}Outages by {}{}{}", fleet, method_name(details.method),
                     details.reason.empty() ? "" : ", as " + details.reason, left_out_text(details.left_out));
}

Group units_in_words(const OutageDetails& details) {
  const auto percent = [](const char* heading, double share) {
    return Figure{"", share, heading, fmt::format("{:.1f}", 100 * share)};
  };
  List rows;
  for (const UnitDown& unit : most_often_down(details))
    rows.emplace_back(Group{line("unit", unit.name), figure_cell("kW", {unit.capacity_kw}),
                            percent("down in a shortfall, %", unit.share_of_time_short),
                            percent("at any time, %", unit.share_of_all_time)});
  Group figures{table("", rows)};
  if (const std::optional<BackupDown>& backup = details.backup_down)
    figures.push_back(paragraph(
        fmt::format("The backup is broken in {:.3g}% of the time short, and out of fuel in {:.3g}%.",
                    100 * backup->broken, 100 * backup->dry)));
  if (details.peak_shortfall_days)
    figures.push_back(paragraph(fmt::format("The LOLE on daily peaks alone is {:.6g} days over the records.",
                                            *details.peak_shortfall_days)));
  return figures;
}

Pictures outage_pictures(const Adequacy& result) {
  Pictures pictures;
  if (result.causes) pictures.emplace_back(risk_map(result));
  if (!result.outages.value().units_down.empty()) pictures.emplace_back(units_plot(*result.outages));
  return pictures;
}

}  // namespace windtail::adequacy_model
