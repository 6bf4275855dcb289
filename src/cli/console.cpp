// Each thread has its own console, so that Python's threads can each run a command.
#include "cli/console.hpp"

#include <utility>

#include "core/contract.hpp"

namespace windtail::cli {
namespace {

thread_local Console* running_console = nullptr;

}  // namespace

Exit Console::run(const Command& command) {
  const auto restore = [outer = std::exchange(running_console, this)](Console*) { running_console = outer; };
  const std::unique_ptr<Console, decltype(restore)> scope(this, restore);
  return command.ranks == Ranks::kAll || leads() ? command.run() : Exit::kDone;
}

Console& console() {
  WINDTAIL_EXPECT(running_console != nullptr);
  return *running_console;
}

}  // namespace windtail::cli
