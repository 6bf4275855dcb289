// Writes a sheet as CSV, quoted as in RFC 4180.
#include <utility>

#include "core/calendar.hpp"
#include "sheet/flat.hpp"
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

void add_cell(Csv& csv, const Value& value) {
  if (const std::optional<double> number = value.number()) {
    csv.number(*number);
  } else if (const auto* flag = value.as<bool>()) {
    csv.text(*flag ? "true" : "false");
  } else {
    csv.text(value.absent() ? "" : std::get<std::string>(value.content));
  }
}

void write_figures(Csv& csv, const TextSink& sink, const Group& figures) {
  const FlatTable table = flatten(figures);
  if (table.rows.empty()) return;
  for (const std::string& heading : table.headings) csv.text(heading);
  csv.end_row(sink);
  for (const List& row : table.rows) {
    for (const Value& cell : row) add_cell(csv, cell);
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
