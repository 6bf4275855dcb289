// The output of `fit`: a commented scenario table, and the model beside the measurements.
#include <fmt/format.h>

#include <algorithm>

#include "output/listed_keys.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

std::string toml(double value) { return fmt::format("{}", value); }
std::string toml(const Pair& pair) { return fmt::format("[{}, {}]", pair[0], pair[1]); }

template <class T>
std::string toml(const std::vector<T>& values) {
  constexpr std::size_t kLineWidth = 96;
  std::string text = "[";
  std::size_t used = kLineWidth;
  for (const T& value : values) {
    const std::string item = " " + toml(value) + ",";
    if (used + item.size() > kLineWidth) text += "\n ", used = 1;
    text += item;
    used += item.size();
  }
  return text + "\n]";
}

template <class T>
std::string key(const char* name, const T& value, const char* comment) {
  return fmt::format("# {}\n{} = {}\n", comment, name, toml(value));
}

std::string table(const Wind& wind) {
  return "[wind]\n" +
         key("mean_m_s", wind.mean_m_s, "The mean of the components toward the east and the north.") +
         key("std_m_s", wind.std_m_s, "Their standard deviations.") +
         key("reversion_per_h", wind.reversion_per_h, "How fast they forget their past.") +
         key("height_m", wind.height_m,
             "The height of the measurements; turbine.hub_height_m scales from it.") +
         (wind.speed_map_m_s.empty() ? ""
                                     : key("speed_map_m_s", wind.speed_map_m_s,
                                           "Pairs of [modelled, measured] speeds of equal rank."));
}

std::string table(const Demand& demand) {
  if (const auto* profile = std::get_if<ProfileDemand>(&demand)) {
    return "[demand]\n" +
           key("profile_w", profile->profile_w,
               "For each equal part of the day from midnight. Demand is profile * exp(log_std * shape(z)).") +
           key("log_std", profile->log_std, "How widely it varies in each part.") +
           key("reversion_per_h", profile->reversion_per_h,
               "How fast the standard normal z forgets its past.") +
           key("shape_map", profile->shape_map, "Pairs of [z, shape].");
  }
  if (const auto* constant = std::get_if<ConstantDemand>(&demand))
    return "[demand]\n" + key("constant_w", constant->constant_w, "At all times.");
  const auto& diffusion = std::get<PotentialDemand>(demand);
  return "[demand]\n" +
         key("potential", diffusion.potential, "V(x), highest power first. The law of x is exp(-2V).") +
         key("center_w", diffusion.center_w, "Demand is center + scale * x.") +
         key("scale_w", diffusion.scale_w, "One unit of x.") +
         key("relaxation_h", diffusion.relaxation_h, "The time scale of x.");
}

std::string table(const Solar& solar) {
  return "[solar]\n" +
         key("envelope", solar.envelope,
             "For each equal part of the day from midnight. Power is panels.peak_w * envelope * "
             "clearness(z)^exponent.") +
         key("exponent", solar.exponent, "How much a dull sky, or season, takes away in each part.") +
         key("reversion_per_h", solar.reversion_per_h, "How fast the standard normal z forgets its past.") +
         key("clearness_map", solar.clearness_map, "Pairs of [z, clearness].");
}

std::string scenario_file(const FitReport& report, bool with_report, const std::string& table) {
  std::string remarks = to_text(report);
  for (const std::string& warning : report.warnings) remarks += "Warning: " + warning + ".\n";
  return (with_report ? output::commented(remarks) : "") + "format = 1\n\n" + table;
}

std::string fit_json(const char* command, const Json& table, const FitReport& report) {
  Json checks = Json::list();
  for (const FitCheck& check : report.checks) {
    checks.push(Json::object({{"statistic", check.statistic},
                              {"unit", check.unit},
                              {"measured", check.measured},
                              {"modelled", check.modelled}}));
  }
  return output::envelope(command)
      .merge(table)
      .add({{"records", std::uint64_t{report.records}},
            {"step_h", report.step_h},
            {"file", report.file},
            {"column", report.column},
            {"checks", checks},
            {"notes", report.notes},
            {"warnings", report.warnings}})
      .dump();
}

}  // namespace

std::string to_text(const FitReport& report) {
  std::vector<output::Row> rows{{"", "measured", "modelled", ""}};
  for (const FitCheck& check : report.checks) {
    rows.push_back(
        {check.statistic, output::brief(check.measured), output::brief(check.modelled), check.unit});
  }
  std::string text = fmt::format("Fitted to {} records of {}, one every {:g} h, in {}.\n\n{}",
                                 output::count_text(report.records), report.column, report.step_h,
                                 report.file, output::aligned(rows, "lrrl"));
  if (!report.notes.empty()) text += "\n";
  for (const std::string& note : report.notes) text += "Note: " + note + ".\n";
  return text;
}

std::string to_toml(const WindFit& fit, bool with_report) {
  return scenario_file(fit.report, with_report, table(fit.wind));
}
std::string to_toml(const DemandFit& fit, bool with_report) {
  return scenario_file(fit.report, with_report, table(fit.demand));
}
std::string to_toml(const SolarFit& fit, bool with_report) {
  return scenario_file(fit.report, with_report, table(fit.solar));
}

std::string to_json(const WindFit& fit) {
  return fit_json("fit wind", output::table_json(fit.wind), fit.report);
}
std::string to_json(const DemandFit& fit) {
  return fit_json("fit demand", output::table_json(fit.demand), fit.report);
}
std::string to_json(const SolarFit& fit) {
  return fit_json("fit solar", output::table_json(fit.solar), fit.report);
}

}  // namespace windtail
