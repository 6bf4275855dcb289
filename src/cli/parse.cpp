// Hands the commands to CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>

#include "cli/command.hpp"
#include "windtail/error.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {
namespace {

void declare(CLI::App& app, const Argument& argument) {
  const auto take = [&argument](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) argument.take(value);
    } catch (const InputError& error) {
      if (!error.origin().file.empty()) throw;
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
  option->required(argument.required);
  for (const std::string& other : argument.excludes) option->excludes(other);
}

void declare(CLI::App& app, const Command& command) {
  for (const Argument& argument : command.arguments) declare(app, argument);
  for (const Command& subcommand : command.subcommands)
    declare(*app.add_subcommand(subcommand.name, subcommand.summary), subcommand);
  app.require_subcommand(0, 1);
}

Exit run(const CLI::App& app, const Command& command) {
  std::string names;
  for (const Command& subcommand : command.subcommands) {
    if (app.got_subcommand(subcommand.name)) return run(*app.get_subcommand(subcommand.name), subcommand);
    names += (names.empty() ? "" : ", ") + subcommand.name;
  }
  if (!command.run) throw InputError("name one of " + names + "; --help describes them");
  return command.run();
}

template <class Number>
bool read_whole(const std::string& text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size();
}

}  // namespace

Exit parse_and_run(const Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", "windtail " + version());
  app.get_formatter()->column_width(32);
  declare(app, program);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Exit::kDone;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  return run(app, program);
}

double parse_number(const std::string& text) {
  double number = 0;
  if (!read_whole(text, number) || !std::isfinite(number))
    throw InputError("needs a number, not \"" + text + "\"");
  return number;
}

std::uint64_t parse_count(const std::string& text) {
  std::uint64_t count = 0;
  if (read_whole(text, count)) return count;
  double number = 0;  // such as 1e6
  if (!read_whole(text, number) || !(number >= 0 && number <= 1e18) || number != std::floor(number)) {
    throw InputError("needs a whole number of 0 or more, not \"" + text + "\"");
  }
  return static_cast<std::uint64_t>(number);
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  int depth = 0;
  for (const char c : text) {
    depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
    if (c == separator && depth == 0) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  for (std::string& part : parts) CLI::detail::trim(part);
  return parts;
}

}  // namespace windtail::cli
