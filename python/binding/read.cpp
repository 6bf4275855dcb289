// Each heading names its quantity and unit in a way that the reader knows, so a frame can be handed back to
// it.
#include "read.hpp"

#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "core/require.hpp"
#include "sheet/sheet.hpp"
#include "windtail/network.hpp"

namespace windtail::python {
namespace {

using sheet::Listing;

const char* heading_of(Quantity quantity, const Series& series) {
  switch (quantity) {
    case Quantity::kWind: return "wind_m_s";
    case Quantity::kWindPower: return "wind_w";
    case Quantity::kSolar: return series.is_power ? "solar_w" : "irradiance_w_m2";
    default: return "demand_w";
  }
}

Sheet series_sheet(Quantity quantity, const Series& series) {
  const auto cell = [&series](std::size_t row, std::size_t column) {
    return column == 0 ? static_cast<double>(series.time_s[row])
                       : (column == 1 ? series.values : series.direction_deg)[row];
  };
  Listing listing{{{"time", 0, Listing::Kind::kTime}, {heading_of(quantity, series)}},
                  [=, &series](std::size_t /*only*/) {
                    return Listing::Part{series.values.size(), cell};
                  }};
  if (!series.direction_deg.empty()) listing.columns.push_back({"direction_deg"});
  const bool has_peak = quantity == Quantity::kSolar && series.is_power;
  return sheet::sheet_of({.command = "read",
                          .figures = {{"kind", quantity_name(quantity)},
                                      {"column", series.column},
                                      {"step_s", series.step_s},
                                      {"utc_offset_s", series.utc_offset_s},
                                      {"height_m", series.height_m},
                                      {"peak_w", has_peak ? sheet::Value(series.peak) : sheet::Value()},
                                      {"notes", series.notes}},
                          .listing = listing});
}

Sheet curve_sheet(const MeasuredCurve& curve) {
  const auto cell = [&curve](std::size_t row, std::size_t column) { return curve.points[row].at(column); };
  const Listing listing{{{"wind_m_s"}, {"power_w"}}, [=, &curve](std::size_t /*only*/) {
                          return Listing::Part{curve.points.size(), cell};
                        }};
  return sheet::sheet_of({.command = "read", .figures = {{"kind", "turbine"}}, .listing = listing});
}

struct ReadFlags {
  std::vector<std::filesystem::path> files;
  cli::FileKind kind;
  ReadOptions options;

  [[nodiscard]] Quantity quantity() const {
    if (kind.quantity) return *kind.quantity;
    const Inspection found = inspect(files.front(), {}, options);
    if (found.series) return found.series->quantity;
    if (!found.points.empty()) return Quantity::kTurbine;
    throw InputError({files.front().string()}, "", "holds no quantity clearly; name one with --as");
  }

  [[nodiscard]] const std::filesystem::path& only_file() const {
    if (files.size() > 1) throw InputError("only the files of a series can be joined");
    return files.front();
  }

  [[nodiscard]] Sheet read(cli::Console& console) const {
    if (kind.is_network(files.front(), options))
      return to_sheet(console.keep(inspect(read_network(only_file()))));
    const Quantity found = quantity();
    if (found == Quantity::kTurbine) return curve_sheet(console.keep(read_curve(only_file(), options)));
    const Series& series = console.keep(read_series(files, found, options));
    for (const std::string& warning : series.warnings) console.warn(warning);
    return series_sheet(found, series);
  }
};

}  // namespace

cli::Command read_command() {
  const auto flags = std::make_shared<ReadFlags>();
  cli::Command command{
      "read",
      "What does this file hold? Returns it as a frame of pandas",
      {scenario::required("FILE", &flags->files,
                          "Records, of which several files are joined; a power curve; or a MATPOWER case")
           .repeated(),
       flags->kind.flag()}};
  command.add(cli::file_flags(flags->options, {}) + scenario::day_keys(flags->options.days));
  command.run = [=] {
    cli::console().show(flags->read(cli::console()), {}, false);
    return cli::Exit::kDone;
  };
  return command;
}

}  // namespace windtail::python
