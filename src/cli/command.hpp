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

/// Each call makes a new command, with options that are not yet given.
using MakeCommand = Command (*)();

/// A constant of this type adds its command to the program and to Python. --help lists them by rising
/// `place`.
struct Listed {
  Listed(int place, MakeCommand make);
};

std::vector<MakeCommand> listed_commands();

/// "--rel-error", or a name in capitals for what is given by position.
std::string flag_of(const std::string& option);

/// Gives an option the text of its flag, and names that flag in an error.
void take(const Key& option, const std::string& text);

/// With its default, if it has one.
std::string help_of(const Key& option);

}  // namespace windtail::cli
