// Range checks, and suggestions for misspelt names.
#include "core/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>

#include "windtail/error.hpp"

namespace windtail {
namespace {

/// Levenshtein distance, blind to letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replace = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, replace}));
    }
  }
  return row.back();
}

}  // namespace

void refuse(std::string_view key, const std::string& cause) { throw InputError({}, std::string(key), cause); }

void require_between(std::string_view key, double value, double least, double most) {
  if (value >= least && value <= most) return;
  refuse(key, fmt::format("must be from {:g} to {:g}, but is {:g}", least, most, value));
}

void require_positive(std::string_view key, double value, double most) {
  if (value > 0 && value <= most) return;
  refuse(key, fmt::format("must be above 0 and at most {:g}, but is {:g}", most, value));
}

std::size_t require_choice(std::string_view key, std::string_view name,
                           std::span<const std::string_view> choices) {
  const auto found = std::ranges::find(choices, name);
  if (found == choices.end())
    refuse(key, fmt::format("there is no \"{}\"; {}", name, suggest(name, {choices.begin(), choices.end()})));
  return static_cast<std::size_t>(found - choices.begin());
}

std::string suggest(std::string_view wrong, const std::vector<std::string>& choices) {
  constexpr std::size_t kLongestName = 100;
  constexpr std::size_t kMostListed = 30;
  if (choices.empty()) return "there is nothing to choose from";
  wrong = wrong.substr(0, kLongestName);
  const auto distance = [&](const std::string& choice) {
    return choice.starts_with(wrong) && wrong.size() > 2 ? 1 : edit_distance(wrong, choice);
  };
  const auto nearest = std::ranges::min_element(choices, {}, distance);
  if (2 * distance(*nearest) <= wrong.size()) return fmt::format("did you mean {}?", *nearest);
  const auto listed = static_cast<std::ptrdiff_t>(std::min(choices.size(), kMostListed));
  return fmt::format("the choices are {}{}", fmt::join(choices.begin(), choices.begin() + listed, ", "),
                     choices.size() > kMostListed ? " and more" : "");
}

}  // namespace windtail
