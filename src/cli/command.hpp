// A command as plain data: its arguments, and what it does with them. Only parse.cpp knows CLI11.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace windtail::cli {

enum class Exit { kDone = 0, kFailed = 1, kBadInput = 2, kDoubtful = 3, kInterrupted = 130 };

struct Argument {
  /// "--flag", or a name in capitals for files given by position.
  std::string name;
  /// What the help calls the flag's value; empty if it takes none.
  std::string value;
  /// Empty for a flag that the help covers in another way.
  std::string help;
  std::function<void(const std::string&)> take;
  bool required = false;
  bool repeats = false;
  /// Flags, declared earlier, that would make this one pointless.
  std::vector<std::string> excludes;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Argument> arguments;
  std::function<Exit()> run;
  std::vector<Command> subcommands;
  /// Under mpirun all ranks take part in it. Any other command is left to rank 0.
  bool shared = false;

  Command& add(const std::vector<Argument>& more) {
    arguments.insert(arguments.end(), more.begin(), more.end());
    return *this;
  }
};

/// Parses the command line, and runs the command that it names. Bad usage is an InputError.
Exit parse_and_run(const Command& program, int argc, const char* const* argv);

/// Each throws an InputError, to which the parser adds the flag's name.
double parse_number(const std::string& text);
std::uint64_t parse_count(const std::string& text);
std::size_t parse_word(const std::string& text, std::initializer_list<std::string_view> choices);

Command risk_command();
Command compare_command();
Command averages_command();
Command simulate_command();
Command sweep_command();
Command size_command();
Command place_command();
Command passage_command();
Command adequacy_command();
Command fit_command();
Command fit_farm_command();
Command backtest_command();
Command inspect_command();
Command devices_command();
Command example_command();

}  // namespace windtail::cli
