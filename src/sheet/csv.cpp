// Writes a sheet as CSV, quoted as in RFC 4180.
#include <algorithm>
#include <utility>

#include "core/calendar.hpp"
#include "core/text.hpp"
#include "sheet/sheet.hpp"

namespace windtail {

namespace sheet {
namespace {

class Csv {
 public:
  /// Text stays text: it is quoted where needed, and never starts a spreadsheet's formula.
  void text(const std::string& cell) {
    separate();
    const bool quoted = cell.find_first_of(",;\"\r\n") != std::string::npos;
    if (quoted) rows_ += '"';
    if (cell.find_first_of("=+-@\t\r") == 0) rows_ += '\'';
    for (const char c : cell) rows_.append(c == '"' ? 2 : 1, c);
    if (quoted) rows_ += '"';
  }

  /// With all its digits, or with so many.
  void number(double cell, int digits = 0) {
    separate();
    if (cell == 0) cell = 0;  // without a sign
    rows_ += digits > 0 ? fmt::format("{:.{}g}", cell, digits) : fmt::format("{}", cell);
  }

  /// Hands the rows over, once they fill a piece that is worth a write.
  void end_row(const TextSink& sink) {
    constexpr std::size_t kPieceBytes = 1 << 16;
    rows_ += '\n';
    in_row_ = false;
    if (rows_.size() > kPieceBytes) flush(sink);
  }

  void flush(const TextSink& sink) {
    sink(rows_);
    rows_.clear();
  }

 private:
  void separate() {
    if (std::exchange(in_row_, true)) rows_ += ',';
  }

  std::string rows_;
  bool in_row_ = false;
};

/// Visits the figures that are columns, also those of the groups within.
void for_columns(const Group& figures, const std::function<void(const Figure&)>& visit) {
  for (const Figure& figure : figures) {
    if (figure.column) visit(figure);
    if (const auto* inner = figure.value.as<Group>()) for_columns(*inner, visit);
  }
}

void add_heading(Csv& csv, const Figure& figure) {
  csv.text(figure.column.value());
  if (figure.value.as<Estimate>() == nullptr) return;
  for (const char* ending : {"_std_error", "_low", "_high"}) csv.text(*figure.column + ending);
}

void add_cell(Csv& csv, const Value& value) {
  if (const auto* estimate = value.as<Estimate>()) {
    for (const double number : {estimate->value, estimate->std_error, estimate->low, estimate->high})
      csv.number(number);
  } else if (const auto* typed = value.as<Typed>()) {
    const std::optional<double> number = to_number<double>(typed->text);
    add_cell(csv, number ? Value(*number) : Value(typed->text));
  } else if (const std::optional<double> number = value.number()) {
    csv.number(*number);
  } else if (const auto* flag = value.as<bool>()) {
    csv.text(*flag ? "true" : "false");
  } else {
    csv.text(value.absent() ? "" : std::get<std::string>(value.content));
  }
}

/// The figure that belongs under a heading, which is usually at the same place; or null.
const Figure* find_column(const std::vector<const Figure*>& figures, const Figure& heading,
                          std::size_t place) {
  const auto fits = [&](const Figure* figure) { return figure->column == heading.column; };
  if (place < figures.size() && fits(figures[place])) return figures[place];
  const auto found = std::ranges::find_if(figures, fits);
  return found != figures.end() ? *found : nullptr;
}

/// Rows may differ in their figures, as those of different methods do. What one lacks is left empty.
std::vector<const Figure*> columns_of(const std::vector<const Group*>& rows) {
  std::vector<const Figure*> columns;
  for (const Group* row : rows) {
    std::size_t place = 0;
    for_columns(*row, [&](const Figure& figure) {
      if (row == rows.front() || find_column(columns, figure, place++) == nullptr) columns.push_back(&figure);
    });
  }
  return columns;
}

void write_figures(Csv& csv, const TextSink& sink, const Group& figures) {
  const auto table = std::ranges::find_if(
      figures, [](const Figure& figure) { return figure.column && figure.value.as<List>() != nullptr; });
  std::vector<const Group*> rows;
  if (table == figures.end()) {
    rows.push_back(&figures);
  } else {
    for (const Value& row : std::get<List>(table->value.content))
      rows.push_back(&std::get<Group>(row.content));
  }
  if (rows.empty()) return;
  const std::vector<const Figure*> columns = columns_of(rows);
  for (const Figure* column : columns) add_heading(csv, *column);
  csv.end_row(sink);
  std::vector<const Figure*> own;
  for (const Group* row : rows) {
    own.clear();
    for_columns(*row, [&](const Figure& figure) { own.push_back(&figure); });
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Figure* found = find_column(own, *columns[i], i);
      if (found != nullptr) add_cell(csv, found->value);
      for (int cell = columns[i]->value.as<Estimate>() != nullptr ? 4 : 1; found == nullptr && cell > 0;
           --cell)
        csv.text("");
    }
    csv.end_row(sink);
  }
}

void write_listing(Csv& csv, const TextSink& sink, const Listing& listing) {
  if (!listing.comment.empty()) sink("# " + listing.comment + "\n");
  const bool counts_parts = !listing.part_column.empty();
  if (counts_parts) csv.text(listing.part_column);
  for (const Listing::Column& column : listing.columns) csv.text(column.name);
  csv.end_row(sink);
  for (std::size_t index = 0; index < listing.parts; ++index) {
    const Listing::Part part = listing.part(index);
    for (std::size_t row = 0; row < part.rows; ++row) {
      if (counts_parts) csv.number(static_cast<double>(index));
      for (std::size_t i = 0; const Listing::Column& column : listing.columns) {
        const double cell = part.cell(row, i++);
        column.kind == Listing::Kind::kTime ? csv.text(time_text(static_cast<std::int64_t>(cell)))
                                            : csv.number(cell, column.digits);
      }
      csv.end_row(sink);
    }
  }
}

}  // namespace
}  // namespace sheet

void write_csv(const TextSink& sink, const Sheet& sheet) {
  const sheet::Content& content = *sheet.content;
  sheet::Csv csv;
  content.listing ? write_listing(csv, sink, *content.listing) : write_figures(csv, sink, content.figures);
  csv.flush(sink);
}

std::string to_csv(const Sheet& sheet) {
  std::string text;
  write_csv([&](std::string_view piece) { text += piece; }, sheet);
  return text;
}

}  // namespace windtail
