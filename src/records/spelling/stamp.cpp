// A small scanner for the spelling of dates.
#include "records/spelling/stamp.hpp"

#include <algorithm>
#include <array>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "records/spelling/cells.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }

  [[nodiscard]] std::size_t digits_ahead() const {
    std::size_t count = 0;
    while (count < rest_.size() && is_digit(rest_[count])) ++count;
    return count;
  }

  /// Takes `count` digits, which must be there.
  int take(std::size_t count) {
    int value = 0;
    for (std::size_t i = 0; i < count; ++i) value = 10 * value + (rest_[i] - '0');
    rest_.remove_prefix(count);
    return value;
  }

  /// A number of up to `most` digits, or -1.
  int number(std::size_t most) {
    const std::size_t count = digits_ahead();
    return count == 0 || count > most ? -1 : take(count);
  }

  bool skip(std::string_view any_of) {
    for (const char c : any_of) {
      if (!rest_.starts_with(c)) continue;
      rest_.remove_prefix(1);
      return true;
    }
    return false;
  }

  void skip_all(std::string_view any_of) {
    while (skip(any_of)) continue;
  }

  /// In lower case.
  std::string word() {
    std::size_t count = 0;
    while (count < rest_.size() && (rest_[count] | 0x20) >= 'a' && (rest_[count] | 0x20) <= 'z') ++count;
    std::string text = lower_case(rest_.substr(0, count));
    rest_.remove_prefix(count);
    return text;
  }

 private:
  std::string_view rest_;
};

/// Of English, German and Dutch names; 0 for any other word.
int month_named(const std::string& word) {
  constexpr std::array<std::string_view, 12> kStarts{
      "jan", "feb", "mar mrz mrt maa", "apr", "may mai mei", "jun", "jul",
      "aug", "sep", "oct okt",         "nov", "dec dez"};
  for (std::size_t i = 0; i < kStarts.size() && word.size() >= 3; ++i) {
    if (kStarts[i].find(word.substr(0, 3)) != std::string_view::npos) return static_cast<int>(i) + 1;
  }
  return 0;
}

/// Takes the year, unless the time of day or nothing comes next. Returns false if it is neither.
bool scan_year(Scanner& text, Stamp& stamp) {
  const std::size_t digits = text.digits_ahead();
  if (text.rest().empty() || (digits <= 2 && text.rest().substr(digits).starts_with(':'))) return true;
  if (digits != 2 && digits != 4) return false;
  const int year = text.take(digits);
  stamp.year = digits == 4 ? year : full_year(year);
  return stamp.year >= 1000;
}

/// "Jan 5, 2020", after a weekday or not.
bool scan_worded_date(Scanner& text, Stamp& stamp) {
  stamp.month = month_named(text.word());
  text.skip_all(" .-/");
  stamp.day = text.number(2);
  text.skip_all(" ,-/");
  return scan_year(text, stamp);
}

void skip_weekday(Scanner& text) {
  Scanner ahead = text;
  const std::string word = ahead.word();
  if (word.size() < 3 ||
      std::string_view("mon tue wed thu fri sat sun").find(word.substr(0, 3)) == std::string_view::npos)
    return;
  ahead.skip_all(" ,.");
  text = ahead;
}

/// Reads up to the time of day. Nothing is left to part them in a compact form such as 2020010112.
bool scan_date(Scanner& text, Stamp& stamp) {
  if (text.digits_ahead() == 0) skip_weekday(text);
  const std::size_t digits = text.digits_ahead();
  if (digits == 0) return scan_worded_date(text, stamp);
  if (digits >= 8) {
    stamp = {text.take(4), text.take(2), text.take(2)};
    return is_a_year_of_records(stamp.year);
  }
  if (digits == 3 || digits > 4) return false;
  const int first = text.take(digits);
  stamp.dotted = text.rest().starts_with('.');
  const bool spaced = text.rest().starts_with(' ');
  if (!text.skip("-/. ")) return false;
  text.skip(" ");
  const bool named = text.digits_ahead() == 0;
  stamp.month = named ? month_named(text.word()) : text.number(2);
  stamp.order_open = digits < 4 && !named;
  const bool parted = text.skip(spaced || named ? "-/. " : "-/.");
  if (!parted && (digits == 4 || (stamp.order_open && (stamp.dotted || spaced))))
    return false;  // "1.5" is none
  text.skip_all(" ");
  if (digits == 4) {
    stamp.year = first;
    stamp.day = text.number(2);
    return first >= 1000;
  }
  stamp.day = first;
  if (spaced && !named && text.digits_ahead() != 4) return false;
  return !parted || scan_year(text, stamp);
}

