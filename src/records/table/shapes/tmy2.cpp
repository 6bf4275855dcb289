// A typical year in fields of fixed width, after Marion and Urban, "User's Manual for TMY2s".
#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "records/table/shapes/shapes.hpp"

namespace windtail::records {
namespace {

struct FixedField {
  const char* heading;
  /// Counted from the first digit of the year.
  std::size_t start;
  std::size_t width;
};

constexpr std::array<FixedField, 9> kTmy2Fields{{{"Year", 0, 2},
                                                 {"Month", 2, 2},
                                                 {"Day", 4, 2},
                                                 {"Hour", 6, 2},
                                                 {"GHI", 16, 4},
                                                 {"DNI", 22, 4},
                                                 {"DHI", 28, 4},
                                                 {"Wind direction", 89, 3},
                                                 {"Wind speed", 94, 3}}};
constexpr std::size_t kTmy2Width = 141;

/// The first line is the station's number, city and state, its zone in hours, N or S and its latitude, and so
/// on.
std::optional<int> zone_of_station(std::string_view line) {
  constexpr std::ptrdiff_t kWordsAfterZone = 7;
  Cells words;
  split_cells(line, ' ', words);
  if (std::ssize(words) <= kWordsAfterZone + 1) return {};
  const auto zone = words.end() - kWordsAfterZone - 1;
  const int hours = to_number<int>(*zone).value_or(99);
  return std::abs(hours) <= 14 && (zone[1] == "N" || zone[1] == "S") ? std::optional(hours) : std::nullopt;
}

Publisher tmy2_publisher() {
  using enum Role;
  return {.name = "TMY2",
          .columns = {{kWind, "Wind speed", "0.1m/s", 10},
                      {kDirection, "Wind direction"},
                      {kSolar, "GHI", "Wh/m2"},
                      {kSolar, "DNI", "Wh/m2"},
                      {kSolar, "DHI", "Wh/m2"}},
          .zero_direction_is_calm = true,
          .utc_offset_s = [](const Preamble& above) -> std::optional<int> {
            const std::optional<int> hours = zone_of_station(above.first_row(0));
            return hours ? std::optional(*hours * 3600) : std::nullopt;
          }};
}

class Tmy2 : public Reshaper {
 public:
  Tmy2() : Reshaper(tmy2_publisher(), '\t') {}

  void take(const Line& line, std::deque<Line>& rows) override {
    const std::string_view text = trimmed(line.text);
    if (text.empty()) return;
    std::vector<std::string_view> cells;
    for (const FixedField& field : kTmy2Fields) {
      if (!has_headings_) cells.emplace_back(field.heading);
      if (has_headings_ && field.start + field.width <= text.size())
        cells.push_back(text.substr(field.start, field.width));
    }
    if (!has_headings_) rows.push_back(line);
    rows.push_back({line.number, fmt::format("{}{}", has_headings_ ? "19" : "", fmt::join(cells, "\t"))});
    has_headings_ = true;
  }

 private:
  bool has_headings_ = false;
};

}  // namespace

std::unique_ptr<Reshaper> as_tmy2(std::span<const Line> head, const std::string& /*file*/) {
  constexpr std::size_t kLeadingDigits = 20;
  const auto is_record = [](const Line& line) {
    const std::string_view text = trimmed(line.text);
    return text.size() == kTmy2Width && std::ranges::all_of(text.substr(0, kLeadingDigits), is_digit);
  };
  const auto record = std::ranges::find_if(head.first(std::min<std::size_t>(head.size(), 4)), is_record);
  const bool fits = record != head.end() && record != head.begin() && is_record(*record);
  return fits ? std::make_unique<Tmy2>() : nullptr;
}

}  // namespace windtail::records
