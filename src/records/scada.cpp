// Sorts SCADA rows into one series for each turbine, and keeps the times that all of them have.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/require.hpp"
#include "records/checks/checks.hpp"
#include "records/clock/order.hpp"
#include "records/quantity/vocabulary.hpp"
#include "records/spelling/headings.hpp"
#include "records/table/open.hpp"
#include "records/tracks.hpp"
#include "windtail/farm.hpp"

namespace windtail {
namespace records {
namespace {

using Columns = std::vector<std::size_t>;

constexpr std::size_t kMostPowers = 30'000'000;
constexpr std::size_t kMostTurbines = 1000;

Columns power_columns(const Table& table, const FarmReadOptions& options, const Columns& taken) {
  Columns found;
  for (const std::string& name : options.columns) {
    if (std::ranges::count(found, table.require_column(name)) > 0)
      refuse("columns", "names " + name + " twice");
    found.push_back(table.require_column(name));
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
  if (options.turbine_column) return table.require_column(*options.turbine_column);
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

/// The times that all turbines have.
std::vector<std::int64_t> shared_times(const std::vector<Series>& turbines) {
  std::vector<std::int64_t> shared = turbines.front().time_s;
  for (const Series& turbine : turbines) {
    if (turbine.step_s != turbines.front().step_s) {
      throw InputError({turbine.file}, turbine.column,
                       fmt::format("has a record every {} s, but {} has one every {} s", turbine.step_s,
                                   turbines.front().column, turbines.front().step_s));
    }
    std::vector<std::int64_t> both;
    std::ranges::set_intersection(shared, turbine.time_s, std::back_inserter(both));
    if (both.empty()) {
      throw InputError({turbine.file}, turbine.column,
                       "has no power at any time at which the turbines before it all have one, so there is "
                       "no complete record");
    }
    shared.swap(both);
  }
  return shared;
}

class FarmReader {
 public:
  FarmReader(const FarmReadOptions& options, Log& log) : options_(options), log_(log) {}

  /// A file that is `alone` names its turbines by their columns. Among others, a lone column takes the file's
  /// name.
  void read(Table& table, bool alone) {
    Clock clock(table, Quantity::kWindPower, options_.records);
    clock.require_times(table);
    Columns taken = clock.time_columns().columns();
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
    const bool named_by_file = !label && !alone && powers.size() == 1;
    for (Track& track : read_tracks(table, clock, choices, Quantity::kWindPower, label)) {
      powers_ += track.records.values.size();
      if (!label)
        track.label =
            named_by_file ? std::filesystem::path(table.file()).stem().string() : track.records.column;
      track.records.column = track.label;
      const auto known = std::ranges::find(turbines_, track.label,
                                           [](const std::vector<Track>& each) { return each.front().label; });
      (known != turbines_.end() ? *known : turbines_.emplace_back()).push_back(std::move(track));
    }
    if (powers_ > kMostPowers || turbines_.size() > kMostTurbines)
      throw InputError({table.file()}, "",
                       fmt::format("the limits are {} powers and {} turbines", kMostPowers, kMostTurbines));
    Inspection unused;
    table.describe(unused, log_);
    if (label || named_by_file) log_.note("the power is that of the column " + choices.front().name);
  }

  FarmRecords finish(const std::string& files) {
    std::vector<Series> turbines;
    std::set<std::int64_t> any;  // the times at which some turbine has a row
    for (std::vector<Track>& tracks : turbines_) {
      auto [series, blanks_s] = refine(std::move(tracks), Quantity::kWindPower, options_.records, log_);
      const std::optional<std::int64_t> first_offset_s =
          (turbines.empty() ? series : turbines.front()).utc_offset_s;
      ReadOptions choosing = options_.records;
      // Files with offsets may each have chosen another clock.
      if (first_offset_s && series.utc_offset_s)
        choosing.shift_h += static_cast<double>(*first_offset_s - *series.utc_offset_s) / kHourS;
      keep_chosen_days(series, choosing);
      any.insert(series.time_s.begin(), series.time_s.end());
      const DayFilter days(choosing.days, "");
      for (std::int64_t time_s : blanks_s) {
        time_s += std::llround(choosing.shift_h * kHourS);
        if (days.keeps(time_s)) any.insert(time_s);
      }
      // A turbine that stands still for days is part of what a farm's model is to learn, so this is only
      // noted.
      Log checks;
      check_series(series, Quantity::kWindPower, checks);
      for (const std::string& doubt : checks.warnings) log_.note(series.column + ": " + doubt);
      turbines.push_back(std::move(series));
    }
    FarmRecords farm{.time_s = shared_times(turbines),
                     .step_s = turbines.front().step_s,
                     .file = files,
                     .notes = log_.notes,
                     .warnings = log_.warnings};
    for (const Series& turbine : turbines) {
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
      log_.note("powers without a unit are taken to be in kW; --unit gives another");
    }
    if (choice.unit == nullptr || !suits(*choice.unit, Quantity::kDemand))
      throw InputError({table.file()}, choice.name,
                       "needs a unit of power; give --unit with one of " + units_of(Quantity::kDemand));
    return choice;
  }

  const FarmReadOptions& options_;
  Log& log_;
  /// The tracks of each, from all files.
  std::vector<std::vector<Track>> turbines_;
  std::size_t powers_ = 0;
};

}  // namespace
}  // namespace records

FarmRecords read_farm(const std::vector<std::filesystem::path>& files, const FarmReadOptions& options) {
  if (files.empty()) throw InputError("no file of records was given");
  records::Log log;
  records::FarmReader reader(options, log);
  std::string names;
  for (const std::filesystem::path& file : files) {
    records::for_each_table(file, Quantity::kWindPower, options.records, log, [&](records::Table& table) {
      reader.read(table, files.size() == 1 && table.file() == file.string());
    });
    names += (names.empty() ? "" : ", ") + file.string();
  }
  return reader.finish(names);
}

}  // namespace windtail
