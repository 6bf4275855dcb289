// JSON values to write. It wraps nlohmann/json, which would cost every file here ten seconds to compile.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <ranges>
#include <string>
#include <utility>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"

namespace windtail::output {

// NOLINTBEGIN(google-explicit-constructor): values convert, so that an object reads like its JSON
class Json {
 public:
  using Members = std::initializer_list<std::pair<std::string, Json>>;

  Json();
  Json(bool value);
  Json(double value);
  Json(std::uint64_t value);
  Json(std::int64_t value);
  Json(const std::string& value);
  Json(const char* value) : Json(std::string(value)) {}
  Json(const Estimate& value);

  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}

  template <std::ranges::range List>
  Json(const List& values) : Json(list()) {
    for (const auto& value : values) push(value);
  }

  /// A value as a user typed it: a number or a list if it reads as one, and text otherwise.
  static Json parse_or_quote(const std::string& text);
  static Json list();
  static Json object(Members members);

  /// A member without a value is left out.
  Json& add(Members members);
  Json& merge(const Json& other);
  Json& push(const Json& value);

  [[nodiscard]] std::string dump() const;
  /// An object of numbers, words and lists, as the lines of a TOML table.
  [[nodiscard]] std::string toml_keys() const;
  /// The same, and then each member that is an object as a table.
  [[nodiscard]] std::string toml_tables() const;
  /// Each "table.key" with its value as TOML, whose words are passed through `reword`.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> leaves(
      const std::function<std::string(const std::string& key, const std::string& word)>& reword) const;

 private:
  /// Copies share their value, so build one whole before it is copied.
  std::shared_ptr<nlohmann::ordered_json> value_;
};
// NOLINTEND(google-explicit-constructor)

/// Appends a value as dump() would write it, without the cost of a Json. For long lists.
void append_json(std::string& text, double value);
inline void append_json(std::string& text, bool value) { text += value ? "true" : "false"; }

/// The keys that every result starts with.
Json envelope(const char* command);

/// How a simulation went: converged, status, path_steps, seconds, warnings.
Json run_json(const RunReport& run);

/// What it takes to run it again: seed, device, budgets and the scenario.
Json setting_json(const RunReport& run, const RunOptions& options, const Scenario& scenario);

/// Tables with the keys of a scenario file, and every default filled in.
Json scenario_json(const Scenario& scenario);
/// Those whose keys are no plain list. output/listed_keys.hpp writes the others.
Json table_json(const GridScenario& grid);
Json table_json(const FluidScenario& store);
Json table_json(const RecordsScenario& site);
Json table_json(const Turbine& turbine);
Json table_json(const Farm& farm);
Json table_json(const std::vector<Battery>& batteries);

}  // namespace windtail::output
