// Picks out the labelled figures, and words their values.
#include "sheet/blocks.hpp"

#include <fmt/format.h>

#include "sheet/words.hpp"
#include "windtail/sheet.hpp"

namespace windtail::sheet {
namespace {

std::string plain_text(const Value& value) {
  if (const auto* deferred = value.as<Deferred>()) return plain_text(deferred->make());
  if (const auto* text = value.as<std::string>()) return *text;
  if (const auto* typed = value.as<Typed>()) return typed->text;
  if (const auto* file = value.as<std::filesystem::path>()) return file->string();
  if (const auto* estimate = value.as<Estimate>()) return to_text(*estimate);
  if (const auto* count = value.as<std::uint64_t>()) return count_text(*count);
  if (const auto* whole = value.as<std::int64_t>()) return std::to_string(*whole);
  if (const auto* number = value.as<double>()) return fmt::format("{:.7g}", *number);
  if (const auto* flag = value.as<bool>()) return *flag ? "yes" : "no";
  return "-";
}

std::string shown_text(const Figure& figure) {
  return figure.shown ? *figure.shown : plain_text(figure.value);
}

/// Adds the figures to the table's last row. A column takes its heading from the first row that has it.
void add_cells(Block& table, const Group& figures) {
  for (const Figure& figure : figures) {
    if (!figure.label) {
      if (const auto* inner = figure.value.as<Group>()) add_cells(table, *inner);
      continue;
    }
    const std::size_t column = table.rows.back().size();
    table.rows.back().push_back(shown_text(figure));
    if (column == table.flush_right.size()) {
      table.rows.front().push_back(*figure.label + (figure.unit.empty() ? "" : ", " + figure.unit));
      table.flush_right.push_back(false);
    }
    if (figure.value.number()) table.flush_right[column] = true;
  }
}

void add_table(std::vector<Block>& blocks, const List& rows) {
  Block table{Block::Kind::kTable, {Row{}}};
  for (const Value& row : rows) {
    table.rows.emplace_back();
    add_cells(table, std::get<Group>(row.content));
    if (table.rows.back().empty()) table.rows.pop_back();
  }
  if (table.rows.size() > 1) blocks.push_back(std::move(table));
}

void add_blocks(std::vector<Block>& blocks, const Group& figures) {
  for (const Figure& figure : figures) {
    if (!figure.label) {
      if (figure.shown) blocks.push_back({Block::Kind::kParagraph, {Row{*figure.shown}}});
      if (const auto* inner = figure.value.as<Group>()) add_blocks(blocks, *inner);
    } else if (const auto* rows = figure.value.as<List>(); rows != nullptr && !figure.shown) {
      add_table(blocks, *rows);
    } else {
      if (blocks.empty() || blocks.back().kind != Block::Kind::kList) blocks.push_back({Block::Kind::kList});
      blocks.back().rows.push_back(
          {*figure.label, shown_text(figure) + (figure.unit.empty() ? "" : " " + figure.unit)});
    }
  }
}

}  // namespace

std::vector<Block> blocks_of(const Group& figures) {
  std::vector<Block> blocks;
  add_blocks(blocks, figures);
  return blocks;
}

}  // namespace windtail::sheet
