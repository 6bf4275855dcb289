// A day in each row, with a column for each of its hours or parts. Their headings are times such as "0:30",
// ranges such as "00:00-00:15", or counts such as "1", "H01" and "HE 24".
#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "records/spelling/headings.hpp"
#include "records/spelling/stamp.hpp"
#include "records/spelling/units.hpp"
#include "records/table/layout.hpp"
#include "records/table/shapes/shapes.hpp"

namespace windtail::records {
namespace {

constexpr std::size_t kFewestSlots = 24;

struct Slot {
  std::size_t column = 0;
  /// Seconds of the day, or its count.
  int place = 0;
  bool is_count = false;
};

struct DayColumns {
  std::vector<Slot> slots;
  /// In a usual day. Any more are for the hour that autumn adds.
  std::size_t usual_slots = 0;
  bool times_end = false;
};

/// The heading without the words around its time or count: "0:30" of "kWh 0:30", and "7" of "HE 7 (kW)".
std::string_view slot_text(std::string_view heading) {
  heading = heading.substr(0, heading.find_first_of("(["));
  const std::size_t start = std::min(heading.find_first_of("0123456789"), heading.size());
  const std::string_view text = trimmed(heading.substr(start));
  const std::size_t space = std::min(text.find(' '), text.size());
  const std::string next = lower_case(text.substr(std::min(space + 1, text.size()), 2));
  if (next == "am" || next == "pm") return text.substr(0, space + 3);
  // What follows a time is its end or its unit. What follows a count may make it something else, such as "10
  // m".
  return text.find(':') < space || find_unit(text.substr(space)) != nullptr ? text.substr(0, space) : text;
}

std::optional<Slot> slot_of(const Cells& headings, std::size_t column) {
  const std::string_view text = slot_text(headings[column]);
  const std::string_view before = headings[column].substr(0, headings[column].find_first_of("0123456789"));
  // "wp1" to "wp24" are turbines or farms, so a count takes a word that speaks of time, or none.
  const bool of_time =
      words_of(before).empty() || find_unit(before) != nullptr ||
      has_word(before, " h he hr hh hour hours ora stunde uur heure p sp period interval int q qh ");
  Stamp stamp;
  if (const std::optional<int> count = to_number<int>(text); count && of_time)
    return Slot{column, *count, true};
  const bool is_time =
      text.find_first_of(":-aApP") != std::string_view::npos && parse_time_of_day(text, stamp);
  return is_time ? std::optional(Slot{column, stamp.seconds.value_or(0), false}) : std::nullopt;
}

/// The slots must cover a whole day in equal steps.
std::optional<DayColumns> day_columns(const Cells& headings) {
  DayColumns day;
  for (std::size_t column = 1; column < headings.size() && headings.size() > kFewestSlots; ++column) {
    const std::optional<Slot> slot = slot_of(headings, column);
    if (slot && (day.slots.empty() || day.slots.back().column + 1 == column)) day.slots.push_back(*slot);
  }
  if (day.slots.size() < kFewestSlots) return {};
  const Slot first = day.slots.front();
  const int step = day.slots[1].place - first.place;
  const std::size_t count = day.slots.size();
  day.usual_slots = count % 25 == 0 && count % 24 != 0 ? count / 25 * 24 : count;
  day.times_end = !first.is_count && first.place > 0;
  const bool whole_day = first.is_count
                             ? step == 1 && lists(" 24 48 96 144 288 ", fmt::to_string(day.usual_slots))
                             : step * static_cast<std::int64_t>(day.usual_slots) == kDayS;
  if (!whole_day || (first.place != 0 && first.place != step)) return {};
  if (day.times_end && day.slots.back().place == 0) day.slots.back().place = kDayS;
  std::size_t in_order = 0;
  for (std::size_t i = 1; i < count; ++i) {
    if (day.slots[i].is_count != first.is_count) return {};
    in_order += day.slots[i].place == day.slots[i - 1].place + step ? 1U : 0U;
  }
  return in_order + 1 >= day.usual_slots ? std::optional(day) : std::nullopt;
}

class DaysInRows : public Reshaper {
 public:
  DaysInRows(const HeadingLine& headings, long heading_line, DayColumns day, std::string file)
      : Reshaper({.name = "a day in each row",
                  .columns = {{Role::kAny, "Value"}},
                  .stamps_end = day.times_end ? Ends::kAlways : Ends::kNever,
                  .free_clock = true},
                 headings.separator),
        headings_(headings.cells.begin(), headings.cells.end()),
        heading_line_(heading_line),
        day_(std::move(day)),
        file_(std::move(file)) {
    // The columns before the slots say whose day it is. Of those after them, only a unit matters.
    constexpr std::size_t kMostCarried = 20;
    for (std::size_t i = 0; i < headings_.size() && carried_.size() < kMostCarried; ++i) {
      if (i < day_.slots.front().column || has_word(headings_[i], " unit units uom ")) carried_.push_back(i);
    }
  }

