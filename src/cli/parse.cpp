// Hands the commands to CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cmath>

#include "cli/console.hpp"
#include "core/require.hpp"
#include "core/text.hpp"
#include "windtail/error.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {
namespace {

void declare(CLI::App& app, const Argument& argument) {
  const auto take = [&argument](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) argument.take(value);
    } catch (const InputError& error) {
      if (!error.origin().file.empty() || error.key().find('.') != std::string::npos) throw;
      throw InputError({}, argument.name, error.cause());
    }
    return true;
  };
  const bool positional = !argument.name.starts_with("--");
  CLI::Option* option = !positional && argument.value.empty()
                            ? app.add_flag_callback(
                                  argument.name, [take] { take({""}); }, argument.help)
                            : app.add_option(argument.name, take, argument.help)->type_name(argument.value);
  if (argument.repeats && positional) option->expected(1, -1)->allow_extra_args();
  if (argument.repeats && !positional) option->take_all();
  if (argument.help.empty()) option->group("");
  option->required(argument.required);
  for (const std::string& other : argument.excludes) option->excludes(other);
}

/// Only a command that is among the words gets its flags, since all of them would take a few milliseconds.
void declare(CLI::App& app, const Command& command, std::span<const char* const> words) {
  for (const Argument& argument : command.arguments) declare(app, argument);
  for (const Command& subcommand : command.subcommands) {
    CLI::App& inner = *app.add_subcommand(subcommand.name, subcommand.summary);
    if (std::ranges::count(words, subcommand.name) > 0) declare(inner, subcommand, words);
  }
  app.require_subcommand(0, 1);
}

/// CLI11 would only say that the word was not expected, or that a required flag is missing.
void refuse_mistyped_words(const Command& program, std::span<const char* const> words) {
  const Command* command = &program;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string_view text = *word;
    if (text == "--" || text == "--help" || text == "-h" || text == "--version") return;
    std::vector<std::string> names;
    if (text.starts_with("--")) {
      const std::string_view name = text.substr(0, text.find('='));
      const auto flag = std::ranges::find(command->arguments, name, &Argument::name);
      if (flag != command->arguments.end()) {
        if (!flag->value.empty() && name == text && word + 1 != words.end())
          ++word;  // its value may be anything
        continue;
      }
      for (const Argument& argument : command->arguments) {
        if (argument.name.starts_with("--")) names.push_back(argument.name.substr(2));
      }
      const std::optional<std::string> nearest = nearest_name(name.substr(2), names);
      throw InputError({}, std::string(name),
                       command->name + " has no such flag; " +
                           (nearest ? "did you mean --" + *nearest + "?" : "see --help"));
    }
    if (command->subcommands.empty()) continue;
    for (const Command& subcommand : command->subcommands) names.push_back(subcommand.name);
    const auto found = std::ranges::find(command->subcommands, text, &Command::name);
    if (found == command->subcommands.end())
      throw InputError(command->name + " has no command \"" + std::string(text) + "\"; " +
                       suggest(text, names));
    command = &*found;
  }
}

Exit run(const CLI::App& app, const Command& command) {
  std::string names;
  for (const Command& subcommand : command.subcommands) {
    if (app.got_subcommand(subcommand.name)) return run(*app.get_subcommand(subcommand.name), subcommand);
    names += (names.empty() ? "" : ", ") + subcommand.name;
  }
  if (!command.run) throw InputError("name one of " + names + "; --help describes them");
  return command.shared || leads() ? command.run() : Exit::kDone;
}

}  // namespace

Exit parse_and_run(const Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", "windtail " + version());
  app.get_formatter()->column_width(32);
  const auto words = std::span(argv, static_cast<std::size_t>(argc)).subspan(1);
  declare(app, program, words);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    if (leads()) app.exit(request);
    return Exit::kDone;
  } catch (const CLI::ParseError& error) {
    refuse_mistyped_words(program, words);
    throw InputError(std::string(error.what()) + "; see --help");
  }
  return run(app, program);
}

double parse_number(const std::string& text) {
  if (const auto number = to_number<double>(text)) return *number;
  throw InputError("needs a number, not \"" + text + "\"");
}

std::size_t parse_word(const std::string& text, std::initializer_list<std::string_view> choices) {
  return require_choice("", text, choices);
}

std::uint64_t parse_count(const std::string& text) {
  if (const auto count = to_number<std::uint64_t>(text)) return *count;
  const double number = to_number<double>(text).value_or(-1);  // such as 1e6
  if (number >= 0 && number <= 1e18 && number == std::floor(number))
    return static_cast<std::uint64_t>(number);
  throw InputError("needs a whole number of 0 or more, not \"" + text + "\"");
}

}  // namespace windtail::cli
