// A result is no better than its records. Warnings about those make it untrusted, however small its error
// bar.
#pragma once

#include <algorithm>

#include "windtail/run.hpp"

namespace windtail {

/// Says each thing once, however many files or designs it holds for, and no more things than people will
/// read.
template <class Entry>
void add_once(std::vector<Entry>& list, Entry entry, std::size_t most) {
  if (list.size() < most && std::ranges::count(list, entry) == 0) list.push_back(std::move(entry));
}

inline void add_doubts(RunReport& run, const std::vector<std::string>& doubts) {
  run.warnings.insert(run.warnings.begin(), doubts.begin(), doubts.end());
  if (!doubts.empty()) run.status = std::max(run.status, Status::kUntrusted);
}

/// The report of a job that simulates nothing.
inline RunReport doubting(const std::vector<std::string>& doubts) {
  RunReport run;
  add_doubts(run, doubts);
  return run;
}

}  // namespace windtail