/// In minutes ahead of UTC. Each name is one offset: which of them holds on a date is not decided here.
std::optional<int> offset_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, int>, 20> kZones{
      {{" z ut utc gmt wet ", 0}, {" bst cet mez ", 60}, {" cest mesz eet sast ", 120},
       {" eest ", 180},           {" awst ", 480},       {" jst kst ", 540},
       {" acst ", 570},           {" aest ", 600},       {" acdt ", 630},
       {" aedt ", 660},           {" nzst ", 720},       {" nzdt ", 780},
       {" edt ", -240},           {" est cdt ", -300},   {" cst mdt ", -360},
       {" mst pdt ", -420},       {" pst akdt ", -480},  {" akst ", -540},
       {" hst ", -600},           {" adt ", -180}}};
  const auto* const zone =
      std::ranges::find_if(kZones, [&](const auto& each) { return lists(each.first, name); });
  return zone == kZones.end() ? std::nullopt : std::optional(zone->second);
}

bool scan_zone(Scanner& text, const std::string& name, Stamp& stamp) {
  // Marks of the hour that autumn repeats. The order of the rows tells as much.
  if (lists(" dst a b x ", name) || (name.empty() && text.skip("*"))) return text.rest().empty();
  if (!name.empty()) {
    const std::optional<int> minutes = offset_named(name);
    if (!minutes) return false;
    stamp.offset_s = *minutes * 60;
  }
  // A name in brackets may be on a few rows only, or repeat the offset, as in "+01:00[Europe/Paris]".
  const auto at_end = [&] {
    const std::string_view rest = trimmed(text.rest());
    if (stamp.offset_s && rest.starts_with('[') && rest.ends_with(']')) return true;
    return rest.empty() || (rest.starts_with('(') && rest.find(')') == rest.size() - 1);
  };
  if (at_end()) return true;
  const int sign = text.rest().starts_with('-') ? -1 : 1;
  if (!text.skip("+-")) return false;
  stamp.offset_s = 0;
  const int hours = text.digits_ahead() == 4 ? text.take(2) : text.number(2);
  text.skip(":");
  const int minutes = at_end() ? 0 : text.number(2);
  stamp.offset_s = sign * (hours * 3600 + minutes * 60);
  return at_end() && hours >= 0 && hours <= 14 && minutes >= 0 && minutes < 60;
}

bool scan_time(Scanner& text, Stamp& stamp) {
  const std::size_t digits = text.digits_ahead();
  if (digits == 0 || digits == 5 || digits > 6) return false;
  int hour = text.take(2 - digits % 2);
  std::array<int, 2> parts{};  // minutes and seconds
  for (int& part : parts) {
    if (text.digits_ahead() < 2 && !text.skip(":.")) break;
    if (text.digits_ahead() < 2) return false;
    part = text.take(2);
  }
  if (text.skip(".,") && text.digits_ahead() > 0) {  // to the nearest second
    hour = text.take(1) >= 5 && ++parts[1] > 60 ? -1 : hour;
    text.skip_all("0123456789");
  }
  text.skip(" ");
  std::string word = text.word();
  if ((word == "a" || word == "p") && text.skip(".")) {  // "p.m."
    word += text.word();
    text.skip(".");
  }
  if (word == "am" || word == "pm") {
    if (hour > 12) return false;
    hour = hour % 12 + (word == "pm" ? 12 : 0);
    text.skip(" ");
    word = text.word();
  }
  stamp.seconds = hour * 3600 + parts[0] * 60 + parts[1];
  return hour >= 0 && parts[0] < 60 && parts[1] <= 60 && *stamp.seconds <= kDayS + kHourS &&
         scan_zone(text, word, stamp);
}

