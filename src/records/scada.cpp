// Sorts SCADA rows into one series for each turbine, and keeps the times that all of them have.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/require.hpp"
#include "records/clock.hpp"
#include "records/reading.hpp"
#include "records/timeline.hpp"
#include "records/values.hpp"
#include "windtail/farm.hpp"

namespace windtail {
namespace records {
namespace {

using Columns = std::vector<std::size_t>;

constexpr std::size_t kMostPowers = 30'000'000;
constexpr std::size_t kMostNames = 1000;

bool is_active_power(const Column& column) {
  constexpr std::string_view kPower =
      " p power patv pwr wp activepower leistung wirkleistung vermogen puissance output ";
  constexpr std::string_view kOther =
      " min max std sd stdev dev minimum maximum reactive apparent kvar kva factor setpoint set reference "
      "ref limit theoretical "
      "curve available possible expected forecast rated total sum flag status ";
  if (has_word(column.name, kOther)) return false;
  return column.unit != nullptr ? column.unit->dimension == Dimension::kPower && !column.unit->per_record
                                : has_word(column.name, kPower);
}

Columns power_columns(const Table& table, const FarmReadOptions& options, const Columns& taken) {
  Columns found;
  for (const std::string& name : options.columns) {
    if (std::ranges::count(found, require_column(table, name)) > 0)
      refuse("columns", "names " + name + " twice");
    found.push_back(require_column(table, name));
  }
  std::vector<std::string> others;
  for (std::size_t i = 0; options.columns.empty() && i < table.columns().size(); ++i) {
    if (std::ranges::count(taken, i) > 0) continue;
    is_active_power(table.columns()[i]) ? found.push_back(i) : others.push_back(table.columns()[i].name);
  }
  if (found.empty())
    throw InputError({table.file()}, "",
                     "no column is clearly an active power; choose with --columns: " + suggest("", others));
  return found;
}

/// By its heading. One that only says "id" or "name" must also repeat, as a row's own number does not.
std::optional<std::size_t> turbine_column(const Table& table, const FarmReadOptions& options,
                                          const Columns& taken) {
  if (options.turbine_column) return require_column(table, *options.turbine_column);
  const std::vector<Cells>& sample = table.layout().sample;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const std::vector<std::string> words = words_of(table.columns()[i].name);
    const auto is_label = [](const std::string& word) {
      return lists(
          " wind turbine turbines turb wtg wt wec anlage turbineid turbid id name no nr number unit asset "
          "device ",
          word);
    };
    if (std::ranges::count(taken, i) > 0 || words.empty() || !std::ranges::all_of(words, is_label) ||
        words.back() == "wind")
      continue;
    std::set<std::string_view> names;
    for (const Cells& row : sample) names.insert(i < row.size() ? row[i] : "");
    if (2 * names.size() <= sample.size()) return i;
  }
  return {};
}

class FarmReader {
 public:
  explicit FarmReader(const FarmReadOptions& options) : options_(options) {}

  /// A file that is `alone` names its turbines by their columns. Among others, a lone column takes the file's
  /// name.
  void read(const std::filesystem::path& file, bool alone) {
    Table table(file, options_.records.decimal);
    Clock clock(table, options_.records);
    clock.require_times(table);
    Columns taken = clock.columns();
    const Columns powers = power_columns(table, options_, taken);
    taken.insert(taken.end(), powers.begin(), powers.end());
    const std::optional<std::size_t> label = turbine_column(table, options_, taken);
    if (label && powers.size() > 1) {
      throw InputError(
          {table.file()}, table.columns()[*label].name,
          fmt::format(
              "names the turbine of each row, but {} columns could be its power; choose one with --columns",
              powers.size()));
    }
    std::vector<Choice> choices;
    for (const std::size_t column : powers) choices.push_back(choose_power(table, column));
    std::vector<ValueReader> readers;
    readers.reserve(choices.size());
    for (const Choice& choice : choices) readers.emplace_back(table, choice, Quantity::kDemand);

    std::vector<std::int64_t> times;
    Rows values(powers.size());
    std::vector<std::vector<std::size_t>> rows_of;
    std::vector<std::string> names;
    std::map<std::string, std::size_t, std::less<>> places;
    while (table.next()) {
      const std::optional<std::int64_t> time = clock.read(table);
      if (!time) continue;
      table.accept();
      const std::string_view name = label ? table.cell(*label) : "";
      if (label && name.empty()) table.fail(*label, "names no turbine");
      const auto [place, is_new] = places.try_emplace(std::string(name), names.size());
      if (is_new) names.emplace_back(name), rows_of.emplace_back();
      powers_ += powers.size();
      if (powers_ > kMostPowers || names.size() > kMostNames)
        table.fail(powers.front(),
                   fmt::format("the limits are {} powers and {} turbines", kMostPowers, kMostNames));
      rows_of[place->second].push_back(times.size());
      times.push_back(*time);
      for (std::size_t i = 0; i < readers.size(); ++i) values[i].push_back(readers[i].read());
    }
    std::vector<std::string> notes;
    clock.settle(times, table, notes);
    note(notes);
    if (!offset_s_ && clock.has_offsets()) offset_s_ = clock.offset_s();

    for (std::size_t i = 0; i < powers.size(); ++i) {
      for (std::size_t group = 0; group < names.size(); ++group) {
        Series series{.file = table.file(),
                      .column = label                        ? names[group]
                                : alone || powers.size() > 1 ? choices[i].name
                                                             : file.stem().string()};
        for (const std::size_t row : rows_of[group]) {
          series.time_s.push_back(times[row]);
          series.values.push_back(values[i][row]);
        }
        straighten(series, {options_.records.stamps == Stamps::kEnd, !clock.has_offsets()});
        sort_and_merge(series);
        readers[i].convert(series);
        // Files with offsets may each have chosen another clock.
        for (std::int64_t& time : series.time_s)
          time += clock.has_offsets() ? *offset_s_ - clock.offset_s() : 0;
        add(std::move(series));
      }
    }
    if (label || !(alone || powers.size() > 1))
      note({"the power is that of the column " + choices.front().name});
  }

