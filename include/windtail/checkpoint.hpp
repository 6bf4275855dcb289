// Saving a job as it goes, so that the same call resumes it. docs/cloud.md has the rules and the format.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// What tells one job from another. The files of the scenario and of `files` count by their content.
struct JobIdentity {
  std::optional<Scenario> scenario;
  /// Words of the caller's choice for what is asked of it, such as a command and its flags.
  std::vector<std::string> question;
  /// What else it reads, such as measurements.
  std::vector<std::filesystem::path> files;
};

/// For RunOptions::checkpoint. It creates the file if there is none. One that is damaged, of a later format
/// or of another job is an InputError, and is left untouched. In a cluster every rank must call it, and only
/// rank 0 uses the file.
std::shared_ptr<Checkpoint> open_checkpoint(const std::filesystem::path& file, const JobIdentity& job,
                                            const std::shared_ptr<Cluster>& cluster = {});

/// A job saves every few seconds, and goes on if that fails. Call this once it has returned, even if it was
/// interrupted. A failure is a RunError, and leaves the previous file whole.
void save_checkpoint(Checkpoint& checkpoint);

}  // namespace windtail
#pragma GCC visibility pop
