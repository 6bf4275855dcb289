// A workbook often has a sheet of remarks or sums beside that of the records, which is much the longest.
#include "records/table/open.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/bytes/documents.hpp"
#include "records/bytes/sheet.hpp"

namespace windtail::records {
namespace {

constexpr std::uint64_t kMostFileBytes = std::uint64_t{4} << 30;

std::unique_ptr<Table> table_of(const Document& document, const Workbook::Sheet& sheet,
                                const ReadOptions& options) {
  const char decimal = options.decimal == DecimalMark::kComma ? ',' : '.';
  return std::make_unique<Table>(open_sheet(document.workbook, sheet, decimal), options.decimal,
                                 Packing{document.packing, true});
}

const Workbook::Sheet& named_sheet(const Workbook& book, const std::string& wanted) {
  const std::vector<Workbook::Sheet>& sheets = book.sheets();
  std::vector<std::string> names;
  for (const Workbook::Sheet& sheet : sheets) {
    if (lower_case(trimmed(sheet.name)) == lower_case(trimmed(wanted))) return sheet;
    names.push_back(sheet.name);
  }
  const std::size_t number = to_number<std::size_t>(wanted).value_or(0);
  if (number >= 1 && number <= sheets.size()) return sheets[number - 1];
  throw InputError({book.file()}, "",
                   fmt::format("has no sheet {}; {}", shown(wanted), suggest(wanted, names)));
}

/// The visible sheet with far more records than any other.
const Workbook::Sheet& evident_sheet(const Document& document, const ReadOptions& options) {
  constexpr std::size_t kClearLead = 5;
  constexpr std::size_t kMostSheetsTried = 50;
  std::vector<const Workbook::Sheet*> sheets;
  for (const Workbook::Sheet& sheet : document.workbook->sheets()) {
    if (!sheet.hidden) sheets.push_back(&sheet);
  }
  if (sheets.size() <= 1) return sheets.empty() ? document.workbook->sheets().front() : *sheets.front();
  std::vector<std::size_t> records(sheets.size(), 1);
  for (std::size_t i = 0; i < sheets.size() && sheets.size() <= kMostSheetsTried; ++i) {
    try {
      records[i] = table_of(document, *sheets[i], options)->layout().sample.size();
    } catch (const InputError& error) {
      if (!error.cause().starts_with("is empty") && !error.cause().starts_with("has no records")) throw;
      records[i] = 0;
    }
  }
  const auto longest = std::ranges::max_element(records);
  std::vector<std::string> rivals;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (kClearLead * records[i] > *longest) rivals.push_back(sheets[i]->name);
  }
  if (rivals.size() <= 1) return *sheets[static_cast<std::size_t>(longest - records.begin())];
  throw InputError(
      {document.workbook->file()}, "",
      fmt::format("{} sheets hold records; choose with --sheet: {}", rivals.size(), listed(rivals)));
}

std::unique_ptr<Table> table_of(Document document, const ReadOptions& options, Log& log) {
  if (document.text) {
    if (options.sheet) refuse("sheet", "is for workbooks, and " + document.text->file() + " is none");
    return std::make_unique<Table>(std::move(document.text), options.decimal, Packing{document.packing});
  }
  const Workbook::Sheet& sheet =
      options.sheet ? named_sheet(*document.workbook, *options.sheet) : evident_sheet(document, options);
  const bool only = document.workbook->sheets().size() == 1;
  log.explain("sheet", sheet.name,
              options.sheet ? "given by --sheet"
              : only        ? "it is the only one"
                            : "it holds the records");
  if (!options.sheet && !only) log.note(fmt::format("read the sheet {}; --sheet names another", sheet.name));
  return table_of(document, sheet, options);
}

std::vector<Condition> conditions_of(const Table& table, std::optional<Quantity> quantity,
                                     const ReadOptions& options, Log& log) {
  std::vector<Condition> conditions;
  const auto on = [&](std::size_t column) {
    return std::ranges::find(conditions, column, &Condition::column);
  };
  for (const std::string_view text : options.where) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos) refuse("where", "needs COLUMN=PATTERN, not " + shown(text));
    const std::size_t column = table.require_column(text.substr(0, sign));
    if (on(column) == conditions.end()) conditions.push_back({column});
    on(column)->patterns.emplace_back(trimmed(text.substr(sign + 1)));
    log.explain("rows", std::string(text), "given by --where");
  }
  if (table.publisher().is_library && options.column) conditions.push_back({0, {*options.column}});
  const std::optional<UsualRows>& usual = table.publisher().usual_rows;
  if (!usual || quantity.value_or(usual->quantity) != usual->quantity) return conditions;
  if (const std::size_t column = table.require_column(usual->column); on(column) == conditions.end()) {
    conditions.push_back({column, {usual->pattern}});
    log.note(fmt::format("read the rows with {}={}, {}; --where chooses others", usual->column,
                         usual->pattern, usual->reason));
  }
  return conditions;
}

}  // namespace

void for_each_table(const std::filesystem::path& file, std::optional<Quantity> quantity,
                    const ReadOptions& options, Log& log, const std::function<void(Table&)>& take) {
  for_each_document(file, kMostFileBytes, options.member, log, [&](Document document) {
    const std::unique_ptr<Table> table = table_of(std::move(document), options, log);
    table->keep_only(conditions_of(*table, quantity, options, log));
    take(*table);
  });
}

}  // namespace windtail::records
