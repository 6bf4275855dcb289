// A scenario on records as JSON, with the keys that input/records_reader.cpp reads.
#include "output/listed_keys.hpp"

namespace windtail::output {
namespace {

template <class Choice>
Json word(const std::optional<Choice>& choice, const char* first, const char* second) {
  return choice ? Json(*choice == Choice{} ? first : second) : Json();
}

Json column_json(const std::optional<Recorded>& part) {
  if (!part) return {};
  const std::vector<std::string> files(part->files.begin(), part->files.end());
  const ReadOptions& read = part->options;
  return Json::object({{"file", files.size() == 1 ? Json(files.front()) : Json(files)},
                       {"column", read.column},
                       {"unit", read.unit},
                       {"count", part->count},
                       {"time_column", read.time_column},
                       {"date_order", word(read.date_order, "dmy", "mdy")},
                       {"decimal", word(read.decimal, "point", "comma")},
                       {"stamps", word(read.stamps, "start", "end")},
                       {"step_minutes", read.step_minutes},
                       {"shift_h", read.shift_h},
                       {"height_m", read.height_m},
                       {"peak_w", read.peak_w},
                       {"where", read.where.empty() ? Json() : Json(read.where)},
                       {"time_zone", read.time_zone},
                       {"sheet", read.sheet},
                       {"member", read.member},
                       {"meter", word(read.meter, "interval", "register")}});
}

}  // namespace

Json table_json(const RecordsScenario& site) {
  Json months = Json::list();
  for (const int month : site.days.months) months.push(std::int64_t{month});
  const auto* constant = std::get_if<ConstantDemand>(&site.demand);
  return Json::object(
      {{"records", Json::object({{"from", site.days.from},
                                 {"to", site.days.to},
                                 {"months", site.days.months.empty() ? Json() : months},
                                 {"step_h", site.step_h},
                                 {"max_filled_gap_h", site.max_filled_gap_h}})},
       {"demand", constant != nullptr ? table_json(*constant) : column_json(std::get<Recorded>(site.demand))},
       {"solar", column_json(site.solar)},
       {"wind", column_json(site.wind)},
       {"turbine", table_json(site.turbine)},
       {"panels", table_json(site.panels)},
       {"base", table_json(site.base)},
       {"backup", table_json(site.backup)},
       {"battery", table_json(site.battery)}});
}

}  // namespace windtail::output