  void take(const Line& line, std::deque<Line>& rows) override {
    if (line.number < heading_line_) return rows.push_back(line);
    split_cells(line.text, separator(), cells_);
    if (is_blank(cells_) || (line.number > heading_line_ && std::ranges::equal(cells_, headings_))) return;
    const std::string carried = carried_cells();
    if (line.number == heading_line_) return write_headings(carried, rows);
    const std::size_t width = cells_.size();
    if (std::ranges::none_of(std::span(cells_).first(std::min(width, day_.slots.front().column)), is_figure))
      return rows.push_back({line.number, carried});  // a total or a remark, for the table to judge
    if (width > headings_.size() && filled(Cells(cells_.begin() + std::ssize(headings_), cells_.end())) > 0)
      throw InputError({file_, line.number}, "",
                       fmt::format("the row has {} cells, where {} are expected", width, headings_.size()));

    cells_.resize(std::max(width, headings_.size()));
    for (std::size_t i = 0; i < day_.slots.size(); ++i) {
      const Slot& slot = day_.slots[i];
      if (cells_[slot.column].empty() && is_spare(i)) continue;
      const std::string time = slot.is_count
                                   ? fmt::to_string(slot.place + 1 - day_.slots.front().place)
                                   : fmt::format("{:02}:{:02}", slot.place / 3600, slot.place / 60 % 60);
      rows.push_back(
          {line.number, carried + time + separator() + quoted_cell(cells_[slot.column], separator())});
    }
  }

 private:
  /// Whether a slot is there only for the day on which summer time ends.
  [[nodiscard]] bool is_spare(std::size_t index) const {
    const Slot& slot = day_.slots[index];
    if (day_.slots.size() == day_.usual_slots) return false;
    const auto earlier = std::span(day_.slots).first(index);
    return std::ranges::count(earlier, slot.place, &Slot::place) > 0 ||
           (slot.is_count ? index >= day_.usual_slots : slot.place >= kDayS + (day_.times_end ? 1 : 0));
  }

  [[nodiscard]] std::string carried_cells() const {
    constexpr std::size_t kLongestCarried = 100;
    std::string text;
    for (const std::size_t column : carried_)
      text +=
          quoted_cell(column < cells_.size() ? cells_[column].substr(0, kLongestCarried) : "", separator()) +
          separator();
    return text;
  }

  void write_headings(const std::string& carried, std::deque<Line>& rows) const {
    const std::string& first = headings_[day_.slots.front().column];
    const Unit* unit = unit_in_heading(first);
    if (unit == nullptr) unit = find_unit(first.substr(0, first.find_first_of("0123456789")));
    rows.push_back({heading_line_, ""});  // so that no title is taken for a row of groups
    rows.push_back(
        {heading_line_,
         fmt::format("{}{}{}Value{}", carried, day_.slots.front().is_count ? "Period" : "Time of day",
                     separator(), unit != nullptr ? fmt::format(" ({})", unit->name) : "")});
  }

  std::vector<std::string> headings_;
  long heading_line_;
  DayColumns day_;
  std::string file_;
  std::vector<std::size_t> carried_;
  Cells cells_;
};

/// Whether the lines below hold bare dates. With a time of day, numbered columns are things, not hours.
bool has_days_below(std::span<const Line> lines, char separator, std::size_t first_slot) {
  Cells cells;
  std::optional<int> last_seconds;
  for (const Line& line : lines.first(std::min<std::size_t>(lines.size(), 30))) {
    split_cells(line.text, separator, cells);
    for (const std::string_view cell : std::span(cells).first(std::min(first_slot, cells.size()))) {
      Stamp stamp = parse_stamp(cell).value_or(Stamp{});
      if (!stamp.seconds && cell.find(':') != std::string_view::npos) parse_time_of_day(cell, stamp);
      if (stamp.seconds && last_seconds && stamp.seconds != last_seconds) return false;
      if (stamp.seconds) last_seconds = stamp.seconds;
    }
  }
  return true;
}

}  // namespace

std::unique_ptr<Reshaper> as_days_in_rows(std::span<const Line> head, const std::string& file) {
  const auto fits = [](const Cells& cells) {
    return cells.size() > kFewestSlots && !is_figure(cells.front()) && day_columns(cells);
  };
  const std::optional<HeadingLine> found = find_heading_line(head, fits);
  if (!found) return nullptr;
  DayColumns day = day_columns(found->cells).value();
  const std::size_t first_slot = day.slots.front().column;
  const auto counts_time = [](std::string_view heading) {
    return has_word(heading, " hour period minute timestamp epoch unix ");
  };
  if (day.slots.front().is_count &&
      (std::ranges::any_of(std::span(found->cells).first(first_slot), counts_time) ||
       !has_days_below(head.subspan(found->index + 1), found->separator, first_slot)))
    return nullptr;
  return std::make_unique<DaysInRows>(*found, head[found->index].number, std::move(day), file);
}

}  // namespace windtail::records
