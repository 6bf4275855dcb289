// One call of a command from Python, and afterwards its answer. Nothing here knows Python, or needs its lock.
#pragma once

#include <atomic>
#include <mutex>

#include "cli/console.hpp"
#include "sheet/sheet.hpp"

namespace windtail::python {

/// Those of the program, with `read` added and with subcommands under names such as "fit wind".
std::vector<cli::Command> all_commands();

/// An option's name, and one value as the command line would spell it.
using Argument = std::pair<std::string, std::string>;

/// A sheet's listing, with the rows of all its parts one after another.
struct Columns {
  std::vector<sheet::Listing::Column> kinds;
  std::vector<std::vector<double>> values;
  std::vector<std::size_t> rows_of_part;
  std::string part_column;
  std::vector<std::size_t> shape;
};

/// One thread works, in run() or in one of the writers. Any other may meanwhile call progress() and stop().
class Call final : private cli::Console {
 public:
  /// A command on a scenario takes `source` in place of reading the files that its arguments name.
  Call(const std::string& name, std::optional<ScenarioSource> source, std::vector<Argument> arguments,
       std::string as_typed);

  void run();
  /// It holds until resume().
  void stop() { is_stopped_ = true; }
  void resume();
  [[nodiscard]] std::optional<Progress> progress() const;

  [[nodiscard]] bool has_answer() const { return sheet_.content != nullptr; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// The JSON without any listing.
  [[nodiscard]] std::string figures_json() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::optional<std::string> toml() const;
  /// The headings and then the rows of the CSV, as a list of lists in JSON. It is for a sheet without a
  /// listing.
  [[nodiscard]] std::string table_json() const;

  // These two may run the command again, for what --report and --csv would have had it work out.
  std::string html(bool whole_page);
  std::optional<Columns> listing();

 private:
  [[nodiscard]] std::string command_line() const override { return as_typed_; }
  [[nodiscard]] bool keeps_answer() const override { return true; }
  [[nodiscard]] ScenarioSource open(const std::vector<std::filesystem::path>& files) const override;
  void attach(RunOptions& options, bool quiet) override;
  void print(std::string_view /*text*/) override {}
  void show(const Sheet& sheet, const cli::OwnForms& own, bool as_json) override;
  void warn(const std::string& warning) override { warnings_.push_back(warning); }

  void take_arguments() const;
  [[nodiscard]] const Sheet& answer() const;
  /// With the plots and the listing, which some commands work out only on demand.
  const Sheet& sheet_in_full();

  cli::Command command_;
  std::optional<ScenarioSource> source_;
  std::vector<Argument> arguments_;
  std::string as_typed_;

  std::atomic<bool> is_stopped_ = false;
  mutable std::mutex progress_mutex_;
  std::optional<Progress> progress_;

  std::vector<std::string> warnings_;
  Sheet sheet_;
  Sheet full_sheet_;
  cli::OwnForms own_;
};

}  // namespace windtail::python
