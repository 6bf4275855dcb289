// Hands the commands to CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "cli/terminal.hpp"
#include "core/require.hpp"
#include "core/text.hpp"
#include "windtail/error.hpp"
#include "windtail/version.hpp"

namespace windtail::cli {
namespace {

void declare(CLI::App& app, const Key& key) {
  const std::string flag = flag_of(key.name);
  const auto take_all = [&key](const CLI::results_t& values) {
    for (const std::string& value : values) take(key, value);
    return true;
  };
  const bool positional = flag == key.name;
  CLI::Option* option =
      !positional && key.placeholder.empty()
          ? app.add_flag_callback(
                flag, [&key] { take(key, ""); }, std::string(key.help))
          : app.add_option(flag, take_all, help_of(key))->type_name(std::string(key.placeholder));
  if (key.repeats && positional) option->expected(1, -1)->allow_extra_args();
  if (key.repeats && !positional) option->take_all();
  if (key.help.empty()) option->group("");
  option->required(key.is_required);
  for (const std::string& other : key.excludes()) option->excludes(flag_of(other));
}

/// Only a command that is among the words gets its flags, since all of them would take a few milliseconds.
void declare(CLI::App& app, const Command& command, std::span<const char* const> words) {
  for (const Key& option : command.options) declare(app, option);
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
      const auto flag =
          std::ranges::find(command->options, name, [](const Key& key) { return flag_of(key.name); });
      if (flag != command->options.end()) {
        if (!flag->placeholder.empty() && name == text && word + 1 != words.end())
          ++word;  // its value may be anything
        continue;
      }
      for (const Key& option : command->options) {
        if (flag_of(option.name) != option.name) names.push_back(scenario::dashed(option.name));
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

const Command& chosen(const CLI::App& app, const Command& command) {
  std::string names;
  for (const Command& subcommand : command.subcommands) {
    if (app.got_subcommand(subcommand.name)) return chosen(*app.get_subcommand(subcommand.name), subcommand);
    names += (names.empty() ? "" : ", ") + subcommand.name;
  }
  if (!command.run) throw InputError("name one of " + names + "; --help describes them");
  return command;
}

}  // namespace

Exit parse_and_run(int argc, const char* const* argv, Console& terminal) {
  Command program{"windtail", "How likely is a rare bad day in a power system with wind, solar and storage?"};
  for (const MakeCommand make : listed_commands()) program.subcommands.push_back(make());
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", "windtail " + version());
  app.get_formatter()->column_width(32);
  const auto words = std::span(argv, static_cast<std::size_t>(argc)).subspan(1);
  declare(app, program, words);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    if (terminal.leads()) app.exit(request);
    return Exit::kDone;
  } catch (const CLI::ParseError& error) {
    refuse_mistyped_words(program, words);
    throw InputError(std::string(error.what()) + "; see --help");
  }
  return terminal.run(chosen(app, program));
}

}  // namespace windtail::cli
