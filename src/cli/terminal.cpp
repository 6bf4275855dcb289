// Standard output and error, signals, MPI's launcher and the exit status.
#include "cli/terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <new>
#include <utility>

#include "windtail/error.hpp"
#include "windtail/output.hpp"

namespace windtail::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// A signal's handler can reach only a global.
std::atomic<bool> interrupted = false;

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

class Terminal : public Console {
 public:
  Exit run_words(int argc, const char* const* argv) {
    try {
      for (int i = 1; i < argc; ++i) typed_ += " " + quoted(argv[i]);
      std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on the size of files is an error like a full disk
      cluster_ = join_cluster();
      if (const std::optional<std::string> warning = launcher_warning(cluster_)) warn(*warning);
      const Exit status = parse_and_run(argc, argv, *this);
      clear_progress();
      return status;
    } catch (const Dismissed&) {
      return Exit::kDone;
    } catch (const InputError& error) {
      return complain(error, Exit::kBadInput);
    } catch (const std::bad_alloc&) {
      return complain(RunError("out of memory"), Exit::kFailed);
    } catch (const std::exception& error) {
      return complain(error, Exit::kFailed);
    }
  }

  /// As a shell would take it.
  [[nodiscard]] std::string command_line() const override { return typed_; }
  [[nodiscard]] std::shared_ptr<Cluster> cluster() const override { return cluster_; }

  /// Ctrl-C and SIGTERM end the job. Progress shows only if standard error is a terminal.
  void attach(RunOptions& options, bool quiet) override {
    for (const int signal : {SIGINT, SIGTERM})
      std::signal(signal, [](int /*signal*/) { interrupted = true; });
    options.interrupt = &interrupted;
    if (quiet || !leads() || isatty(STDERR_FILENO) == 0) return;
    next_progress_ = Clock::now() + std::chrono::seconds(1);
    options.on_progress = [this](const Progress& progress) {
      if (Clock::now() < next_progress_) return;
      next_progress_ = Clock::now() + std::chrono::milliseconds(200);
      std::fprintf(stderr, "\r%s\033[K", to_text(progress).c_str());
      shows_progress_ = true;
    };
  }

  void print(std::string_view text) override {
    clear_progress();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
      throw RunError("standard output cannot be written");
  }

  void show(const Sheet& sheet, const OwnForms& own, bool as_json) override {
    const TextSink sink = [this](std::string_view text) { print(text); };
    as_json ? write_json(sink, sheet) : own.text ? own.text(sink) : print(to_text(sheet));
  }

  void warn(const std::string& warning) override {
    clear_progress();
    std::fprintf(stderr, "warning: %s\n", warning.c_str());
  }

 private:
  void clear_progress() {
    if (std::exchange(shows_progress_, false)) std::fputs("\r\033[K", stderr);
  }

  /// The other ranks leave it to rank 0 to tell of their errors.
  Exit complain(const std::exception& error, Exit status) {
    if (!leads()) {
      fail_job(*cluster_, error);
      return Exit::kDone;
    }
    clear_progress();
    std::fprintf(stderr, "error: %s\n", error.what());
    return status;
  }

  std::string typed_ = "windtail";
  std::shared_ptr<Cluster> cluster_;
  Clock::time_point next_progress_;
  bool shows_progress_ = false;
};

}  // namespace

int run_program(int argc, const char* const* argv) {
  return static_cast<int>(Terminal().run_words(argc, argv));
}

}  // namespace windtail::cli
