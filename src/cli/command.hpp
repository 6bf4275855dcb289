// A command as plain data: its options, and what it does with them. Only parse.cpp knows CLI11.
#pragma once

#include "scenario/key.hpp"

namespace windtail::cli {

using scenario::Key;
using scenario::Keys;

enum class Exit { kDone = 0, kFailed = 1, kBadInput = 2, kDoubtful = 3, kInterrupted = 130 };

/// Which ranks take part in a command under mpirun.
enum class Ranks { kFirst, kAll };

struct Command {
  std::string name;
  std::string summary;
  Keys options;
  Ranks ranks = Ranks::kFirst;
  std::function<Exit()> run;
  std::vector<Command> subcommands;

  Command& add(Keys more) {
    options = std::move(options) + std::move(more);
    return *this;
  }
};

/// A constant of this type adds its command to the program. --help lists them by rising `place`.
struct Listed {
  Listed(int place, Command (*make)());
};

/// "--rel-error", or a name in capitals for what is given by position.
std::string flag_of(const std::string& option);

/// Gives an option the text of its flag, and names that flag in an error.
void take(const Key& option, const std::string& text);

/// Parses the command line, and runs the command that it names. Bad usage is an InputError.
Exit parse_and_run(int argc, const char* const* argv);

}  // namespace windtail::cli
