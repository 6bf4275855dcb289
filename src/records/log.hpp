// What the stages of the reader have to tell the user.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "windtail/records.hpp"

namespace windtail::records {

/// Each thing is said once, however many files or turbines it holds for.
struct Log {
  std::vector<Finding> findings;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  /// A choice that the reader made. Only `inspect` shows these.
  void explain(std::string subject, std::string taken_as, std::string reason) {
    add(findings, Finding{std::move(subject), std::move(taken_as), std::move(reason)});
  }
  /// Something that was assumed, changed or left out. Every result shows these.
  void note(std::string text) { add(notes, std::move(text)); }
  /// A reason to doubt the result.
  void warn(std::string text) { add(warnings, std::move(text)); }

 private:
  template <class Entry>
  static void add(std::vector<Entry>& list, Entry entry) {
    constexpr std::size_t kMostEntries = 24;
    if (list.size() < kMostEntries && std::ranges::count(list, entry) == 0) list.push_back(std::move(entry));
  }
};

}  // namespace windtail::records
