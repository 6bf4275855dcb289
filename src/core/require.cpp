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

/// The edits that turn one text into the other, blind to letter case. Swapping two neighbours is one edit, as
/// in Damerau's distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) ==
           std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> two_above = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j < row.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) row[j] = std::min(row[j], two_above[j - 2] + 1);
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

std::optional<std::string> nearest_name(std::string_view wrong, const std::vector<std::string>& choices) {
  constexpr std::size_t kLongestName = 100;
  wrong = wrong.substr(0, kLongestName);
  const auto distance = [&](const std::string& choice) {
    return choice.starts_with(wrong) && wrong.size() > 2 ? 1 : edit_distance(wrong, choice);
  };
  const auto nearest = std::ranges::min_element(choices, {}, distance);
  return nearest != choices.end() && 2 * distance(*nearest) <= wrong.size() ? std::optional(*nearest)
                                                                            : std::nullopt;
}

std::string suggest(std::string_view wrong, const std::vector<std::string>& choices) {
  if (choices.empty()) return "there is nothing to choose from";
  const std::optional<std::string> nearest = nearest_name(wrong, choices);
  return nearest ? fmt::format("did you mean {}?", *nearest) : "the choices are " + listed(choices);
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t kMostListed = 30;
  return fmt::format("{}{}", fmt::join(std::span(names).first(std::min(names.size(), kMostListed)), ", "),
                     names.size() > kMostListed ? " and more" : "");
}

std::string flags_as_keys(std::string message, const std::string& prefix) {
  for (std::size_t at = 0; (at = message.find(" --", at)) != std::string::npos; ++at) {
    const std::size_t end = message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at + 3);
    std::string name = message.substr(at + 3, end - at - 3);
    if (name.empty() || name.starts_with('-')) continue;
    std::ranges::replace(name, '-', '_');
    message.replace(at + 1, name.size() + 2, prefix + name);
  }
  return message;
}

}  // namespace windtail
