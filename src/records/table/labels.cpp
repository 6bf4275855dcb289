// A label is text or a whole number, and has few values.
#include "records/table/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

/// Each costs a comparison in every row.
constexpr std::size_t kMostWatched = 6;
constexpr std::size_t kMostLabelValues = 5000;

/// Whether a heading says whose record the row is. "Meter" over numbers is more likely a reading.
bool names_source(const Column& column, bool numeric) {
  const auto says = [&](std::string_view words) { return has_word(column.name, words); };
  if (column.unit != nullptr || says(" reading status state flag quality type mode register ")) return false;
  return says(" stn nmi mpan mprn ean lclid customer station stations ") ||
         (says(" entity sensor meter site device household inverter turbine building statistic ") &&
          (!numeric || says(" id no nr number code serial ")));
}

bool has_few_whole_numbers(const Table& table, std::size_t column) {
  const std::vector<Cells>& sample = table.layout().sample;
  std::set<std::string_view> values;
  for (const Cells& row : sample) {
    const std::string_view cell = column < row.size() ? row[column] : "";
    if (!std::ranges::all_of(cell, is_digit)) return false;
    if (values.insert(cell).second && 3 * values.size() > sample.size() + 2) return false;
  }
  return true;
}

}  // namespace

Labels::Labels(const Table& table, std::span<const std::size_t> taken) {
  constexpr std::size_t kMostColumnsTried = 100;
  std::multimap<int, Watched> by_rank;
  for (std::size_t i = 0; i < std::min(table.columns().size(), kMostColumnsTried); ++i) {
    const Column& column = table.columns()[i];
    if (std::ranges::count(taken, i) > 0 || column.unit != nullptr) continue;
    const bool numeric = table.is_numeric(i);
    const auto allows_all = [&](const Condition& each) {
      return each.column == i && each.patterns == std::vector<std::string>{"*"};
    };
    const bool source = names_source(column, numeric) && std::ranges::none_of(table.conditions(), allows_all);
    const auto is_time = [](std::string_view cell) {
      return is_figure(cell) && cell.find(':') != std::string_view::npos &&
             cell.find('.') == std::string_view::npos;
    };
    if (numeric ? !source && !has_few_whole_numbers(table, i) : table.mostly(i, is_time)) continue;
    const bool remark =
        has_word(column.name,
                 " flag quality status notes validation validatiestatus source cost unit units duration ");
    by_rank.emplace(source ? 0 : remark ? 3 : numeric ? 2 : 1, Watched{i, column.name, source});
  }
  for (auto& [rank, watched] : by_rank) {
    if (watched_.size() < kMostWatched) watched_.push_back(std::move(watched));
  }
}

void Labels::change(Watched& watched, const Table& table, std::int64_t time) {
  constexpr std::size_t kLongestLabel = 200;
  watched.current = nullptr;
  if (watched.values.size() > kMostLabelValues) return;
  const std::string_view value = table.cell(watched.column).substr(0, kLongestLabel);
  const auto known = watched.values.find(value);
  watched.current =
      &*(known != watched.values.end() ? known : watched.values.emplace(value, Ends{time, time}).first);
}

bool Labels::has_choices(const Watched& watched) const {
  return watched.values.size() > 1 && watched.values.size() <= std::min(kMostLabelValues, rows_ / 2);
}

std::string Labels::choice_text(const Watched& watched) {
  std::vector<std::string> values;
  for (const auto& [value, ends] : watched.values) values.push_back(value.empty() ? "(blank)" : value);
  return fmt::format("--where '{}=VALUE', with one of: {}", watched.heading, listed(values));
}

std::string Labels::choices() const {
  constexpr std::size_t kMostOffered = 2;
  std::vector<std::string> offers;
  for (const Watched& watched : watched_) {
    if (offers.size() < kMostOffered && has_choices(watched)) offers.push_back(choice_text(watched));
  }
  return fmt::format("{}", fmt::join(offers, "; or "));
}

void Labels::require_one_source(const std::string& file, const std::function<Ends(Ends)>& in_seconds) const {
  for (const Watched& watched : watched_) {
    if (!watched.names_source || !has_choices(watched)) continue;
    std::vector<Ends> spans;
    for (const auto& [value, ends] : watched.values) {
      if (!value.empty()) std::ranges::sort(spans.emplace_back(in_seconds(ends)));
    }
    std::ranges::sort(spans);
    // A meter that replaces another shares little time with it.
    const auto overlap = [](const Ends& a, const Ends& b) {
      return 4 * (std::min(a[1], b[1]) - b[0]) > std::min(a[1] - a[0], b[1] - b[0]);
    };
    if (std::ranges::adjacent_find(spans, overlap) == spans.end()) continue;
    throw InputError({file}, "",
                     "holds several series over the same days; choose with " + choice_text(watched));
  }
}

}  // namespace windtail::records