std::optional<Stamp> scan_stamp(std::string_view text) {
  Scanner scanner(text);
  Stamp stamp;
  if (!scan_date(scanner, stamp) || stamp.day < 1 || stamp.month < 1 || stamp.day > 31 ||
      stamp.month > (stamp.order_open ? 31 : 12)) {
    return {};
  }
  scanner.skip_all(" Tt,:_-");
  return scanner.rest().empty() || scan_time(scanner, stamp) ? std::optional(stamp) : std::nullopt;
}

/// The form of C's ctime and of the date command: "Mon Mar 20 00:15:00 UTC 2023".
std::optional<Stamp> scan_stamp_with_year_last(std::string_view text) {
  const std::size_t space = text.rfind(' ');
  const int year = space == std::string_view::npos ? 0 : to_number<int>(text.substr(space + 1)).value_or(0);
  if (!is_a_year_of_records(year)) return {};
  std::optional<Stamp> stamp = scan_stamp(text.substr(0, space));
  if (!stamp || stamp->year != 0 || !stamp->seconds) return {};
  stamp->year = year;
  return stamp;
}

struct Range {
  std::string_view start;
  std::string_view end;
};

/// The two sides of "a to b". A bare dash or slash counts only after a time of day, since dates have them
/// too.
std::optional<Range> split_range(std::string_view text) {
  const auto at = [&](std::size_t place, std::size_t width) {
    return Range{trimmed(text.substr(0, place)), trimmed(text.substr(place + width))};
  };
  for (const std::string_view word : {" to ", " - ", "\u2013", " bis ", " tot ", " -> ", "~"}) {
    if (const std::size_t place = text.find(word); place != std::string_view::npos)
      return at(place, word.size());
  }
  const std::size_t time = text.find(':');
  const std::size_t place = std::min(text.find('/', time), text.size());
  const std::size_t mark = place < text.size() ? place : text.find('-', time);
  return mark < text.size() ? std::optional(at(mark, 1)) : std::nullopt;
}

}  // namespace

std::optional<int> seconds_of_day_in(std::string_view text) {
  if (const std::optional<Stamp> stamp = scan_stamp(text)) return stamp->seconds;
  Scanner scanner(text);
  Stamp stamp;
  return scan_time(scanner, stamp) ? stamp.seconds : std::nullopt;
}

std::optional<Stamp> parse_stamp(std::string_view text, Dash dash) {
  if (dash == Dash::kOffset) {
    if (const std::optional<Stamp> whole = scan_stamp(text)) return whole;
    if (const std::optional<Stamp> whole = scan_stamp_with_year_last(text)) return whole;
  }
  const std::optional<Range> range = split_range(text);
  std::optional<Stamp> start = range ? scan_stamp(range->start) : std::nullopt;
  if (!start) return {};
  start->end_seconds = seconds_of_day_in(range->end);
  if (!start->end_seconds && !scan_stamp(range->end)) return {};
  return start;
}

bool parse_time_of_day(std::string_view text, Stamp& stamp) {
  const std::optional<Range> range = split_range(text);
  if (range) stamp.end_seconds = seconds_of_day_in(range->end);
  Scanner scanner(trimmed(range ? range->start : text.substr(0, text.find('-'))));
  return scan_time(scanner, stamp);
}

std::optional<int> parse_offset(std::string_view text) {
  std::string plain(text);
  std::erase(plain, ' ');
  Scanner scanner(plain);
  Stamp stamp;
  const std::string name = scanner.word();
  return scan_zone(scanner, name, stamp) ? stamp.offset_s : std::nullopt;
}

std::optional<Stamp> stamp_from_count(double count) {
  const bool days = count > 15'000 && count < 80'000;
  double seconds = days ? (count - kSpreadsheetDayOf1970) * kDayS : count;
  // Unix time is also counted in milliseconds, microseconds and nanoseconds.
  for (int finer = 0; finer < 3 && seconds > 1e11; ++finer) seconds /= 1000;
  if (!days && !(is_unix_time(seconds) && seconds < 5e9)) return {};
  const Calendar when = calendar_of(std::llround(seconds));
  return Stamp{.year = when.year, .month = when.month, .day = when.day, .seconds = when.seconds};
}

}  // namespace windtail::records
