// Through Howard Hinnant's date library. The database is opened only when a place is needed.
#include "records/clock/zones.hpp"

#include <date/tz.h>
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <mutex>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "core/text.hpp"
#include "records/spelling/headings.hpp"
#include "records/spelling/stamp.hpp"

// Under C++20, version 3.0.1 of this header would find the name both in the library and in std::chrono.
namespace Posix {      // NOLINT(readability-identifier-naming)
using date::hh_mm_ss;  // NOLINT(misc-unused-using-decls)
}
#include <date/ptz.h>

namespace windtail::records {
namespace {

const std::vector<date::time_zone>& places() {
  try {
    return date::get_tzdb().zones;
  } catch (const std::runtime_error& error) {
    throw RunError(std::string("the system's time zones cannot be read; install tzdata: ") + error.what());
  }
}

/// A zone's file lists its changeovers up to 2037 at most, and on some systems only until its present rule
/// began. That rule is the file's last line, in POSIX's form (RFC 8536), which the library does not read.
std::optional<Posix::time_zone> read_lasting_rule(const std::string& place) {
  std::ifstream file("/usr/share/zoneinfo/" + place, std::ios::binary);
  std::string last;
  for (std::string line; std::getline(file, line);) last = line;
  if (last.find(",M") == std::string::npos) return {};  // it has no summer time
  try {
    return Posix::time_zone(last);
  } catch (const std::runtime_error&) {  // Greenland changes its clocks at "-1" o'clock
    return {};
  }
}

const std::optional<Posix::time_zone>& lasting_rule(const date::time_zone& rules) {
  static std::mutex mutex;
  static std::map<const date::time_zone*, std::optional<Posix::time_zone>> known;
  const std::scoped_lock lock(mutex);
  const auto [place, is_new] = known.try_emplace(&rules);
  if (is_new) place->second = read_lasting_rule(rules.name());
  return place->second;
}

date::sys_info period_at(const date::time_zone& rules, std::int64_t utc_s) {
  const date::sys_seconds time{std::chrono::seconds(utc_s)};
  date::sys_info listed = rules.get_info(time);
  const bool is_last = listed.end > date::sys_days(date::year(9999) / 1 / 1);
  if (!is_last) return listed;
  const std::optional<Posix::time_zone>& lasting = lasting_rule(rules);
  return lasting ? lasting->get_info(time) : listed;
}

/// Words that say that a clock keeps summer time, each with a place that has those rules. A summer's name
/// counts only beside that of its winter, as in "CET/CEST".
struct WallClockName {
  std::string_view winter;
  std::string_view summer;
  std::string_view prevailing;
  const char* place;
};
constexpr std::array<WallClockName, 9> kWallClockNames{{{" cet mez ", " cest mesz ", "", "Europe/Berlin"},
                                                        {" eet ", " eest ", "", "Europe/Helsinki"},
                                                        {" gmt wet ", " bst west ", "", "Europe/London"},
                                                        {" est ", " edt ", " ept ", "America/New_York"},
                                                        {" cst ", " cdt ", " cpt ", "America/Chicago"},
                                                        {" mst ", " mdt ", " mpt ", "America/Denver"},
                                                        {" pst ", " pdt ", " ppt ", "America/Los_Angeles"},
                                                        {" aest ", " aedt ", "", "Australia/Sydney"},
                                                        {" nzst ", " nzdt ", "", "Pacific/Auckland"}}};

std::optional<StatedZone> zone_in(std::string_view text, const std::string& reason) {
  const std::string lower = lower_case(text);
  for (const char* region :
       {"africa/", "america/", "asia/", "atlantic/", "australia/", "europe/", "pacific/"}) {
    const std::size_t start = lower.find(region);
    if (start == std::string::npos) continue;
    const std::size_t end = lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz/_-", start);
    if (const auto zone = Zone::named(lower.substr(start, end - start))) return {{*zone, reason}};
  }
  for (const auto& [winter, summer, prevailing, place] : kWallClockNames) {
    if (!(has_word(text, winter) && has_word(text, summer)) && !has_word(text, prevailing)) continue;
    if (const auto zone = Zone::named(place)) return {{*zone, reason}};
  }
  for (const std::string& word : words_of(text)) {
    if (word.size() < 3 || !parse_offset(word)) continue;
    const std::size_t start = lower.find(word);  // an offset may follow, as in "GMT-07:00"
    const std::string whole =
        lower.substr(start, lower.find_first_not_of("+-0123456789: ", start + word.size()) - start);
    const std::optional<int> offset_s = parse_offset(whole);
    if (offset_s) return {{Zone(*offset_s), reason, word == "utc" && offset_s == 0}};
  }
  return {};
}

/// Such as "All times are in UTC" or "Time zone: Europe/Paris", but not the time at which the file was made.
bool speaks_of_zone(const std::string& remark) {
  if (has_word(remark, " timezone tz zeitzone tijdzone ") ||
      lower_case(remark).find("time zone") != std::string::npos)
    return !has_word(remark, " local site station ");
  return has_word(remark, " times timestamps stamps dates time ") && !has_word(remark, " local ") &&
         std::ranges::none_of(remark, is_digit);
}

}  // namespace

std::optional<Zone> Zone::named(std::string_view name) {
  const std::string wanted = lower_case(trimmed(name));
  // The database's own CET and EET keep summer time, and whoever types those means that.
  if (const std::optional<int> offset_s = parse_offset(wanted); offset_s && !lists(" cet eet wet ", wanted))
    return Zone(*offset_s);
  const auto found = std::ranges::find(places(), wanted,
                                       [](const date::time_zone& place) { return lower_case(place.name()); });
  return found == places().end() ? std::nullopt : std::optional(Zone(*found));
}

Zone Zone::require(const std::string& name) {
  if (const std::optional<Zone> zone = named(name)) return *zone;
  std::vector<std::string> names;
  for (const date::time_zone& place : places()) {
    const bool same_city = lower_case(place.name()).ends_with('/' + lower_case(name));
    if (same_city)
      refuse("time-zone", fmt::format("there is no zone {}; did you mean {}?", shown(name), place.name()));
    names.push_back(place.name());
  }
  const std::optional<std::string> nearest = nearest_name(name, names);
  refuse("time-zone", fmt::format("there is no zone {}; {}", shown(name),
                                  nearest ? "did you mean " + *nearest + "?"
                                          : "give one such as Europe/Amsterdam or UTC+1"));
}

std::vector<Zone> Zone::all() {
  std::vector<Zone> zones;
  for (const date::time_zone& place : places()) {
    if (place.name().find('/') != std::string::npos) zones.push_back(Zone(place));
  }
  return zones;
}

std::string Zone::name() const { return is_fixed() ? offset_text(fixed_offset_s_) : rules_->name(); }

int Zone::offset_s(std::int64_t utc_s) const {
  return is_fixed() ? fixed_offset_s_ : static_cast<int>(period_at(*rules_, utc_s).offset.count());
}

int Zone::standard_offset_s(std::int64_t time_s) const {
  const int year = calendar_of(time_s).year;  // one of the two is winter, north or south
  return std::min(offset_s(start_of_day(year, 1, 15).value_or(0)),
                  offset_s(start_of_day(year, 7, 15).value_or(0)));
}

std::vector<Changeover> Zone::changeovers(std::int64_t first_s, std::int64_t last_s) const {
  std::vector<Changeover> found;
  if (is_fixed()) return found;
  for (date::sys_info period = period_at(*rules_, first_s);
       period.end.time_since_epoch().count() <= last_s;) {
    const std::int64_t utc_s = period.end.time_since_epoch().count();
    const auto before_s = static_cast<int>(period.offset.count());
    period = period_at(*rules_, utc_s);
    const auto after_s = static_cast<int>(period.offset.count());
    if (after_s != before_s) found.push_back({utc_s + before_s, before_s, after_s});
  }
  return found;
}

std::string offset_text(std::int64_t offset_s) {
  return offset_s == 0 ? "UTC" : fmt::format("UTC{:+g}", static_cast<double>(offset_s) / kHourS);
}

std::optional<StatedZone> stated_zone(const Table& table, std::span<const std::size_t> time_columns,
                                      bool publishers_column) {
  for (const std::size_t index : time_columns) {
    const Column& column = table.columns()[index];
    if (auto stated = zone_in(column.name + " " + column.other_name, "the heading says so")) return stated;
  }
  const Preamble& above = table.layout().preamble;
  if (const Publisher& publisher = table.publisher();
      !publisher.free_clock || publisher.utc_offset_s != nullptr) {
    const std::optional<int> offset_s =
        publishers_column && publisher.utc_offset_s != nullptr ? publisher.utc_offset_s(above) : std::nullopt;
    if (!offset_s) return {};
    return {{Zone(*offset_s), fmt::format("it is the clock of this {} file", publisher.name), true}};
  }
  for (const std::vector<std::string>& row : above.rows) {
    const bool is_headings =
        !time_columns.empty() && std::ranges::count(row, table.columns()[time_columns.front()].name) > 0;
    const std::string remark = fmt::format("{}", fmt::join(row, " "));
    if (is_headings || !speaks_of_zone(remark)) continue;
    if (auto stated = zone_in(remark, "a line above the table says so")) return stated;
  }
  return {};
}

}  // namespace windtail::records
