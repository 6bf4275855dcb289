// Finished tallies by name. A job that resumes takes the same way as before, and finds its work done.
#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "core/numbers.hpp"
#include "windtail/run.hpp"

namespace windtail {

using Tallies = std::map<std::string, Numbers>;

/// A view of the tallies whose names start alike. Threads may use views side by side, if no two of them touch
/// one tally.
class Checkpoint {
 public:
  /// `write` may be empty.
  Checkpoint(Tallies tallies, std::function<void(const Tallies&)> write);

  [[nodiscard]] std::shared_ptr<Checkpoint> within(const std::string& scope) const;

  /// Null if there is none.
  [[nodiscard]] const Numbers* find(const std::string& name) const;

  /// These two save if it is due.
  void put(const std::string& name, Numbers numbers);
  void extend(const std::string& name, const Numbers& more);

  /// Forgets every tally of this view.
  void clear();

  /// For a tally that is too large to put every time.
  [[nodiscard]] bool due() const;
  void save();

 private:
  /// By all views of one checkpoint.
  struct Shared {
    Tallies tallies;
    std::function<void(const Tallies&)> write;
    std::chrono::steady_clock::time_point next_save;
    std::recursive_mutex mutex;
  };

  void save_if_due();

  std::shared_ptr<Shared> shared_;
  std::string prefix_;
};

/// The options of one part of a job, whose tallies stay apart from those of other parts.
RunOptions within(RunOptions options, const std::string& scope);

}  // namespace windtail
