// The loop over a table's rows. It is the only part of the reader that every byte of a large file goes
// through.
#include "records/tracks.hpp"

#include <fmt/format.h>

#include <map>

#include "records/table/labels.hpp"

namespace windtail::records {
namespace {

constexpr std::size_t kMostSplitLabels = 1000;

std::vector<std::size_t> columns_in_use(const Clock& clock, const std::vector<Choice>& choices,
                                        std::optional<std::size_t> split_by) {
  std::vector<std::size_t> used = clock.time_columns().columns();
  for (const Choice& choice : choices) {
    used.insert(used.end(), choice.columns.begin(), choice.columns.end());
    for (const auto& column :
         {choice.direction, choice.unit_column, choice.period_column, split_by, clock.time_columns().end}) {
      if (column) used.push_back(*column);
    }
  }
  return used;
}

/// Without times, only a row's words and its value can tell a record from totals or a footer.
bool is_untimed_record(Table& table, const Choice& choice) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const std::string_view cell = table.cell(i);
    const auto usual = [&](std::string_view other) { return is_total_label(other); };
    if (!cell.empty() && !is_digit(cell.front()) && is_total_label(cell) && !table.mostly(i, usual))
      return !table.skip_if_totals();
  }
  const std::string_view value = choice.columns.empty() ? "" : table.cell(choice.columns.front());
  if (is_missing_mark(value) || is_number(split_unit(value).number)) return true;
  table.set_aside(choice.columns.front(), "a number");
  return false;
}

/// Returns how many there were.
std::size_t read_usual_rows(Table& table, Clock& clock, const ValueReader& reader, Labels& labels,
                            Series& records) {
  const std::size_t before = records.values.size();
  table.take_usual_rows([&](const UsualRow& row) {
    std::int64_t time = 0;
    double value = 0;
    if (!clock.read_on_same_day(row, time) || !reader.read_plain(row, value) || !labels.see_again(row, time))
      return false;
    records.time_s.push_back(time);
    records.values.push_back(value);
    return true;
  });
  return records.values.size() - before;
}

/// The tracks of each label lie side by side, in the order of the choices.
class TrackSet {
 public:
  TrackSet(const Table& table, const std::vector<Choice>& choices, std::optional<std::size_t> split_by)
      : table_(table), choices_(choices), split_by_(split_by) {
    if (split_by) return;
    add("");
    for (Track& track : tracks) {
      track.records.time_s.reserve(table.expected_records());
      track.records.values.reserve(table.expected_records());
    }
  }

  /// The first of the current row's.
  Track* of_row() {
    if (!split_by_) return tracks.data();
    const std::string_view label = table_.cell(*split_by_);
    auto known = firsts_.find(label);
    if (known == firsts_.end()) {
      if (label.empty()) table_.fail(*split_by_, "is empty, so the row belongs to no series");
      if (firsts_.size() == kMostSplitLabels)
        table_.fail(*split_by_, fmt::format("the limit is {} different values", kMostSplitLabels));
      known = firsts_.emplace(label, tracks.size()).first;
      add(known->first);
    }
    return &tracks[known->second];
  }

  std::vector<Track> tracks;

 private:
  void add(const std::string& label) {
    for (const Choice& choice : choices_)
      tracks.push_back(
          {.records = {.height_m = choice.height_m, .file = table_.file(), .column = choice.name},
           .label = label});
  }

  const Table& table_;
  const std::vector<Choice>& choices_;
  std::optional<std::size_t> split_by_;
  std::map<std::string, std::size_t, std::less<>> firsts_;
};

}  // namespace

std::vector<Track> read_tracks(Table& table, Clock& clock, const std::vector<Choice>& choices,
                               Quantity quantity, std::optional<std::size_t> split_by) {
  clock.require_times(table);
  std::vector<ValueReader> readers;
  for (const Choice& choice : choices) readers.emplace_back(table, choice, quantity);
  Labels labels(table, columns_in_use(clock, choices, split_by));
  TrackSet set(table, choices, split_by);
  const bool timed = clock.time_columns().form != DateForm::kNone;
  const bool counts_amounts = readers.front().counts_amounts();

  std::uint64_t values = 0;
  for (std::int64_t time = 0; table.next();) {
    if (!(timed ? clock.read(table, time) : is_untimed_record(table, choices.front()))) continue;
    table.accept();
    values += readers.size();
    if (values > kMostRecords) table.fail(0, fmt::format("the limit is {} values", kMostRecords));
    labels.see(table, time);
    const int length_s = counts_amounts && clock.timing().has_ranges ? clock.length_s(table) : 0;
    for (Track* track = set.of_row(); ValueReader & reader : readers) {
      Series& records = track++->records;
      records.time_s.push_back(time);
      records.values.push_back(reader.choice().columns.empty() ? 1 : reader.read(length_s));
      if (reader.choice().direction) records.direction_deg.push_back(reader.direction_deg());
    }
    if (timed && readers.size() == 1 && !split_by && !choices.front().direction && length_s == 0)
      values += read_usual_rows(table, clock, readers.front(), labels, set.tracks.front().records);
  }

  const Timing& timing = clock.timing();
  if (timed) {
    const ReadOptions any_order{.date_order = timing.order.shown().value_or(DateOrder::kDayFirst)};
    labels.require_one_source(table.file(), [&](Labels::Ends ends) {
      Log unheard;
      settle_dates(ends, timing, any_order, {}, unheard);
      return ends;
    });
  }
  if (values == 0) throw InputError({table.file()}, "", "has no records");
  const std::string offered = labels.choices();
  for (std::size_t i = 0; i < set.tracks.size(); ++i) {
    set.tracks[i].timing = timing;
    set.tracks[i].measure = readers[i % readers.size()].measure();
    set.tracks[i].choices = offered;
  }
  return std::move(set.tracks);
}

}  // namespace windtail::records
