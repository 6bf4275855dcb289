// Turns errors into exit statuses.
#include <cstdio>
#include <exception>
#include <new>

#include "cli/console.hpp"
#include "windtail/error.hpp"

namespace windtail::cli {
namespace {

/// The other ranks leave it to rank 0 to tell of their errors.
Exit complain(const std::exception& error, Exit status) {
  if (!leads()) {
    fail_job(*cluster(), error);
    return Exit::kDone;
  }
  clear_progress();
  std::fprintf(stderr, "error: %s\n", error.what());
  return status;
}

Exit run(int argc, const char* const* argv) {
  try {
    open_console(argc, argv);
    return parse_and_run(argc, argv);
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

}  // namespace
}  // namespace windtail::cli

int main(int argc, char** argv) {
  const windtail::cli::Exit status = windtail::cli::run(argc, argv);
  windtail::cli::close_console();
  return static_cast<int>(status);
}
