// Reads the first lines to find the layout, and streams the rest.
#include "records/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/bytes/foreign.hpp"
#include "records/table/shapes/shapes.hpp"

namespace windtail::records {
namespace {

constexpr std::size_t kHeadLines = 1500;
constexpr std::size_t kHeadBytes = 1 << 20;

void refuse_foreign(std::span<const Line> head, const std::string& file) {
  constexpr std::size_t kLinesSearched = 40;
  std::string text;
  for (const Line& line : head.first(std::min(head.size(), kLinesSearched)))
    text += line.text.substr(0, 1000) + '\n';
  if (const auto advice = foreign_text(text)) throw InputError({file}, "", std::string(*advice));
}

}  // namespace

Table::Table(std::unique_ptr<Stream> text, std::optional<DecimalMark> decimal, Packing packing)
    : rows_(std::move(text)), packing_(std::move(packing)) {
  if (decimal) decimal_ = *decimal == DecimalMark::kPoint ? '.' : ',';
  const auto any = [](std::string_view) { return true; };
  fill_head(any);
  refuse_foreign(head_, file());
  KnownLayout known{.separator = packing_.is_sheet ? std::optional(',') : std::nullopt};
  for (Shape* shape : kShapes) {
    std::unique_ptr<Reshaper> reshaper = shape(head_, file());
    if (!reshaper) continue;
    known = {reshaper->separator(), &reshaper->publisher()};
    rows_.reshape(std::move(reshaper), std::exchange(head_, {}));
    fill_head(any);
    break;
  }
  layout_ = find_layout(head_, file(), known);
  next_in_head_ = layout_.first_record;
  if (!packing_.is_sheet)
    least_cells_ =
        std::clamp<std::size_t>(layout_.usual_width, 1, std::max<std::size_t>(columns().size(), 1));
}

void Table::fill_head(const std::function<bool(std::string_view)>& keep) {
  for (std::size_t bytes = 0; head_.size() < kHeadLines && (bytes < kHeadBytes || head_.size() < 20);) {
    std::string_view row;
    if (!rows_.next(row)) break;
    if (keep(row)) bytes += head_.emplace_back(Line{rows_.line(), std::string(row)}).text.size();
  }
}

std::size_t Table::expected_records() const {
  std::size_t bytes = 1;
  for (const Line& line : head_) bytes += line.text.size() + 1;
  const std::uint64_t size = conditions_.empty() ? rows_.lines().size().value_or(0) : 0;
  return std::min(kMostRecords, (size + size / 16) * head_.size() / bytes);
}

bool Table::meets_conditions() const {
  return std::ranges::all_of(conditions_, [&](const Condition& condition) {
    return std::ranges::any_of(condition.patterns, [&](const std::string& pattern) {
      return matches_pattern(cell(condition.column), pattern);
    });
  });
}

void Table::keep_only(std::vector<Condition> conditions) {
  constexpr std::size_t kMostValuesKept = 5000;
  conditions_ = std::move(conditions);
  if (conditions_.empty()) return;
  std::vector<std::set<std::string>> values(conditions_.size());
  const auto keep = [&](std::string_view row) {
    split_cells(row, layout_.separator, cells_);
    if (is_blank(cells_) || repeats_headings()) return false;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i].size() < kMostValuesKept) values[i].emplace(cell(conditions_[i].column).substr(0, 200));
    }
    return meets_conditions();
  };
  layout_.sample.clear();
  head_.erase(head_.begin(), head_.begin() + static_cast<std::ptrdiff_t>(std::exchange(next_in_head_, 0)));
  std::erase_if(head_, [&](const Line& line) { return !keep(line.text); });
  fill_head(keep);
  take_sample(head_, layout_);
  if (!head_.empty()) return;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto& [column, patterns] = conditions_[i];
    const auto fits = [&](const std::string& value) {
      return matches_pattern(value, conditions_[i].patterns.front());
    };
    if (std::ranges::any_of(values[i], fits)) continue;
    throw InputError({file()}, columns()[column].name,
                     fmt::format("no row has {}; {}", shown(patterns.front()),
                                 suggest(patterns.front(), {values[i].begin(), values[i].end()})));
  }
  throw InputError({file()}, "", "no row meets every --where at once");
}

bool Table::repeats_headings() const {
  return layout_.has_headings && cells_.size() > 1 && columns().size() > 1 &&
         cells_[1] == columns()[1].name && (cells_[0].empty() || cells_[0] == columns()[0].name);
}

