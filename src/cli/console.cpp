// The program's only global state: how it was started, whether it was told to stop, and its line of progress.
#include "cli/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <cctype>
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
std::string typed = "windtail";
std::shared_ptr<Cluster> ranks;

std::string quoted(std::string_view word) {
  const auto plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("+,-./:=@_").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? "'\\''" : std::string(1, c);
  return text + "'";
}

}  // namespace

void open_console(int argc, const char* const* argv) {
  for (int i = 1; i < argc; ++i) typed += " " + quoted(argv[i]);
  std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on the size of files is an error like a full disk
  ranks = join_cluster();
  if (const std::optional<std::string> warning = launcher_warning(ranks))
    std::fprintf(stderr, "warning: %s\n", warning->c_str());
}

void close_console() { ranks.reset(); }

const std::string& command_line() { return typed; }
const std::shared_ptr<Cluster>& cluster() { return ranks; }
bool leads() { return !ranks || describe(*ranks).rank == 0; }

void attach_console(RunOptions& options, bool quiet) {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int /*signal*/) { interrupted = true; });
  options.interrupt = &interrupted;
  if (quiet || !leads() || isatty(STDERR_FILENO) == 0) return;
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

void print(std::string_view text) {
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

}  // namespace windtail::cli
