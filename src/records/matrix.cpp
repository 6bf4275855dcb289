// Matrix Market is after Boisvert, Pozo and Remington, "The Matrix Market exchange formats".
#include "records/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "records/bytes/documents.hpp"
#include "records/table/open.hpp"

namespace windtail::records {
namespace {

constexpr std::size_t kMostEntries = 25'000'000;

class MarketReader {
 public:
  explicit MarketReader(Lines& lines) : lines_(lines) {}

  Numbers read(const std::string& banner) {
    const auto says = [&](const char* word) { return banner.find(word) != std::string::npos; };
    const bool listed = says(" coordinate");
    const bool symmetric = says(" symmetric");
    if (!(says(" real") || says(" integer")) || !(symmetric || says(" general")))
      fail("only real or integer matrices, general or symmetric, are read");
    if (!next(listed ? 3 : 2)) fail("the line with the matrix's size is missing");
    Numbers matrix{whole(0, 1, 1e8), whole(1, 1, 1e8)};
    const std::size_t count = listed      ? whole(2, 0, 1e16)
                              : symmetric ? matrix.rows * (matrix.rows + 1) / 2
                                          : matrix.rows * matrix.columns;
    if (count > kMostEntries) fail(fmt::format("{} entries pass the limit of {}", count, kMostEntries));
    Rate entry;  // an array goes column by column
    for (std::size_t i = 0; i < count; ++i) {
      if (!next(listed ? 3 : 1)) fail(fmt::format("the file ends after {} of its {} entries", i, count));
      if (listed)
        entry = {whole(0, 1, static_cast<double>(matrix.rows)) - 1,
                 whole(1, 1, static_cast<double>(matrix.columns)) - 1};
      entry.per_h = number(cells_.size() - 1);
      if (entry.per_h != 0) matrix.entries.push_back(entry);
      if (entry.per_h != 0 && symmetric && entry.from != entry.to)
        matrix.entries.push_back({entry.to, entry.from, entry.per_h});
      if (++entry.from == matrix.rows) entry = {symmetric ? entry.to + 1 : 0, entry.to + 1};
    }
    if (next(listed ? 3 : 1))
      fail(fmt::format("there are more than the {} entries that were announced", count));
    return matrix;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(lines_.origin(), "", cause); }

  bool next(std::size_t numbers) {
    for (std::string_view line; lines_.next(line);) {
      if (trimmed(line).empty() || trimmed(line).starts_with('%')) continue;
      line_ = line;
      std::ranges::replace(line_, '\t', ' ');
      split_cells(line_, ' ', cells_);
      if (cells_.size() != numbers)
        fail(fmt::format("the line has {} numbers, where {} are expected", cells_.size(), numbers));
      return true;
    }
    return false;
  }

  [[nodiscard]] double number(std::size_t cell) const {
    const std::optional<double> value =
        to_number<double>(cells_[cell].substr(cells_[cell].starts_with('+') ? 1 : 0));
    if (!value) fail(shown(cells_[cell]) + " is not a number");
    return *value;
  }

  [[nodiscard]] std::size_t whole(std::size_t cell, double least, double most) const {
    const double value = number(cell);
    if (value < least || value > most || value != std::floor(value))
      fail(fmt::format("{:g} is not a whole number from {:g} to {:g}", value, least, most));
    return static_cast<std::size_t>(value);
  }

  Lines& lines_;
  std::string line_;
  Cells cells_;
};

/// Columns of text are labels, and are passed over.
Numbers read_table(Table& table) {
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (table.is_numeric(i)) columns.push_back(i);
  }
  table.expect_numbers(columns);
  Numbers matrix{0, columns.size()};
  for (; table.next(); ++matrix.rows) {
    table.accept();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const double value = table.number(columns[i]);
      if (std::isnan(value)) table.fail(columns[i], "needs a number");
      if (value != 0) matrix.entries.push_back({matrix.rows, i, value});
    }
    if (matrix.entries.size() > kMostEntries)
      table.fail(0, fmt::format("the limit is {} entries", kMostEntries));
  }
  table.refuse_cut_record();
  return matrix;
}

}  // namespace

Numbers read_numbers(const std::filesystem::path& file) {
  Log log;
  std::optional<Numbers> matrix;
  for_each_document(file, 1 << 30, {}, log, [&](Document document) {
    if (!document.text) return;
    Lines lines(std::move(document.text));
    std::string_view first;
    const std::string banner = lines.next(first) ? lower_case(trimmed(first)) : "";
    if (banner.starts_with("%%matrixmarket")) matrix = MarketReader(lines).read(banner);
  });
  if (!matrix) for_each_table(file, {}, {}, log, [&](Table& table) { matrix = read_table(table); });
  return std::move(matrix.value());
}

}  // namespace windtail::records