bool Table::next() {
  for (;;) {
    std::string_view row;
    if (next_in_head_ < head_.size()) {
      line_ = head_[next_in_head_].number;
      row = head_[next_in_head_++].text;
    } else {
      if (!rows_.next(row)) return false;
      line_ = rows_.line();
    }
    split_cells(row, layout_.separator, cells_);
    const bool usual = conditions_.empty() && cells_.size() >= least_cells_ && !cells_.front().empty() &&
                       is_digit(cells_.front().front());
    if (usual || may_be_record()) return true;
  }
}

bool Table::may_be_record() {
  if (is_blank(cells_)) return false;
  if (repeats_headings()) {
    if (!footer_is_cut_record_) footer_.reset();  // that was the title of this new block
    return false;
  }
  if (!meets_conditions()) return false;
  if (cells_.size() < least_cells_) set_aside_short_row();
  return cells_.size() >= least_cells_;
}

InputError Table::width_error() const {
  const bool too_many = cells_.size() > columns().size();
  return {
      {file(), line_},
      "",
      fmt::format(
          "the row has {} cells, where {} are expected{}", cells_.size(),
          too_many ? columns().size() : layout_.usual_width,
          too_many && layout_.separator == ',' ? "; with decimal commas, part the cells by semicolons" : "")};
}

/// A download or a logger that stops leaves one record unfinished, and only at the very end.
void Table::set_aside_short_row() {
  if (skip_if_totals()) return;
  refuse_cut_record();
  if (footer_) return;
  footer_ = width_error();
  const auto first_figure =
      static_cast<std::size_t>(std::ranges::find(layout_.figures, true) - layout_.figures.begin());
  footer_is_cut_record_ = is_figure(cell(first_figure));
}

void Table::check_unusual_record() const {
  if (footer_) throw InputError(*footer_);
  if (cells_.size() > columns().size() && !packing_.is_sheet &&
      !std::ranges::all_of(std::span(cells_).subspan(columns().size()), &std::string_view::empty))
    throw width_error();
  if (records_ > kMostRecords)
    throw InputError({file(), line_}, "", fmt::format("the limit is {} records", kMostRecords));
}

bool Table::skip_if_totals() {
  const bool totals = std::ranges::any_of(cells_, is_total_label);
  totals_ += totals && !footer_ ? 1 : 0;
  return totals;
}

void Table::set_aside(std::size_t column, const char* what) {
  if (skip_if_totals()) return;
  const std::string_view text = cell(column);
  const InputError complaint = error(column, fmt::format("{} is not {}", shown(text), what));
  // A footer is made of words. Figures that do not read are a damaged record, even in the last row.
  if (!text.empty() && is_digit(text.front()) && filled(cells_) > 1) throw InputError(complaint);
  if (!footer_) footer_ = complaint;
}

InputError Table::error(std::size_t column, const std::string& cause) const {
  return {{file(), line_}, fmt::format("column {} ({})", column + 1, columns().at(column).name), cause};
}

void Table::describe(Inspection& inspection, Log& log) const {
  constexpr std::string_view kSeparators = ",;\t| ";
  constexpr std::array kNames{"comma", "semicolon", "tab", "bar", "space"};
  inspection.file_format = publisher().name;
  inspection.packing = packing_.name;
  inspection.encoding = rows_.lines().encoding();
  inspection.separator = kNames.at(kSeparators.find(layout_.separator));
  inspection.rows += records_;
  inspection.columns.clear();
  for (std::size_t i = 0; i < columns().size(); ++i) {
    const Column& column = columns()[i];
    if (column.name == fmt::format("column {}", i + 1) &&
        std::ranges::all_of(layout_.sample,
                            [&](const Cells& row) { return i >= row.size() || row[i].empty(); }))
      continue;
    inspection.columns.push_back({column.name, column.unit != nullptr ? column.unit->name : ""});
  }
  if (totals_ > 0) log.note(fmt::format("left out {} row{} of totals", totals_, totals_ > 1 ? "s" : ""));
  if (!footer_) return;
  log.note(
      footer_is_cut_record_
          ? fmt::format("left out the last record, in line {}, which is cut short", footer_->origin().line)
          : fmt::format("left out the text below the records, from line {} on", footer_->origin().line));
}

}  // namespace windtail::records
