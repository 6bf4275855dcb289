// Whoever runs a command: the terminal, or a call from Python. It shows the progress and takes the answer.
#pragma once

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "windtail/cluster.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

namespace windtail::cli {

/// What a command can give besides its sheet.
struct OwnForms {
  /// Printed in place of the sheet's text.
  std::function<void(const TextSink&)> text;
  /// For --output, with the folder that the paths in it are to start from.
  std::function<std::string(const std::filesystem::path&)> toml;
  /// Works out the sheet again, with what only --csv and --report need and the run has therefore left out.
  std::function<Sheet()> in_full;
};

class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  virtual ~Console() = default;

  /// Runs a command that has taken its options. Meanwhile this is the thread's console().
  Exit run(const Command& command);

  /// What repeats the result.
  [[nodiscard]] virtual std::string command_line() const = 0;
  /// Null without mpirun.
  [[nodiscard]] virtual std::shared_ptr<Cluster> cluster() const { return nullptr; }
  /// Whether this is the one process that prints and writes.
  [[nodiscard]] bool leads() const { return !cluster() || describe(*cluster()).rank == 0; }
  /// Whether it may ask for the page or the table once the command has ended.
  [[nodiscard]] virtual bool keeps_answer() const { return false; }

  /// The scenario of these files.
  [[nodiscard]] virtual ScenarioSource open(const std::vector<std::filesystem::path>& files) const {
    return ScenarioSource(files);
  }
  /// Lets the user end the job with its result so far, and see its progress.
  virtual void attach(RunOptions& options, bool quiet) = 0;

  /// A failure to write is a RunError.
  virtual void print(std::string_view text) = 0;
  virtual void show(const Sheet& sheet, const OwnForms& own, bool as_json) = 0;
  virtual void warn(const std::string& warning) = 0;

  /// A sheet refers to its result and its scenario, and may outlive the command. So those are kept here.
  template <class Value>
  const Value& keep(Value value) {
    return *static_cast<const Value*>(kept_.emplace_back(std::make_shared<Value>(std::move(value))).get());
  }

 private:
  std::vector<std::shared_ptr<const void>> kept_;
};

/// That of the command that runs on this thread.
Console& console();

}  // namespace windtail::cli
