// Scenarios, and reading them from TOML files.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "windtail/fluid.hpp"
#include "windtail/grid.hpp"
#include "windtail/recorded_site.hpp"
#include "windtail/site.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// One alternative for each model, whose kModel is its name in a file. Use std::get or std::get_if on it, as
/// the list will grow.
using Scenario = std::variant<SiteScenario, GridScenario, FluidScenario, RecordsScenario>;

/// Scenario files as read, whose keys can still be overridden by name. A cheap, immutable value.
class ScenarioSource {
 public:
  /// A table in a later file replaces the whole table of that name.
  explicit ScenarioSource(const std::vector<std::filesystem::path>& files);

  /// A copy with the tables of one more file.
  [[nodiscard]] ScenarioSource with_file(const std::filesystem::path& file) const;

  /// A copy with "table.key" overridden. The value is TOML, or else a bare word.
  [[nodiscard]] ScenarioSource with(const std::string& key, const std::string& value) const;
  [[nodiscard]] ScenarioSource with(const std::string& key, double value) const;

  /// The checked scenario. An InputError names the file, line and key at fault.
  [[nodiscard]] Scenario resolve() const;

  /// The scenario files, and then those that their keys name.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace windtail
#pragma GCC visibility pop
