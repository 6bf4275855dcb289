// What the stages of the reader have to tell the user.
#pragma once

#include <string>
#include <vector>

#include "core/doubts.hpp"
#include "windtail/records.hpp"

namespace windtail::records {

/// Each thing is said once, however many files or turbines it holds for.
struct Log {
  std::vector<Finding> findings;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  /// A choice that the reader made. Only `inspect` shows these.
  void explain(std::string subject, std::string taken_as, std::string reason) {
    add_once(findings, Finding{std::move(subject), std::move(taken_as), std::move(reason)}, kMostEntries);
  }
  /// Something that was assumed, changed or left out. Every result shows these.
  void note(std::string text) { add_once(notes, std::move(text), kMostEntries); }
  /// A reason to doubt the result.
  void warn(std::string text) { add_once(warnings, std::move(text), kMostEntries); }

 private:
  static constexpr std::size_t kMostEntries = 24;
};

}  // namespace windtail::records
