// The forms in which a command gives its result, and the flags that choose them.
#pragma once

#include <filesystem>
#include <optional>

#include "cli/console.hpp"
#include "windtail/checkpoint.hpp"
#include "windtail/sheet.hpp"

namespace windtail::cli {

class Outputs {
 public:
  /// --json and --report.
  Keys flags();
  /// For a command that is too quick to show progress, so that a script may pass --quiet to every command.
  static Key quiet_flag();
  Key csv_flag();
  Key toml_flag(const char* help);
  Key checkpoint_flag();

  [[nodiscard]] bool writes_csv() const { return csv_.has_value(); }
  [[nodiscard]] bool writes_report() const { return report_.has_value(); }
  [[nodiscard]] bool writes_toml() const { return toml_.has_value(); }

  /// Refuses, before any work, a file that cannot be written, is one of these inputs or is named twice.
  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Opens the checkpoint, and makes sure that all ranks have the same job.
  void start(JobIdentity job, RunOptions& options);

  /// Prints first, and tries every file, so that one failure loses nothing else.
  [[nodiscard]] Exit deliver(const RunReport& report, const Sheet& sheet, const OwnForms& own = {}) const;

 private:
  using File = std::optional<std::filesystem::path>;

  bool json_ = false;
  File report_;
  File csv_;
  File toml_;
  File checkpoint_file_;
  std::shared_ptr<Checkpoint> checkpoint_;
};

/// Whether an option's value is a file, which some take in place of one of their words.
bool names_file(const Key& option, const std::string& text);

/// Makes each of the options so far add its name and value to the job's question, or to its files.
void note_in_question(Keys& options, JobIdentity& job);

}  // namespace windtail::cli
