// Lists the commands, and turns errors into exit statuses.
#include <cstdio>
#include <exception>
#include <new>

#include "cli/console.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {
namespace {

Exit complain(const char* message, Exit status) {
  clear_progress();
  std::fprintf(stderr, "error: %s\n", message);
  return status;
}

Exit run(int argc, const char* const* argv) {
  try {
    return parse_and_run(
        {.name = "windtail",
         .summary = "How likely is a rare bad day in a power system with wind, solar and storage?",
         .subcommands = {risk_command(), compare_command(), averages_command(), simulate_command(),
                         sweep_command(), size_command(), place_command(), passage_command(),
                         adequacy_command(), fit_command(), backtest_command(), inspect_command(),
                         devices_command()}},
        argc, argv);
  } catch (const InputError& error) {
    return complain(error.what(), Exit::kBadInput);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", Exit::kFailed);
  } catch (const std::exception& error) {
    return complain(error.what(), Exit::kFailed);
  }
}

}  // namespace
}  // namespace windtail::cli

int main(int argc, char** argv) { return static_cast<int>(windtail::cli::run(argc, argv)); }