  FarmRecords finish(const std::string& files) {
    Series shared{.file = files};  // the times that all turbines so far have
    std::set<std::int64_t> any;
    for (Series& turbine : turbines_) {
      sort_and_merge(turbine);
      keep_chosen_days(turbine, options_.records);
      any.insert(turbine.time_s.begin(), turbine.time_s.end());
      drop_missing(turbine);
      note(turbine.notes);
      std::vector<std::int64_t> both;
      std::ranges::set_intersection(&turbine == turbines_.data() ? turbine.time_s : shared.time_s,
                                    turbine.time_s, std::back_inserter(both));
      if (both.empty()) {
        throw InputError({turbine.file}, turbine.column,
                         "has no power at any time at which the turbines before it all have one, so there is "
                         "no complete record");
      }
      shared.time_s.swap(both);
    }
    FarmRecords farm{
        .time_s = shared.time_s, .step_s = turbines_.front().step_s, .file = files, .notes = notes_};
    for (const Series& turbine : turbines_) {
      farm.turbine_names.push_back(turbine.column);
      std::vector<double>& powers_kw = farm.power_kw.emplace_back();
      for (std::size_t i = 0; powers_kw.size() < farm.time_s.size(); ++i) {
        if (turbine.time_s[i] == farm.time_s[powers_kw.size()]) powers_kw.push_back(turbine.values[i] / 1000);
      }
    }
    if (any.size() > farm.time_s.size())
      farm.notes.push_back(fmt::format("left out {} of the times, at which some turbine has no power",
                                       any.size() - farm.time_s.size()));
    return farm;
  }

 private:
  Choice choose_power(const Table& table, std::size_t column) {
    Choice choice{{column}, table.columns()[column].name, table.columns()[column].unit};
    if (options_.records.unit) choice.unit = find_unit(*options_.records.unit);
    if (choice.unit == nullptr && !options_.records.unit) {
      choice.unit = find_unit("kW");
      note({"powers without a unit are taken to be in kW; --unit gives another"});
    }
    if (choice.unit == nullptr || !suits(*choice.unit, Quantity::kDemand))
      throw InputError({table.file()}, choice.name,
                       "needs a unit of power; give --unit with one of " + units_of(Quantity::kDemand));
    return choice;
  }

  /// Records of a turbine that is known already join its others.
  void add(Series series) {
    if (!turbines_.empty() && series.step_s != turbines_.front().step_s) {
      throw InputError({series.file}, series.column,
                       fmt::format("has a record every {} s, but {} has one every {} s", series.step_s,
                                   turbines_.front().column, turbines_.front().step_s));
    }
    const auto known = std::ranges::find(turbines_, series.column, &Series::column);
    if (known == turbines_.end()) return turbines_.push_back(std::move(series));
    known->time_s.insert(known->time_s.end(), series.time_s.begin(), series.time_s.end());
    known->values.insert(known->values.end(), series.values.begin(), series.values.end());
  }

  void note(const std::vector<std::string>& notes) {
    constexpr std::size_t kMostNotes = 12;
    for (const std::string& text : notes) {
      if (std::ranges::count(notes_, text) == 0 && notes_.size() < kMostNotes) notes_.push_back(text);
    }
  }

  const FarmReadOptions& options_;
  std::vector<Series> turbines_;
  std::vector<std::string> notes_;
  std::optional<int> offset_s_;
  std::size_t powers_ = 0;
};

}  // namespace
}  // namespace records

FarmRecords read_farm(const std::vector<std::filesystem::path>& files, const FarmReadOptions& options) {
  if (files.empty()) throw InputError("no file of records was given");
  records::FarmReader reader(options);
  std::string names;
  for (const std::filesystem::path& file : files) {
    reader.read(file, files.size() == 1);
    names += (names.empty() ? "" : ", ") + file.string();
  }
  return reader.finish(names);
}

}  // namespace windtail
