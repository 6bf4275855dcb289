// Merges scenario files, applies overrides, and traces the model's complaints back to their lines.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "core/require.hpp"
#include "core/text.hpp"
#include "scenario/model.hpp"
#include "scenario/series_cache.hpp"
#include "windtail/scenario.hpp"

namespace windtail {

using scenario::Entry;
using scenario::Table;

struct ScenarioSource::Tables {
  Table entries;
  std::vector<std::filesystem::path> files;
  Scenario blank;  ///< Of the model that the first file names.
  std::shared_ptr<scenario::SeriesCache> series = std::make_shared<scenario::SeriesCache>();

  /// Lays one more file over those so far.
  void read(const std::filesystem::path& file);
};

namespace {

/// Replaces the entry of that key, in whatever unit it has.
void put(Table& table, Entry entry) {
  std::erase_if(table, [&](const Entry& old) { return scenario::same_key(old.key, entry.key); });
  table.push_back(std::move(entry));
}

/// At such as "costs.battery.per_kwh". Tables on the way are made if need be.
void put_at(Table& table, const std::string& path, Entry entry) {
  const std::size_t dot = path.find('.');
  entry.key = path.substr(0, dot);
  if (dot == std::string::npos) return put(table, std::move(entry));
  const Entry* old = scenario::find(table, entry.key);
  Entry inner = old != nullptr ? *old : Entry{entry.key, {Table{}}, entry.origin};
  auto* entries = std::get_if<Table>(&inner.value.content);
  if (entries == nullptr)
    throw InputError(inner.origin, inner.key, "is no table, so it has no key " + path.substr(dot + 1));
  put_at(*entries, path.substr(dot + 1), std::move(entry));
  put(table, std::move(inner));
}

/// A later file's table replaces an earlier one's, but for time.scheme. A fit gives that without knowing the
/// horizon, so a [time] with nothing else changes nothing else, and one without it keeps the scheme so far.
Entry laid_over(const Table& earlier, Entry later) {
  const Entry* old = later.key == "time" ? scenario::find(earlier, later.key) : nullptr;
  const auto* old_keys = old != nullptr ? std::get_if<Table>(&old->value.content) : nullptr;
  auto* keys = std::get_if<Table>(&later.value.content);
  if (old_keys == nullptr || keys == nullptr) return later;
  const Entry* scheme = scenario::find(*keys, "scheme");
  if (scheme != nullptr && keys->size() == 1) {
    Entry merged = *old;
    put(std::get<Table>(merged.value.content), *scheme);
    return merged;
  }
  if (const Entry* kept = scenario::find(*old_keys, "scheme"); scheme == nullptr && kept != nullptr)
    keys->push_back(*kept);
  return later;
}

/// An empty scenario of the model that the entry names.
template <class... Models>
Scenario read_model(const Entry& model, const std::variant<Models...>& /*list*/) {
  const std::array<std::string_view, sizeof...(Models)> names{Models::kModel...};
  const auto* name = std::get_if<std::string>(&model.value.content);
  const auto* const found = std::ranges::find(names, name != nullptr ? lower_case(trimmed(*name)) : "");
  if (found == names.end())
    throw InputError(model.origin, "model", fmt::format("must be \"{}\"", fmt::join(names, "\" or \"")));
  return std::vector<Scenario>{Models{}...}[static_cast<std::size_t>(found - names.begin())];
}

/// The error again, with the place and the spelling that the user gave its key.
InputError traced(const InputError& error, const Table& tables) {
  if (!error.origin().file.empty() || error.key().find('.') == std::string::npos) return error;
  const Entry* entry = nullptr;
  std::string spelling;
  for (const std::string& name : split_outside_brackets(error.key(), '.')) {
    const Table* within = entry == nullptr ? &tables : std::get_if<Table>(&entry->value.content);
    const Entry* inner = within != nullptr ? scenario::find(*within, name) : nullptr;
    if (inner == nullptr)
      return entry != nullptr && within != nullptr ? InputError(entry->origin, error.key(), error.cause())
                                                   : error;
    entry = inner;
    spelling += (spelling.empty() ? "" : ".") + entry->key;
  }
  const double factor = scenario::base_key(error.key()).factor;
  const std::string unit = scenario::base_key(entry->key).factor == factor
                               ? ""
                               : fmt::format(" (in {}W{})",
                                             factor == 1                       ? ""
                                             : factor == 1e3 || factor == 1e-3 ? "k"
                                                                               : "M",
                                             entry->key.ends_with('h') ? "h" : "");
  return {entry->origin, spelling, error.cause() + unit};
}

}  // namespace

void ScenarioSource::Tables::read(const std::filesystem::path& file) {
  const Table parsed = scenario::parse_file(file);
  if (files.empty() && scenario::find(parsed, "model") == nullptr)
    throw InputError({file.string()}, "model",
                     "is missing; the first file names one, such as model = \"site\"");
  for (const Entry& entry : parsed) {
    if (scenario::find(parsed, entry.key) != &entry)
      throw InputError(entry.origin, entry.key, "is given twice");
    if (entry.key == "format") {
      scenario::check_format(entry);
    } else if (entry.key == "model") {
      Scenario named = read_model(entry, blank);
      if (!files.empty() && named.index() != blank.index())
        throw InputError(entry.origin, "model", "differs from that of the first file");
      blank = std::move(named);
    } else {
      put(entries, laid_over(entries, entry));
    }
  }
  files.push_back(file);
}

ScenarioSource::ScenarioSource(const std::vector<std::filesystem::path>& files) {
  if (files.empty()) throw InputError("no scenario file was given");
  const auto tables = std::make_shared<Tables>();
  for (const std::filesystem::path& file : files) tables->read(file);
  tables_ = tables;
}

ScenarioSource ScenarioSource::with_file(const std::filesystem::path& file) const {
  const auto tables = std::make_shared<Tables>(*tables_);
  tables->read(file);
  ScenarioSource changed = *this;
  changed.tables_ = tables;
  return changed;
}

ScenarioSource ScenarioSource::with(const std::string& key, const std::string& value) const {
  if (key != lower_case(key)) return with(lower_case(key), value);
  const Origin origin{"command line"};
  const std::size_t dot = key.find('.');
  if (dot == 0 || dot == std::string::npos || dot + 1 == key.size()) {
    throw InputError(origin, key, "name a key with its table, such as battery.power_w");
  }
  Tables tables = *tables_;
  put_at(tables.entries, key, {"", scenario::parse_value(value), origin});
  ScenarioSource changed = *this;
  changed.tables_ = std::make_shared<const Tables>(std::move(tables));
  return changed;
}

ScenarioSource ScenarioSource::with(const std::string& key, double value) const {
  return with(key, fmt::format("{:.17e}", value));
}

Scenario ScenarioSource::resolve() const {
  const char* model = std::visit([](const auto& given) { return given.kModel; }, tables_->blank);
  const Entry whole{model, {tables_->entries}, {tables_->files.front().string()}};
  try {
    Scenario resolved = tables_->blank;
    scenario::TableReader({whole, "", ""}, tables_->series.get()).read(scenario::tables(resolved));
    scenario::check(resolved);
    return resolved;
  } catch (const Infeasible& error) {
    throw Infeasible(traced(error, tables_->entries));
  } catch (const InputError& error) {
    throw traced(error, tables_->entries);
  }
}

std::vector<std::filesystem::path> ScenarioSource::files() const {
  std::vector<std::filesystem::path> files = tables_->files;
  for (const Entry& table : tables_->entries) {
    if (!std::holds_alternative<Table>(table.value.content)) continue;
    for (const Entry& entry : std::get<Table>(table.value.content)) {
      const auto* list = std::get_if<scenario::List>(&entry.value.content);
      for (const scenario::Value& value : list != nullptr ? std::span(*list) : std::span(&entry.value, 1)) {
        const auto* text = std::get_if<std::string>(&value.content);
        std::error_code ignored;
        if (text != nullptr && std::filesystem::is_regular_file(entry.folder / *text, ignored))
          files.push_back(entry.folder / *text);
      }
    }
  }
  return files;
}

}  // namespace windtail
