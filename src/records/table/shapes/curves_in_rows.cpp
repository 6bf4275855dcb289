// A library of power curves, with a turbine in each row. Either the headings are the speeds, as in
// windpowerlib, or one cell lists the speeds and another the powers, as in SAM and the Open Energy Database.
#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "records/spelling/headings.hpp"
#include "records/spelling/stamp.hpp"
#include "records/spelling/units.hpp"
#include "records/table/shapes/shapes.hpp"

namespace windtail::records {
namespace {

struct LibraryColumns {
  std::size_t name = 0;
  /// With speeds as headings: those columns.
  std::vector<std::size_t> powers;
  /// With lists in cells.
  std::optional<std::size_t> speed_list;
  std::optional<std::size_t> power_list;
};

/// "12.5", "12,5" or "12.5 m/s".
std::optional<double> speed_in_heading(std::string_view heading) {
  const std::string_view number = split_unit(heading).number;
  return read_number(number, number.find(',') == std::string_view::npos ? '.' : ',');
}

std::optional<LibraryColumns> library_columns(const Cells& headings) {
  constexpr std::size_t kFewestSpeeds = 8;
  constexpr double kFastestSpeed = 60;
  LibraryColumns found;
  std::optional<std::size_t> name;
  double fastest = -1;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const auto says = [&](std::string_view words) { return has_word(headings[i], words); };
    if (const std::optional<double> speed = speed_in_heading(headings[i])) {
      if (*speed <= fastest || *speed > kFastestSpeed) return {};
      fastest = *speed;
      found.powers.push_back(i);
    } else if (says(" date day datum tag giorno time year ")) {
      return {};  // the numbers are hours
    } else if (says(" array curve ") && says(" speed speeds ") && !says(" coefficient thrust ")) {
      found.speed_list = i;
    } else if (says(" power ") && says(" array values ") && !says(" coefficient ")) {
      found.power_list = i;
    } else if (says(" turbine name model type wtg ") && !says(" id ") && (!name || says(" type "))) {
      name = i;
    }
  }
  if ((!name && (found.powers.empty() || found.powers.front() != 1)) ||
      (found.powers.size() < kFewestSpeeds && !(found.speed_list && found.power_list)))
    return {};
  found.name = name.value_or(0);
  return found;
}

/// "0|1|2" or "[0, 1, 2]".
std::vector<std::string> list_in(std::string_view cell) {
  std::string text(cell);
  std::erase_if(text, [](char c) { return c == '[' || c == ']'; });
  return split_outside_brackets(text, text.find('|') != std::string::npos ? '|' : ',');
}

class CurvesInRows : public Reshaper {
 public:
  CurvesInRows(const HeadingLine& headings, long heading_line, LibraryColumns columns)
      : Reshaper({.name = "library of power curves", .is_library = true}, headings.separator),
        headings_(headings.cells.begin(), headings.cells.end()),
        heading_line_(heading_line),
        columns_(std::move(columns)) {
    // Both libraries of lists are in kW. windpowerlib's is in W, but nothing in the file says so.
    const Unit* stated = columns_.power_list ? unit_in_heading(headings_[*columns_.power_list]) : nullptr;
    publisher_.columns = {{Role::kAny, "Power",
                           stated != nullptr     ? stated->name
                           : columns_.power_list ? "kW"
                                                 : ""}};
  }

  void take(const Line& line, std::deque<Line>& rows) override {
    if (line.number < heading_line_) return;
    split_cells(line.text, separator(), cells_);
    cells_.resize(std::max(cells_.size(), headings_.size()));
    const auto write = [&](std::string_view speed, std::string_view power) {
      constexpr std::size_t kLongestName = 200;
      const char mark = separator();
      rows.push_back({line.number, quoted_cell(cells_[columns_.name].substr(0, kLongestName), mark) + mark +
                                       quoted_cell(speed, mark) + mark + quoted_cell(power, mark)});
    };
    if (line.number == heading_line_) return write("Wind speed (m/s)", "Power");
    if (!columns_.power_list || !columns_.speed_list) {
      for (const std::size_t column : columns_.powers) {
        if (!is_missing_mark(cells_[column])) write(split_unit(headings_[column]).number, cells_[column]);
      }
      return;
    }
    const std::vector<std::string> speeds = list_in(cells_[*columns_.speed_list]);
    const std::vector<std::string> powers = list_in(cells_[*columns_.power_list]);
    if (speeds.size() < 2) return;  // a row of units, or a turbine without a curve
    // Lists of different lengths leave blanks, which are refused only if that turbine is chosen.
    for (std::size_t i = 0; i < speeds.size(); ++i)
      write(speeds[i], speeds.size() == powers.size() ? powers[i] : "");
  }

 private:
  std::vector<std::string> headings_;
  long heading_line_;
  LibraryColumns columns_;
  Cells cells_;
};

}  // namespace

std::unique_ptr<Reshaper> as_curves_in_rows(std::span<const Line> head, const std::string& /*file*/) {
  const std::optional<HeadingLine> found =
      find_heading_line(head, [](const Cells& cells) { return cells.size() > 2 && library_columns(cells); });
  if (!found) return nullptr;
  const LibraryColumns columns = library_columns(found->cells).value();
  // Under numbers from 0 up there may as well be the hours of a day, or the rows of a matrix.
  Cells below;
  if (found->index + 1 < head.size()) split_cells(head[found->index + 1].text, found->separator, below);
  if (!columns.power_list && columns.name < below.size() &&
      (is_number(below[columns.name]) || parse_stamp(below[columns.name])))
    return nullptr;
  if (is_number(found->cells.front()) || found->cells[columns.name].empty()) return nullptr;
  return std::make_unique<CurvesInRows>(*found, head[found->index].number, columns);
}

}  // namespace windtail::records
