// The list of commands, and what both front ends need to know of an option.
#include "cli/command.hpp"

#include <fmt/format.h>

#include <map>

#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {
namespace {

/// Commands add themselves before main() starts, so the list must be made on its first use.
std::multimap<int, MakeCommand>& commands_by_place() {
  static std::multimap<int, MakeCommand> commands;
  return commands;
}

}  // namespace

Listed::Listed(int place, MakeCommand make) { commands_by_place().emplace(place, make); }

std::vector<MakeCommand> listed_commands() {
  std::vector<MakeCommand> commands;
  for (const auto& [place, make] : commands_by_place()) commands.push_back(make);
  return commands;
}

std::string flag_of(const std::string& option) {
  return lower_case(option) == option ? "--" + scenario::dashed(option) : option;
}

std::string help_of(const Key& option) {
  if (option.help.empty() || option.is_required || option.placeholder.empty())
    return std::string(option.help);
  const sheet::Value value = option.get();
  if (const std::optional<double> number = value.number())
    return fmt::format("{} ({:g})", option.help, *number);
  const auto* word = value.as<std::string>();
  return word != nullptr ? fmt::format("{} ({})", option.help, *word) : std::string(option.help);
}

void take(const Key& option, const std::string& text) {
  try {
    option.parse(text);
  } catch (const InputError& error) {
    if (!error.origin().file.empty() || error.key().find('.') != std::string::npos) throw;
    throw InputError({}, flag_of(option.name), error.cause());
  }
}

}  // namespace windtail::cli
