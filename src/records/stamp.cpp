// A small scanner for the spelling of dates.
#include "records/stamp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "records/cells.hpp"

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

int full_year(Scanner& text) {
  const std::size_t digits = text.digits_ahead();
  if (digits != 2 && digits != 4) return -1;
  const int year = text.take(digits);
  return digits == 4 ? year : year + (year < 69 ? 2000 : 1900);
}

/// "Jan 5, 2020", after a weekday or not.
bool scan_worded_date(Scanner& text, Stamp& stamp) {
  stamp.month = month_named(text.word());
  text.skip_all(" .-/");
  stamp.day = text.number(2);
  text.skip_all(" ,-/");
  stamp.year = full_year(text);
  return true;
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
    return stamp.year >= 1850 && stamp.year <= 2200;
  }
  if (digits == 3 || digits > 4) return false;
  const int first = text.take(digits);
  stamp.dotted = text.rest().starts_with('.');
  const bool spaced = text.rest().starts_with(' ');
  if (!text.skip("-/. ")) return false;
  text.skip(" ");
  const bool named = text.digits_ahead() == 0;
  stamp.month = named ? month_named(text.word()) : text.number(2);
  if ((spaced && !named) || !text.skip("-/. ")) return false;
  text.skip(" ");
  stamp.order_open = digits < 4 && !named;
  stamp.day = digits == 4 ? text.number(2) : first;
  stamp.year = digits == 4 ? first : full_year(text);
  return true;
}

bool scan_zone(Scanner& text, const std::string& name, Stamp& stamp) {
  constexpr std::array<std::pair<std::string_view, int>, 19> kZones{{{"z", 0},
                                                                     {"utc", 0},
                                                                     {"gmt", 0},
                                                                     {"bst", 1},
                                                                     {"cet", 1},
                                                                     {"cest", 2},
                                                                     {"mez", 1},
                                                                     {"mesz", 2},
                                                                     {"eet", 2},
                                                                     {"eest", 3},
                                                                     {"est", -5},
                                                                     {"edt", -4},
                                                                     {"cst", -6},
                                                                     {"cdt", -5},
                                                                     {"mst", -7},
                                                                     {"mdt", -6},
                                                                     {"pst", -8},
                                                                     {"pdt", -7},
                                                                     {"aest", 10}}};
  if (!name.empty()) {
    const auto* const zone = std::ranges::find(kZones, name, &std::pair<std::string_view, int>::first);
    if (zone == kZones.end()) return false;
    stamp.offset_s = zone->second * 3600;
  }
  if (text.rest().empty()) return true;
  const int sign = text.rest().starts_with('-') ? -1 : 1;
  if (!text.skip("+-")) return false;
  const int hours = text.digits_ahead() == 4 ? text.take(2) : text.number(2);
  text.skip(":");
  const int minutes = text.rest().empty() ? 0 : text.number(2);
  stamp.offset_s = sign * (hours * 3600 + minutes * 60);
  return text.rest().empty() && hours >= 0 && hours <= 14 && minutes >= 0 && minutes < 60;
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
  if (word == "am" || word == "pm") {
    if (hour > 12) return false;
    hour = hour % 12 + (word == "pm" ? 12 : 0);
    text.skip(" ");
    word = text.word();
  }
  stamp.seconds = hour * 3600 + parts[0] * 60 + parts[1];
  return hour >= 0 && parts[0] < 60 && parts[1] <= 60 && *stamp.seconds <= kDayS &&
         scan_zone(text, word, stamp);
}

/// "2020-01-31 23:59" with or without seconds: the commonest form, read here without the scanner's search.
bool scan_plain_iso(std::string_view text, Stamp& stamp) {
  const bool seconds = text.size() == 19 && text[16] == ':';
  if ((text.size() != 16 && !seconds) || text[4] != '-' || text[7] != '-' || text[13] != ':' ||
      (text[10] != ' ' && text[10] != 'T')) {
    return false;
  }
  bool fits = true;
  const auto pair = [&](std::size_t at, int least, int most) {
    const int value = 10 * (text[at] - '0') + (text[at + 1] - '0');
    fits = fits && is_digit(text[at + 1]) && value >= least && value <= most;  // so the tens are a digit too
    return value;
  };
  stamp.year = 100 * pair(0, 10, 99) + pair(2, 0, 99);
  stamp.month = pair(5, 1, 12);
  stamp.day = pair(8, 1, 31);
  stamp.seconds = 3600 * pair(11, 0, 23) + 60 * pair(14, 0, 59) + (seconds ? pair(17, 0, 59) : 0);
  return fits;
}

std::optional<Stamp> scan_any_stamp(std::string_view text) {
  Scanner scanner(text.size() > 25 ? text.substr(0, text.find(" - ")) : text);
  Stamp stamp;
  if (!scan_date(scanner, stamp) || stamp.year < 1000 || stamp.day < 1 || stamp.month < 1 || stamp.day > 31 ||
      stamp.month > (stamp.order_open ? 31 : 12)) {
    return {};
  }
  scanner.skip_all(" Tt,:_-");
  return scanner.rest().empty() || scan_time(scanner, stamp) ? std::optional(stamp) : std::nullopt;
}

}  // namespace

std::optional<Stamp> parse_stamp(std::string_view text) {
  std::optional<Stamp> stamp = Stamp{};
  if (!scan_plain_iso(text, *stamp)) stamp = scan_any_stamp(text);
  return stamp;
}

bool parse_time_of_day(std::string_view text, Stamp& stamp) {
  Scanner scanner(trimmed(text.substr(0, text.find('-'))));  // the start of a span
  return scan_time(scanner, stamp);
}

std::optional<Stamp> stamp_from_count(double count) {
  constexpr double kSpreadsheetEpoch = 25569;
  const bool days = count > 15'000 && count < 80'000;
  const double seconds = days ? (count - kSpreadsheetEpoch) * kDayS : count > 1e11 ? count / 1000 : count;
  if (!days && !(seconds > 1e8 && seconds < 5e9)) return {};
  const Calendar when = calendar_of(std::llround(seconds));
  return Stamp{.year = when.year, .month = when.month, .day = when.day, .seconds = when.seconds};
}

}  // namespace windtail::records
