// Loggers run words together, so a change of case or a digit parts them as a space would.
#include "records/spelling/headings.hpp"

#include <algorithm>
#include <cctype>

#include "core/text.hpp"
#include "records/spelling/cells.hpp"

namespace windtail::records {
namespace {

/// Metres for each unit of the length that starts this text, or 0 if no unit of length does.
double metres_per_unit(std::string_view text) {
  constexpr double kFoot = 0.3048;
  if (text.starts_with(' ') || text.starts_with('_') || text.starts_with('-')) text.remove_prefix(1);
  const std::vector<std::string> words = words_of(text);
  if (words.empty() || std::isalpha(static_cast<unsigned char>(text.front())) == 0) return 0;
  // "10 m/s" and "10_m_s" are speeds, but the S of "80mS" and "80m_S" is the south boom.
  const std::string_view after = text.substr(words.front().size());
  const bool per_second =
      after.starts_with('/') || (words.size() > 1 && words[1] == "s" && after.substr(1, 1) == "s");
  if (per_second) return 0;
  return lists(" m meter meters metre metres ", words.front()) ? 1
         : lists(" ft feet foot ", words.front())              ? kFoot
                                                               : 0;
}

}  // namespace

bool lists(std::string_view words, std::string_view word) {
  for (std::size_t at = 0; !word.empty() && (at = words.find(word, at + 1)) != std::string_view::npos;) {
    if (words[at - 1] == ' ' && words.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  unsigned char previous = ' ';
  for (const char each : heading) {
    const auto c = static_cast<unsigned char>(each);
    const bool joins = is_digit(each) ? std::isdigit(previous) != 0
                                      : std::isalpha(previous) != 0 &&
                                            !(std::isupper(c) != 0 && std::islower(previous) != 0);
    if (std::isalnum(c) != 0)
      (joins ? words.back() : words.emplace_back()) += static_cast<char>(std::tolower(c));
    previous = c;
  }
  return words;
}

bool has_word(std::string_view heading, std::string_view words) {
  return std::ranges::any_of(words_of(heading), [&](const std::string& word) { return lists(words, word); });
}

std::optional<double> height_in(std::string_view heading) {
  constexpr std::size_t kLongestHeading = 200;
  heading = heading.substr(0, kLongestHeading);
  for (std::size_t start = 0, end = 0;
       (start = heading.find_first_of("0123456789", end)) != std::string::npos;) {
    end = std::min(heading.find_first_not_of("0123456789.,", start), heading.size());
    std::string digits(heading.substr(start, end - start));
    std::ranges::replace(digits, ',', '.');
    const double height_m = to_number<double>(digits).value_or(0) * metres_per_unit(heading.substr(end));
    if (height_m >= 1 && height_m <= 1000) return height_m;
  }
  // A bare number could be the sensor's, unless it is as round and as large as a hub's height.
  const std::vector<std::string> words = words_of(heading);
  for (std::size_t i = 1; i < words.size(); ++i) {
    const int number = to_number<int>(words[i]).value_or(0);
    const bool minutes = i + 1 < words.size() && words[i + 1].starts_with("min");
    if (lists(" ws speed windspeed spd direction winddirection wd dir ", words[i - 1]) && number % 10 == 0 &&
        number >= 20 && number <= 300 && !minutes)
      return number;
  }
  return {};
}

}  // namespace windtail::records
