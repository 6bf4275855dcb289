// The forms in which a command gives its result, and the flags that choose them.
#pragma once

#include <filesystem>
#include <optional>

#include "cli/console.hpp"
#include "windtail/report.hpp"

namespace windtail::cli {

// NOLINTBEGIN(google-explicit-constructor): a form is written as the function that makes it
/// One form of a result. It is made only if it is wanted: whole, or in pieces if it may be large.
class Form {
 public:
  Form() = default;
  template <std::invocable Make>
  Form(Make make) : write_([make](const TextSink& sink) { sink(make()); }) {}
  template <std::invocable<const TextSink&> Write>
  Form(Write write) : write_(write) {}

  void operator()(const TextSink& sink) const { write_(sink); }

 private:
  std::function<void(const TextSink&)> write_;
};
// NOLINTEND(google-explicit-constructor)

struct Forms {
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
  /// For a command that is too quick to show progress, so that a script may pass --quiet to every command.
  static Argument quiet_flag();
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
