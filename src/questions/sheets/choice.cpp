// The names of techniques and verdicts, for programs and for people.
#include "questions/sheets/choice.hpp"

#include <fmt/format.h>

#include <array>

namespace windtail::questions {
namespace {

std::string_view name_of(Technique technique) {
  constexpr std::array kNames{"cmc", "particles", "steering", "guided-splitting", "fns"};
  return kNames.at(static_cast<std::size_t>(technique));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array kNames{"taken", "dearer", "not-tried", "uneven", "too-low"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

std::string verdict_text(const Candidate& candidate) {
  const std::optional<double>& cost = candidate.cost_steps;
  switch (candidate.verdict) {
    case Verdict::kTaken: return cost ? fmt::format(", for about {:.1e} plain steps", *cost) : "";
    case Verdict::kDearer: return cost ? fmt::format(" would need {:.1e}", *cost) : " looked dearer";
    case Verdict::kNotTried:
      return cost ? fmt::format(" would need at least {:.1e}", *cost) : " was not tried";
    case Verdict::kUneven: return " had too uneven weights";
    default: return " missed a part of the event";
  }
}

}  // namespace

std::string choice_text(const std::vector<Candidate>& candidates) {
  std::vector<std::string> parts;
  parts.reserve(candidates.size());
  for (const Candidate& each : candidates)
    parts.push_back(std::string(name_of(each.technique)) + verdict_text(each));
  return fmt::format("{}", fmt::join(parts, "; "));
}

sheet::Value choice_figures(const std::vector<Candidate>& candidates) {
  if (candidates.empty()) return {};
  sheet::List rows;
  for (const auto& [technique, verdict, cost_steps] : candidates)
    rows.emplace_back(sheet::Group{
        {"technique", name_of(technique)}, {"verdict", name_of(verdict)}, {"cost_steps", cost_steps}});
  return sheet::Group{{"reason", choice_text(candidates)}, {"candidates", rows}};
}

}  // namespace windtail::questions
