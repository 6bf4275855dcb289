// It does for Python's keywords what parse.cpp and terminal.cpp do for the command line.
#include "call.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "read.hpp"
#include "sheet/blocks.hpp"
#include "sheet/flat.hpp"
#include "sheet/json.hpp"

namespace windtail::python {
namespace {

using cli::Command;
using cli::Key;
using cli::MakeCommand;

std::vector<MakeCommand> makers() {
  std::vector<MakeCommand> all = cli::listed_commands();
  all.push_back(read_command);
  return all;
}

/// A command, followed by its subcommands under their full names.
std::vector<Command> family_of(MakeCommand make) {
  std::vector<Command> family{make()};
  for (Command& subcommand : std::exchange(family.front().subcommands, {})) {
    subcommand.name = family.front().name + " " + subcommand.name;
    family.push_back(std::move(subcommand));
  }
  return family;
}

/// Making every command would take most of a millisecond, so their makers are looked up by name.
Command new_command(const std::string& name) {
  static const std::map<std::string, MakeCommand> maker_of = [] {
    std::map<std::string, MakeCommand> found;
    for (const MakeCommand make : makers()) {
      for (const Command& command : family_of(make)) found[command.name] = make;
    }
    return found;
  }();
  std::vector<Command> family = family_of(maker_of.at(name));
  return std::move(*std::ranges::find(family, name, &Command::name));
}

}  // namespace

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const MakeCommand make : makers()) std::ranges::move(family_of(make), std::back_inserter(commands));
  return commands;
}

Call::Call(const std::string& name, std::optional<ScenarioSource> source, std::vector<Argument> arguments,
           std::string as_typed)
    : command_(new_command(name)),
      source_(std::move(source)),
      arguments_(std::move(arguments)),
      as_typed_(std::move(as_typed)) {}

/// In the order of the command's list, by which a checkpoint names its job.
void Call::take_arguments() const {
  const auto is_given = [&](const std::string& name) {
    return std::ranges::count(arguments_, name, &Argument::first) > 0;
  };
  for (const Key& option : command_.options) {
    const std::string flag = cli::flag_of(option.name);
    if (option.is_required && !is_given(option.name)) throw InputError(flag + " is required");
    for (const std::string& other : option.excludes()) {
      if (is_given(option.name) && is_given(other))
        throw InputError(cli::flag_of(other) + " excludes " + flag);
    }
    for (const auto& [name, text] : arguments_) {
      if (name == option.name) cli::take(option, text);
    }
  }
}

void Call::run() {
  take_arguments();
  Console::run(command_);
}

void Call::resume() {
  is_stopped_ = false;
  const std::scoped_lock lock(progress_mutex_);
  progress_.reset();
}

std::optional<Progress> Call::progress() const {
  const std::scoped_lock lock(progress_mutex_);
  return progress_;
}

ScenarioSource Call::open(const std::vector<std::filesystem::path>& files) const {
  return source_ ? *source_ : ScenarioSource(files);
}

void Call::attach(RunOptions& options, bool /*quiet*/) {
  options.interrupt = &is_stopped_;
  options.on_progress = [this](const Progress& progress) {
    const std::scoped_lock lock(progress_mutex_);
    progress_ = progress;
  };
}

void Call::show(const Sheet& sheet, const cli::OwnForms& own, bool /*as_json*/) {
  sheet_ = sheet;
  own_ = own;
}

const Sheet& Call::answer() const {
  if (!has_answer()) throw RunError("the command has given no answer");
  return sheet_;
}

const Sheet& Call::sheet_in_full() {
  if (!own_.in_full) return answer();
  if (!full_sheet_.content) {
    Sheet sheet = own_.in_full();
    if (is_stopped_) throw RunError("interrupted");
    full_sheet_ = std::move(sheet);
  }
  return full_sheet_;
}

std::string Call::figures_json() const { return sheet::figures_json(*answer().content); }

std::string Call::text() const {
  if (!own_.text) return sheet::text_of(answer().content->figures);
  std::string text;
  own_.text([&](std::string_view piece) { text += piece; });
  return text;
}

std::optional<std::string> Call::toml() const {
  return own_.toml ? std::optional(own_.toml(".")) : std::nullopt;
}

std::string Call::table_json() const {
  const sheet::FlatTable table = sheet::flatten(answer().content->figures);
  sheet::List rows{sheet::Value(table.headings)};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  return sheet::json_text(std::move(rows));
}

std::string Call::html(bool whole_page) {
  const Sheet& full = sheet_in_full();
  return whole_page ? to_html(full, as_typed_) : sheet::html_fragment(*full.content, as_typed_);
}

std::optional<Columns> Call::listing() {
  const std::optional<sheet::Listing>& listing = sheet_in_full().content->listing;
  if (!listing) return {};
  Columns columns{.kinds = listing->columns, .part_column = listing->part_column, .shape = listing->shape};
  columns.values.resize(columns.kinds.size());
  for (std::size_t index = 0; index < listing->parts; ++index) {
    if (is_stopped_) throw RunError("interrupted");
    const sheet::Listing::Part part = listing->part(index);
    columns.rows_of_part.push_back(part.rows);
    for (std::size_t column = 0; std::vector<double> & values : columns.values) {
      if (index == 0) values.reserve(part.rows * listing->parts);
      for (std::size_t row = 0; row < part.rows; ++row) values.push_back(part.cell(row, column));
      ++column;
    }
  }
  return columns;
}

}  // namespace windtail::python
