// Australia's interval data, after AEMO's "Meter Data File Format Specification NEM12 & NEM13". A record 200
// opens a meter's channel, each 300 holds a day of it, and any 400 after that gives the quality of some
// intervals.
#include <fmt/format.h>

#include <algorithm>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "records/spelling/stamp.hpp"
#include "records/table/shapes/shapes.hpp"

namespace windtail::records {
namespace {

/// The fields of a record 200.
constexpr std::size_t kNmi = 1;
constexpr std::size_t kChannel = 4;
constexpr std::size_t kUnitOfMeasure = 7;
constexpr std::size_t kIntervalMinutes = 8;

Publisher nem12_publisher() {
  return {
      .name = "NEM12",
      .columns = {{Role::kAny, "Energy"}},
      .utc_offset_s = [](const Preamble&) { return std::optional<int>(10 * kHourS); },  // the market's time
      .usual_rows = UsualRows{Quantity::kDemand, "Channel", "E*", "the channels of energy drawn"},
      .parts_column = "Channel"};
}

class Nem12 : public Reshaper {
 public:
  Nem12(std::string file, char separator) : Reshaper(nem12_publisher(), separator), file_(std::move(file)) {}

  void take(const Line& line, std::deque<Line>& rows) override {
    split_cells(line.text, separator(), cells_);
    if (filled(cells_) == 0 || cells_.front().starts_with('#')) return;
    if (cut_) throw InputError(*cut_);
    line_ = line.number;
    const std::string_view kind = cells_.front();
    if (kind == "400") return blank_null_intervals();
    write_day(rows);
    if (kind == "200") {
      if (channel_.empty())
        rows.push_back({line_, fmt::format("NMI{0}Channel{0}Start{0}Energy{0}Unit{0}Duration", separator())});
      open_channel();
    } else if (kind == "300") {
      read_day();
    } else if (kind != "100" && kind != "500" && kind != "900" && !channel_.empty()) {
      cut_ = error(shown(kind) + " is no record of NEM12");
    }
  }

  void finish(std::deque<Line>& rows) override {
    write_day(rows);
    if (cut_)
      rows.push_back(
          {line_, channel_ + separator() + day_});  // a short row, which the table leaves out and notes
  }

 private:
  /// A day is held back until its records 400 have been seen.
  void write_day(std::deque<Line>& rows) {
    for (int minute = 0; const std::string& value : values_) {
      rows.push_back(
          {day_line_, fmt::format("{1}{0}{2} {3:02}:{4:02}{0}{5}{0}{6}{0}{7} min", separator(), channel_,
                                  day_, minute / 60, minute % 60, value, unit_, minutes_)});
      minute += minutes_;
    }
    values_.clear();
  }

  [[nodiscard]] InputError error(const std::string& cause) const { return {{file_, line_}, "", cause}; }
  [[nodiscard]] std::string field(std::size_t index) const {
    constexpr std::size_t kLongestField = 40;
    return index < cells_.size() ? quoted_cell(cells_[index].substr(0, kLongestField), separator()) : "";
  }

  void open_channel() {
    minutes_ = to_number<int>(field(kIntervalMinutes)).value_or(0);
    if (minutes_ < 1 || 1440 % minutes_ != 0) throw error("a record 200 needs the minutes of its intervals");
    channel_ = field(kNmi) + separator() + field(kChannel);
    unit_ = field(kUnitOfMeasure);
  }

  void read_day() {
    if (channel_.empty()) throw error("a record 300 comes before any record 200");
    const auto intervals = static_cast<std::size_t>(1440 / minutes_);
    const std::string quality = field(2 + intervals);
    // The flag of quality follows the last value. Text any earlier, or a number there, shows another count.
    const auto is_value = [](std::string_view cell) { return is_number(cell) || cell.empty(); };
    if (cells_.size() < 2 + intervals || is_number(quality) ||
        !std::ranges::all_of(std::span(cells_).subspan(2, intervals), is_value)) {
      cut_ = error(fmt::format("the day does not have the {} numbers that intervals of {} min make",
                               intervals, minutes_));
      if (cells_.size() >= 2 + intervals) throw InputError(*cut_);
      return;
    }
    const std::optional<Stamp> day = parse_stamp(cells_[1]);
    if (!day || day->year == 0 || day->order_open) throw error(shown(cells_[1]) + " is not a date");
    day_ = fmt::format("{}-{:02}-{:02}", day->year, day->month, day->day);
    day_line_ = line_;
    for (std::size_t i = 0; i < intervals; ++i)
      values_.push_back(quality.starts_with('N') ? "" : field(2 + i));
  }

  /// Quality N is null: the zeros there were not measured.
  void blank_null_intervals() {
    const std::size_t first = to_number<std::size_t>(field(1)).value_or(0);
    const std::size_t last = to_number<std::size_t>(field(2)).value_or(0);
    if (!field(3).starts_with('N')) return;
    if (first < 1 || last > values_.size())
      throw error("a record 400 names intervals that its day does not have");
    for (std::size_t i = first; i <= last; ++i) values_[i - 1].clear();
  }

  std::string file_;
  long line_ = 0;
  Cells cells_;
  /// The fault of a line that may be the last, cut short. It counts once another follows.
  std::optional<InputError> cut_;
  std::string channel_;
  std::string unit_;
  int minutes_ = 0;
  std::string day_;
  long day_line_ = 0;
  std::vector<std::string> values_;
};

}  // namespace

std::unique_ptr<Reshaper> as_nem12(std::span<const Line> head, const std::string& file) {
  const auto opens_channel = [](const Cells& cells) {
    return cells.size() > kIntervalMinutes && cells.front() == "200" && !is_number(cells[kUnitOfMeasure]);
  };
  const std::optional<HeadingLine> found = find_heading_line(head, opens_channel);
  if (!found) return nullptr;
  const auto holds_day = [&](const Line& line) {
    return line.text.starts_with("300") || line.text.starts_with("\"300\"");
  };
  const auto next = std::ranges::find_if(head.subspan(found->index + 1),
                                         [](const Line& line) { return !trimmed(line.text).empty(); });
  if (next == head.end() || !holds_day(*next)) return nullptr;
  return std::make_unique<Nem12>(file, found->separator);
}

}  // namespace windtail::records
