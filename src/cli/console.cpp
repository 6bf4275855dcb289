// The program's only global state: the flag that Ctrl-C sets, and whether a line of progress is showing.
#include "cli/console.hpp"

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <utility>

#include "windtail/error.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {
namespace {

using Clock = std::chrono::steady_clock;

std::atomic<bool> interrupted = false;
bool progress_shown = false;

}  // namespace

void attach_console(RunOptions& options, bool quiet) {
  std::signal(SIGINT, [](int /*signal*/) { interrupted = true; });
  options.interrupt = &interrupted;
  if (quiet || isatty(STDERR_FILENO) == 0) return;
  const auto next = std::make_shared<Clock::time_point>(Clock::now() + std::chrono::seconds(1));
  options.on_progress = [next](const Progress& progress) {
    if (Clock::now() < *next) return;
    *next = Clock::now() + std::chrono::milliseconds(200);
    std::fprintf(stderr, "\r%s\033[K", to_text(progress).c_str());
    progress_shown = true;
  };
}

void clear_progress() {
  if (std::exchange(progress_shown, false)) std::fputs("\r\033[K", stderr);
}

void print(const std::string& text) {
  clear_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw RunError("standard output cannot be written");
  }
}

Exit conclude(const RunReport& report) {
  clear_progress();
  for (const std::string& warning : report.warnings) std::fprintf(stderr, "warning: %s\n", warning.c_str());
  if (report.status == Status::kInterrupted) return Exit::kInterrupted;
  return report.status == Status::kConverged ? Exit::kDone : Exit::kDoubtful;
}

void check_output(const std::optional<std::filesystem::path>& output,
                  const std::vector<std::filesystem::path>& inputs) {
  if (!output) return;
  check_writable(*output);
  for (const std::filesystem::path& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(*output, input, ignored)) {
      throw InputError({output->string()}, "", "is an input of this command, and will not be overwritten");
    }
  }
}

}  // namespace windtail::cli
