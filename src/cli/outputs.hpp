// The forms in which a command gives its result, and the flags that choose them.
#pragma once

#include <filesystem>
#include <optional>

#include "cli/console.hpp"
#include "windtail/report.hpp"

namespace windtail::cli {

/// Each is made only if it is wanted.
struct Forms {
  using Form = std::function<std::string()>;
  Form text;
  Form json;
  Form html;
  Form csv;
  Form toml;
};

class Outputs {
 public:
  /// --json and --report.
  std::vector<Argument> flags();
  Argument csv_flag();
  Argument toml_flag(const std::string& help);
  Argument checkpoint_flag();

  [[nodiscard]] bool writes_csv() const { return csv_.has_value(); }
  [[nodiscard]] bool writes_report() const { return report_.has_value(); }
  [[nodiscard]] bool writes_toml() const { return toml_.has_value(); }

  /// Refuses, before any work, a file that cannot be written, is one of these inputs or is named twice.
  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Opens the checkpoint, and makes sure that all ranks have the same job.
  void start(JobIdentity job, RunOptions& options);

  /// Prints first, and tries every file, so that one failure loses nothing else.
  [[nodiscard]] Exit deliver(const RunReport& report, const Forms& forms) const;

 private:
  using File = std::optional<std::filesystem::path>;

  bool json_ = false;
  File report_;
  File csv_;
  File toml_;
  File checkpoint_file_;
  std::shared_ptr<Checkpoint> checkpoint_;
};

/// Makes each of the arguments so far add its name and value to the job's question, or to its files.
void note_in_question(std::vector<Argument>& arguments, JobIdentity& job);

}  // namespace windtail::cli
